import { mkdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import { z } from 'zod';
import { codeOf } from '#basics';
import { digestOf, EMPTY_HEAD, type LogHead } from '#log';
import type { Tag } from './event-type.js';
import type { TopicEntry } from './topic.js';

/** The cache is damaged, unreadable or from another log. `Reader` catches this and builds a new one. */
export class BadCache extends Error {}

const SCHEMA = `
  CREATE TABLE IF NOT EXISTS manifest (id INTEGER PRIMARY KEY, json TEXT NOT NULL, digest TEXT NOT NULL);
  CREATE TABLE IF NOT EXISTS entries (
    topic TEXT NOT NULL, position INTEGER NOT NULL, key TEXT NOT NULL, PRIMARY KEY (topic, position, key)
  ) WITHOUT ROWID;`;

const manifestSchema = z.strictObject({
  layout: z.string(),
  tip: z.strictObject({ position: z.int(), hash: z.string().nullable(), recordedAt: z.string() }),
  sums: z.array(z.tuple([z.string(), z.int()])),
});

/** The last event that is indexed, and a checksum of each topic up to it, which reveals a lost or altered row. */
export interface Manifest {
  readonly logHead: LogHead;
  readonly sums: ReadonlyMap<string, number>;
}

/** Adds one entry to a topic's checksum. It is a sum of FNV-1a hashes, so earlier entries need not be read again. */
function withEntry(sum: number, key: string, position: number): number {
  let hash = Math.imul(0x811c9dc5 ^ position, 0x01000193);
  for (let at = 0; at < key.length; at++) hash = Math.imul(hash ^ key.charCodeAt(at), 0x01000193);
  return (sum + (Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) >>> 0) + 1) % 2 ** 48;
}

function guarded<T>(work: () => T): T {
  try {
    return work();
  } catch (cause) {
    throw codeOf(cause) === undefined ? cause : new BadCache('The cache is unusable', { cause });
  }
}

export function makeCacheFolder(folder: string, mode?: number): void {
  guarded(() => mkdirSync(folder, { recursive: true, mode }));
}

/** The cache on disk: the positions of the events under each topic. It holds no figures, only where to find them. */
export class EventIndex {
  private readonly db: Database.Database;

  /** `layout` changes whenever events would be indexed differently. Without a `file`, the index is kept in memory. */
  constructor(
    private readonly layout: string,
    file?: string,
  ) {
    if (file !== undefined) makeCacheFolder(dirname(file));
    let db: Database.Database | undefined;
    try {
      db = new Database(file ?? ':memory:', { timeout: 120_000 });
      this.db = db.exec(`PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; ${SCHEMA}`);
    } catch (cause) {
      // Not `guarded`, since this error has no code if another process has just deleted the folder.
      db?.close();
      throw new BadCache('The cache cannot be opened', { cause });
    }
  }

  static discard(file: string): void {
    guarded(() => ['', '-wal', '-shm'].forEach((suffix) => rmSync(file + suffix, { force: true, recursive: true })));
  }

  manifest(): Manifest {
    const row = guarded(() => this.db.prepare<[], { json: string; digest: string }>('SELECT * FROM manifest').get());
    if (row === undefined) return { logHead: EMPTY_HEAD, sums: new Map() };
    const intact = typeof row.json === 'string' && digestOf(row.json) === row.digest;
    const parsed = intact ? manifestSchema.safeParse(JSON.parse(row.json)).data : undefined;
    if (parsed?.layout !== this.layout) throw new BadCache('The cache is damaged, or from another version');
    return { logHead: parsed.tip, sums: new Map(parsed.sums) };
  }

  /** The entries that a topic gained between two manifests, in order of position. */
  entries(topic: string, from: Manifest | undefined, to: Manifest): TopicEntry[] {
    const before = from?.sums.get(topic) ?? 0;
    const expected = to.sums.get(topic) ?? 0;
    if (before === expected) return [];
    const select =
      'SELECT key, position FROM entries WHERE topic = ? AND position > ? AND position <= ? ORDER BY position';
    const entries = guarded(() =>
      this.db
        .prepare<[string, number, number], TopicEntry>(select)
        .all(topic, from?.logHead.position ?? 0, to.logHead.position),
    );
    const sum = entries.reduce((total, { key, position }) => withEntry(total, String(key), position), before);
    if (sum !== expected) throw new BadCache(`The cache's entries for ${topic} are damaged`);
    return entries;
  }

  /**
   * Indexes the events that `follow` yields after the last indexed one. The transaction locks out other processes, so
   * each event is indexed once.
   */
  extend(
    follow: (logHead: LogHead) => Generator<{ readonly event: { position: number }; readonly tags: Tag[] }, LogHead>,
  ): Manifest {
    const file = (): Manifest => {
      const insert = this.db.prepare('INSERT INTO entries (topic, position, key) VALUES (?, ?, ?)');
      const before = this.manifest();
      if (before.logHead.position === 0) this.db.exec('DELETE FROM entries');
      const sums = new Map(before.sums);
      const events = follow(before.logHead);
      let next = events.next();
      for (; !next.done; next = events.next()) {
        const { position } = next.value.event;
        // If the row exists already, the manifest does not match the entries. The insert then fails, and the cache is
        // rebuilt.
        for (const [topic, key] of new Map(next.value.tags.map((tag) => [tag.join('\n'), tag])).values()) {
          insert.run(topic, position, key);
          sums.set(topic, withEntry(sums.get(topic) ?? 0, key, position));
        }
      }
      const json = JSON.stringify({ layout: this.layout, tip: next.value, sums: [...sums] });
      this.db.prepare('REPLACE INTO manifest VALUES (1, ?, ?)').run(json, digestOf(json));
      return { logHead: next.value, sums };
    };
    return guarded(() => this.db.transaction(file).immediate());
  }

  close(): void {
    this.db.close();
  }
}
