import { addDays, addMonths, groupBy, sameMonth } from '#basics';
import { describe, expect, it } from 'vitest';
import { syntheticMarket } from './index.js';
import { calendars, readMarket } from './testing/reader.js';

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const idsOf = (securities: { id: string }[]) => securities.map(({ id }) => id);

describe.each([
  [1, '2023-12-28', '2024-12-30', 1],
  [2, '2018-01-02', '2018-03-02', 1],
  [3, '2025-08-29', '2025-10-29', 1],
  [4, '2027-10-27', '2027-12-27', 2],
  [5, '2019-04-30', '2021-06-30', 1],
])('the market of seed %i from %s to %s at scale %i', (seed, from, to, scale) => {
  const market = readMarket(seed, from, to, scale);
  const { story, days, next, price } = market;
  const closes = days.slice(1);

  it('prices all that is outstanding, and moves over 5% only on the default day', () => {
    const faults: string[] = [];
    for (const terms of market.securities) {
      let last: number | undefined;
      for (const day of days) {
        const open = terms.kind !== 'bill' || day === from || calendars.isTokyoOpen(day);
        const live = terms.issue_date <= day && terms.maturity_date > next(day) && day <= market.defaultDay(terms);
        const row = price(day, terms.id);
        if ((row !== undefined) !== (open && live)) faults.push(`${terms.id} on ${day}: priced wrongly`);
        if (row === undefined) continue;
        const now = Number(row.dirty_price);
        const jumps = last !== undefined && Math.abs(now / last - 1) > 0.05;
        if (jumps !== (day === market.defaultDay(terms))) faults.push(`${terms.id} on ${day}: ${last} to ${now}`);
        if (!(now > 0 && Number(row.duration) > 0 && Number(row.convexity) >= 0 && Number(row.ytm) > -1)) {
          faults.push(`${terms.id} on ${day}: bad figures`);
        }
        last = now;
      }
    }
    expect(faults).toEqual([]);
  });

  it('has caps that bind and can sum to 100% on every day', () => {
    closes.forEach((day, at) => {
      const issuers = groupBy(market.financial(day), ({ issuer }) => issuer);
      const worth = (issuer: string) =>
        sum(
          issuers
            .get(issuer)!
            .map((terms) => market.amount(terms, day) * Number(price(days[at]!, terms.id)!.dirty_price)),
        );
      const total = sum([...issuers.keys()].map(worth));
      const [bank, other] = [worth(story.capped.bank), worth(story.capped.other)];
      expect(sum([...issuers.values()].map(([terms]) => (terms!.sector === 'bank' ? 30 : 10)))).toBeGreaterThan(100);
      expect(bank / total).toBeGreaterThan(0.3);
      expect((0.7 * other) / (total - bank)).toBeGreaterThan(0.1);
    });
  });

  it('has bills and short bonds on every day, and enough paper in all months but one', () => {
    for (const [at, day] of closes.entries()) {
      expect(market.due(day, ['bill'], addMonths(day, 1), addMonths(day, 2)).length).toBeGreaterThan(2);
      expect(market.due(day, ['bond'], addDays(day, 10), addMonths(day, 4)).length).toBeGreaterThan(2);
      if (sameMonth(day, days[at]!)) continue;
      if (day === story.paperShortage) expect(market.paperIssuers(day)).toEqual([3, 4, 5, 6]);
      else expect(market.paperIssuers(day)[3]).toBeGreaterThanOrEqual(7);
    }
    expect(sameMonth(story.paperShortage, days[days.indexOf(story.paperShortage) - 1]!)).toBe(false);
  });

  it.each([
    ['downgrade', story.downgrade.ids, story.downgrade.date],
    ['default', story.default.ids, days[days.indexOf(story.default.date) - 1]!],
    ['larger buy-back', [story.buyBacks[1]!.id], story.buyBacks[1]!.date],
  ])('takes members out by the %s', (_, ids, lastDay) => {
    const members = (day: string) => idsOf(market.financial(day)).filter((id) => ids.includes(id));
    expect(ids).not.toHaveLength(0);
    expect([members(lastDay), members(next(lastDay))]).toEqual([ids, []]);
  });

  it('leaves room for the grace, a distressed short bond and a member after the smaller buy-back', () => {
    const { downgrade, default: failure, buyBacks } = story;
    expect(downgrade.leavesOn).toBe(closes.find((day) => day > downgrade.date && !sameMonth(day, downgrade.date)));
    expect(next(downgrade.date) < downgrade.leavesOn).toBe(true);
    const short = market.due(failure.date, ['bond'], addDays(failure.date, 10), addMonths(failure.date, 5));
    expect(failure.shortIds).not.toHaveLength(0);
    expect(idsOf(short)).toEqual(expect.arrayContaining([...failure.shortIds]));
    expect(idsOf(market.financial(next(buyBacks[0]!.date)))).toContain(buyBacks[0]!.id);
  });

  it('has every fixing but one of KOFR, and no rate that jumps', () => {
    for (const series of ['KAP-CD-1Y', 'KIS-CD-1Y', 'KOFR', 'CD91', 'KIS-BANK-AAA-1Y', 'KOSPI200', 'JPYKRW100']) {
      const rows = market.fixings.get(series)!;
      const expected = days.filter((day) => series !== 'KOFR' || day !== story.missingKofr);
      expect(rows.map(({ date }) => date)).toEqual(expected);
      const moves = rows.slice(1).map((row, at) => Math.abs(Number(row.value) - Number(rows[at]!.value)));
      if (!/KOSPI|JPY/.test(series)) expect(Math.max(...moves)).toBeLessThan(0.2);
    }
    expect(closes).toContain(story.missingKofr);
  });

  it('has the KOSPI rise, the Tokyo holidays and a deposit rate released by the base date', () => {
    const kospi = market.fixings.get('KOSPI200')!.map(({ value }) => Number(value));
    const at = days.indexOf(story.kospiRise);
    expect(kospi[at]! / kospi[at - 1]!).toBeGreaterThan(1.01);
    expect(story.tokyoHolidays).toEqual(closes.filter((day) => !calendars.isTokyoOpen(day)));
    const deposits = market.fixings.get('BOK-DEPOSIT-1Y')!;
    expect(deposits[0]!.released <= from).toBe(true);
    expect(deposits.filter(({ date, released }) => released < addMonths(date, 1) || released > to)).toEqual([]);
  });
});

describe('the generator', () => {
  const options = { seed: 7, from: '2024-01-02', to: '2024-03-02', ...calendars };

  it('gives the same market for a seed, and another for another', () => {
    expect(syntheticMarket(options)).toEqual(syntheticMarket(options));
    expect(syntheticMarket({ ...options, seed: 8 }).files.prices).not.toBe(syntheticMarket(options).files.prices);
  });

  it.each([
    [{ to: '2024-01-31' }, 'needs two months'],
    [{ from: '2024-01-01' }, 'Seoul is closed on 2024-01-01'],
    [{ to: '2024-02-30' }, 'Give dates as'],
    [{ scale: 0.5 }, 'a whole number from 1'],
    [{ scale: 100_000 }, 'a whole number from 1'],
  ])('refuses %j', (changes, message) => {
    expect(() => syntheticMarket({ ...options, ...changes })).toThrow(message);
  });
});
