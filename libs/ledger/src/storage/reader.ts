import { dirname, join } from 'node:path';
import { LedgerError } from '#basics';
import { SqliteStore, UnknownOutcome, UnusableFile, type Store } from '#log';
import { CachedHistory } from '../history/cached.js';
import { BadCache, EventIndex, makeCacheFolder } from '../history/event-index.js';
import type { EventTypes } from '../history/event-type.js';
import { Replica } from './replica.js';

/** SQLite's name for a temporary database that no other connection can see. */
const PRIVATE_FILE = '';

/** Keeps a history level with a store, and replaces its cache whenever that proves wrong. */
export class Reader {
  private history: CachedHistory | undefined;
  private replica: Replica | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private readonly eventIndexFile: string;
  private readonly replicaFile: string;

  constructor(
    private readonly store: Store,
    private readonly types: EventTypes,
    cacheFolder: string,
  ) {
    this.eventIndexFile = join(cacheFolder, 'catalogue.sqlite');
    this.replicaFile = join(cacheFolder, 'replica.sqlite');
  }

  /** Runs `work`, which must have no effects, on the whole history so far. */
  use<T>(work: (history: CachedHistory) => T): Promise<T> {
    const result = this.queue.then(() => this.attempt(work));
    this.queue = result.catch(() => undefined);
    return result;
  }

  async close(): Promise<void> {
    await this.queue;
    await this.release();
  }

  /** First with the cache as it is, then with a new one, and last with a private one, for a full or read-only disk. */
  private async attempt<T>(work: (history: CachedHistory) => T): Promise<T> {
    for (let tries = 1; ; tries++) {
      try {
        if (tries === 2) {
          EventIndex.discard(this.eventIndexFile);
          if (!(this.store instanceof SqliteStore)) EventIndex.discard(this.replicaFile);
        }
        return work(await this.current(tries < 3));
      } catch (error) {
        if (tries === 3 || !this.mayBeTheCache(error)) throw error;
        await this.release();
      }
    }
  }

  /** A remote log that looks damaged may only have a damaged local copy, which is all that a reader writes to. */
  private mayBeTheCache(error: unknown): boolean {
    if (error instanceof BadCache) return true;
    if (this.store instanceof SqliteStore || !(error instanceof LedgerError)) return false;
    return error instanceof UnusableFile || error instanceof UnknownOutcome || error.kind === 'corrupt';
  }

  private openReplica(shared: boolean): Replica {
    if (shared) makeCacheFolder(dirname(this.replicaFile), 0o700);
    const file = shared ? this.replicaFile : PRIVATE_FILE;
    return new Replica(this.store, SqliteStore.open(file, { create: true, copy: true }));
  }

  private async current(shared: boolean): Promise<CachedHistory> {
    const { store } = this;
    const eventIndexFile = shared ? this.eventIndexFile : undefined;
    const replica = store instanceof SqliteStore ? undefined : (this.replica ??= this.openReplica(shared));
    const head = await (replica?.catchUp() ?? store.head());
    this.history ??= new CachedHistory(replica?.log ?? (store as SqliteStore), this.types, eventIndexFile);
    this.history.advance(head);
    return this.history;
  }

  private async release(): Promise<void> {
    const { history, replica } = this;
    this.history = this.replica = undefined;
    history?.close();
    await replica?.log.close();
  }
}
