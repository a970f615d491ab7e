import { describe, expect, it } from 'vitest';
import {
  basketBook,
  close,
  column,
  csv,
  fixings,
  given,
  members,
  prices,
  terms,
} from '../../../operations/src/testing/small-market.js';
import { changes, issuerWeights } from '../queries/weights.js';

const THREE_LEVELS = { other_levels: ['gross_price', 'clean_price'] };
/** 92 a quarter. The period to 2024-03-07 has 91 days, and the next 92. */
const COUPON_BOND = { maturity_date: '2025-03-07', coupon_rate: 3.68, coupons_per_year: 4 };

describe('returns', () => {
  it('weights by face times the previous price, and counts an amount from the day after its date', async () => {
    const desk = await given(basketBook(), {
      securities: terms({ A: { amount: 300e9 }, B: {} }),
      amounts: 'date,id,amount\n2024-03-05,A,100000000000',
      prices: prices({ A: { '03-05': 10100 }, B: { '03-05': 9900 } }),
    });
    await close(desk, '03-06');
    expect(await column(desk, 'basket')).toEqual([100.5, 100.5]);
    expect(await desk.weights('basket', '2024-03-05')).toEqual({ A: '0.750000000000', B: '0.250000000000' });
    expect(await desk.weights('basket', '2024-03-06')).toEqual({ A: '0.505000000000', B: '0.495000000000' });
    expect(await desk.rows((view) => changes(view, { index: 'basket', from: '2024-03-06' }))).toMatchObject([
      { id: 'A', change: 'face', face: '100000000000', rule: 'amount-changed' },
    ]);
  });

  it('pays a coupon on the day that settlement crosses it, in all three levels', async () => {
    const files = { securities: terms({ A: COUPON_BOND }), prices: prices({ A: { '03-06': 9910 } }) };
    const desk = await given(basketBook({}, THREE_LEVELS), files, '2024-03-05');
    await close(desk, '03-06');
    // Clean: (9910 − 0) − (10000 − 92 × 90/91), over 10000.
    expect((await desk.levels('basket'))[1]).toMatchObject({
      level: '100.020000000000',
      gross_price: '99.100000000000',
      clean_price: '100.009890109890',
    });
  });

  it("takes a price row's coupon, accrued interest and averages over its own", async () => {
    const rows = `date,id,dirty_price,accrued,coupon,ytm,duration
      2024-03-05,A,10000,100,,,
      2024-03-06,A,9910,1,105,4.5,0.9`;
    const book = basketBook({}, { ...THREE_LEVELS, averages: ['duration', 'ytm'] });
    const desk = await given(book, { securities: terms({ A: COUPON_BOND }), prices: rows }, '2024-03-05');
    await close(desk, '03-06');
    expect((await desk.levels('basket', { decimals: 4 }))[1]).toMatchObject({
      level: '100.1500',
      clean_price: '100.0900',
      ytm: '4.5000',
      duration: '0.9000',
    });
  });

  it('works the averages out from the price where the row has none', async () => {
    // 73 days from settlement: 10000 / (1 + y × 0.2) = 9920 gives y = 4.032258%.
    const files = {
      securities: terms({ A: { maturity_date: '2024-05-18' } }),
      prices: prices({ A: { '03-05': 9920 } }),
    };
    const desk = await given(basketBook({}, { averages: ['duration', 'ytm', 'remaining_life'] }), files);
    await close(desk, '03-05');
    const expected = { ytm: '4.032258', duration: '0.200000', remaining_life: '0.202740' };
    expect((await desk.levels('basket', { decimals: 6 }))[1]).toMatchObject(expected);
  });

  it('loses no coupon to a holiday declared late', async () => {
    // Thursday settled to Friday, which then becomes a holiday. The coupon is dated Saturday.
    const securities = terms({ A: { ...COUPON_BOND, maturity_date: '2025-03-09' } });
    const desk = await given(basketBook(), { securities, prices: prices({ A: { '03-11': 9910 } }) }, '2024-03-06');
    await close(desk, '03-07');
    await desk.import('holidays', 'date\n2024-03-08', { calendar: 'KRX' });
    await close(desk, '03-12');
    expect(await column(desk, 'basket')).toEqual([100, 100.02, 100.02]);
    expect(await desk.verify()).toMatchObject({ ok: true });
  });

  it('redeems at face with the last coupon, needing no price, and then lets the bond go', async () => {
    const desk = await given(basketBook(), {
      securities: terms({ A: { ...COUPON_BOND, maturity_date: '2024-03-07' }, B: {} }),
      prices: prices({ A: { '03-06': 0 }, B: {} }),
    });
    await close(desk, '03-07');
    expect(await column(desk, 'basket')).toEqual([100, 100.46, 100.46]);
    expect([await members(desk, '03-06'), await members(desk, '03-07')]).toEqual(['A B', 'B']);
  });

  it('follows terms that change from a date: a merger, and a call', async () => {
    const desk = await given(basketBook(), {
      securities: terms({ A: {}, B: {}, C: {} }),
      prices: prices({ A: {}, B: {}, C: { '03-07': 0 } }),
    });
    await close(desk, '03-05');
    const effective_date = '2024-03-06';
    await desk.import('securities', terms({ B: { issuer: 'a', effective_date } }));
    await desk.import('securities', terms({ C: { maturity_date: '2024-03-08', effective_date } }));
    await close(desk, '03-08');
    const issuers = async (date: string) =>
      (await desk.rows((view) => issuerWeights(view, { index: 'basket', date }))).map(({ issuer }) => issuer).join();
    expect([await issuers('2024-03-05'), await issuers('2024-03-07'), await issuers('2024-03-08')]).toEqual([
      'a,b,c',
      'a,c',
      'a',
    ]);
  });
});

