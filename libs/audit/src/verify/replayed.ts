import {
  BrokenLog,
  EMPTY_HEAD,
  leafHash,
  MerkleTree,
  type Envelope,
  type Hash,
  type SqliteStore,
  type StoredEvent,
} from '#log';
import { LoggedHistory, typeOf, upcast, type EventTypes, type Recorded, type Tag } from '#ledger';
import { securities } from '#market';
import { SheetHeaders } from './sheet-headers.js';

/** Replay moves on and seldom looks back, so what it keeps is mostly work for the garbage collector. */
const KEPT_BYTES = 1 << 20;
/** Events of terms are long, and replay is sure to ask for them, so this many stay parsed. */
const HELD_TERMS = 20;

/** A history built from the log's bytes alone. It uses no cache. */
export class ReplayedHistory extends LoggedHistory {
  private readonly hashes: Hash[] = [];
  readonly tree = new MerkleTree({ hashes: (first, last) => this.hashes.slice(first - 1, last) });

  private readonly headers: SheetHeaders;
  private readonly heldTerms = new Map<number, Recorded>();

  /** `memory` is from `SheetHeaders.memoryFor`, and is shared with any other thread on the same log. */
  constructor(log: SqliteStore, types: EventTypes, memory: SharedArrayBuffer) {
    super(log, types, KEPT_BYTES);
    this.headers = new SheetHeaders(types, memory);
  }

  /** Checks each link of the chain and each schema. `visit` sees each event once, in order, a sheet without its prices. */
  replay(through: number, visit: (event: Recorded) => void): void {
    const events = this.headers.read(this.log, through);
    for (const { event, hash, tags } of this.follow(EMPTY_HEAD, events, { canonical: true })) {
      this.addToIndex(event.position, hash, tags);
      if (this.wouldHold(event)) this.heldTerms.set(event.position, event);
      visit(event);
    }
  }

  /** Files the events unchecked, beside a thread that checks them. Equal roots show that both saw the same. */
  skim(through: number): void {
    let first = 1;
    for (const { position, bytes, hash } of this.headers.read(this.log, through)) {
      const envelope = JSON.parse(bytes.toString()) as Envelope;
      const type = typeOf(this.types, envelope);
      const data = upcast(type, envelope) as object;
      this.addToIndex(position, hash, [...type.tags(data), ...this.writeTags(envelope, first)]);
      if (this.wouldHold(envelope) && leafHash(bytes) === hash) this.heldTerms.set(position, { ...envelope, data });
      if (envelope.end) first = position + 1;
    }
  }

  /** The chain is not proven until this has checked the sheets that nothing has read. */
  finish(): void {
    for (const position of this.headers.positions) if (this.headers.isPending(position)) this.bytes(position);
  }

  override event(position: number): Recorded {
    return this.heldTerms.get(position) ?? super.event(position);
  }

  override bytes(position: number): Buffer {
    const stored = this.stored(position);
    if (this.headers.isPending(position)) this.headers.prove(stored);
    return stored.bytes;
  }

  /** An event that is read a second time must be the one that was filed. */
  override stored(position: number): StoredEvent {
    const stored = super.stored(position);
    const indexed = this.hashes[position - 1];
    if (stored.hash === (indexed ?? stored.hash)) return stored;
    throw new BrokenLog(position, 'the event changed while the log was being verified', indexed, stored.hash);
  }

  private wouldHold({ type }: Pick<Envelope, 'type'>): boolean {
    return type === securities.name && this.heldTerms.size < HELD_TERMS;
  }

  private addToIndex(position: number, hash: Hash, tags: readonly Tag[]): void {
    for (const [topic, key] of tags) this.topic(topic).add({ key, position });
    this.hashes.push(hash);
    this.head = position;
  }
}
