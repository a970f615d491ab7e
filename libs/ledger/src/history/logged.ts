import { LRUCache } from 'lru-cache';
import { message, type LedgerError } from '#basics';
import {
  BrokenLog,
  Chain,
  leafHash,
  type Envelope,
  type Hash,
  type LogHead,
  type MerkleTree,
  type SqliteStore,
  type StoredEvent,
} from '#log';
import { decode, refusalOfNewer, typeOf, upcast, type EventTypes, type Recorded, type Tag } from './event-type.js';
import { IndexedHistory, tagsOf } from './history.js';
import { ledgerCreated } from './ledger-created.js';

/**
 * The topic that indexes writes of more than one event. An entry's position is the write's last position, and its key
 * is the write's first position.
 */
const WRITES = '#writes';

const writeKey = (position: number): string => String(position).padStart(12, '0');

const KEPT_BYTES = 24 << 20;

export interface CheckedEvent {
  readonly event: Recorded;
  readonly hash: Hash;
  readonly tags: Tag[];
}

/** A history backed by a stored log. Each event is parsed from its stored bytes when it is asked for. */
export abstract class LoggedHistory extends IndexedHistory {
  abstract readonly tree: MerkleTree;
  private readonly kept: LRUCache<number, Recorded>;

  constructor(
    readonly log: SqliteStore,
    types: EventTypes,
    keptBytes: number = KEPT_BYTES,
  ) {
    super(types);
    this.kept = new LRUCache({ maxSize: keptBytes });
  }

  /** Picks up events that other processes have added to a shared cache, if there is one. It never waits for a lock. */
  catchUpWithCache(): void {}

  stored(position: number): StoredEvent {
    const stored = this.log.get(position);
    if (stored === undefined) throw new BrokenLog(position, message('event.missing'));
    const hash = leafHash(stored.bytes);
    if (hash === stored.hash) return stored;
    throw new BrokenLog(position, message('chain.wrong-hash'), stored.hash, hash);
  }

  bytes(position: number): Buffer {
    return this.stored(position).bytes;
  }

  /** The event's schema was checked when it was indexed, so only its hash is checked here. */
  event(position: number): Recorded {
    const known = this.kept.get(position);
    if (known) return known;
    const bytes = this.bytes(position);
    const envelope = JSON.parse(bytes.toString()) as Envelope;
    const type = typeOf(this.types, envelope);
    const event = { ...envelope, data: upcast(type, envelope) as object };
    if (!type.bulk) this.kept.set(position, event, { size: bytes.length });
    return event;
  }

  logHeadAt(position: number): LogHead {
    return { position, hash: this.stored(position).hash, recordedAt: this.event(position).recordedAt };
  }

  /** The first and last positions of the write that a position belongs to. */
  writeAround(position: number): { readonly first: number; readonly last: number } {
    const [write] = this.topic(WRITES).backwards(this.head, writeKey(position));
    if (write === undefined || write.position < position) return { first: position, last: position };
    return { first: Number(write.key), last: write.position };
  }

  /** Checks the events after `logHead` against the hash chain and their schemas, and yields each with its tags. */
  protected *follow(
    logHead: LogHead,
    events: Iterable<StoredEvent>,
    options: { readonly canonical?: boolean } = {},
  ): Generator<CheckedEvent, LogHead> {
    const chain = new Chain(logHead, options);
    let first = logHead.position + 1;
    let refusal: LedgerError | undefined;
    for (const stored of events) {
      const envelope = chain.add(stored);
      // An event from a newer release is reported only after the whole chain has been checked. Otherwise tampering
      // could be disguised as an unknown event type.
      if ((refusal ??= refusalOfNewer(this.types, envelope))) continue;
      const { position } = envelope;
      const { type, data } = decode(this.types, envelope);
      if ((position === 1) !== (type === ledgerCreated))
        throw new BrokenLog(position, message('event.misplaced-creation'));
      const event = { ...envelope, data };
      const tags = [...tagsOf(type, data, envelope.actor), ...this.writeTags(envelope, first)];
      if (envelope.end) first = position + 1;
      yield { event, hash: stored.hash, tags };
    }
    const end = chain.finish();
    if (refusal) throw refusal;
    return end;
  }

  /** The tag that records a whole write, given to its last event. `first` is the write's first position. */
  protected writeTags({ end, position }: Envelope, first: number): Tag[] {
    return end && position > first ? [[WRITES, writeKey(first)]] : [];
  }
}
