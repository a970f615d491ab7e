import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { remembered } from '#basics';
import type { Progress } from '#ledger';
import { DIST } from '../build.js';
import { Problem } from '../routing/problem.js';
import type { Settings } from '../settings.js';
import { LANES, type Job, type Lane } from './job.js';
import { errorOf, type Order, type Report, type ThreadData } from './messages.js';

interface RunOptions {
  readonly progress?: Progress;
  /** A job that has not started when this fires is dropped. One that has started runs to its end. */
  readonly signal?: AbortSignal;
}

interface Ticket extends RunOptions {
  readonly order: Order;
  readonly resolve: (output: unknown) => void;
  readonly reject: (error: Error) => void;
}

const stopping = (): Problem => new Problem('unavailable', 'This node is shutting down. Repeat the request.');

/** The threads of one lane. They start when first needed, and one that dies is replaced. */
class Pool {
  readonly queue: Ticket[] = [];
  /** Each thread, with the job that it has in hand. */
  readonly threads = new Map<Worker, Ticket | undefined>();
  private closed = false;

  constructor(
    private readonly size: number,
    private readonly settings: Settings,
  ) {}

  get running(): number {
    return [...this.threads.values()].filter(Boolean).length;
  }

  next(): void {
    for (let ticket; this.running < this.size && (ticket = this.queue.shift());) {
      if (ticket.signal?.aborted) {
        ticket.reject(new Problem('usage', 'The request was abandoned.'));
        continue;
      }
      const thread = [...this.threads].find(([, inHand]) => !inHand)?.[0] ?? this.spawn();
      const { clock } = this.settings;
      this.threads.set(thread, ticket);
      thread.postMessage({ ...ticket.order, now: clock === Date.now ? undefined : clock() } satisfies Order);
    }
  }

  async close(): Promise<void> {
    for (const ticket of this.queue.splice(0)) ticket.reject(stopping());
    const ended = [...this.threads].map(async ([thread, inHand]) => {
      const exited = once(thread, 'exit').catch(() => undefined);
      if (!inHand) thread.postMessage('finish');
      await Promise.race([exited, sleep(this.settings.graceMs, undefined, { ref: false })]);
      await thread.terminate();
    });
    this.closed = true;
    await Promise.all(ended);
  }

  private spawn(): Worker {
    const { ledger, cacheFolder, keysFolder } = this.settings;
    const workerData: ThreadData = { ledger, cacheFolder, keysFolder };
    const thread = new Worker(new URL('apps/api/src/work/thread.js', DIST), { workerData, execArgv: [] });
    const lost = (error: Error): void => {
      this.threads.get(thread)?.reject(this.closed ? stopping() : error);
      this.threads.delete(thread);
      this.next();
    };
    return thread
      .on('message', (report: Report) => this.hear(thread, report))
      .on('error', lost)
      .on('exit', (code) => lost(new Error(`A thread ended with code ${code}`)));
  }

  private hear(thread: Worker, report: Report): void {
    const ticket = this.threads.get(thread);
    if (ticket === undefined) return;
    if ('progress' in report) return ticket.progress?.(...report.progress);
    this.threads.set(thread, undefined);
    if ('output' in report) ticket.resolve(report.output);
    else ticket.reject(errorOf(report.failure));
    if (this.closed) thread.postMessage('finish');
    else this.next();
  }
}

/** Runs jobs off the event loop, in threads that each open the ledger for themselves. */
export class Workers {
  private readonly pools = new Map<Lane, Pool>();
  private readonly unfinished = new Map<Promise<unknown>, Lane>();
  private closing: Promise<unknown> | undefined;

  constructor(private readonly settings: Settings) {}

  /** Throws if a job would be turned away, so that an upload need not be received first. */
  checkRoom(lane: Lane): void {
    if (this.closing) throw stopping();
    const { queued, running } = this.load(lane);
    if (running < LANES[lane] || queued < this.settings.maxQueued) return;
    throw new Problem('busy', `Too much work of this kind is waiting (${queued} jobs). Try again shortly.`);
  }

  run<Input, Output>(lane: Lane, job: Job<Input, Output>, input: Input, options: RunOptions = {}): Promise<Output> {
    const output = new Promise<Output>((resolve, reject) => {
      this.checkRoom(lane);
      const pool = remembered(this.pools, lane, () => new Pool(LANES[lane], this.settings));
      pool.queue.push({ ...options, order: { job: job.name, input }, resolve: resolve as Ticket['resolve'], reject });
      pool.next();
    });
    this.unfinished.set(output, lane);
    return output.finally(() => this.unfinished.delete(output));
  }

  /** Waits for the jobs that a lane has now, however they end, and for none that comes later. */
  async settled(lane: Lane): Promise<void> {
    await Promise.allSettled([...this.unfinished].flatMap(([output, its]) => (its === lane ? [output] : [])));
  }

  load(lane: Lane): { readonly queued: number; readonly running: number } {
    const pool = this.pools.get(lane);
    return { queued: pool?.queue.length ?? 0, running: pool?.running ?? 0 };
  }

  /** Turns away what waits, and gives what runs its time to finish. A write that is cut off lands whole or not at all. */
  async close(): Promise<void> {
    await (this.closing ??= Promise.all([...this.pools.values()].map((pool) => pool.close())));
  }
}
