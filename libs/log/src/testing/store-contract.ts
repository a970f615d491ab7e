import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, onTestFinished } from 'vitest';
import { MAX_EVENT_BYTES, parseEnvelope } from '../envelope.js';
import { leafHash } from '../hash.js';
import { WriteConflict, type SealedEvent, type Store } from '../store.js';
import { isStoreUrl } from '../stores/address.js';
import { connectStore } from '../stores/remote.js';
import { SqliteStore } from '../stores/sqlite.js';
import { checkedLog, hashesOf, largeWrite, readAll, write } from './events.js';
import { runWriters } from './processes.js';

/** Opens the store at a file or a URL until the test ends. */
export async function openStore(location: string, create = true): Promise<Store> {
  const store = isStoreUrl(location)
    ? await connectStore(location, { create })
    : SqliteStore.open(location, { create });
  onTestFinished(() => store.close());
  return store;
}

/**
 * The tests that every `Store` must pass. `fresh` returns the location of a ledger that does not exist yet. If that is
 * a URL it must have a query string already, because the tests add options with `&`.
 */
export function storeContract(fresh: () => string): void {
  /** Two connections to a log that holds one write of two events. */
  async function started() {
    const location = fresh();
    const store = await openStore(location);
    const first = write([], 2);
    await store.append(0, first);
    return { location, store, other: await openStore(location, false), first };
  }

  describe('the store contract', () => {
    it('starts empty', async () => {
      const store = await openStore(fresh());
      expect(await store.head()).toBe(0);
      expect(await readAll(store, 0)).toEqual([]);
    });

    it('does not take a mistyped location for a new ledger', async () => {
      const location = fresh();
      await expect(openStore(location, false)).rejects.toMatchObject({ kind: 'not-found' });
      await expect(openStore(location, false)).rejects.toMatchObject({ kind: 'not-found' });
    });

    it('keeps a log that is created again, and keeps ledgers apart', async () => {
      const { location, first } = await started();
      expect(hashesOf(await checkedLog(await openStore(location)))).toEqual(hashesOf(first));
      expect(await (await openStore(fresh())).head()).toBe(0);
    });

    it('gives back bytes and hashes as they were, unparsed and unchecked', async () => {
      const store = await openStore(fresh());
      const texts = ['{"b":1.10,"a":"국고채 \\u0000 😀"}', "'); DROP TABLE events; --\\"];
      const contents = [...texts.map((text) => Buffer.from(text)), Buffer.from([0, 255, 0xc3, 0x28])];
      const events = contents.map((bytes, at) => ({ position: at + 1, bytes, hash: leafHash(Buffer.of(at)) }));
      await store.append(
        0,
        events.map((event) => ({ ...event, type: '$odd type', end: event.position === 3 })),
      );
      expect(await readAll(store, 0)).toEqual(events);
    });

    it('reads from every position, on another connection too', async () => {
      const { store, other, first } = await started();
      const log = [...first];
      for (const next of [largeWrite, (before: SealedEvent[]) => write(before, 1)]) {
        const events = next(log);
        await store.append(log.length, events);
        log.push(...events);
        expect(await other.head()).toBe(log.length);
      }
      for (let after = 0; after <= log.length + 1; after += 1) {
        expect(hashesOf(await readAll(other, after))).toEqual(hashesOf(log.slice(after)));
      }
    });

    it('takes the largest event, and thousands of small ones', async () => {
      const store = await openStore(fresh());
      const [bare] = write([], 1) as [SealedEvent];
      const largest = write([], 1, { padding: MAX_EVENT_BYTES - bare.bytes.length });
      const many = write(largest, 2100);
      await store.append(0, largest);
      await store.append(1, many);
      expect(hashesOf(await checkedLog(store))).toEqual(hashesOf([...largest, ...many]));
    });

    it('takes several writes as one, as a restore gives them', async () => {
      const store = await openStore(fresh());
      const log = write([], 2);
      log.push(...largeWrite(log));
      log.push(...write(log, 1));
      await store.append(0, log);
      expect(hashesOf(await checkedLog(store))).toEqual(hashesOf(log));
    });

    it('refuses a write that does not follow the head', async () => {
      const { store, other, first } = await started();
      await expect(other.append(0, write([], 1, { actor: 'late' }))).rejects.toThrow(WriteConflict);
      await expect(other.append(0, largeWrite([]))).rejects.toThrow(WriteConflict);
      await expect(other.append(3, write([...first, ...write(first, 1)], 1))).rejects.toThrow(WriteConflict);
      await expect(other.append(0, first)).rejects.toThrow(WriteConflict);
      await expect(other.append(1, [])).rejects.toThrow(WriteConflict);
      await other.append(2, []);
      expect(hashesOf(await checkedLog(store))).toEqual(hashesOf(first));
    });

    it('passes on what the iterator throws, keeps nothing, and takes the next write', async () => {
      const { store, other, first } = await started();
      const fault = Object.assign(new Error('the file has gone'), { code: 'ECONNRESET' });
      function* failing(events: SealedEvent[]) {
        yield* events;
        throw fault;
      }
      for (const events of [[], write(first, 2), largeWrite(first)]) {
        await expect(store.append(2, failing(events))).rejects.toBe(fault);
        expect(await other.head()).toBe(2);
        expect(await readAll(other, 2)).toEqual([]);
      }
      const next = write(first, 1);
      await other.append(2, next);
      expect(hashesOf(await checkedLog(store))).toEqual(hashesOf([...first, ...next]));
    });

    it('refuses a write with a gap or without an end', async () => {
      const { store, first } = await started();
      const events = write(first, 3);
      await expect(store.append(2, events.slice(0, 2))).rejects.toThrow('not its end');
      await expect(store.append(2, events.toSpliced(1, 1))).rejects.toThrow('Expected position 4, found 5');
      expect(await store.head()).toBe(2);
    });

    it('lets exactly one of several racing writes land', async () => {
      const { store, other, first } = await started();
      const writes = [largeWrite(first, 'a'), largeWrite(first, 'b'), write(first, 1), write(first, 2)];
      const outcomes = await Promise.allSettled(writes.map((events, at) => (at % 2 ? store : other).append(2, events)));
      const landed = writes.filter((_, at) => outcomes[at]?.status === 'fulfilled');
      expect(landed).toHaveLength(1);
      for (const outcome of outcomes) if ('reason' in outcome) expect(outcome.reason).toBeInstanceOf(WriteConflict);
      expect(hashesOf(await checkedLog(store))).toEqual(hashesOf([...first, ...landed.flat()]));
    });

    it('can be written and asked while it is read, and outlives readers that leave early', async () => {
      const store = await openStore(fresh());
      const log = largeWrite([]);
      await store.append(0, log);
      for (let round = 0; round < 11; round += 1) {
        for await (const { position } of store.read(0)) {
          expect(position).toBe(1);
          const next = write(log, 1);
          await store.append(await store.head(), next);
          log.push(...next);
          break;
        }
      }
      expect(await store.head()).toBe(19);
    });

    it('takes every write of several processes once, and never shows half of one', async () => {
      const location = fresh();
      const actors = ['a', 'b', 'c'];
      const results = await runWriters(location, actors, 'race', 8);
      expect(results.map(({ exit }) => exit)).toEqual([0, 0, 0]);
      const log = (await checkedLog(await openStore(location, false))).map(parseEnvelope);
      for (const actor of actors) {
        const rounds = log.filter((event) => event.actor === actor).map(({ data }) => data.round);
        expect(rounds).toEqual(Array.from({ length: 24 }, (_, at) => Math.floor(at / 3)));
      }
    });

    it('shows nothing of a writer that is killed halfway, and carries on', async () => {
      const { location, store, first } = await started();
      const hasty = isStoreUrl(location) ? `${location}&lease=0.5` : location;
      expect(await runWriters(hasty, ['doomed'], 'die', 6)).toMatchObject([{ exit: 'SIGKILL' }]);
      expect(await store.head()).toBe(2);
      expect(await readAll(store, 2)).toEqual([]);
      const next = write(first, 1);
      await store.append(2, next);
      expect(hashesOf(await checkedLog(store))).toEqual(hashesOf([...first, ...next]));
    });

    it('keeps other writes waiting while a turn lasts, and answers readers', async () => {
      const { store, other, first } = await started();
      const reservation = await store.reserve(0);
      const overtaking = store.append(2, write(first, 1)).catch((error) => error);
      await sleep(100);
      expect([await other.head(), await store.head()]).toEqual([2, 2]);
      const reserved = largeWrite(first);
      await reservation.append(2, reserved.values());
      await reservation.release();
      await expect(reservation.append(10, write(reserved, 1))).rejects.toThrow('turn is over');
      expect(await overtaking).toBeInstanceOf(WriteConflict);
      expect(hashesOf(await checkedLog(other))).toEqual(hashesOf([...first, ...reserved]));
    });

    it('frees a turn that is released or whose write is refused', async () => {
      const { store, other, first } = await started();
      await (await store.reserve(300_000)).release();
      await expect((await other.reserve(300_000)).append(0, first)).rejects.toThrow(WriteConflict);
      await store.append(2, write(first, 1));
      expect(await other.head()).toBe(3);
    });
  });
}
