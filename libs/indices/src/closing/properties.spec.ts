import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { showFacts } from '#operations';
import { Desk } from '../../../operations/src/testing/desk.js';
import { basketBook, csv, rateBook, RATED, terms, weekdays } from '../../../operations/src/testing/small-market.js';
import { head, status } from '../queries/status.js';
import { issuerWeights } from '../queries/weights.js';

const DAYS = weekdays('03-26', '04-03');
const LAST = DAYS.at(-1)!;
const IDS = ['A', 'B', 'C', 'D', 'E', 'F', 'G', 'H'];
const RUNS = { seed: 20240304, numRuns: 6 };

const each = <T>(items: readonly unknown[], value: fc.Arbitrary<T>) =>
  fc.array(value, { minLength: items.length, maxLength: items.length });

/** Six issuers under a cap of 30%, with coupons, a buy-back, a downgrade and a default, across the end of a month. */
const markets = fc.record({
  bonds: each(
    IDS,
    fc.record({
      billions: fc.integer({ min: 1, max: 3000 }),
      due: fc.constantFrom(...DAYS),
      cents: each(DAYS, fc.integer({ min: 950_000, max: 1_050_000 })),
    }),
  ),
  rates: each(DAYS, fc.integer({ min: -500, max: 6000 })),
  eventDays: each([1, 2, 3], fc.constantFrom(...DAYS)),
  schedule: fc.constantFrom('daily', 'weekly', 'monthly'),
  leaves: fc.constantFrom('before-return', 'after-return'),
});
type Market = typeof markets extends fc.Arbitrary<infer T> ? T : never;

function filesOf({ bonds, rates, eventDays: [bought, cut, failed] }: Market, times = 1): [string, string][] {
  const securities = bonds.map(({ billions, due }, at) => [
    IDS[at],
    {
      issuer: `i${at % 6}`,
      amount: billions * 1e9 * times,
      coupon_rate: 3.7,
      coupons_per_year: 12,
      maturity_date: due.replace('2024', '2025'),
    },
  ]);
  const rated = [0, 1, 2, 3, 4, 5].map((at) => ({ date: '2023-01-02', issuer: `i${at}`, rating: 'AA' }));
  return Object.entries({
    securities: terms(Object.fromEntries(securities)),
    amounts: csv([{ date: bought, id: 'C', amount: 5e8 * times }]),
    ratings: csv([...rated, { date: cut, issuer: 'i0', rating: 'A' }]),
    defaults: csv([{ time: `${failed}T12:00`, issuer: 'i1' }]),
    fixings: csv(DAYS.map((date, at) => ({ date, series: 'R', value: rates[at]! / 1000 }))),
    prices: csv(
      bonds.flatMap(({ cents }, bond) =>
        DAYS.map((date, at) => ({ date, id: IDS[bond], dirty_price: cents[at]! / 100 })),
      ),
    ),
  });
}

async function loaded(market: Market, files = filesOf(market)) {
  const { schedule, leaves } = market;
  const { method } = basketBook({
    ...RATED,
    schedule,
    default: { leaves },
    downgrade: 'month-end',
    caps: [{ limit: '0.3' }],
  });
  const sleeves = [
    { name: 'bonds', weight: '0.9', method },
    { name: 'rate', weight: '0.1', method: rateBook({ lag: 1 }).method },
  ];
  const more = { other_levels: ['clean_price'], averages: ['ytm'], method: { kind: 'composite', sleeves } };
  const desk = await Desk.open();
  await desk.define(basketBook({}, more), { baseDate: DAYS[0] });
  for (const [kind, text] of files) await desk.import(kind, text);
  return desk;
}

async function figures(desk: Desk) {
  expect((await desk.close(LAST)).indices).toMatchObject([{ closed_through: LAST }]);
  const weights = await Promise.all(DAYS.slice(1).map((date) => desk.weights('basket', date)));
  return { levels: await desk.levels('basket', { decimals: 34 }), weights };
}

const holds = (test: (market: Market, seed: number) => Promise<void>) => () =>
  fc.assert(fc.asyncProperty(markets, fc.nat(), test), { ...RUNS, endOnFailure: true });

describe('on any market', () => {
  it(
    'closing day by day, with the cache deleted each time, equals closing at once',
    holds(async (market) => {
      const daily = await loaded(market);
      for (const date of DAYS) {
        await daily.close(date);
        await daily.restart({ loseCache: true });
      }
      expect(await figures(daily)).toEqual(await figures(await loaded(market)));
      expect(await daily.verify()).toMatchObject({ ok: true });
    }),
  );

  it(
    'later events never change an answer at an earlier position',
    holds(async (market, seed) => {
      const desk = await loaded(market);
      const date = DAYS[1 + (seed % 3)]!;
      const { position } = await desk.close(date);
      const answers = () =>
        Promise.all([
          desk.levels('basket', { view: 'recomputed' }, position),
          desk.levels('basket', {}, position),
          desk.weights('basket', date, position),
          desk.rows((view) => showFacts(view, 'prices'), position),
          desk.ledger.read((view, history) => [status(view), head(view, history)], position),
        ]);
      const then = await answers();
      await desk.import('prices', `date,id,dirty_price\n${LAST},C,9000`, { replace: 'corrected' });
      await desk.import('holidays', 'date\n2024-04-02', { calendar: 'KRX' });
      expect((await desk.close(LAST)).events_written).toBeGreaterThan(0);
      expect(await answers()).toEqual(then);
      await desk.restart({ loseCache: true });
      expect(await answers()).toEqual(then);
    }),
  );

  it(
    'weights sum to 1, and no issuer is over its cap',
    holds(async (market) => {
      const desk = await loaded(market);
      for (const [at, weights] of (await figures(desk)).weights.entries()) {
        expect(Object.values(weights).reduce((sum, weight) => sum + Number(weight), 0)).toBeCloseTo(1, 10);
        const issuers = await desk.rows((view) =>
          issuerWeights(view, { index: 'basket', date: DAYS[at + 1]!, decimals: 15 }),
        );
        expect(Math.max(...issuers.map(({ weight }) => Number(weight)))).toBeLessThanOrEqual(0.3);
      }
    }),
  );

  it(
    'the order of rows and of imports, and a constant times every face, change no figure',
    holds(async (market, seed) => {
      const shuffled = <T>(items: T[]) =>
        fc.sample(fc.shuffledSubarray(items, { minLength: items.length }), { seed, numRuns: 1 })[0]!;
      const pieces = filesOf(market).flatMap(([kind, text]) => {
        const [header, ...rows] = text.split('\n');
        const mixed = shuffled(rows);
        const halves = [mixed.slice(0, rows.length >> 1), mixed.slice(rows.length >> 1)];
        return halves
          .filter((half) => half.length > 0)
          .map((half): [string, string] => [kind, [header, ...half].join('\n')]);
      });
      const expected = await figures(await loaded(market));
      expect(await figures(await loaded(market, shuffled(pieces)))).toEqual(expected);
      expect(await figures(await loaded(market, filesOf(market, 2 + (seed % 97))))).toEqual(expected);
    }),
  );
});
