// The entry of the second thread of a long verification.
import { once } from 'node:events';
import { parentPort, type MessagePort } from 'node:worker_threads';
import { replayBackwards, type Assignment } from '#audit';
import { EVENT_TYPES } from './event-types.js';

const [assignment] = (await once(parentPort as MessagePort, 'message')) as [Assignment];
parentPort?.postMessage(await replayBackwards(EVENT_TYPES, assignment));
