import { setTimeout as sleep } from 'node:timers/promises';
import { SERVICE_ACTOR } from '#governance';
import { deliverTo, queueMessages, webhooks } from '#delivery';
import { job } from '../workers/job.js';

const POLL_MS = 200;
/** The job returns after about this long even if work remains, because its warnings are logged only when it does. */
const LONGEST_RUN_MS = 60_000;

/**
 * Delivers messages until none is due, and returns the warnings. Each webhook is served separately, and new messages
 * are picked up meanwhile, so a receiver that does not answer delays no other. `stop` is shared memory, which the main
 * thread sets to 1 at shutdown.
 */
export const deliverJob = job('deliver-webhooks', async (stop: Int32Array, { ledger }) => {
  const ending = new AbortController();
  const endAt = performance.now() + LONGEST_RUN_MS;
  const busy = new Map<string, Promise<unknown>>();
  const warnings = new Set<string>();
  const failures: unknown[] = [];
  const start = (name: string): Promise<unknown> =>
    deliverTo(ledger, SERVICE_ACTOR, name, { signal: ending.signal })
      .then((round) => round.warnings.forEach((warning) => warnings.add(warning)))
      .catch((error: unknown) => failures.push(error))
      .finally(() => busy.delete(name));
  try {
    do {
      await queueMessages(ledger, SERVICE_ACTOR);
      for (const { name } of await ledger.read(webhooks)) if (!busy.has(name)) busy.set(name, start(name));
      await Promise.race([Promise.all(busy.values()), sleep(POLL_MS)]);
    } while (busy.size > 0 && failures.length === 0 && Atomics.load(stop, 0) === 0 && performance.now() < endAt);
  } finally {
    ending.abort();
    await Promise.all(busy.values());
  }
  if (failures.length > 0) throw failures[0];
  return [...warnings];
});
