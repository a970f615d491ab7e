import { message } from '#basics';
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

/** Replay seldom reads an event twice, so a larger cache would mostly add work for the garbage collector. */
const KEPT_BYTES = 1 << 20;
/** How many events of securities' terms are kept parsed. They are long, and replay always needs them. */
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

  /**
   * Checks the hash chain and each event's schema. `visit` is called for each event in order; a price sheet comes
   * without its prices.
   */
  replay(through: number, visit: (event: Recorded) => void): void {
    const events = this.headers.read(this.log, through);
    for (const { event, hash, tags } of this.follow(EMPTY_HEAD, events, { canonical: true })) {
      this.addToIndex(event.position, hash, tags);
      if (this.wouldHold(event)) this.heldTerms.set(event.position, event);
      visit(event);
    }
  }

  /**
   * Indexes the events without checking them, for the second thread. The first thread checks them, and the two threads'
   * Merkle roots are compared to show that they read the same events.
   */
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

  /** Checks the price sheets that replay did not read. The log is not fully verified until this has run. */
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

  /** Also checks that the event has not changed since it was indexed. */
  override stored(position: number): StoredEvent {
    const stored = super.stored(position);
    const indexed = this.hashes[position - 1];
    if (stored.hash === (indexed ?? stored.hash)) return stored;
    throw new BrokenLog(position, message('verify.event-changed'), indexed, stored.hash);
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
