import fc from 'fast-check';
import { expect, it } from 'vitest';
import { addDays, addMonths, DAY_COUNTS, daysBetween, endOfMonth, YIELD_CONVENTIONS } from '#basics';
import { Desk } from '../../libs/operations/src/testing/desk.js';
import { csv, weekdays } from '../../libs/operations/src/testing/small-market.js';

// The prices here come from a calculation of this file's own, in floats. If the engine took a coupon to be of another
// size, or to leave the price on another day, than they do, the index would jump by a part of that coupon.

const [BASE, LAST] = ['2021-01-04', '2021-09-30'];
const HOLIDAYS = ['2021-02-11', '2021-02-12', '2021-03-01', '2021-05-05', '2021-08-16', '2021-09-20', '2021-09-21'];
const OPEN = weekdays('2020-01-01', '2024-12-31').filter((date) => !HOLIDAYS.includes(date));
const DAYS = OPEN.filter((date) => date >= BASE && date <= LAST);

const anyBond = fc.record({
  issued: fc.integer({ min: -100, max: 0 }).map((days) => addDays(BASE, days)),
  matures: fc.integer({ min: 60, max: 700 }).map((days) => addDays(BASE, days)),
  perYear: fc.constantFrom(1, 2, 3, 4, 6, 12),
  rate: fc.integer({ min: 3, max: 12 }),
  ytm: fc.constantFrom(-0.5, 0, 2, 4.5, 9),
  /** The first coupon: the first regular date, the second, or a date of its own this many days after the issue. */
  first: fc.oneof(fc.constantFrom('next', 'second'), fc.integer({ min: 20, max: 150 })),
  monthEnd: fc.boolean(),
  par: fc.constantFrom(100, 1000, 25),
  dayCount: fc.constantFrom(...DAY_COUNTS),
  convention: fc.constantFrom(...YIELD_CONVENTIONS),
  exDays: fc.constantFrom(0, 0, 1, 7, 10),
  settlementDays: fc.integer({ min: 0, max: 3 }),
});
type Bond = typeof anyBond extends fc.Arbitrary<infer Terms> ? Terms : never;

function regularDates(anchor: string, { perYear, monthEnd }: Bond) {
  const dates = Array.from({ length: 81 }, (_, at) => addMonths(anchor, ((at - 40) * 12) / perYear));
  return monthEnd && anchor === endOfMonth(anchor) ? dates.map(endOfMonth) : dates;
}

function days360(from: string, to: string, european: boolean, monthEnd: boolean) {
  const [[y1, m1, d1], [y2, m2, d2]] = [from, to].map((date) => date.split('-').map(Number)) as [number[], number[]];
  const february = (date: string) => !european && monthEnd && date.slice(5, 7) === '02' && date === endOfMonth(date);
  const start = february(from) ? 30 : Math.min(d1!, 30);
  const end = (d2 === 31 && (european || start === 30)) || (february(from) && february(to)) ? 30 : d2!;
  return 360 * (y2! - y1!) + 30 * (m2! - m1!) + end - start;
}

function modelOf(bond: Bond) {
  const { issued, matures, perYear, first, dayCount, par } = bond;
  const back = regularDates(matures, bond);
  const [next, second] = back.filter((date) => date > issued);
  const wanted = first === 'next' ? next! : first === 'second' ? second! : addDays(issued, first);
  const firstCoupon = wanted < matures ? wanted : matures;
  const anchor = back.includes(firstCoupon) ? matures : firstCoupon;
  const dates = regularDates(anchor, bond);
  /** Where a date lies, in regular periods. */
  const place = (date: string) => {
    const at = dates.findLastIndex((regular) => regular <= date);
    return at + daysBetween(dates[at]!, date) / daysBetween(dates[at]!, dates[at + 1]!);
  };
  const years = (from: string, to: string) =>
    dayCount === 'act/act'
      ? (place(to) - place(from)) / perYear
      : dayCount.startsWith('act')
        ? daysBetween(from, to) / Number(dayCount.slice(4))
        : days360(from, to, dayCount === '30e/360', bond.monthEnd && anchor === endOfMonth(anchor)) / 360;
  const due = [...dates.filter((date) => date >= firstCoupon && date < matures), matures];
  const coupons = due.map((date, at) => {
    const from = due[at - 1] ?? issued;
    const regular = dates.includes(from) && dates[dates.indexOf(from) + 1] === date;
    const lastCum = bond.exDays ? OPEN.filter((day) => day < date).at(-bond.exDays)! : addDays(date, -1);
    return { date, lastCum, amount: (par * bond.rate * (regular ? 1 / perYear : years(from, date))) / 100 };
  });
  const i = bond.ytm / 100 / perYear;
  const growth = (from: number, to: number): number => {
    if (bond.convention === 'compound') return (1 + i) ** (to - from);
    const step = Math.min(to, Math.floor(from) + 1);
    return (1 + i * (step - from)) * (step < to ? growth(step, to) : 1);
  };
  const price = (settles: string) =>
    [...coupons.filter(({ lastCum }) => settles <= lastCum), { date: matures, amount: par }].reduce(
      (sum, { date, amount }) => sum + amount / growth(place(settles), place(date)),
      0,
    );
  return { firstCoupon, coupons, price };
}

