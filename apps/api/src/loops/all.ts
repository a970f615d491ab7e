import type { Loop } from './loop.js';
import { Scheduler } from './scheduler.js';

export const LOOPS: readonly Loop[] = [
  { name: 'follow', round: (node) => node.follower.catchUp() },
  { name: 'close', scheduled: true, round: (node) => node.part(Scheduler).round() },
];
