import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { eventually, fixings, Office, rateBook } from '../testing/office.js';

describe('the scheduler', () => {
  it('closes each index at its own time in Seoul, once across two nodes, and catches up', async () => {
    const office = await Office.open({ now: '2024-03-07T15:59:59+09:00' });
    const { desk } = office;
    await desk.define(rateBook('early', 'RATE', { close_time: '16:00' }));
    await desk.define(rateBook('late', 'OTHER', { close_time: '19:00' }));
    await desk.import('fixings', fixings('RATE', [4, 5, 6, 7, 8, 11]));
    await desk.import('fixings', fixings('OTHER', [4, 5, 6, 7]));
    const [one, other] = [await office.serve({ schedule: true }), await office.serve({ schedule: true })];
    const operator = other.as('operator');
    const closedThrough = async () => [
      (await desk.levels('early')).at(-1)?.date,
      (await desk.levels('late')).at(-1)?.date,
    ];
    async function at(time: string, expected: string[]) {
      desk.now = Date.parse(`2024-03-${time}+09:00`);
      await eventually(async () => expect(await closedThrough()).toEqual(expected));
      // Several more rounds of both nodes, in which nothing further may be published.
      await sleep(150);
      expect(await closedThrough()).toEqual(expected);
    }

    await at('07T15:59:59', ['2024-03-06', '2024-03-06']);
    await at('07T16:00:00', ['2024-03-07', '2024-03-06']);
    await at('07T19:00:00', ['2024-03-07', '2024-03-07']);
    await at('09T12:00:00', ['2024-03-08', '2024-03-07']);
    expect((await operator.ok('/v1/schedule')).rows).toEqual([
      { index: 'early', due_at: '2024-03-11T16:00:00+09:00', overdue: false },
      { index: 'late', due_at: '2024-03-08T19:00:00+09:00', overdue: true },
    ]);
    expect((await operator.ok('/v1/status?index=late')).rows[0].lacks.join()).toMatch(/OTHER.*2024-03-08/);
    expect((await operator.send('/metrics')).text).toContain('index_ledger_close_overdue{index="late"} 1');
    const stops = () => office.logged.filter(({ event }) => event === 'close stopped');
    await eventually(() => expect(stops()).toMatchObject([{ index: 'late' }, { index: 'late' }]));

    await one.close();
    await operator.ok('/v1/imports/fixings', fixings('OTHER', [8, 11]));
    await at('11T19:00:00', ['2024-03-11', '2024-03-11']);
    const { rows } = await operator.ok('/v1/events?type=level');
    expect(rows.map(({ actor }: { actor: string }) => actor)).toEqual(Array(10).fill('scheduler'));
    expect(office.logged.filter(({ level }) => level === 'error')).toEqual([]);
    expect(await desk.verify()).toMatchObject({ ok: true, checked: { publications: 10 } });
  });
});
