import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import { codeOf, LedgerError, messageOf } from '#basics';
import { UnknownOutcome, WriteConflict, type SealedEvent, type Store, type StoredEvent, type Turn } from '../store.js';
import { TURN_WAIT_SECONDS } from './failures.js';
import { wholeWrite } from './whole-write.js';

/** "IXLG", so that another program's database is never taken for a log. */
const APPLICATION_ID = 0x49584c47;
const READ_BATCH_BYTES = 1 << 20;

const SCHEMA = `
  PRAGMA application_id = ${APPLICATION_ID};
  CREATE TABLE IF NOT EXISTS events (position INTEGER PRIMARY KEY, hash TEXT NOT NULL, bytes BLOB NOT NULL);
  CREATE TRIGGER IF NOT EXISTS events_never_change BEFORE UPDATE ON events
    BEGIN SELECT RAISE(ABORT, 'the log is append-only'); END;
  CREATE TRIGGER IF NOT EXISTS events_never_leave BEFORE DELETE ON events
    BEGIN SELECT RAISE(ABORT, 'the log is append-only'); END;
  -- INSERT OR REPLACE deletes without running the trigger above.
  CREATE TRIGGER IF NOT EXISTS events_only_append BEFORE INSERT ON events
    WHEN NEW.position IS NOT (SELECT coalesce(max(position), 0) + 1 FROM events)
    BEGIN SELECT RAISE(ABORT, 'the log is append-only'); END;`;

const COLUMNS = 'position, hash, CAST(bytes AS BLOB) AS bytes';

/** The embedded store: one SQLite file, which any number of processes on one machine may share. */
export class SqliteStore implements Store {
  private readonly selectHead: Database.Statement<[], number>;
  private readonly selectOne: Database.Statement<[number], StoredEvent>;
  private readonly selectRange: Database.Statement<[number, number], StoredEvent>;
  private readonly insert: Database.Statement<[number, string, Buffer]>;
  private turnEnds: Promise<void> | undefined;

  private constructor(
    readonly location: string,
    private readonly db: Database.Database,
  ) {
    this.selectHead = db.prepare<[], number>('SELECT coalesce(max(position), 0) FROM events').pluck();
    this.insert = db.prepare('INSERT INTO events (position, hash, bytes) VALUES (?, ?, ?)');
    this.selectOne = db.prepare(`SELECT ${COLUMNS} FROM events WHERE position = ?`);
    this.selectRange = db.prepare(
      `SELECT ${COLUMNS} FROM events WHERE position > ? AND position <= ? ORDER BY position`,
    );
  }

  static open(file: string, { create = false }: { readonly create?: boolean } = {}): SqliteStore {
    const needed = create ? dirname(file) : file;
    if (!existsSync(needed)) throw new LedgerError('not-found', `${needed} does not exist. Check --ledger.`);
    let db: Database.Database | undefined;
    try {
      db = new Database(file, { fileMustExist: !create, timeout: TURN_WAIT_SECONDS * 1000 });
      // SQLite keeps this for one connection only, and without it a power cut can lose the last commits.
      db.pragma('synchronous = FULL');
      if (create && db.prepare('SELECT 1 FROM sqlite_schema').get() === undefined) {
        db.pragma('page_size = 16384');
        useWriteAheadLog(db);
        db.exec(`BEGIN IMMEDIATE; ${SCHEMA} COMMIT;`);
      }
      if (db.pragma('application_id', { simple: true }) !== APPLICATION_ID) {
        throw new LedgerError('refused', `${file} is not the log of a ledger. Check --ledger.`);
      }
      return new SqliteStore(file, db);
    } catch (error) {
      db?.close();
      throw explained(file, error);
    }
  }

  /** This store is local, so it can also answer at once and in any order. */
  get(position: number): StoredEvent | undefined {
    return this.guarded(() => this.selectOne.get(position));
  }

  /** The hashes stored with the events from `first` to `last`, without reading their bytes. */
  hashes(first: number, last: number): string[] {
    const select = 'SELECT hash FROM events WHERE position BETWEEN ? AND ? ORDER BY position';
    return this.guarded(() => this.db.prepare<[number, number], string>(select).pluck().all(first, last));
  }

