import { addDays, fixedText, shown, toFixed } from '#basics';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CashFlows } from './cash-flows.js';
import { anyBond, bond, discounted, paidInFull, SEEDED, SETTLES } from './testing/bonds.js';

const datesOf = (flows: CashFlows) => flows.coupons().map(({ date }) => date);
const dueIn = (flows: CashFlows, after: string, through: string) => flows.dueBy(through) - flows.dueBy(after);

describe('coupon dates', () => {
  it.each([
    ['do not drift after February', '2023-02-28', '2024-08-31', false, '2023-08-31 2024-02-29 2024-08-31'],
    ['keep their day by default', '2023-06-30', '2024-06-30', false, '2023-12-30 2024-06-30'],
    ['keep to month ends if told to', '2023-06-30', '2024-06-30', true, '2023-12-31 2024-06-30'],
    ['roll only from a month end', '2023-06-29', '2024-06-29', true, '2023-12-29 2024-06-29'],
    ['begin after the issue', '2023-12-11', '2024-12-10', false, '2024-06-10 2024-12-10'],
  ])('%s', (_, issueDate, maturityDate, monthEnd, dates) => {
    expect(datesOf(bond({ issueDate, maturityDate, monthEnd })).join(' ')).toBe(dates);
  });

  it('give a short first period the reference period of a regular one', () => {
    const flows = bond({ issueDate: '2017-01-17', maturityDate: '2020-02-29', monthEnd: true });
    expect(datesOf(flows)[0]).toBe('2017-02-28');
    expect(flows.periods.periodAt('2017-01-17')).toMatchObject({ start: '2016-08-31', end: '2017-02-28', days: 181 });
  });

  it.each([
    ['2024-06-09', '2024-06-10', 1],
    ['2024-06-10', '2024-06-11', 0],
    ['2024-06-10', '2024-06-10', 0],
    ['2025-12-09', '2026-12-31', 1],
    ['2025-12-10', '2026-12-31', 0],
    ['2020-01-01', '2022-12-10', 0],
    ['2020-01-01', '2030-01-01', 6],
  ])('in (%s, %s] number %i', (after, through, count) => {
    expect(dueIn(bond(), after, through)).toBe(count);
  });

  it('still count for a floater whose terms state no rate', () => {
    expect(dueIn(bond({ couponRate: 0n }), '2024-06-09', '2024-06-10')).toBe(1);
  });
});

describe('accrued interest', () => {
  it('is 0.692935 per 100 on 4.25% after 60 of 184 days', () => {
    const flows = bond({ currency: 'USD', issueDate: '2024-06-30', maturityDate: '2031-06-30', monthEnd: true });
    expect(shown(fixedText(flows.accruedAt('2024-08-29')), 6)).toBe('0.692935');
  });

  it.each([
    ['2024-03-19', '116.120218579234972678'],
    ['2024-06-09', '211.338797814207650273'],
    ['2024-06-10', '0'],
    ['2022-12-09', '0'],
    ['2025-12-10', '0'],
    ['2026-03-01', '0'],
  ])('on %s is %s', (settlement, accrued) => {
    expect(fixedText(bond().accruedAt(settlement))).toBe(accrued);
  });

  it('runs from the scheduled date before a late issue, where the first coupon is paid in full', () => {
    expect(fixedText(paidInFull({ issueDate: '2024-02-01' }).accruedAt('2024-03-19'))).toBe('116.120218579234972678');
  });

  it('spreads a long first coupon that is paid as a regular one over both of its periods', () => {
    const flows = paidInFull({ issueDate: '2024-02-01', firstCouponDate: '2024-12-10' });
    expect(datesOf(flows)).toEqual(['2024-12-10', '2025-06-10', '2025-12-10']);
    expect(dueIn(flows, '2024-02-01', '2024-12-09')).toBe(0);
    expect(fixedText(flows.accruedAt('2024-06-10'))).toBe('106.25');
    expect(fixedText(flows.accruedAt('2025-03-11'))).toBe('106.25');
  });
});

describe('payments', () => {
  it.each([
    ['a coupon bond', bond(), '212.5', '10000'],
    ['a monthly one', bond({ couponsPerYear: 12 }), '35.416666666666666667', '10000'],
    ['one in yen', bond({ currency: 'JPY' }), '2.125', '100'],
    ['discount paper', discounted(), '0', '10000'],
    ['a compound bond', bond({ interest: 'compound', couponsPerYear: 4 }), '0', '11352.210800958619723941'],
    [
      'one with a broken last year',
      bond({ interest: 'compound', couponsPerYear: 0, maturityDate: '2025-03-10' }),
      '0',
      '10981.953839897260273973',
    ],
    [
      'one whose last day was clamped',
      bond({ interest: 'compound', issueDate: '2024-08-31', maturityDate: '2025-02-28' }),
      '0',
      '10212.5',
    ],
  ])('of %s', (_, flows, coupon, redemption) => {
    expect([fixedText(flows.coupon), fixedText(flows.redemption)]).toEqual([coupon, redemption]);
  });

  it.each(['discount', 'compound'] as const)('of a %s bond have no coupon to accrue', (interest) => {
    const flows = bond({ interest, couponRate: toFixed('3') });
    expect([datesOf(flows), dueIn(flows, '2020-01-01', '2030-01-01'), flows.accruedAt(SETTLES)]).toEqual([[], 0, 0n]);
  });
});

it('gives the same answers in whatever order dates are asked', () => {
  const offsets = fc.array(fc.tuple(fc.integer({ min: -2500, max: 2500 }), fc.nat(400)), { maxLength: 12 });
  fc.assert(
    fc.property(anyBond, offsets, (flows, asked) => {
      const dates = datesOf(flows);
      for (const [offset, length] of asked) {
        const [after, through] = [addDays(SETTLES, offset), addDays(SETTLES, offset + length)];
        expect(dueIn(flows, after, through)).toBe(dates.filter((date) => date > after && date <= through).length);
        expect(flows.accruedAt(after)).toBe(new CashFlows(flows.terms).accruedAt(after));
      }
    }),
    SEEDED,
  );
});
