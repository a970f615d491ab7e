import { absolute, addDays, english, fixedText, message, ONE, shown, toFixed } from '#basics';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { priceAt, priceOfQuote, riskAt, truncated } from './index.js';
import { anyBond, bond, discounted, paidInFull, SEEDED, SETTLES, yenBill } from './testing/bonds.js';
import { quotedYield } from './testing/quoted-yield.js';

// Long figures are from a separate calculation at 60 digits: payment by payment, by bisection and by differences.
const compound = bond({ interest: 'compound', couponsPerYear: 4 });
const paper = discounted({ kind: 'cp', maturityDate: addDays(SETTLES, 91) });
const longFirst = bond({ issueDate: '2023-08-01', firstCouponDate: '2024-06-10' });

describe('price from yield', () => {
  it.each([
    ['a coupon bond', bond(), SETTLES, '3.39', '10258.383943264405755684'],
    ['a negative yield', bond(), SETTLES, '-0.5', '10940.983159202623168329'],
    ['no yield', bond(), SETTLES, '0', '10850'],
    ['its own coupon rate on a coupon date', bond(), '2024-06-10', '4.25', '10000'],
    ['a long first period', longFirst, '2023-09-01', '3.39', '10219.874026280122632698'],
    [
      'one that is paid as a regular one',
      paidInFull(longFirst.terms),
      '2023-09-01',
      '3.39',
      '10071.664714412443735962',
    ],
    ['a discount bond', discounted(), SETTLES, '3.5', '9421.522396701073292088'],
    ['two whole years, one a leap year', discounted(), '2023-12-10', '25', '6400'],
    ['a compound bond', compound, SETTLES, '3.5', '10695.510831330346579706'],
    ['paper', paper, SETTLES, '5', '9876.877283182248680828'],
    ['a Japanese bill', yenBill(addDays(SETTLES, 91)), SETTLES, '-0.2', '100.049887889303707602'],
  ])('of %s', (_, flows, settlement, ytm, price) => {
    expect(fixedText(priceAt(flows, settlement, toFixed(ytm)))).toBe(price);
  });

  it('shows as the stated 10,258.38 and 100.049888', () => {
    expect(fixedText(truncated(priceAt(bond(), SETTLES, toFixed('3.39')), 2))).toBe('10258.38');
    expect(shown(fixedText(priceAt(yenBill(addDays(SETTLES, 91)), SETTLES, toFixed('-0.2'))), 6)).toBe('100.049888');
  });

  it('is refused at maturity and for a yield that no price has', () => {
    expect(() => priceAt(bond(), '2025-12-10', ONE)).toThrow('due on 2025-12-10 has no price');
    expect(() => priceAt(bond(), SETTLES, -200n * ONE)).toThrow('No price has a yield of -200%');
  });
});

