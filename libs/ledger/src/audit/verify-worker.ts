import { parentPort, workerData } from 'node:worker_threads';
import { SqliteStore } from '#log';
import { checkPublications } from './check-publications.js';
import { runChecks, type Scope } from './run-checks.js';
import { Share } from './share.js';

/** The second thread of a long verification. It replays from the last day backwards, while the first follows the chain. */
export interface SecondThread {
  readonly file: string;
  readonly scope: Scope;
  readonly memory: SharedArrayBuffer;
}

const { file, scope, memory } = workerData as SecondThread;
const log = SqliteStore.open(file);
try {
  parentPort?.postMessage(runChecks(log, scope, [checkPublications(new Share('back', memory))], { following: false }));
} finally {
  await log.close();
}
