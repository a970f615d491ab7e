import { describe, expect, it } from 'vitest';
import { explain } from '#audit';
import type { Desk } from '../../../operations/src/testing/desk.js';
import {
  basketBook,
  close,
  column,
  csv,
  given,
  members,
  on,
  terms,
  weekdays,
} from '../../../operations/src/testing/small-market.js';

/** 100 a quarter, next on Friday 2024-03-15, which settlement crosses on the 14th. */
const QUARTERLY = { issue_date: '2023-03-15', maturity_date: '2026-03-15', coupon_rate: 4, coupons_per_year: 4 };

/** A is at 10,100 until it sheds its coupon, and then at 10,000. So the right level is 100 on every day. */
const pricesOf = (sheds: string, stated: Record<string, number | undefined> = {}, from = '03-04') =>
  weekdays(from, '04-09').map((date) => ({
    date,
    id: 'A',
    dirty_price: date < on(sheds) ? 10_100 : 10_000,
    coupon: stated[date.slice(5)] ?? stated.other,
  }));

const market = (
  prices: Parameters<typeof csv>[0],
  more: Parameters<typeof terms>[0]['A'] = {},
  method: object = {},
  book: object = {},
) => given(basketBook(method, book), { securities: terms({ A: { ...QUARTERLY, ...more } }), prices: csv(prices) });

/** One close for each day, so that all that a basket remembers has to come back from the log. */
async function closeDaily(desk: Desk, through = '04-08') {
  let report = await close(desk, '03-05');
  for (const date of weekdays('03-06', through)) if (!report.stop) report = await close(desk, date);
  expect(await desk.verify()).toMatchObject({ ok: true });
  return report;
}

const distinctLevels = async (desk: Desk) => [...new Set(await column(desk, 'basket'))];

describe('a stated coupon', () => {
  it.each([
    ['is counted early, and not again on its scheduled day', '03-06', { '03-06': 100 }],
    ['is so in a column of zeros too', '03-06', { '03-06': 100, other: 0 }],
    ['is counted late after a 0 on its scheduled day', '03-20', { '03-14': 0, '03-20': 100 }],
    ['may be 20 days late', '04-03', { '03-14': 0, '04-03': 100 }],
    ['counts only on the schedule where the column is the running coupon', '03-14', { other: 100 }],
    ['is not the annual rate', '03-14', { '03-14': 4, '03-20': 4, '03-21': 4 }],
    ["is not a floater's current rate", '03-14', { other: 3.62 }],
  ])('%s', async (_, sheds, stated) => {
    const desk = await market(pricesOf(sheds, stated));
    expect((await closeDaily(desk)).stop).toBeUndefined();
    expect(await distinctLevels(desk)).toEqual([100]);
  });

  it('is not taken from a column of annual rates that came before the terms', async () => {
    const desk = await given(basketBook(), {
      prices: csv(pricesOf('03-14', { other: 4 })),
      securities: terms({ A: QUARTERLY }),
    });
    await close(desk, '03-20');
    expect(await distinctLevels(desk)).toEqual([100]);
  });

  it("is not a floater's current rate on a par of 100 either", async () => {
    const rows = pricesOf('03-14', { other: 3.62 }).map((row) => ({ ...row, dirty_price: row.dirty_price / 100 }));
    const desk = await market(rows, { par: 100 });
    expect((await close(desk, '03-20')).stop).toBeUndefined();
    expect(await distinctLevels(desk)).toEqual([100]);
  });

  it('holds the close if it runs from day to day and looks like a rate that the import could not judge', async () => {
    const desk = await given(basketBook(), {
      prices: csv(pricesOf('03-14', { other: 3.62 })),
      securities: terms({ A: QUARTERLY }),
    });
    expect((await close(desk, '03-20')).stop).toMatchObject({
      kind: 'held',
      date: '2024-03-14',
      reasons: [expect.stringContaining('A states a coupon of 3.62 day after day, where its terms pay 100')],
    });
  });

  it('in the first row that the ledger has of a bond is not counted again either', async () => {
    const desk = await market(pricesOf('03-04', { '03-04': 100 }));
    await closeDaily(desk, '03-18');
    expect(await distinctLevels(desk)).toEqual([100]);
  });

  it('that is late is remarked on, as is a clean price that has only the schedule to go by', async () => {
    const late = pricesOf('03-18', { '03-14': 0, '03-18': 100 });
    const notesOf = async (rows: Parameters<typeof csv>[0]) =>
      (await close(await market(rows, {}, {}, { other_levels: ['clean_price'] }), '03-20')).notes;
    const withheld = expect.stringMatching(/^A had a coupon due that was not counted.*: 2024-03-14\.$/);
    expect(await notesOf(late)).toEqual([
      withheld,
      expect.stringMatching(/^A pays a coupon off its schedule.*: 2024-03-14 and 2024-03-15\.$/),
    ]);
    expect(await notesOf(late.map((row) => ({ ...row, accrued: row.dirty_price - 10_000 })))).toEqual([withheld]);
  });

  it('that was paid before the bond entered is not counted on its scheduled day', async () => {
    const desk = await market(pricesOf('02-28', { '02-28': 100 }, '02-26'));
    await closeDaily(desk, '03-18');
    expect(await distinctLevels(desk)).toEqual([100]);
  });

  it('holds the close if it has been counted already, until the row is mended', async () => {
    const desk = await market(pricesOf('03-15', { '03-15': 100 }));
    const { stop } = await closeDaily(desk);
    expect(stop).toMatchObject({ kind: 'held', date: '2024-03-15' });
    expect(stop?.reasons.join()).toContain(
      'A states a coupon of 100, but its coupon of 100 due on 2024-03-15 has been counted',
    );
    await desk.import('prices', 'date,id,dirty_price,coupon\n2024-03-15,A,10000,0', { replace: 'The same coupon' });
    expect((await close(desk, '03-18')).stop).toBeUndefined();
    expect((await column(desk, 'basket')).at(-1)).toBeCloseTo(100 * (10_200 / 10_100) * (10_000 / 10_100), 9);
  });

  it('of 0 holds the close if nothing has stood for it 20 days later, and accepting that writes it off', async () => {
    const desk = await market(pricesOf('03-14', { '03-14': 0 }));
    const { stop } = await closeDaily(desk);
    expect(stop).toMatchObject({ kind: 'held', date: '2024-04-03', reasons: [expect.stringContaining('as not paid')] });
    expect(await close(desk, '04-08', 'The issuer deferred it')).toMatchObject({ stop: undefined, level: '99.01' });
    expect(await desk.verify()).toMatchObject({ ok: true });
  });

  it('that is near no scheduled one is counted, and the close says so', async () => {
    const desk = await market(pricesOf('03-06', { '03-06': 100 }), { maturity_date: '2026-04-25' });
    expect((await close(desk, '03-07')).notes).toEqual([
      expect.stringMatching(/^A stated a coupon .* none within 20 days.*2024-03-06/),
    ]);
    expect(await distinctLevels(desk)).toEqual([100]);
  });

  it('of 0 on the last day does not keep the last coupon from the redemption', async () => {
    const desk = await market(pricesOf('03-15', { other: 0 }), { maturity_date: '2024-03-15' });
    await close(desk, '03-14');
    expect(await distinctLevels(desk)).toEqual([100]);
  });
});

