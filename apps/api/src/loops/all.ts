import { Ticker } from '../intraday/ticker.js';
import { Postman } from '../outbox/postman.js';
import type { Loop } from './loop.js';
import { Scheduler } from './scheduler.js';

export const LOOPS: readonly Loop[] = [
  { name: 'follow', round: (node) => node.follower.catchUp() },
  { name: 'close', scheduled: true, round: (node) => node.part(Scheduler).round() },
  { name: 'tick', scheduled: true, round: (node) => node.part(Ticker).round() },
  { name: 'outbox', round: (node) => node.part(Postman).round() },
];
