import { dirname, join } from 'node:path';
import { LedgerError } from '#basics';
import { SqliteStore, UnknownOutcome, UnusableFile, type Store } from '#log';
import { CachedHistory } from '../history/cached.js';
import { BadCache, EventIndex, makeCacheFolder } from '../history/event-index.js';
import type { EventTypes } from '../history/event-type.js';
import { Replica } from './replica.js';

/** SQLite's name for a temporary database that no other connection can see. */
const PRIVATE_FILE = '';

/** Keeps a history up to date with a store, and rebuilds its cache whenever that turns out to be wrong. */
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

  /**
   * Runs `work` on the up-to-date history. It is run again if the cache proves bad, so it must have no side effects.
   */
  use<T>(work: (history: CachedHistory) => T): Promise<T> {
    const result = this.queue.then(() => this.attempt(work));
    this.queue = result.catch(() => undefined);
    return result;
  }

  async close(): Promise<void> {
    await this.queue;
    await this.release();
  }

  /**
   * Tries three times: with the existing cache, with a rebuilt one, and with one private to this process, in case the
   * disk is full or read-only.
   */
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

  /**
   * Whether rebuilding the cache might cure an error. Queries read a remote log through a local copy, so damage or a
   * failed write there may concern only the copy.
   */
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