describe('a bond that goes ex-coupon', () => {
  // Three business days before the 15th is the 12th, so the first price without the coupon settles on the 13th.
  it.each([
    [0, '03-13'],
    [1, '03-12'],
    [2, '03-11'],
  ])('pays once, when settlement after %i days is first ex, and its clean price does not jump', async (days, sheds) => {
    const desk = await market(
      pricesOf(sheds),
      { ex_coupon_days: 3 },
      { settlement: { days } },
      { other_levels: ['clean_price'] },
    );
    await closeDaily(desk, '03-19');
    expect(await distinctLevels(desk)).toEqual([100]);
    const clean = await column(desk, 'basket', 'clean_price');
    expect(Math.max(...clean.slice(1).map((level, at) => Math.abs(level - clean[at]!)))).toBeLessThan(0.04);
    const { constituents } = await desk.ledger.read((view) => explain(view, { index: 'basket', date: on(sheds) }));
    expect(constituents).toMatchObject([{ cash: '100', cash_from: 'terms', coupon_date: '2024-03-15' }]);
  });

  it('loses no coupon when a holiday, declared late, moves the ex date to a day that is closed already', async () => {
    const desk = await market(pricesOf('03-12'), { ex_coupon_days: 3 });
    await close(desk, '03-11');
    await desk.import('holidays', 'date\n2024-03-14', { calendar: 'KRX' });
    await close(desk, '03-19');
    expect(await distinctLevels(desk)).toEqual([100]);
    expect(await desk.verify()).toMatchObject({ ok: true });
  });
});

