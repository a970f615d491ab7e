import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { message, messageOf, remembered } from '#basics';
import type { Pool } from '#operations';
import { ServiceLogger } from '../core/service-logger.js';
import { Settings } from '../core/settings.js';
import { Problem, shuttingDown } from '../routing/problem.js';
import type { Job } from './job.js';
import { WorkerPool, type PoolLoad, type RunOptions } from './worker-pool.js';

/** The pools that run operations, and those for the service's own work. */
type PoolName = Pool | 'ticks' | 'outbox' | 'filing';

/** The threads of each pool. A pool has its own queue, so work in one never waits for work in another. */
const POOL_SIZES: Readonly<Record<PoolName, number>> = {
  /** Imports, closes and decisions. Only one write can land at a time, so a second thread would only cause retries. */
  writes: 1,
  /** Queries that calculate a day or read many facts. */
  queries: 2,
  /** Whatever reads a whole history: replay, evidence, export, recomputed levels. */
  audit: 1,
  /** Small writes that must not queue behind an import, such as revoking a token. */
  urgent: 1,
  /** Trades, quotes and credit events during the day. */
  live: 1,
  /** Each minute's tick. Its one thread keeps the day's market in memory. */
  ticks: 1,
  /** Webhooks, which wait for other people's servers. */
  outbox: 1,
  /** Checks the events that other processes have written, and adds them to the event index. */
  filing: 1,
};

export const POOL_NAMES = Object.keys(POOL_SIZES) as readonly PoolName[];

/** Runs jobs off the main thread. A pool starts with its first job, and each thread opens the ledger for itself. */
@Injectable()
export class WorkerPools implements OnModuleDestroy {
  private readonly pools = new Map<PoolName, WorkerPool>();
  private closing: Promise<unknown> | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly logger: ServiceLogger,
  ) {}

  /** Throws if `run` would refuse a job now. Call it before receiving an upload that would be wasted. */
  checkCapacity(name: PoolName): void {
    if (this.closing) throw shuttingDown();
    const { queued, running } = this.load(name);
    if (running < POOL_SIZES[name] || queued < this.settings.maxQueued) return;
    throw new Problem('busy', message('service.queue-full', { queued }));
  }

  async run<I, O>(name: PoolName, job: Job<I, O>, input: I, options: RunOptions = {}): Promise<O> {
    this.checkCapacity(name);
    const logError = (error: Error): void =>
      this.logger.log('warn', 'worker ended', { pool: name, error: messageOf(error) });
    const pool = remembered(this.pools, name, () => new WorkerPool(POOL_SIZES[name], this.settings, logError));
    return pool.run(job, input, options);
  }

  /** Waits for the jobs that a pool has now, and not for any that come later. */
  async settled(name: PoolName): Promise<void> {
    await this.pools.get(name)?.settled();
  }

  load(name: PoolName): PoolLoad {
    return this.pools.get(name)?.load ?? { queued: 0, running: 0 };
  }

  /** Does not wait, so that the server stops taking connections while the running jobs finish. */
  onModuleDestroy(): void {
    this.closing = Promise.allSettled(Array.from(this.pools.values(), (pool) => pool.close()));
  }

  /** Resolves after shutdown has begun, when every thread has ended. */
  async closed(): Promise<void> {
    await this.closing;
  }
}
