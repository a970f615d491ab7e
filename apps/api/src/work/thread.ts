import { parentPort, workerData } from 'node:worker_threads';
import { required } from '#basics';
import type { Ledger, Progress } from '#ledger';
import { connectLedger } from '#operations';
import { JOBS } from './jobs.js';
import { failureOf, type Order, type Report, type ThreadData } from './messages.js';

const PROGRESS_EVERY_MS = 100;

const port = required(parentPort ?? undefined, 'the parent thread');
const { ledger: location, ...folders } = workerData as ThreadData;
const report = (message: Report): void => port.postMessage(message);

let opened: Ledger | undefined;
let injected: number | undefined;
let reportedAt = 0;

const progress: Progress = (...state) => {
  if (performance.now() - reportedAt < PROGRESS_EVERY_MS) return;
  reportedAt = performance.now();
  report({ progress: state });
};

async function carryOut({ job, input, now }: Order): Promise<void> {
  try {
    [injected, reportedAt] = [now, -Infinity];
    const ledger = (opened ??= await connectLedger(location, { ...folders, clock: () => injected ?? Date.now() }));
    report({ output: await required(JOBS.get(job), `the job ${job}`).run(input, { ledger, progress }) });
  } catch (error) {
    report({ failure: failureOf(error) });
  }
}

async function finish(): Promise<void> {
  await opened?.close().catch(() => undefined);
  process.exit();
}

port.on('message', (order: Order | 'finish') => void (order === 'finish' ? finish() : carryOut(order)));
