import type { Loop } from './loop.js';
import { Postman } from './postman.js';
import { Scheduler } from './scheduler.js';
import { Ticker } from './ticker.js';

export const LOOPS: readonly Loop[] = [
  { name: 'follow', round: (node) => node.follower.catchUp() },
  { name: 'close', scheduled: true, round: (node) => node.part(Scheduler).round() },
  { name: 'tick', scheduled: true, round: (node) => node.part(Ticker).round() },
  { name: 'outbox', round: (node) => node.part(Postman).round() },
];
