import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import { codeOf, LedgerError, message, messageOf } from '#basics';
import type { StoredEvent } from '../store.js';
import { noLedger, WRITE_WAIT_SECONDS } from './failures.js';

/** "IXLG", so that another program's database is never taken for a log. */
const APPLICATION_ID = 0x49584c47;
const LARGEST_SNAPSHOT_BYTES = 1 << 30;

/** How many bytes `readEnds` returns from the start of a long event, and how many from its end. */
export const END_BYTES = 1024;
const ENDS = `CAST(substr(bytes, 1, ${END_BYTES}) || substr(bytes, -${END_BYTES}) AS BLOB)`;
/**
 * SQLite reads a whole value to return any part of it. So for events this long, the first and last `END_BYTES` are also
 * stored in an index, from which they can be read cheaply.
 */
const IS_LONG = 'length(bytes) > 16384';

const SCHEMA = `
  PRAGMA application_id = ${APPLICATION_ID};
  CREATE TABLE IF NOT EXISTS events (position INTEGER PRIMARY KEY, hash TEXT NOT NULL, bytes BLOB NOT NULL);
  CREATE INDEX IF NOT EXISTS events_ends ON events (position, ${ENDS}) WHERE ${IS_LONG};
  CREATE TRIGGER IF NOT EXISTS events_never_change BEFORE UPDATE ON events
    BEGIN SELECT RAISE(ABORT, 'the log is append-only'); END;
  CREATE TRIGGER IF NOT EXISTS events_never_leave BEFORE DELETE ON events
    BEGIN SELECT RAISE(ABORT, 'the log is append-only'); END;
  -- INSERT OR REPLACE deletes without running the trigger above.
  CREATE TRIGGER IF NOT EXISTS events_only_append BEFORE INSERT ON events
    WHEN NEW.position IS NOT (SELECT coalesce(max(position), 0) + 1 FROM events)
    BEGIN SELECT RAISE(ABORT, 'the log is append-only'); END;`;

/** A damaged row may hold null or text. It is cast to bytes, so that the reader's hash check is what reports it. */
const COLUMNS = "position, hash, coalesce(CAST(bytes AS BLOB), x'') AS bytes";

/** An error in using a SQLite file. It has its own class so that callers can tell it from a server's or a request's. */
export class UnusableFile extends LedgerError {}

export interface Connection {
  readonly db: Database.Database;
  readonly selectHead: Database.Statement<[], number>;
  readonly selectOne: Database.Statement<[number], StoredEvent>;
  readonly selectRange: Database.Statement<[number, number], StoredEvent>;
  readonly insert: Database.Statement<[number, string, Buffer]>;
  /** Set only on a read-only snapshot in memory. It says whether the file has changed since the snapshot was taken. */
  readonly isStale?: () => boolean;
}

/**
 * Prepares a query for up to 200 events in a range of positions. It returns a short event whole, as text, and a long
 * event as its first and last `END_BYTES`.
 */
export function selectEnds(
  db: Database.Database,
): Database.Statement<[number, number], [number, string, string | Buffer]> {
  const indexed = db.prepare("SELECT 1 FROM sqlite_schema WHERE name = 'events_ends'").get() !== undefined;
  const ends = `SELECT ${ENDS} FROM events ${indexed ? 'INDEXED BY events_ends' : ''} WHERE position = event.position AND ${IS_LONG}`;
  const select = `SELECT position, hash, coalesce(CASE WHEN ${IS_LONG} THEN (${ends}) ELSE CAST(bytes AS TEXT) END, '')
    FROM events AS event WHERE position > ? AND position <= ? ORDER BY position LIMIT 200`;
  return db.prepare<[number, number], [number, string, string | Buffer]>(select).raw();
}

