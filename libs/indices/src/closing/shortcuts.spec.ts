import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { addDays } from '#basics';
import { closeDay, NEWEST_CALCULATION, withMemberPrices, type DayResult, type Facts, type IndexState } from '#engine';
import {
  basketBook,
  close,
  csv,
  given,
  prices,
  terms,
  weekdays,
} from '../../../operations/src/testing/small-market.js';
import { IndexRecord } from './index-record.js';
import { publishedStateAfter } from './published-state.js';

// What only saves time must change nothing. Each test here puts a shortcut where it is most likely to go wrong.

const DAYS = weekdays('03-05', '04-05');
const IDS = [...'ABCDEFGHIJKL'];
const ISSUERS = ['i0', 'i1', 'i2', 'i3'];

const anyDay = fc.nat(31).map((days) => addDays('2024-03-04', days));
const times = fc.constantFrom('09:00', '19:00', '23:00');
const few = <T>(item: fc.Arbitrary<T>, selector: (item: T) => unknown) =>
  fc.uniqueArray(item, { maxLength: 2, selector });

/** Securities that are issued, come into range and leave it, with news on any day of the week and at any hour. */
const markets = fc.record({
  bonds: fc.array(
    fc.record({ issued: fc.option(anyDay, { freq: 2 }), days: fc.nat(90), pricedFrom: fc.constantFrom(0, 0, 0, 9) }),
    { minLength: IDS.length, maxLength: IDS.length },
  ),
  amounts: few(
    fc.record({ date: anyDay, id: fc.constantFrom(...IDS), amount: fc.constantFrom(1e9, 70e9) }),
    ({ id }) => id,
  ),
  ratings: few(
    fc.record({ date: anyDay, issuer: fc.constantFrom(...ISSUERS), rating: fc.constantFrom('A', 'AAA', 'D') }),
    ({ issuer }) => issuer,
  ),
  failure: fc.option(fc.record({ date: anyDay, time: times, issuer: fc.constantFrom(...ISSUERS) }), { freq: 2 }),
  leaves: fc.constantFrom('before-return', 'after-return'),
  downgrade: fc.constantFrom('month-end', 'next-choice'),
});

const figuresOf = ({ state, weightsDigest, averages, sleeves: [basket] }: DayResult) => ({
  levels: state.levels,
  weightsDigest,
  averages,
  ...(basket?.kind === 'basket' && {
    changes: basket.membership.changes,
    waiting: basket.membership.waiting,
    holds: basket.holds,
    coupons: basket.state.coupons,
  }),
});

/** As it would be read back from the log. */
const stored = (state: IndexState): IndexState => ({
  ...state,
  sleeves: new Map(
    [...state.sleeves].map(([name, sleeve]) => [name, { ...sleeve, memberPrices: undefined, carried: undefined }]),
  ),
});

