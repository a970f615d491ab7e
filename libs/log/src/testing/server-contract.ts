import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { Chain } from '../chain.js';
import { parseEnvelope, seal, type Unsealed } from '../envelope.js';
import { WriteConflict, type SealedEvent, type Store } from '../store.js';
import { checkedLog, draft, hashesOf, largeWrite, write } from './events.js';
import { runWriters } from './processes.js';
import { openStore } from './store-contract.js';

/**
 * Makes a function that catches up with the log and writes, retrying until the write is stored. With `prepareMs`, each
 * try takes that long to prepare, and every try after a conflict first reserves the next write.
 */
function writerOn(store: Store, actor: string) {
  const chain = new Chain();
  return async (drafts: () => Iterable<Unsealed>, prepareMs = 0): Promise<void> => {
    for (let tries = 1; tries <= 200; tries += 1) {
      const reservation = prepareMs > 0 && tries > 1 ? await store.reserve(prepareMs) : store;
      for await (const event of store.read(chain.logHead.position)) chain.add(event);
      await sleep(prepareMs);
      try {
        return await reservation.append(chain.logHead.position, seal(chain.logHead, actor, Date.now(), drafts()));
      } catch (error) {
        if (!(error instanceof WriteConflict)) throw error;
      }
    }
    throw new Error(`${actor} was starved`);
  };
}

/**
 * Makes one small write after another while `work` runs, and one more after it. Returns the actor of each event in the
 * log, in order.
 */
async function underTicks(location: string, work: () => Promise<unknown>): Promise<string[]> {
  const store = await openStore(location);
  const tick = writerOn(store, 'ticker');
  await tick(() => [draft()]);
  let working = true;
  const done = work().finally(() => (working = false));
  const ticking = async () => {
    while (working) await sleep(40).then(() => tick(() => [draft()]));
  };
  await Promise.all([done, ticking()]);
  await tick(() => [draft()]);
  return (await checkedLog(store)).map((event) => parseEnvelope(event).actor);
}

const count = (actors: string[], actor: string) => actors.filter((each) => each === actor).length;

/**
 * The tests that a store on a server must pass besides `storeContract`. The URL that `fresh` returns must have a query
 * string already, because the tests add options with `&`.
 */
export function serverContract(fresh: () => string): void {
  describe('writers that share a server', () => {
    it('lands an import that takes longer to prepare than ticks are apart', async () => {
      const location = fresh();
      const writer = writerOn(await openStore(location), 'importer');
      const sheets = () => Array.from({ length: 6 }, () => draft({ text: 'x'.repeat(500_000) }));
      expect(count(await underTicks(location, () => writer(sheets, 300)), 'importer')).toBe(6);
    });

    it('lands a write that stalls for longer than its lease on every try', async () => {
      const location = fresh();
      const actors = await underTicks(location, async () => {
        expect(await runWriters(`${location}&lease=0.3`, ['stalling'], 'stall', 6)).toMatchObject([{ exit: 0 }]);
      });
      expect(count(actors, 'stalling')).toBe(6);
    });

    it('takes the turn from a silent writer, whose write then fails, and allows it longer next time', async () => {
      const location = fresh();
      const [slow, quick] = [await openStore(`${location}&lease=0.2`), await openStore(location)];
      const reservation = await slow.reserve(500);
      const tick = write([], 1);
      await quick.append(0, tick);
      await expect(reservation.append(0, largeWrite([]))).rejects.toThrow(WriteConflict);

      const second = await slow.reserve(0);
      const overtaking = quick.append(1, write(tick, 1)).catch((error) => error);
      await sleep(600);
      const late = write(tick, 2);
      await second.append(1, late);
      expect(await overtaking).toBeInstanceOf(WriteConflict);
      expect(hashesOf(await checkedLog(quick))).toEqual(hashesOf([...tick, ...late]));
    });

    it('gives a waiting writer its turn between the writes of a busy one', async () => {
      const location = fresh();
      const [busy, waiting] = [await openStore(location), await openStore(location)];
      let reservation = await busy.reserve(0);
      let served = false;
      const wait = waiting.reserve(0).then((own) => ((served = true), own.release()));
      const log: SealedEvent[] = [];
      for (let round = 0; round < 10 && !served; round += 1) {
        const events = write(log, 1);
        await reservation.append(log.length, events);
        log.push(...events);
        reservation = await busy.reserve(0);
      }
      expect(served).toBe(true);
      await Promise.all([reservation.release(), wait]);
    });

    it.runIf(process.env.INDEX_LEDGER_TEST_BULK)(
      'writes and reads 200 MB while holding under a third of it',
      async () => {
        const [result] = await runWriters(fresh(), ['importer'], 'bulk', 400);
        expect(result).toMatchObject({ exit: 0, report: { intact: 400 } });
        expect(result?.report?.growth).toBeGreaterThan(0);
        expect(result?.report?.growth).toBeLessThan(200e6 / 3);
      },
    );
  });
}