describe('prices', () => {
  it("stand side by side, and each index takes its own source's before one with none", async () => {
    const rows = `date,id,dirty_price,source
      2024-03-04,A,10000,
      2024-03-05,A,10100,KAP
      2024-03-05,A,10200,KIS
      2024-03-05,A,10300,`;
    const desk = await given(basketBook({ sources: ['KAP'] }), { securities: terms({ A: {} }), prices: rows });
    await desk.define(basketBook({ sources: ['KIS', 'KAP'] }, { id: 'kis' }));
    await desk.define(basketBook({ sources: ['NICE'] }, { id: 'nice' }));
    expect((await desk.close('2024-03-05')).indices.map(({ index, level }) => `${index} ${level}`)).toEqual([
      'basket 101.00',
      'kis 102.00',
      'nice 103.00',
    ]);
  });

  it('are carried while Tokyo is closed, for bills that are large enough in won', async () => {
    const bill = { kind: 'bill', sector: 'treasury', currency: 'JPY', maturity_date: '2024-05-20' };
    const desk = await given(
      'kap-japan-tbill',
      {
        securities: terms({ A: { ...bill, amount: 5e9 }, SMALL: { ...bill, amount: 5e9 - 1 } }),
        fixings: fixings({ '03-15': '1000', '03-19': '2000' }, 'JPYKRW100'),
        prices: prices({ A: { '03-18': 100, '03-20': 0, '03-21': 100.01, '03-22': 0 } }, '03-22', '03-18'),
      },
      '2024-03-18',
    );
    const report = await close(desk, '03-22');
    expect(report.notes).toEqual([expect.stringMatching(/carried.*2024-03-20/)]);
    expect(report.stop?.reasons[0]).toContain('dated 2024-03-22 for A');
    expect(await column(desk, 'kap-japan-tbill')).toEqual([100, 100, 100.01]);
  });

  it('leave a security that never had one outside, and stop the close for any other', async () => {
    const desk = await given(basketBook(), {
      securities: terms({ A: {}, B: {}, NEW: {} }),
      prices: prices({ A: {}, B: { '03-07': 0 }, NEW: { '03-04': 0, '03-05': 10000 } }),
    });
    const report = await close(desk, '03-08');
    expect(report.notes).toEqual([expect.stringMatching(/^NEW .*waited outside: 2024-03-05/)]);
    expect(report.stop).toMatchObject({ date: '2024-03-07', reasons: [expect.stringMatching(/for B\. Import it/)] });
    expect([await members(desk, '03-05'), await members(desk, '03-06')]).toEqual(['A B', 'A B NEW']);
  });

  it.each([
    [9408, undefined],
    [9407.99, 'held'],
  ])('hold the close past 5%%, apart from cash paid: %s with a coupon of 92', async (price, stop) => {
    const files = { securities: terms({ A: COUPON_BOND }), prices: prices({ A: { '03-06': price } }) };
    const desk = await given(basketBook({ tolerance: '5' }), files);
    expect((await close(desk, '03-06')).stop?.kind).toBe(stop);
    expect((await close(desk, '03-06', 'confirmed')).level).toBe('95.00');
  });
});

