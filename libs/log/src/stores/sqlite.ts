import { codeOf, message } from '#basics';
import {
  UnknownOutcome,
  WriteConflict,
  type SealedEvent,
  type Store,
  type StoredEvent,
  type WriteReservation,
} from '../store.js';
import { leafHash } from '../hash.js';
import { connect, connectToRead, asLedgerError, selectEnds, UnusableFile, type Connection } from './sqlite-file.js';
import { wholeWrite } from './whole-write.js';

const READ_BATCH_BYTES = 1 << 20;

interface SqliteOptions {
  readonly create?: boolean;
  /** The file is a local copy of a remote log, so each stored hash is checked against its event's bytes before use. */
  readonly copy?: boolean;
}

/** The embedded store: one SQLite file, which any number of processes on one machine may share. */
export class SqliteStore implements Store {
  private reservationEnds: Promise<void> | undefined;

  private constructor(
    readonly location: string,
    private connection: Connection,
    private readonly copy: boolean,
  ) {}

  static open(file: string, { create = false, copy = false }: SqliteOptions = {}): SqliteStore {
    return new SqliteStore(file, create ? connect(file, true) : connectToRead(file), copy);
  }

  /** The event at a position. Because this store is local, it can also be read synchronously and in any order. */
  get(position: number): StoredEvent | undefined {
    return this.guarded(() => this.connection.selectOne.get(position));
  }

  /** The hashes stored with the events from `first` to `last`. In a copy, each is checked against its event. */
  hashes(first: number, last: number): string[] {
    if (this.copy) return this.checkedHashes(first, last);
    const select = 'SELECT hash FROM events WHERE position BETWEEN ? AND ? ORDER BY position';
    return this.guarded(() => this.connection.db.prepare<[number, number], string>(select).pluck().all(first, last));
  }

  headNow(): number {
    if (this.connection.isStale?.()) this.replace(connectToRead(this.location));
    return this.guarded(() => this.connection.selectHead.get() ?? 0);
  }

  *readNow(after: number, through: number = this.headNow()): Generator<StoredEvent> {
    for (let last = after; last < through;) {
      const batch = this.guarded(() => this.batch(last, through));
      yield* batch;
      // A damaged file can give positions out of order, and must not be read for ever.
      last = Math.max(last + 1, batch.at(-1)?.position ?? through);
    }
  }

  /**
   * As `readNow`, but a long event is `cut` to its first and last `END_BYTES`. Its hash cannot be checked from those,
   * so the caller must read it whole later.
   */
  *readEnds(through: number): Generator<StoredEvent & { readonly cut?: boolean }> {
    const select = this.guarded(() => selectEnds(this.connection.db));
    for (let last = 0; last < through;) {
      const batch = this.guarded(() => select.all(last, through));
      for (const [position, hash, held] of batch) {
        if (typeof held !== 'string') yield { position, hash, bytes: held, cut: true };
        // Text is quicker to fetch than bytes, but invalid UTF-8 becomes U+FFFD. Such an event is fetched again as
        // bytes.
        else yield (held.includes('\ufffd') && this.get(position)) || { position, hash, bytes: Buffer.from(held) };
      }
      last = Math.max(last + 1, batch.at(-1)?.[0] ?? through);
    }
  }

  /** Runs synchronous reads inside one transaction, so that each need not take and release its own lock. */
  reading<T>(work: () => T): T {
    return this.guarded(this.connection.db.transaction(work));
  }

  /* eslint-disable @typescript-eslint/require-await -- the port is asynchronous for the sake of the remote stores */
  async head(): Promise<number> {
    return this.headNow();
  }

  async *read(after: number): AsyncGenerator<StoredEvent> {
    yield* this.readNow(after);
  }

  async append(after: number, events: Iterable<SealedEvent>): Promise<void> {
    while (this.reservationEnds) await this.reservationEnds;
    this.begin();
    this.write(after, events);
  }

  /**
   * SQLite blocks the thread while it waits for a lock. So no other connection in this thread may write during the
   * reservation: it would block the code that has to end the reservation.
   */
  async reserve(): Promise<WriteReservation> {
    while (this.reservationEnds) await this.reservationEnds;
    this.begin();
    let announce: (() => void) | undefined;
    this.reservationEnds = new Promise((resolve) => (announce = resolve));
    const end = (): boolean => {
      if (!announce) return false;
      announce();
      announce = this.reservationEnds = undefined;
      return true;
    };
    return {
      append: async (after, events) => {
        if (!end()) throw new Error('This turn is over');
        this.write(after, events);
      },
      release: async () => {
        if (end()) this.rollBack();
      },
    };
  }

  async close(): Promise<void> {
    this.connection.db.close();
  }
  /* eslint-enable @typescript-eslint/require-await */

  private checkedHashes(first: number, last: number): string[] {
    const hashes: string[] = [];
    for (const { bytes, hash } of this.readNow(first - 1, last)) if (leafHash(bytes) === hash) hashes.push(hash);
    if (hashes.length === last - first + 1) return hashes;
    throw new UnusableFile('corrupt', message('store.copy-damaged', { first, last }));
  }

  private replace(connection: Connection): void {
    this.connection.db.close();
    this.connection = connection;
  }

  private begin(): void {
    if (this.connection.isStale) this.replace(connect(this.location));
    this.guarded(() => this.connection.db.exec('BEGIN IMMEDIATE'));
  }

  private write(after: number, events: Iterable<SealedEvent>): void {
    try {
      if (this.headNow() !== after) throw new WriteConflict();
      for (const { position, hash, bytes } of wholeWrite(after, events)) {
        this.guarded(() => this.connection.insert.run(position, hash, bytes));
      }
      this.guarded(() => this.commit());
    } finally {
      this.rollBack();
    }
  }

  private rollBack(): void {
    if (this.connection.db.inTransaction) this.guarded(() => this.connection.db.exec('ROLLBACK'));
  }

  private commit(): void {
    try {
      this.connection.db.exec('COMMIT');
    } catch (error) {
      // If only the fsync failed, the commit record is in the file already, and may or may not survive.
      throw codeOf(error) === 'SQLITE_IOERR_FSYNC' ? new UnknownOutcome(error) : error;
    }
  }

  /** An open cursor would block the connection, so reading goes in batches. */
  private batch(after: number, through: number): StoredEvent[] {
    const events: StoredEvent[] = [];
    let size = 0;
    for (const event of this.connection.selectRange.iterate(after, through)) {
      events.push(event);
      size += event.bytes.length;
      if (size >= READ_BATCH_BYTES) break;
    }
    return events;
  }

  private guarded<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw asLedgerError(this.location, error);
    }
  }
}
