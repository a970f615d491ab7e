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

/** The store failed, and it is not known whether the write was stored. If it was, all of it was. */
export class UnknownOutcome extends LedgerError {
  constructor(cause: unknown) {
    super('unavailable', message('store.unknown-outcome'), { cause });
  }
}

/**
 * The exclusive right to make the next write, also called a writer's turn. Other writers wait until it ends, or until
 * its holder has gone too long without contacting the store.
 */
export interface WriteReservation {
  /** As `Store.append`. It ends the reservation, whether or not it succeeds. */
  append(after: number, events: Iterable<SealedEvent>): Promise<void>;
  /** Ends the reservation without a write. It does nothing if the reservation has ended already. */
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
   * Stores the events after position `after`, durably, and either all of them or none. The last event must have `end`
   * set. `events` is iterated once, and any error that it throws is rethrown. Throws `WriteConflict` if the head is not
   * `after`, and `UnknownOutcome` if it cannot tell whether the events were stored.
   */
  append(after: number, events: Iterable<SealedEvent>): Promise<void>;

  /**
   * Waits for the exclusive right to write next. A writer that has met a conflict uses this, so that nobody else can
   * write while it reads the log and prepares its write again. `expectedMs` is how long it expects that to take.
   */
  reserve(expectedMs: number): Promise<WriteReservation>;

  close(): Promise<void>;
}
