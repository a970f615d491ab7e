import { LedgerError } from '#basics';
import type { Hash } from './hash.js';

export interface StoredEvent {
  readonly position: number;
  /** Canonical JSON, exactly as first written. */
  readonly bytes: Buffer;
  /** The hash that the writer stored beside the bytes. Readers check it. */
  readonly hash: Hash;
}

/** With the two envelope fields that a store may want without parsing. */
export interface SealedEvent extends StoredEvent {
  readonly type: string;
  readonly end: boolean;
}

/** Another write came first, and nothing of this one is visible. */
export class WriteConflict extends LedgerError {
  constructor() {
    super('unavailable', 'Other writers kept getting to the ledger first. Nothing was written; try again.');
  }
}

/** The store failed in a way that leaves open whether the write landed. If it did, it landed whole. */
export class UnknownOutcome extends LedgerError {
  constructor(cause: unknown) {
    super(
      'unavailable',
      'The store did not confirm the write, so it has landed either whole or not at all. ' +
        'Repeat the command once the store is back: that adds nothing twice.',
      { cause },
    );
  }
}

/** The right to write next. Other writers wait until it ends, or until its holder has been silent for too long. */
export interface WriteReservation {
  /** As `Store.append`. It ends the turn, whatever the outcome. */
  append(after: number, events: Iterable<SealedEvent>): Promise<void>;
  /** Ends the turn without a write. Harmless once it has ended. */
  release(): Promise<void>;
}

/** Where a log lives. `testing/store-contract.ts` holds every adapter to these terms. */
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
   * Waits for the turn to write. It is for a writer that has met a conflict: what it reads and prepares next, in about
   * `expectedMs`, is not overtaken, however often others write.
   */
  reserve(expectedMs: number): Promise<WriteReservation>;

  close(): Promise<void>;
}
