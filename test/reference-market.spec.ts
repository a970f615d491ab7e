import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { addDays, isWeekend } from '#basics';
import { BUILT_IN_RULE_BOOKS } from '#engine';
import { showFacts } from '#operations';
import { Desk } from '../libs/operations/src/testing/desk.js';
import { recordsOf } from './support/records.js';
import { describeWithShared, shared } from './support/shared.js';

const market = (name: string) => shared('cases/market-2024', `${name}.csv`);
const near = (ours: unknown, theirs: string) => Math.abs(Number(ours) - Number(theirs)) <= 1e-10;

describeWithShared('the reference data', () => {
  it('has every level, average, member and weight of the synthetic year matched', async () => {
    const desk = await Desk.open();
    for (const id of BUILT_IN_RULE_BOOKS.keys()) await desk.define(id, { baseDate: '2023-12-28' });
    for (const kind of ['securities', 'amounts', 'ratings', 'defaults', 'fixings', 'prices']) {
      await desk.import(kind, readFileSync(market(kind), 'utf8'));
    }
    await desk.close('2024-12-30');

    for (const [id, { method }] of BUILT_IN_RULE_BOOKS) {
      const [expected, ours] = [recordsOf(market(`expected/${id}.levels`)), (await desk.levels(id)).slice(1)];
      expect(ours.map(({ date }) => date)).toEqual(expected.map(({ date }) => date));
      const wrong = expected.filter((row, at) =>
        Object.keys(row).some((name) => name !== 'date' && !near(ours[at]![name], row[name]!)),
      );
      expect(wrong, id).toEqual([]);
      if (method.kind === 'rate') continue;

      const weights = recordsOf(market(`expected/${id}.weights`));
      expect(weights.length).toBeGreaterThan(100);
      for (const date of new Set(weights.map((row) => row.date!))) {
        const [theirs, found] = [weights.filter((row) => row.date === date), await desk.weights(id, date)];
        expect(Object.keys(found), `${id} ${date}`).toEqual(theirs.map((row) => row.id).sort());
        expect(theirs.filter((row) => !near(found[row.id!], row.weight!))).toEqual([]);
      }
    }
    expect(await desk.verify()).toMatchObject({ ok: true });
  });

  async function builtInHolidays(calendar: string, from: string, to: string) {
    const desk = await Desk.open();
    await desk.define('kap-japan-tbill');
    return (await desk.rows((view) => showFacts(view, 'holidays', { calendar, from, to }))).map(({ date }) => date);
  }

  it('has KRX closed on the same weekdays from 2017 to 2027', async () => {
    const closed = recordsOf(shared('data/korea/krx-closed-weekdays.csv')).map(({ date }) => date);
    expect(await builtInHolidays('KRX', '2017-01-01', '2027-12-31')).toEqual(closed);
  });

  it('has no overnight rate on just the weekdays when TOKYO is closed', async () => {
    const rows = recordsOf(shared('data/japan/tona.csv')).map((row) => Object.values(row));
    const open = new Set(rows.filter(([, rate]) => /^-?\d/.test(rate!)).map(([date]) => date!.replaceAll('/', '-')));
    const [first, last] = [[...open][0]!, [...open].at(-1)!];
    const closed: string[] = [];
    for (let date = first; date < last; date = addDays(date, 1))
      if (!isWeekend(date) && !open.has(date)) closed.push(date);
    expect(closed.length).toBeGreaterThan(400);
    expect(await builtInHolidays('TOKYO', first, last)).toEqual(closed);
  });
});