describe('a basket', () => {
  it('is the same with all that yesterday spares it as when it is worked out afresh, price by price', async () => {
    let spared = 0;
    const property = fc.asyncProperty(markets, async ({ bonds, amounts, ratings, failure, leaves, downgrade }) => {
      const eligible = {
        kinds: ['bond'],
        credit: [{ sectors: ['treasury'] }, { min_rating: 'AA-' }],
        maturity: { over: { days: 60 }, up_to: { days: 110 } },
        min_amount: '50000000000',
      };
      const securities = bonds.map(({ issued, days }, at) => [
        IDS[at],
        {
          issuer: ISSUERS[at % 4],
          issue_date: issued ?? '2023-01-02',
          maturity_date: addDays('2024-05-01', days),
          coupon_rate: 3.7,
          coupons_per_year: [12, 4, 0][at % 3],
          ...(at % 3 === 2 && { coupon_rate: 0 }),
          ...(at % 5 === 0 && { ex_coupon_days: 3, day_count: '30/360' }),
        },
      ]);
      const method = { sources: ['KAP'], eligible, downgrade, default: { leaves, also: ['rating-d'] } };
      const desk = await given(
        basketBook(method, { averages: ['remaining_life', 'ytm'], other_levels: ['clean_price'] }),
        {
          securities: terms({
            ...Object.fromEntries(securities),
            Z: { sector: 'treasury', maturity_date: '2024-06-20' },
          }),
          ratings: csv([
            ...ISSUERS.map((issuer, at) => ({ date: '2023-01-02', issuer, rating: at ? 'AA' : 'A' })),
            ...ratings,
          ]),
          ...(amounts.length > 0 && { amounts: csv(amounts) }),
          ...(failure && { defaults: csv([{ time: `${failure.date}T${failure.time}`, issuer: failure.issuer }]) }),
          prices: csv(
            weekdays('03-04', '04-05').flatMap((date, day) =>
              [...IDS, 'Z']
                .map((id, at) => ({
                  date,
                  id,
                  dirty_price: 9900 + day * at,
                  ytm: at % 4 ? 3 + day / 8 : undefined,
                  accrued: (at + day) % 7 ? undefined : 1.5,
                  coupon: (at + 2 * day) % 11 ? undefined : (at % 2) * 30,
                }))
                .filter((_, at) => day >= (bonds[at]?.pricedFrom ?? 0)),
            ),
          ),
        },
      );
      // A second sheet replaces some of a day's prices, and a source that comes first has some of its own.
      await desk.import('prices', 'date,id,dirty_price\n2024-03-20,A,9950\n2024-03-20,Z,9960', { replace: 'a test' });
      await desk.import('prices', 'date,id,dirty_price,source\n2024-03-21,B,9970,KAP\n2024-03-21,Z,9980,KAP');
      await desk.ledger.read((view) => {
        const index = new IndexRecord(view, 'basket');
        const oneByOne: Facts = Object.assign(Object.create(index.facts), {
          quotes: (sources: string[], date: string) => ({ find: index.facts.quotes(sources, date).find }),
        });
        let { state } = publishedStateAfter(index, undefined);
        for (const date of DAYS) {
          const closed = (from: IndexState, facts: Facts = index.facts) =>
            closeDay(NEWEST_CALCULATION, index.bookOn(date), facts, from, date);
          const result = closed(state);
          expect(figuresOf(result)).toEqual(
            figuresOf(closed(withMemberPrices(index.bookOn(date), oneByOne, stored(state)), oneByOne)),
          );
          const [was, is] = [state, result.state].map(
            ({ sleeves }) => sleeves.get('index')?.carried?.screeningBasis?.fingerprint,
          );
          if (was !== undefined && was === is) spared++;
          state = result.state;
        }
      });
    });
    await fc.assert(property, { seed: 20240304, numRuns: 20 });
    expect(spared).toBeGreaterThan(100);
  });

  // The faces sum to 2 × 10^16 won at one price, so A's weight is its face over that: within a hair of 1.5 × 10^-12.
  it.each([
    ['29999.999999999999999', 1, 999_999_999_999],
    ['30000', 2, 999_999_999_999],
    ['30000.000000000000001', 2, 999_999_999_998],
  ])('rounds the digest exactly where no double could tell: a face of %s', async (face, small, large) => {
    const rest = 2n * 10n ** 31n - BigInt(face.replace('.', '').padEnd(20, '0'));
    const desk = await given(basketBook(), {
      securities: terms({ A: { amount: face }, 은행채: { amount: String(rest).replace(/\d{15}$/, '.$&') } }),
      prices: prices({ A: {}, 은행채: {} }),
    });
    await close(desk, '03-05');
    const published = await desk.ledger.read((view) => new IndexRecord(view, 'basket').lastPublished());
    const expected = createHash('sha256').update(`A,${small}\n은행채,${large}\n`).digest('hex');
    expect(published?.data.weightsDigest).toBe(expected);
  });

  it.each([
    ['10500', '03-05'],
    ['10500.000000000000000001', '03-04'],
    ['9500', '03-05'],
    ['9499.999999999999999999', '03-04'],
  ])('with a tolerance of 5 and a move from 10000 to %s is closed through %s', async (price, through) => {
    const desk = await given(basketBook({ tolerance: '5' }), {
      securities: terms({ A: {} }),
      prices: `date,id,dirty_price\n2024-03-04,A,10000\n2024-03-05,A,${price}`,
    });
    await close(desk, '03-05');
    expect(await desk.ledger.read((view) => new IndexRecord(view, 'basket').closedThrough)).toBe(`2024-${through}`);
  });
});