describe('yield, duration and convexity', () => {
  it.each([
    ['a coupon bond', bond(), '10258.38', '3.3900234376 1.6657881542 3.5016847843'],
    ['a discount bond', discounted(), '9400', '3.6364685433 1.7287671233 4.2402546609'],
    ['a compound bond', compound, '10700', '3.4749770194 1.7287671233 4.2521003489'],
    ['paper', paper, '9900', '4.0515040515 0.2493150685 0.1218421182'],
    ['a Japanese bill of 367 days', yenBill(addDays(SETTLES, 367)), '99.267', '0.7343885174 1.0054794521 1.9924443003'],
  ])('of %s', (_, flows, price, figures) => {
    const [ytm, duration, convexity] = figures.split(' ').map((figure) => toFixed(figure));
    expect(riskAt(flows, SETTLES, toFixed(price))).toEqual({
      ytm,
      duration,
      convexity,
      modifiedDuration: expect.any(BigInt),
    });
  });

  it('end at the bound for a bond at 16% of par days before maturity, and say so', () => {
    const risk = riskAt(bond(), '2025-12-07', toFixed('1600'));
    expect(risk).toMatchObject({ ytm: toFixed('1000'), duration: toFixed('0.0081967213') });
    expect(english(risk.note!)).toContain('A price of 1600 needs a yield above 1000%');
  });

  it('end at the lower bound for a price far too high', () => {
    expect(english(riskAt(bond(), SETTLES, toFixed('1025838')).note!)).toContain('below -50%');
  });

  it('are zero once nothing is left to pay', () => {
    const risk = riskAt(bond(), '2025-12-10', toFixed('10000'));
    expect(risk).toEqual({
      ytm: 0n,
      duration: 0n,
      modifiedDuration: 0n,
      convexity: 0n,
      note: message('bond.nothing-left'),
    });
  });

  it.each([0n, -ONE])('are refused for a price of %s', (price) => {
    expect(() => riskAt(bond(), SETTLES, price)).toThrow('Give a price above zero');
  });

  it('give back the yield that made the price', () => {
    const yields = fc.integer({ min: -1500, max: 40_000 }).map((units) => BigInt(units) * toFixed('0.001'));
    fc.assert(
      fc.property(anyBond, yields, (flows, ytm) => {
        fc.pre(ytm > -ONE || flows.terms.kind !== 'bill');
        const risk = riskAt(flows, SETTLES, priceAt(flows, SETTLES, ytm));
        expect(risk.note).toBeUndefined();
        expect(absolute(risk.ytm - ytm)).toBeLessThanOrEqual(toFixed('0.0000000001'));
      }),
      SEEDED,
    );
  });

  it('bracket any positive price, or name the bound that it is past', () => {
    const prices = fc.tuple(fc.bigInt(1n, 999n), fc.bigInt(0n, 34n)).map(([digits, power]) => digits * 10n ** power);
    const nudge = toFixed('0.000000001');
    fc.assert(
      fc.property(anyBond, prices, (flows, price) => {
        const { ytm, duration, convexity, note: atBound } = riskAt(flows, SETTLES, price);
        const note = english(atBound ?? '');
        if (!note.includes('above')) expect(priceAt(flows, SETTLES, ytm + nudge) <= price).toBe(true);
        else expect(priceAt(flows, SETTLES, ytm) >= price).toBe(true);
        if (!note.includes('below')) expect(priceAt(flows, SETTLES, ytm - nudge) >= price).toBe(true);
        else expect(priceAt(flows, SETTLES, ytm) <= price).toBe(true);
        expect(duration > 0n && convexity > 0n).toBe(true);
      }),
      { ...SEEDED, numRuns: 2000 },
    );
  });
});

describe('quotes', () => {
  it('give what 100 million won of paper costs, once the discount is truncated to the won', () => {
    const face = toFixed('100000000');
    const worth = priceOfQuote(paper, SETTLES, { basis: 'discount-rate', rate: 5n * ONE }) * 10_000n;
    expect(fixedText(face - truncated(face - worth, 0))).toBe('98753425');
  });

  it('tell a discount rate from a yield', () => {
    const price = (basis: 'yield' | 'discount-rate') =>
      fixedText(priceOfQuote(paper, SETTLES, { basis, rate: 5n * ONE }));
    expect(price('discount-rate')).toBe('9875.342465753424657534');
    expect(price('yield')).toBe('9876.877283182248680828');
  });

  it('refuse a discount rate that cannot be meant', () => {
    expect(() => priceOfQuote(bond(), SETTLES, { basis: 'discount-rate', rate: ONE })).toThrow('Quote its yield');
    expect(() => priceOfQuote(paper, SETTLES, { basis: 'discount-rate', rate: 500n * ONE })).toThrow('leaves nothing');
  });

  it.each([
    ['10000', '4.25'],
    ['10000.000000000001', '4.249'],
    ['9999.999999999999', '4.25'],
  ])('truncate exactly at a tick: %s yields %s', (price, ytm) => {
    expect(fixedText(quotedYield(bond(), '2024-06-10', toFixed(price), 3))).toBe(ytm);
  });

  it.each([
    ['125', '-20'],
    ['124.99999999999999', '-19.9999'],
    ['100', '0'],
  ])('truncate a negative yield toward zero: %s yields %s', (price, ytm) => {
    expect(fixedText(quotedYield(yenBill(addDays(SETTLES, 365)), SETTLES, toFixed(price), 4))).toBe(ytm);
  });

  it('never pass a bound off as a yield', () => {
    expect(() => quotedYield(bond(), '2025-12-07', toFixed('1600'), 3)).toThrow('needs a yield above 1000%');
  });
});
