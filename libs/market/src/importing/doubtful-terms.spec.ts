import { expect, it } from 'vitest';
import { english } from '#basics';
import { termsWarnings } from './doubtful-terms.js';

const QUARTERLY = {
  id: 'A',
  issuer: 'a',
  currency: 'KRW',
  issue_date: '2024-01-31',
  maturity_date: '2026-03-31',
  coupon_rate: '4',
  coupons_per_year: 4,
};

it.each([
  [{ first_coupon_date: '2024-04-30' }, 'a short month'],
  [{ first_coupon_date: '2024-04-30', month_end: true }, undefined],
  [{ first_coupon_date: '2024-04-30', maturity_date: '2026-01-31' }, undefined],
  [{ first_coupon_date: '2024-06-30' }, undefined],
  [{ first_coupon_date: '2024-12-31' }, 'more than two periods after issue'],
  [{ first_coupon_date: '2024-06-30', interest: 'compound' }, 'but no coupons'],
  [{ first_coupon_date: '2026-03-31', interest: 'compound' }, undefined],
  [{ ex_coupon_days: 7, coupons_per_year: 0 }, 'but no coupons'],
])('the coupon terms %j draw the warning: %s', (terms, warning) => {
  const warnings = termsWarnings([{ ...QUARTERLY, ...terms } as never]).map((each) => english(each));
  expect(warnings).toEqual(warning ? [expect.stringContaining(warning)] : []);
});
