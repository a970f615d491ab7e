import { setTimeout as sleep } from 'node:timers/promises';
import { Piscina } from 'piscina';
import { message } from '#basics';
import type { Progress } from '#ledger';
import { DIST } from '../core/build.js';
import type { Settings } from '../core/settings.js';
import { Problem, shuttingDown } from '../routing/problem.js';
import type { Job } from './job.js';
import { errorOf, type JobRequest, type JobResult, type ProgressReport, type WorkerData } from './protocol.js';

/**
 * The worker's script. It is passed with each task instead of once to the pool, so that a task fails at once if the
 * script cannot be loaded.
 */
const filename = new URL('apps/api/src/worker.js', DIST).href;

export interface RunOptions {
  readonly progress?: Progress;
  /** A job that is still queued when this fires is dropped. One that has started runs to its end. */
  readonly signal?: AbortSignal;
}

export interface PoolLoad {
  readonly queued: number;
  readonly running: number;
}

interface UnfinishedJob {
  readonly result: Promise<unknown>;
  readonly progress?: Progress;
  readonly cancellation: AbortController;
}

/** Worker threads that take jobs from one queue, in order. A thread that dies is replaced. */
export class WorkerPool {
  private readonly piscina: Piscina;
  /** By id, oldest first. Jobs start in order, so the first `size` are running and the rest are queued. */
  private readonly unfinished = new Map<number, UnfinishedJob>();
  private lastId = 0;
  private closing = false;

  constructor(
    private readonly size: number,
    private readonly settings: Settings,
    onIdleThreadError: (error: Error) => void,
  ) {
    const { ledger, cacheFolder, keysFolder } = settings;
    this.piscina = new Piscina({
      workerData: { ledger, cacheFolder, keysFolder } satisfies WorkerData,
      execArgv: [],
      minThreads: 1,
      maxThreads: size,
      // A thread keeps its open ledger and its projections, which are slow to load again.
      idleTimeout: Infinity,
      // By default an idle thread blocks, and could not then look after its connections to a remote store.
      atomics: 'disabled',
      // By default a queued job can be sent to the back of the queue, and writes would land out of order.
      stricterFIFO: true,
      recordTiming: false,
    });
    this.piscina.on('error', onIdleThreadError);
    this.piscina.on('message', ({ id, progress }: ProgressReport) => this.unfinished.get(id)?.progress?.(...progress));
  }

  get load(): PoolLoad {
    const running = Math.min(this.unfinished.size, this.size);
    return { queued: this.unfinished.size - running, running };
  }

  async run<Input, Output>(job: Job<Input, Output>, input: Input, { progress, signal }: RunOptions): Promise<Output> {
    const abandoned = (): Problem => new Problem('usage', message('request.abandoned'));
    if (signal?.aborted) throw abandoned();
    const id = (this.lastId += 1);
    const cancellation = new AbortController();
    const options = { filename, name: 'runJob', signal: cancellation.signal };
    const result = this.piscina.run(this.requestOf(id, job.name, input), options) as Promise<JobResult>;
    const entry = { result, progress, cancellation };
    this.unfinished.set(id, entry);
    // Aborting a running task would make Piscina end its thread, so a task is aborted only while it is queued.
    const dropIfQueued = (): void => void (this.queued().includes(entry) && cancellation.abort());
    signal?.addEventListener('abort', dropIfQueued);
    const outcome = await result
      .catch((error: unknown) => {
        throw this.closing ? shuttingDown() : cancellation.signal.aborted ? abandoned() : error;
      })
      .finally(() => {
        this.unfinished.delete(id);
        signal?.removeEventListener('abort', dropIfQueued);
      });
    if ('failure' in outcome) throw errorOf(outcome.failure);
    return outcome.output as Output;
  }

  /** Waits until the jobs that are queued or running now have ended, well or badly. Later jobs are not waited for. */
  async settled(): Promise<void> {
    await Promise.allSettled(Array.from(this.unfinished.values(), ({ result }) => result));
  }

  /**
   * Refuses the queued jobs, and gives the running ones `graceMs` to finish. A write that is cut off is stored whole or
   * not at all.
   */
  async close(): Promise<void> {
    this.closing = true;
    for (const { cancellation } of this.queued()) cancellation.abort();
    await Promise.race([this.closeLedgers(), sleep(this.settings.graceMs, undefined, { ref: false })]);
    await this.piscina.destroy();
  }

  private queued(): UnfinishedJob[] {
    return [...this.unfinished.values()].slice(this.size);
  }

  private requestOf(id: number, job: string, input: unknown): JobRequest {
    const { clock } = this.settings;
    return {
      ...{ id, job, input },
      // A getter, so that the clock is read when the job is handed to a thread and not when it joins the queue.
      get now() {
        return clock === Date.now ? undefined : clock();
      },
    };
  }

  /**
   * Has every thread close its ledger. It waits until all threads are idle and then submits one task per thread, so
   * that each thread gets exactly one.
   */
  private async closeLedgers(): Promise<void> {
    await this.settled();
    const { piscina } = this;
    await Promise.allSettled(piscina.threads.map(() => piscina.run(undefined, { filename, name: 'closeLedger' })));
  }
}
