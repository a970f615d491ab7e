import { setTimeout as sleep } from 'node:timers/promises';
import { SERVICE_ACTOR } from '#governance';
import { deliverTo, queueMessages, webhooks } from '#delivery';
import type { Node } from '../node.js';
import { job } from '../work/job.js';

const LOOK_AGAIN_MS = 200;
/** A spell ends soon after this, so that its warnings reach the log. */
const SPELL_MS = 60_000;

/**
 * Delivers until nothing is due. Each address has its own attempts under way and the log is looked at meanwhile, so
 * a receiver that does not answer delays no other's notice. `stop` is shared with the event loop.
 */
export const deliverDue = job('deliver', async (stop: Int32Array, { ledger }) => {
  const ending = new AbortController();
  const endAt = performance.now() + SPELL_MS;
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
      await Promise.race([Promise.all(busy.values()), sleep(LOOK_AGAIN_MS)]);
    } while (busy.size > 0 && failures.length === 0 && Atomics.load(stop, 0) === 0 && performance.now() < endAt);
  } finally {
    ending.abort();
    await Promise.all(busy.values());
  }
  if (failures.length > 0) throw failures[0];
  return [...warnings];
});

/** Works the outbox whenever the log has moved, and once a second for what the clock brings due. */
export class Postman {
  private readonly stop = new Int32Array(new SharedArrayBuffer(4));
  private looked = '';
  private warned: readonly string[] = [];

  constructor(private readonly node: Node) {
    node.stopping.addEventListener('abort', () => Atomics.store(this.stop, 0, 1));
  }

  async round(): Promise<void> {
    const { follower, workers, settings } = this.node;
    const moment = `${follower.position} ${Math.floor(settings.clock() / 1000)}`;
    if (moment === this.looked) return;
    const addresses = await follower.read(webhooks);
    const warnings = addresses.length > 0 ? await workers.run('outbox', deliverDue, this.stop) : [];
    this.looked = moment;
    for (const warning of warnings) if (!this.warned.includes(warning)) this.node.log('warn', 'webhook', { warning });
    this.warned = warnings;
  }
}
