import { LedgerError, message } from '#basics';
import type { Hash } from './hash.js';

export interface StoredEvent {
  readonly position: number;
  /** Canonical JSON, exactly as first written. */
  readonly bytes: Buffer;
  /** The hash that the writer stored beside the bytes. Readers check it. */
  readonly hash: Hash;
}

/** An event that is ready to be stored, with two fields of its envelope so that a store need not parse it. */
export interface SealedEvent extends StoredEvent {
  readonly type: string;
  readonly end: boolean;
}

/** Another write came first, and nothing of this one is visible. */
export class WriteConflict extends LedgerError {
  constructor() {
    super('unavailable', message('store.write-conflict'));
  }
}

/** The store failed in a way that leaves open whether the write landed. If it did, it landed whole. */
export class UnknownOutcome extends LedgerError {
  constructor(cause: unknown) {
    super('unavailable', message('store.unknown-outcome'), { cause });
  }
}

/** The right to write next. Other writers wait until it ends, or until its holder has been silent for too long. */
export interface WriteReservation {
  /** As `Store.append`. It ends the turn, whatever the outcome. */
  append(after: number, events: Iterable<SealedEvent>): Promise<void>;
  /** Ends the turn without a write. Harmless once it has ended. */
  release(): Promise<void>;
}

/** Where a log is kept. Every adapter must pass the tests in `testing/store-contract.ts`. */
export interface Store {
  /** Where it is, for messages. Never holds a password. */
  readonly location: string;

  /** The position of the last event of the last whole write; 0 if there is none. */
  head(): Promise<number>;

  /** The events after `after`, in order, up to the end of a whole write. Memory use does not grow with their number. */
  read(after: number): AsyncIterable<StoredEvent>;

  /**
   * Adds the events, which follow position `after` and whose last has `end` set, durably and all or none. It goes
   * through them once, and passes on whatever the iterator throws. It throws `WriteConflict` if the head is not
   * `after`, and `UnknownOutcome` if it cannot tell whether they landed.
   */
  append(after: number, events: Iterable<SealedEvent>): Promise<void>;

  /**
   * Waits for the exclusive right to write next. A writer that has met a conflict uses this, so that however often
   * others write, nobody gets in while it reads and prepares its write again. It expects that to take `expectedMs`.
   */
  reserve(expectedMs: number): Promise<WriteReservation>;

  close(): Promise<void>;
}
