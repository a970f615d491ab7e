// The entry point of every worker thread. Nothing that it imports may load Nest, which would slow each thread's start.
import { parentPort, workerData } from 'node:worker_threads';
import { required } from '#basics';
import type { Ledger, Progress } from '#ledger';
import { connectLedger } from '#operations';
import { verifyJob } from './audit/verify.job.js';
import { closeJob } from './daily/close.job.js';
import { tickJob } from './intraday/tick.job.js';
import { indexLogJob } from './ledger/index-log.job.js';
import { ROUTES } from './routes/all.js';
import { deliverJob } from './webhooks/deliver.job.js';
import type { Job } from './workers/job.js';
import { operationJob } from './workers/operation-job.js';
import {
  failureOf,
  type JobRequest,
  type JobResult,
  type ProgressReport,
  type WorkerData,
} from './workers/protocol.js';

const JOBS: readonly Job[] = [
  ...ROUTES.flatMap((route) => (route.kind === 'local' ? [] : operationJob(route))),
  indexLogJob,
  closeJob,
  tickJob,
  deliverJob,
  verifyJob,
];
const JOBS_BY_NAME = new Map(JOBS.map((job) => [job.name, job]));

const PROGRESS_EVERY_MS = 100;

/** Opened by this thread's first job, and kept for the later ones. */
let ledger: Ledger | undefined;
let replacedTime: number | undefined;

function openLedger(): Promise<Ledger> {
  const { ledger: location, ...folders } = workerData as WorkerData;
  return connectLedger(location, { ...folders, clock: () => replacedTime ?? Date.now() });
}

function progressReporter(id: number): Progress {
  let reportedAt = -Infinity;
  return (...progress) => {
    if (performance.now() - reportedAt < PROGRESS_EVERY_MS) return;
    reportedAt = performance.now();
    parentPort?.postMessage({ id, progress } satisfies ProgressReport);
  };
}

export async function runJob({ id, job: name, input, now }: JobRequest): Promise<JobResult> {
  try {
    replacedTime = now;
    ledger ??= await openLedger();
    const job = required(JOBS_BY_NAME.get(name), `the job ${name}`);
    return { output: await job.run(input, { ledger, progress: progressReporter(id) }) };
  } catch (error) {
    return { failure: failureOf(error) };
  }
}

export async function closeLedger(): Promise<void> {
  await ledger?.close();
}
