import { EventEmitter, once } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Injectable, type OnApplicationBootstrap, type OnModuleInit } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { LedgerError, message, required, textOfError } from '#basics';
import { parseEnvelope } from '#log';
import { Ledger, resolveKnownAt, type LoggedHistory, type View } from '#ledger';
import { BackgroundTasks } from '../core/background-tasks.js';
import { Problem } from '../routing/problem.js';
import { WorkerPools } from '../workers/worker-pools.js';
import { indexLogJob } from './index-log.job.js';

/** Up to this many new events are indexed on the main thread, which is quicker than handing them to a worker. */
const FEW_EVENTS = 8;

interface Snapshot {
  readonly view: View;
  readonly history: LoggedHistory;
}

const ignore = (): void => {};

/**
 * The main thread's read-only view of the ledger, which follows the log as anyone writes to it. Checking and indexing
 * a large write takes seconds and holds a lock, so a worker thread does that, and this class picks up the result.
 */
@Injectable()
export class ReadModel implements OnModuleInit, OnApplicationBootstrap {
  private readonly changes = new EventEmitter().setMaxListeners(0);
  private readonly hashes = new LRUCache<number, string>({ max: 1000 });
  private current!: Snapshot;
  private runningPoll: Promise<unknown> = Promise.resolve();
  private nextPoll: Promise<void> | undefined;
  /** The worker's job, while it is indexing new events. */
  private indexing: Promise<unknown> | undefined;
  /**
   * The last position of the latest import that `isOneImport` recognised. While it is ahead of `position`, that import
   * is still being indexed.
   */
  private importEnd = 0;

  constructor(
    private readonly ledger: Ledger,
    private readonly workers: WorkerPools,
    private readonly tasks: BackgroundTasks,
  ) {}

  async onModuleInit(): Promise<void> {
    this.current = await this.ledger.read((view, history) => ({ view, history }));
  }

  onApplicationBootstrap(): void {
    // Starts the worker thread now, so that queries do not wait for it to start at the first large write.
    this.workers.run('filing', indexLogJob, undefined).catch(ignore);
    this.tasks.repeat('follow', () => this.catchUp());
  }

  get position(): number {
    return this.current.view.position;
  }

  /**
   * Advances to the store's current head, unless the only new events are an import that is still being indexed.
   * Concurrent callers share one poll of the store. A caller never shares a poll that has already begun, because that
   * poll could have missed the revocation of the caller's token.
   */
  catchUp(): Promise<void> {
    return (this.nextPoll ??= this.runningPoll.then(async () => {
      // Wait one turn of the event loop, so that other requests arriving in this turn share the same poll.
      await nextTurn();
      this.nextPoll = undefined;
      const poll = this.poll();
      this.runningPoll = poll.catch(ignore);
      return poll.catch((cause: unknown) => {
        // The store's own message may give its address, and the caller has not been authenticated yet.
        throw new Problem('unavailable', message('service.ledger-unavailable'), {}, { cause });
      });
    }));
  }

  /**
   * Resolves `knownAt` to a position. If an import is being indexed, this waits for it, unless `knownAt` is a position
   * before that import.
   */
  async positionOf(knownAt: string | number | undefined): Promise<number> {
    if (this.importEnd > this.position && !(Number(knownAt) <= this.position)) {
      await this.indexing;
      await this.catchUp();
    }
    if (knownAt === undefined) return this.position;
    return this.read((_, history) => resolveKnownAt(history, knownAt, this.ledger.clock())).catch((error: unknown) => {
      // This message names only positions and times, so even a limited token may read it.
      throw error instanceof LedgerError && error.kind === 'refused'
        ? new Problem('refused', textOfError(error))
        : error;
    });
  }

  /** Runs a query on the events that are already here, without asking the store for newer ones. */
  async read<T>(query: (view: View, history: LoggedHistory) => T, position: number = this.position): Promise<T> {
    try {
      return query(this.current.view.at(position), this.current.history);
    } catch (error) {
      const mayBeBadCache = error instanceof LedgerError ? error.kind === 'corrupt' : !(error instanceof Problem);
      if (!mayBeBadCache) throw error;
      // `Ledger.read` rebuilds a cache that is damaged or has been deleted.
      return this.ledger.read((view, history) => {
        this.moveTo({ view, history });
        return query(view.at(position), history);
      });
    }
  }

  /** The chained hash of the event at a position. Two logs have the same one only if they are the same up to there. */
  hashAt(position: number): string {
    const cached = this.hashes.get(position);
    if (cached !== undefined) return cached;
    const hash = required(this.current.history.log.hashes(position, position)[0], 'the hash');
    this.hashes.set(position, hash);
    return hash;
  }

  /** Resolves when the position next moves, or when the signal fires. */
  async changed(signal: AbortSignal): Promise<void> {
    await once(this.changes, 'change', { signal }).catch(ignore);
  }

  private moveTo(next: Snapshot): void {
    if (next.view.position < this.position) this.importEnd = 0;
    const moved = next.view.position !== this.position;
    if (next.history !== this.current.history) this.hashes.clear();
    this.current = next;
    if (moved) this.changes.emit('change');
  }

  private async poll(): Promise<void> {
    const head = await this.ledger.store.head();
    if (head === this.position) return;
    if (head > this.position) {
      // If a worker thread made the write, it has indexed the events already, so look in the cache first.
      await this.read((view, history) => {
        history.catchUpWithCache();
        this.moveTo({ view: view.at(history.head), history });
      });
      if (head <= this.position) return;
    }
    if (head - this.position > FEW_EVENTS) {
      // If the worker has finished with this import and its events are still not here, then it failed or the cache
      // was replaced. This time the result is waited for, so that the read model cannot stay behind for ever.
      const triedBefore = this.indexing === undefined && this.importEnd === head;
      this.indexing ??= this.workers.run('filing', indexLogJob, undefined).finally(() => (this.indexing = undefined));
      const { indexing } = this;
      indexing.catch(ignore);
      if (!triedBefore && (await this.isOneImport(head))) return;
      await indexing;
    }
    this.moveTo(await this.ledger.read((view, history) => ({ view, history })));
  }

  /**
   * Whether all the new events come from one import. An import revokes no token and publishes no level, so requests can
   * safely be authenticated before it has been indexed.
   */
  private async isOneImport(head: number): Promise<boolean> {
    if (this.importEnd === head) return true;
    const [first, last] = [await this.importAt(this.position + 1), await this.importAt(head)];
    if (first === undefined || first !== last) return false;
    this.importEnd = head;
    return true;
  }

  /** Identifies the import that wrote an event, by its file's hash and its time. Undefined for any other write. */
  private async importAt(position: number): Promise<string | undefined> {
    for await (const stored of this.ledger.store.read(position - 1)) {
      const { cause, recordedAt } = parseEnvelope(stored);
      return 'file' in cause ? `${cause.sha256} ${recordedAt}` : undefined;
    }
    return undefined;
  }
}
