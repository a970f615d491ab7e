import { once } from 'node:events';
import { parentPort, type MessagePort } from 'node:worker_threads';
import { SqliteStore } from '#log';
import { checkPublications } from './check-publications.js';
import { runChecks, type Scope } from './run-checks.js';
import { Share } from './share.js';

/** What the second thread is to do. It replays from the last day backwards, while the first follows the chain. */
export interface Assignment {
  readonly file: string;
  readonly scope: Scope;
  readonly memory: SharedArrayBuffer;
}

const [{ file, scope, memory }] = (await once(parentPort as MessagePort, 'message')) as [Assignment];
const log = SqliteStore.open(file);
try {
  parentPort?.postMessage(runChecks(log, scope, [checkPublications(new Share('back', memory))], { following: false }));
} finally {
  await log.close();
}
