import { addDays, toFixed, type IsoDate } from '#basics';
import fc from 'fast-check';
import { CashFlows } from '../cash-flows.js';
import type { BondTerms } from '../terms.js';

export const SEEDED = { seed: 20240319, numRuns: 400 };

/** The 4.25% treasury bond due 2025-12-10, with any terms overridden by `changes`. */
export const bond = (changes: Partial<BondTerms> = {}) =>
  new CashFlows({
    kind: 'bond',
    currency: 'KRW',
    issueDate: '2022-12-10',
    maturityDate: '2025-12-10',
    interest: 'coupon',
    couponRate: toFixed('4.25'),
    couponsPerYear: 2,
    monthEnd: false,
    ...changes,
  });

/** A bond as calculation version 1 treats it: an odd period pays a full regular coupon. */
export const paidInFull = (changes: Partial<BondTerms>) =>
  new CashFlows(bond(changes).terms, { oddPeriods: 'in-full' });

export const discounted = (changes: Partial<BondTerms> = {}) =>
  bond({ interest: 'discount', couponRate: 0n, couponsPerYear: 0, ...changes });

export const yenBill = (maturityDate: IsoDate) =>
  discounted({ kind: 'bill', currency: 'JPY', issueDate: '2010-01-04', maturityDate });

export const SETTLES = '2024-03-19';

/** Any security that is outstanding on `SETTLES`, with up to 50 years to run. */
export const anyBond = fc
  .record({
    kind: fc.constantFrom('bond', 'bill', 'cp'),
    currency: fc.constantFrom('KRW', 'JPY'),
    issueDate: fc.integer({ min: -2000, max: 0 }).map((days) => addDays(SETTLES, days)),
    maturityDate: fc
      .oneof(fc.integer({ min: 1, max: 400 }), fc.integer({ min: 1, max: 18_000 }))
      .map((days) => addDays(SETTLES, days)),
    interest: fc.constantFrom('coupon', 'coupon', 'discount', 'compound'),
    couponRate: fc.integer({ min: 0, max: 15_000 }).map((units) => BigInt(units) * toFixed('0.001')),
    couponsPerYear: fc.constantFrom(0, 1, 2, 3, 4, 6, 12),
    monthEnd: fc.boolean(),
  })
  .map(bond);