describe('membership', () => {
  it('applies each filter of kap-financial-1-2y at its edge', async () => {
    const securities = {
      IN1: { maturity_date: '2025-03-06' },
      IN2: { maturity_date: '2026-03-05' },
      IN3: { amount: 50e9, features: 'secured' },
      IN4: { issue_date: '2024-03-04', sector: 'card', issuer: 'lower' },
      SHORT: { maturity_date: '2025-03-05' },
      LONG: { maturity_date: '2026-03-06' },
      SMALL: { amount: 50e9 - 1 },
      TODAY: { issue_date: '2024-03-05' },
      BANK: { issuer: 'lower' },
      SPECIAL: { sector: 'special-bank' },
      FLOATER: { features: 'frn' },
      PAPER: { kind: 'cp' },
      DOLLAR: { currency: 'USD' },
    };
    const ids = Object.keys(securities);
    const rated = [...ids.map((id) => [id.toLowerCase(), 'AAA']), ['lower', 'AA-']];
    const files = {
      securities: terms(securities),
      ratings: csv(rated.map(([issuer, rating]) => ({ date: '2023-01-02', issuer, rating }))),
      prices: prices(Object.fromEntries(ids.map((id) => [id, {}])), '03-05'),
    };
    const desk = await given('kap-financial-1-2y', files, '2024-03-04');
    await close(desk, '03-05');
    expect(await members(desk, '03-05', 'kap-financial-1-2y')).toBe('IN1 IN2 IN3 IN4');
  });

  it('fixes members and faces between monthly choices', async () => {
    const desk = await given(basketBook({ schedule: 'monthly' }), {
      securities: terms({ A: {}, B: {}, NEW: { issue_date: '2024-03-11' } }),
      amounts: 'date,id,amount\n2024-03-12,A,200000000000',
      prices: prices({ A: {}, B: {}, NEW: {} }),
    });
    await close(desk, '04-01');
    expect(Object.values(await desk.weights('basket', '2024-03-29')).map(Number)).toEqual([0.5, 0.5]);
    expect(Object.values(await desk.weights('basket', '2024-04-01')).map(Number)).toEqual([0.5, 0.25, 0.25]);
  });

  it('caps issuers again and again, and keeps the shares within each', async () => {
    // a is cut from 60% to 35%, which lifts b from 25% to 40.6%, so b is cut too. c and d share the last 30%.
    const securities = terms({
      A1: { issuer: 'a', amount: 45e9 },
      A2: { issuer: 'a', amount: 15e9 },
      B: { amount: 25e9 },
      C: { amount: 10e9 },
      D: { amount: 5e9 },
    });
    const files = { securities, prices: prices({ A1: {}, A2: {}, B: {}, C: {}, D: {} }) };
    const desk = await given(basketBook({ caps: [{ limit: '0.35' }] }), files);
    await close(desk, '03-05');
    expect(Object.values(await desk.weights('basket', '2024-03-05')).map(Number)).toEqual([
      0.2625, 0.0875, 0.35, 0.2, 0.1,
    ]);
  });

  it.each([
    [
      'three issuers under a 30% cap',
      { caps: [{ limit: '0.3' }] },
      /a \(30%\), b \(30%\) and c \(30%\) sum to 90%.*amend/,
    ],
    ['an empty basket', { eligible: { kinds: ['bill'], credit: [{}] } }, /is empty: no security fits.*Import/],
  ])('stops at %s', async (_, method, reason) => {
    const files = { securities: terms({ A: {}, B: {}, C: {} }), prices: prices({ A: {}, B: {}, C: {} }) };
    const report = await close(await given(basketBook(method), files), '03-05');
    expect(report).toMatchObject({ days: 0, stop: { kind: 'blocked', reasons: [expect.stringMatching(reason)] } });
  });
});