describe('a redemption that is counted and then not paid', () => {
  async function defaulting(time: string | undefined, method: object, ratings?: string) {
    const steady = weekdays('03-04', '03-22').map((date) => ({ date, id: 'B', dirty_price: 10_100 }));
    const failing = pricesOf('03-29').map((row) => ({ ...row, dirty_price: row.date < '2024-03-15' ? 10_100 : 2020 }));
    const desk = await given(basketBook(method), {
      securities: terms({ A: { ...QUARTERLY, maturity_date: '2024-03-15' }, B: {} }),
      prices: csv([...steady, ...failing]),
      ...(time && { defaults: `time,issuer\n${time},a` }),
      ...(ratings && { ratings: `date,issuer,rating\n${ratings}` }),
    });
    await closeDaily(desk, '03-20');
    return desk;
  }
  const also = {
    default: { also: ['rating-d', 'rating-withdrawn'] },
    eligible: { kinds: ['bond'], credit: [{ min_rating: 'A' }] },
  };
  const RATED = '2023-01-02,a,AA\n2023-01-02,b,AA';

  // Half of the index falls from 10,100, which is the face with the last coupon, to a fifth of that.
  it.each([
    ['comes back for a default on its maturity date', '2024-03-15T15:00', {}, undefined, 60],
    [
      'comes back days later where settlement takes longer',
      '2024-03-15T15:00',
      { settlement: { days: 3 } },
      undefined,
      60,
    ],
    ['comes back for a rating of D', undefined, also, `${RATED}\n2024-03-15,a,D`, 60],
    ['stays repaid if the default comes after the money was due', '2024-03-15T19:30', {}, undefined, 100],
    ['stays repaid if its rating is merely withdrawn', undefined, also, `${RATED}\n2024-03-15,a,WR`, 100],
    [
      'stays repaid where defaulted issuers leave before the return',
      '2024-03-15T15:00',
      { default: { leaves: 'before-return' } },
      undefined,
      100,
    ],
  ])('%s', async (_, time, method, ratings, level) => {
    const desk = await defaulting(time, method, ratings);
    expect((await column(desk, 'basket')).at(-1)).toBe(level);
    expect([await members(desk, '03-15'), await members(desk, '03-18')]).toEqual([level < 100 ? 'A B' : 'B', 'B']);
  });

  it('makes a default that is recorded late a matter for the committee', async () => {
    const desk = await defaulting(undefined, {});
    await expect(desk.import('defaults', 'time,issuer\n2024-03-15T15:00,a')).rejects.toThrow(
      'basket (from 2024-03-15)',
    );
  });
});

describe('an inflation-linked bond', () => {
  const LINKED = { features: 'inflation-linked' };

  it('stops the close until a coupon that is due is stated', async () => {
    const desk = await market(pricesOf('03-14'), LINKED);
    expect((await close(desk, '03-20')).stop).toMatchObject({
      kind: 'blocked',
      date: '2024-03-14',
      reasons: [expect.stringContaining('inflation-linked')],
    });
    await desk.import('prices', 'date,id,dirty_price,coupon\n2024-03-14,A,10000,120.2', { replace: 'Indexed' });
    expect(await close(desk, '03-20')).toMatchObject({ stop: undefined, level: '100.20' });
  });

  it('is redeemed at the price that its last row states, and not at par', async () => {
    const rows = weekdays('03-04', '03-13').map((date) => ({ date, id: 'A', dirty_price: 12_120 }));
    const desk = await market(rows, { ...LINKED, maturity_date: '2024-03-15' });
    expect((await close(desk, '03-14')).stop?.reasons.join()).toContain('inflation-linked: its redemption');
    await desk.import('prices', 'date,id,dirty_price,coupon\n2024-03-14,A,12000,120');
    expect(await close(desk, '03-14')).toMatchObject({ stop: undefined, level: '100.00' });
    expect(await desk.verify()).toMatchObject({ ok: true });
  });

  it('is remarked on where a clean price level needs the accrued interest that its row lacks', async () => {
    const desk = await market(pricesOf('03-14'), LINKED, {}, { other_levels: ['clean_price'] });
    expect((await close(desk, '03-05')).notes).toEqual([expect.stringContaining('its price row has no accrued')]);
  });

  it('is in the averages only with the figures that its price row gives', async () => {
    const desk = await given(basketBook({}, { averages: ['ytm', 'duration'] }), {
      securities: terms({ A: { ...QUARTERLY, ...LINKED }, B: {} }),
      prices: `date,id,dirty_price,ytm,duration\n${['04', '05'].map((day) => `2024-03-${day},A,15000,,2\n2024-03-${day},B,10000,3.5,1`).join('\n')}`,
    });
    expect((await close(desk, '03-05')).notes).toEqual([expect.stringContaining('A is inflation-linked')]);
    expect([await column(desk, 'basket', 'ytm'), await column(desk, 'basket', 'duration')]).toEqual([[3.5], [1.6]]);
  });
});

it('weighs bonds that are quoted for different pars by their market values', async () => {
  const desk = await given(basketBook(), {
    securities: terms({ A: { par: 100 }, B: {} }),
    prices: 'date,id,dirty_price\n2024-03-04,A,100\n2024-03-04,B,10000\n2024-03-05,A,102\n2024-03-05,B,10000',
  });
  expect(await close(desk, '03-05')).toMatchObject({ level: '101.00' });
});
