import { fixedText, toFixed } from '#basics';
import { describe, expect, it } from 'vitest';
import { priceToWorst, yieldToWorst } from './index.js';
import { bond, SETTLES } from './testing/bonds.js';

// Long figures are from a separate calculation at 60 digits.
describe('a callable bond', () => {
  it.each([
    ['at a premium is called', '10300', '2024-12-10', '2024-12-10', '1.6893553245', '0.7164997908'],
    ['is called on the next coupon date', '10300', '2024-06-11', '2024-12-10', '1.6893553245', '0.7164997908'],
    ['at a discount runs on', '9800', '2024-12-10', '2025-12-10', '6.1965828337', '1.6639019405'],
    ['runs on once its call has passed', '10258.38', SETTLES, '2025-12-10', '3.3900234376', '1.6657881542'],
  ])('%s', (_, price, callDate, redeemedOn, ytm, duration) => {
    const expected = { redeemedOn, ytm: toFixed(ytm), duration: toFixed(duration) };
    expect(yieldToWorst(bond(), SETTLES, toFixed(price), callDate)).toMatchObject(expected);
  });

  it.each([
    ['3', '10204.651268183147118710'],
    ['6', '9831.227347456730399128'],
  ])('at %s to worst is %s', (ytm, price) => {
    expect(priceToWorst(bond(), SETTLES, toFixed(ytm), '2024-12-10')).toBe(toFixed(price));
  });

  it('is not called before a long first coupon', () => {
    const flows = bond({ issueDate: '2024-02-01', firstCouponDate: '2024-12-10' });
    // 212.5 × (130 / 183 + 1)
    expect(fixedText(priceToWorst(flows, SETTLES, 0n, '2024-05-01'))).toBe('10363.456284153005464481');
  });

  it('that compounds is called with the interest earned so far', () => {
    const flows = bond({ interest: 'compound', couponsPerYear: 1 });
    expect(fixedText(priceToWorst(flows, SETTLES, 0n, '2024-12-10'))).toBe('10868.0625');
  });
});
