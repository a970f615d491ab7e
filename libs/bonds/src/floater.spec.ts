import { english, fixedText, toFixed } from '#basics';
import { describe, expect, it } from 'vitest';
import { discountMarginAt, floaterPrice } from './index.js';
import { bond, SETTLES } from './testing/bonds.js';

describe('a floater', () => {
  const floating = { reference: toFixed('4'), quotedMargin: toFixed('0.5') };
  // From a separate calculation: 212.5, 225, 225 and 10,225 at 4.7%.
  const price = '10076.457045013366396204';

  it('keeps its running coupon and projects the later ones', () => {
    expect(fixedText(floaterPrice(bond(), SETTLES, floating, toFixed('0.7')))).toBe(price);
  });

  it('gives its discount margin back', () => {
    expect(discountMarginAt(bond(), SETTLES, floating, toFixed(price))).toEqual({ margin: toFixed('0.7') });
  });

  it.each(['1', '4', '9'])('resets to par at its quoted margin, with the reference at %s', (reference) => {
    const reset = { ...floating, reference: toFixed(reference), runningRate: toFixed(reference) + toFixed('0.5') };
    expect(fixedText(floaterPrice(bond(), '2024-06-10', reset, toFixed('0.5')))).toBe('10000');
  });

  it('pays no negative coupon', () => {
    const negative = { reference: toFixed('-1'), quotedMargin: toFixed('0.5') };
    expect(fixedText(floaterPrice(bond(), SETTLES, negative, toFixed('1')))).toBe('10212.5');
  });

  it('says when no margin gives the price', () => {
    expect(english(discountMarginAt(bond(), '2025-12-07', floating, toFixed('1600')).note!)).toContain('above 1000%');
  });
});
