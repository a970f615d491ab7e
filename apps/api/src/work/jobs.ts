import { fileLog } from '../follower.js';
import { tickMinute } from '../loops/ticker.js';
import { closeDue } from '../loops/scheduler.js';
import { deliverDue } from '../loops/postman.js';
import { ROUTES } from '../routes/all.js';
import { replay } from '../verifier.js';
import type { Job } from './job.js';
import { jobOf } from './route-job.js';

const ALL: readonly Job[] = [
  ...ROUTES.flatMap((route) => (route.kind === 'local' ? [] : jobOf(route))),
  fileLog,
  closeDue,
  tickMinute,
  deliverDue,
  replay,
];

/** Every job that a thread can be given. */
export const JOBS: ReadonlyMap<string, Job> = new Map(ALL.map((job) => [job.name, job]));