  headNow(): number {
    return this.guarded(() => this.selectHead.get() ?? 0);
  }

  *readNow(after: number, through: number = this.headNow()): Generator<StoredEvent> {
    for (let last = after; last < through;) {
      const batch = this.guarded(() => this.batch(last, through));
      yield* batch;
      last = batch.at(-1)?.position ?? through;
    }
  }

  /* eslint-disable @typescript-eslint/require-await -- the port is asynchronous for the sake of the remote stores */
  async head(): Promise<number> {
    return this.headNow();
  }

  async *read(after: number): AsyncGenerator<StoredEvent> {
    yield* this.readNow(after);
  }

  async append(after: number, events: Iterable<SealedEvent>): Promise<void> {
    while (this.turnEnds) await this.turnEnds;
    this.begin();
    this.write(after, events);
  }

  /** SQLite waits by blocking, so no other connection in this thread may write while the turn lasts. */
  async reserve(): Promise<Turn> {
    while (this.turnEnds) await this.turnEnds;
    this.begin();
    let announce: (() => void) | undefined;
    this.turnEnds = new Promise((resolve) => (announce = resolve));
    const end = (): boolean => {
      if (!announce) return false;
      announce();
      announce = this.turnEnds = undefined;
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
    this.db.close();
  }
  /* eslint-enable @typescript-eslint/require-await */

  private begin(): void {
    this.guarded(() => this.db.exec('BEGIN IMMEDIATE'));
  }

  private write(after: number, events: Iterable<SealedEvent>): void {
    try {
      if (this.headNow() !== after) throw new WriteConflict();
      for (const { position, hash, bytes } of wholeWrite(after, events)) {
        this.guarded(() => this.insert.run(position, hash, bytes));
      }
      this.guarded(() => this.commit());
    } finally {
      this.rollBack();
    }
  }

  private rollBack(): void {
    if (this.db.inTransaction) this.guarded(() => this.db.exec('ROLLBACK'));
  }

  private commit(): void {
    try {
      this.db.exec('COMMIT');
    } catch (error) {
      // The commit record has been written by the time that it is synced.
      throw codeOf(error) === 'SQLITE_IOERR_FSYNC' ? new UnknownOutcome(error) : error;
    }
  }

  /** An open cursor would block the connection, so reading goes in batches. */
  private batch(after: number, through: number): StoredEvent[] {
    const events: StoredEvent[] = [];
    let size = 0;
    for (const event of this.selectRange.iterate(after, through)) {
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
      throw explained(this.location, error);
    }
  }
}

/** SQLite does not wait for the lock that this takes, and other processes may be creating the same file. */
function useWriteAheadLog(db: Database.Database): void {
  for (const deadline = Date.now() + TURN_WAIT_SECONDS * 1000; ;) {
    try {
      db.pragma('journal_mode = WAL');
      return;
    } catch (error) {
      if (codeOf(error) !== 'SQLITE_BUSY' || Date.now() > deadline) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
}

function explained(file: string, cause: unknown): unknown {
  const code = codeOf(cause) ?? '';
  if (!code.startsWith('SQLITE_')) return cause;
  if (/^SQLITE_(CORRUPT|NOTADB|ERROR)/.test(code)) {
    const advice = 'Keep this copy as evidence, and restore the ledger from a backup or an export.';
    return new LedgerError('corrupt', `${file} is damaged (${messageOf(cause)}). ${advice}`, { cause });
  }
  const advice = /^SQLITE_(BUSY|LOCKED)/.test(code)
    ? `Another process has held it for over ${TURN_WAIT_SECONDS} seconds. Try again when that has finished.`
    : /^SQLITE_(FULL|IOERR)/.test(code)
      ? 'The disk may be full. Free some space and repeat the command.'
      : 'Check that you may read and write it and its folder.';
  return new LedgerError('unavailable', `Cannot use ${file} (${messageOf(cause)}). Nothing was written. ${advice}`, {
    cause,
  });
}