const settlementOf = (date: string, { settlementDays }: Bond) => OPEN[OPEN.indexOf(date) + settlementDays]!;
const lastDayOf = (bond: Bond) => DAYS.find((date) => settlementOf(date, bond) >= bond.matures) ?? LAST;

it('earns a constant yield smoothly across every coupon, ex-coupon date and odd period, whatever the terms', async () => {
  const bonds = fc.sample(anyBond, { seed: 20210104, numRuns: 80 });
  const desk = await Desk.open();
  await desk.import('holidays', csv(HOLIDAYS.map((date) => ({ date }))), { calendar: 'C', covers: '2020..2024' });
  const ids = bonds.map((_, at) => `b${at}`);
  const models = bonds.map(modelOf);
  const terms = bonds.map((bond, at) => ({
    ...{ id: ids[at], issuer: 'i', kind: 'bond', sector: 'other', currency: 'USD', amount: 1, par: bond.par },
    ...{ issue_date: bond.issued, maturity_date: bond.matures, month_end: String(bond.monthEnd) },
    ...{ coupon_rate: bond.rate, coupons_per_year: bond.perYear, day_count: bond.dayCount },
    ...{ ex_coupon_days: bond.exDays, yield_convention: bond.convention },
    first_coupon_date: bond.first === 'next' ? undefined : models[at]!.firstCoupon,
  }));
  await desk.import('securities', csv(terms));
  const prices = bonds.flatMap((bond, at) =>
    DAYS.filter((date) => settlementOf(date, bond) < bond.matures).map((date) => ({
      date,
      id: ids[at],
      dirty_price: models[at]!.price(settlementOf(date, bond)).toFixed(12),
    })),
  );
  await desk.import('prices', csv(prices));

  const crossed = { coupons: 0, redemptions: 0 };
  for (const [at, bond] of bonds.entries()) {
    const id = ids[at]!;
    const method = { kind: 'basket', weighting: 'supplied', settlement: { days: bond.settlementDays } };
    const base = { date: BASE, level: '100' };
    await desk.define({ id, name: id, currency: 'USD', calendar: 'C', base, averages: ['ytm'], method });
    await desk.import('constituents', `date,id,face\n${BASE},${id},1`, { index: id });
    const { indices } = await desk.close(lastDayOf(bond), { indices: [id] });
    expect(indices, JSON.stringify(bond)).toMatchObject([{ stop: undefined, notes: [] }]);
    const levels = await desk.levels(id, { decimals: 16 });
    for (const [day, { date, level, ytm }] of [...levels.entries()].slice(1)) {
      const [from, to] = [levels[day - 1]!.date, date].map((priced) => settlementOf(String(priced), bond)) as [
        string,
        string,
      ];
      const paid = models[at]!.coupons.filter(({ lastCum }) => from <= lastCum && to > lastCum);
      const held = daysBetween(from, to < bond.matures ? to : bond.matures);
      const carry = (bond.ytm / 100) * (held / 365);
      // A period's days differ from a year's share by up to a tenth, and a coupon is counted up to 20 days from its date.
      const early =
        paid.reduce((sum, { amount }) => sum + amount / bond.par, 0) * Math.abs(bond.ytm / 100) * (20 / 365);
      const earned = Number(level) / Number(levels[day - 1]!.level) - 1;
      const where = `${date} of ${JSON.stringify(bond)}`;
      expect(Math.abs(earned - carry), where).toBeLessThan(Math.abs(carry) * 0.11 + early * 1.3 + 1e-11);
      if (to < bond.matures) expect(Number(ytm), where).toBeCloseTo(bond.ytm, 6);
      else crossed.redemptions++;
      crossed.coupons += paid.length;
    }
  }
  expect(crossed.coupons).toBeGreaterThan(150);
  expect(crossed.redemptions).toBeGreaterThan(15);
  expect(await desk.verify()).toMatchObject({ ok: true });
});
