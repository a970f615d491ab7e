import { Calendar, fixedText, OutsideCalendar, toFixed } from '#basics';
import { describe, expect, it } from 'vitest';
import { CashFlows } from './cash-flows.js';
import { Curve } from './curve.js';
import { distressedValue } from './distressed.js';
import { power } from './floats.js';
import { priceAt } from './price.js';
import { riskAt } from './risk.js';
import type { BondTerms } from './terms.js';
import { bond } from './testing/bonds.js';
import { ZeroCurve } from './zero-curve.js';

const UK = new Calendar('UK', [{ from: '2024-01-01', to: '2024-12-31' }], new Set(['2024-08-26']));
const number = (value: bigint) => Number(fixedText(value));

/** 6% twice a year, per 100. */
const dollars = (changes: Partial<BondTerms>) =>
  new CashFlows(bond({ currency: 'USD', couponRate: toFixed('6'), ...changes }).terms, { calendar: UK });
const couponsOf = (flows: CashFlows) => flows.coupons().map(({ date, amount }) => [date, number(amount)]);

describe('accrued interest', () => {
  it.each([
    ['act/act', '2025-07-15', false, '2024-03-31', (3 * 76) / 182],
    ['act/365', '2025-07-15', false, '2024-03-31', (6 * 76) / 365],
    ['act/360', '2025-07-15', false, '2024-03-31', (6 * 76) / 360],
    ['30/360', '2025-07-15', false, '2024-03-31', (6 * 76) / 360],
    ['30e/360', '2025-07-15', false, '2024-03-31', (6 * 75) / 360],
    ['30/360', '2025-07-31', false, '2024-03-31', (6 * 60) / 360],
    ['30/360', '2025-08-31', true, '2024-03-31', (6 * 30) / 360],
    ['30/360', '2025-08-29', false, '2024-03-31', (6 * 32) / 360],
    ['30e/360', '2025-08-31', true, '2024-03-31', (6 * 31) / 360],
  ] as const)('under %s, due %s, month ends %s, on %s', (dayCount, maturityDate, monthEnd, settlement, accrued) => {
    expect(number(dollars({ dayCount, maturityDate, monthEnd }).accruedAt(settlement))).toBeCloseTo(accrued, 12);
  });

  it('is per the par of the terms', () => {
    expect(number(dollars({ par: toFixed('1000') }).accruedAt('2024-03-19'))).toBeCloseTo((30 * 100) / 183, 12);
  });

  it('starts at the issue date, and runs through each period that a long first one touches', () => {
    const flows = dollars({ issueDate: '2024-02-01', firstCouponDate: '2024-09-07', maturityDate: '2027-03-07' });
    expect(
      ['2024-01-31', '2024-02-01', '2024-03-07', '2024-03-17'].map((date) => number(flows.accruedAt(date))),
    ).toEqual([0, 0, expect.closeTo((3 * 35) / 182, 12), expect.closeTo(3 * (35 / 182 + 10 / 184), 12)]);
  });
});

describe('an odd period', () => {
  const short = { issueDate: '2024-02-01', maturityDate: '2024-12-10' };

  it.each([
    ['act/act', (3 * 130) / 183],
    ['act/365', (6 * 130) / 365],
    ['30/360', (6 * 129) / 360],
  ] as const)('pays for its own days under %s, and a regular one pays the same under all', (dayCount, first) => {
    expect(couponsOf(dollars({ ...short, dayCount }))).toEqual([
      ['2024-06-10', expect.closeTo(first, 12)],
      ['2024-12-10', 3],
    ]);
  });

  const forward = { issueDate: '2023-07-10', firstCouponDate: '2024-01-10', maturityDate: '2024-09-25' };

  it('comes last if the coupons run from the first', () => {
    expect(couponsOf(dollars(forward))).toEqual([
      ['2024-01-10', 3],
      ['2024-07-10', 3],
      ['2024-09-25', expect.closeTo((3 * 77) / 184, 12)],
    ]);
  });

  it.each([
    ['simple-stub', (part: number) => 1 + 0.02 * part],
    ['compound', (part: number) => 1.02 ** part],
  ] as const)(
    'is discounted as a part of a period under %s, and its risk is that of the price',
    (yieldConvention, growth) => {
      const flows = dollars({ ...forward, yieldConvention });
      const [stub, last] = [40 / 184, 77 / 184];
      const presents = [3, 3 / 1.02, (100 + 3 * last) / 1.02 / growth(last)].map((amount) => amount / growth(stub));
      const price = presents.reduce((a, b) => a + b);
      const at = (ytm: string) => number(priceAt(flows, '2023-12-01', toFixed(ytm)));
      expect(at('4')).toBeCloseTo(price, 11);
      const risk = riskAt(flows, '2023-12-01', toFixed(price.toFixed(13)));
      expect(number(risk.ytm)).toBeCloseTo(4, 9);
      expect(number(risk.duration)).toBeCloseTo((stub + (presents[1]! + presents[2]! * (1 + last)) / price) / 2, 9);
      expect(number(risk.modifiedDuration)).toBeCloseTo((at('3.99') - at('4.01')) / 0.0002 / price, 7);
      expect(number(risk.convexity)).toBeCloseTo((at('3.99') + at('4.01') - 2 * at('4')) / 1e-8 / price, 5);
    },
  );
});

describe('ex-coupon', () => {
  // The coupon of Saturday 7 September. Seven business days before it is Thursday 29 August.
  const flows = dollars({ issueDate: '2022-03-07', maturityDate: '2025-03-07', exCouponDays: 7 });

  it.each([
    ['2024-08-29', (3 * 175) / 184, 106],
    ['2024-08-30', (-3 * 8) / 184, 103],
    ['2024-09-07', 0, 103],
  ])('a buyer who settles on %s pays accrued interest of %d, and gets %d', (settlement, accrued, payments) => {
    expect(number(flows.accruedAt(settlement))).toBeCloseTo(accrued, 12);
    expect(number(priceAt(flows, settlement, 0n))).toBe(payments);
    const flat = new ZeroCurve(new Curve([{ days: 365, rate: 0n }]));
    expect(
      number(distressedValue(flows, settlement, flat, { junkSpread: 0n, haircut: toFixed('50') }).dirtyPrice),
    ).toBe(payments / 2);
  });

  it('needs the calendar only for the days that decide it', () => {
    expect(flows.detachedBy('2024-12-31')).toBe(flows.dueBy('2024-12-31'));
    expect(() => flows.accruedAt('2025-02-28')).toThrow(OutsideCalendar);
  });
});

it('gives an inflation-linked bond no price from a yield', () => {
  expect(() => priceAt(dollars({ features: ['inflation-linked'] }), '2024-03-19', 0n)).toThrow('inflation-linked');
});

it('raises to a power as the machine does, to the last digits', () => {
  for (const base of [0.5, 0.75, 0.9999, 1, 1.02, 1.5, 11]) {
    for (const exponent of [0, 1 / 184, 0.5, 1, 3.7])
      expect(power(base, exponent) / base ** exponent).toBeCloseTo(1, 13);
  }
});