function prepared(file: string, open: () => Database.Database, create: boolean): Connection {
  let db: Database.Database | undefined;
  try {
    db = open();
    // This setting is not saved in the file, so each connection sets it. Without it a power cut can lose the last
    // commits.
    db.pragma('synchronous = FULL');
    if (db.prepare('SELECT 1 FROM sqlite_schema').get() === undefined) {
      // An empty file is what is left of an init or a restore that was cut short.
      if (!create) throw noLedger(dirname(file));
      db.pragma('page_size = 16384');
      useWriteAheadLog(db);
      db.exec(`BEGIN IMMEDIATE; ${SCHEMA} COMMIT;`);
    }
    if (db.pragma('application_id', { simple: true }) !== APPLICATION_ID) {
      throw new UnusableFile('refused', message('store.not-a-log', { file }));
    }
    return {
      db,
      selectHead: db.prepare<[], number>('SELECT coalesce(max(position), 0) FROM events').pluck(),
      insert: db.prepare('INSERT INTO events (position, hash, bytes) VALUES (?, ?, ?)'),
      selectOne: db.prepare(`SELECT ${COLUMNS} FROM events WHERE position = ?`),
      selectRange: db.prepare(`SELECT ${COLUMNS} FROM events WHERE position > ? AND position <= ? ORDER BY position`),
    };
  } catch (error) {
    db?.close();
    throw asLedgerError(file, error);
  }
}

export function connect(file: string, create = false): Connection {
  const needed = create ? dirname(file) : file;
  if (!existsSync(needed)) throw new UnusableFile('not-found', message('store.path-missing', { path: needed }));
  const options = { fileMustExist: !create, timeout: WRITE_WAIT_SECONDS * 1000 };
  return prepared(file, () => new Database(file, options), create);
}

/**
 * SQLite creates two helper files beside a database even to read it. If a full or read-only disk prevents that, the
 * whole file is read into memory instead.
 */
export function connectToRead(file: string): Connection {
  try {
    return connect(file);
  } catch (error) {
    const code = error instanceof UnusableFile ? (codeOf(error.cause) ?? '') : '';
    const snapshot = /^SQLITE_(CANTOPEN|READONLY|FULL|IOERR)/.test(code) ? snapshotOf(file) : undefined;
    if (snapshot) return snapshot;
    throw error;
  }
}

/** A copy of the file in memory. Undefined if it is too large, has writes in its WAL, or changes while it is read. */
function snapshotOf(file: string): Connection | undefined {
  const version = (): string | undefined => {
    const [log, pending] = [file, `${file}-wal`].map((path) => statSync(path, { throwIfNoEntry: false }));
    const whole = log && log.size <= LARGEST_SNAPSHOT_BYTES && !pending?.size;
    return whole ? `${log.size} ${log.ctimeMs}` : undefined;
  };
  try {
    const taken = version();
    if (taken === undefined) return undefined;
    // These two bytes of the header ask for write-ahead mode, which a database in memory does not have.
    const bytes = readFileSync(file).fill(1, 18, 20);
    if (version() !== taken) return undefined;
    const connection = prepared(file, () => new Database(bytes, { readonly: true }), false);
    return { ...connection, isStale: () => version() !== taken };
  } catch {
    return undefined;
  }
}

/**
 * Switching to WAL takes a lock for which SQLite does not wait, so this retries: others may be creating the same file.
 */
function useWriteAheadLog(db: Database.Database): void {
  for (const deadline = Date.now() + WRITE_WAIT_SECONDS * 1000; ;) {
    try {
      db.pragma('journal_mode = WAL');
      return;
    } catch (error) {
      if (codeOf(error) !== 'SQLITE_BUSY' || Date.now() > deadline) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
}

/** Turns an error of SQLite into one with advice. Any other error is returned as it is. */
export function asLedgerError(file: string, cause: unknown): unknown {
  // The driver gives no code for a folder that has just been deleted.
  const gone = cause instanceof TypeError && cause.message.includes('directory does not exist');
  const code = gone ? 'SQLITE_CANTOPEN' : (codeOf(cause) ?? '');
  if (!code.startsWith('SQLITE_')) return cause;
  if (/^SQLITE_(CORRUPT|NOTADB|ERROR)/.test(code)) {
    return new UnusableFile('corrupt', message('store.file-damaged', { file, cause: messageOf(cause) }), { cause });
  }
  const advice = /^SQLITE_(BUSY|LOCKED)/.test(code)
    ? message('sqlite.locked', { seconds: WRITE_WAIT_SECONDS })
    : /^SQLITE_(FULL|IOERR)/.test(code)
      ? message('sqlite.disk-full')
      : message('sqlite.check-permissions');
  const location = file || message('store.temporary-file');
  return new UnusableFile('unavailable', message('store.cannot-use', { location, cause: messageOf(cause), advice }), {
    cause,
  });
}
