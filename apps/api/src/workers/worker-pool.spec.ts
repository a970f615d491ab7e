import { execFileSync } from 'node:child_process';
import { describe, expect, it, onTestFinished } from 'vitest';
import { DIST } from '../core/build.js';
import type { Settings } from '../core/settings.js';
import { closeJob } from '../daily/close.job.js';
import { indexLogJob } from '../ledger/index-log.job.js';
import { eventually, fixings, Office, rateBook } from '../testing/office.js';
import { job } from './job.js';
import { WorkerPool, type RunOptions } from './worker-pool.js';

/** A pool of one thread, on a ledger whose index can be closed from 5 to 8 March. */
async function setUp(graceMs = 20_000) {
  const { desk } = await Office.open();
  await desk.define(rateBook('alpha', 'RATE'));
  await desk.import('fixings', fixings('RATE', [4, 5, 6, 7, 8]));
  const pool = new WorkerPool(1, { ledger: desk.location, clock: () => desk.now, graceMs } as Settings, () => {});
  onTestFinished(() => pool.close());
  const close = async (day: number, options: RunOptions = {}) =>
    (await pool.run(closeJob, { through: `2024-03-0${day}` }, options)).indices[0]?.days;
  /** Until this is released, no write of the pool can land. */
  async function blockWrites() {
    await pool.run(indexLogJob, undefined, {});
    const reservation = await desk.ledger.store.reserve(0);
    onTestFinished(() => reservation.release());
    return reservation;
  }
  return { desk, pool, close, blockWrites };
}

describe('a worker pool', () => {
  it('runs jobs in the order that they came, and goes on after one fails', async () => {
    const { pool, close } = await setUp();
    const unlisted = job('unlisted', async () => undefined);
    const failing = expect(pool.run(unlisted, undefined, {})).rejects.toThrow('the job unlisted is missing');
    // Out of order, one of these would publish two days and another none.
    expect(await Promise.all([5, 6, 7, 8].map((day) => close(day)))).toEqual([1, 1, 1, 1]);
    await failing;
  });

  it('drops an abandoned job that is queued, and finishes one that is running', async () => {
    const { desk, pool, close, blockWrites } = await setUp();
    const reservation = await blockWrites();
    const leaving = new AbortController();
    const [running, queued] = [close(5, { signal: leaving.signal }), close(8, { signal: leaving.signal })];
    expect(pool.load).toEqual({ running: 1, queued: 1 });
    leaving.abort();
    await expect(queued).rejects.toThrow('abandoned');
    await reservation.release();
    expect(await running).toBe(1);
    expect((await desk.levels('alpha')).at(-1)?.date).toBe('2024-03-05');
    expect(pool.load).toEqual({ running: 0, queued: 0 });
  });

  it('gives a job the time at which it starts, however long it was queued', async () => {
    const { desk, close, blockWrites } = await setUp();
    const reservation = await blockWrites();
    const closes = Promise.all([close(5), close(6)]);
    desk.now += 60_000;
    await reservation.release();
    await closes;
    const recordedAt = await desk.ledger.read((view, history) => history.event(view.position).recordedAt);
    expect(Date.parse(recordedAt)).toBe(desk.now);
  });

  it('fails the job of a thread that dies, and runs the queued ones in a new thread', async () => {
    const { pool, close, blockWrites } = await setUp();
    const reservation = await blockWrites();
    const [lost, queued] = [expect(close(5)).rejects.toThrow('worker exited'), close(6)];
    const ended = pool['piscina'].threads[0]!.terminate();
    await reservation.release();
    await Promise.all([ended, lost]);
    expect(await queued).toBe(2);
  });

  it('cuts off a job that outlasts the grace period', async () => {
    const { pool, close, blockWrites } = await setUp(50);
    const reservation = await blockWrites();
    let failure: unknown;
    close(5).catch((error) => (failure = error));
    const closing = pool.close();
    await eventually(() => expect(failure).toMatchObject({ kind: 'unavailable' }));
    await reservation.release();
    await closing;
  });

  it('has threads that do not load Nest', () => {
    const script = `await import('${new URL('apps/api/src/worker.js', DIST)}'); console.log('getMetadata' in Reflect)`;
    // Nest loads reflect-metadata, which adds to `Reflect`.
    expect(execFileSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8' })).toBe('false\n');
  });
});
