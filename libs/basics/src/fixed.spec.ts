import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { basisPoints, Decimal, decimalText } from './decimal.js';
import { divideHalfUp, fixedText, isDecimalText, shown, toDecimalText, toFixed, toScaled } from './fixed.js';

const SEEDED = { seed: 18, numRuns: 1000 };
const Wide = Decimal.clone({ precision: 100 });
const anyDecimal = fc
  .tuple(fc.bigInt(-(10n ** 24n), 10n ** 24n), fc.nat(24), fc.nat(18))
  .map(([digits, cut, decimals]) => new Wide(`${digits / 10n ** BigInt(cut)}e-${decimals}`).toFixed());

describe('decimal text', () => {
  it.each([
    ['3.50', '3.5'],
    ['+007', '7'],
    ['100.00', '100'],
    ['-.5', '-0.5'],
    ['5.', '5'],
    ['-0.00', '0'],
    ['1.2E+3', '1200'],
    ['15e-4', '0.0015'],
  ])('spells %s as %s', (written, stored) => {
    expect(toDecimalText(written)).toBe(stored);
    expect([isDecimalText(written), isDecimalText(stored)]).toEqual([false, true]);
  });

  it.each(['', '.', '-', 'e5', '1,000', '1.2.3', '0x10', 'NaN', 'Infinity', '1e999', ' 1'])(
    'has none for %j',
    (text) => {
      expect(toDecimalText(text)).toBeUndefined();
    },
  );

  it.each([
    ['1.005', 2, '1.01'],
    ['-1.005', 2, '-1.01'],
    ['-0.004', 2, '0.00'],
    ['99.9995', 3, '100.000'],
    ['2.5', 0, '3'],
    ['7', 4, '7.0000'],
  ])('shows %s at %i decimals as %s', (text, decimals, expected) => {
    expect(shown(text, decimals)).toBe(expected);
  });
});

describe('fixed decimals', () => {
  it('are read and written as decimal.js does', () => {
    fc.assert(
      fc.property(anyDecimal, (text) => {
        const expected = BigInt(new Wide(text).times('1e18').toFixed());
        expect(toFixed(text)).toBe(expected);
        expect(fixedText(expected)).toBe(text);
      }),
      SEEDED,
    );
  });

  it('round as decimal.js does', () => {
    fc.assert(
      fc.property(anyDecimal, fc.nat(20), (text, decimals) => {
        expect(toScaled(text, decimals)).toBe(BigInt(new Wide(text).times(`1e${decimals}`).toFixed(0)));
      }),
      SEEDED,
    );
  });

  it('divide with halves away from zero', () => {
    for (let numerator = -30; numerator <= 30; numerator++) {
      for (let denominator = 1; denominator <= 8; denominator++) {
        const expected = Math.sign(numerator) * Math.round(Math.abs(numerator) / denominator);
        expect(divideHalfUp(BigInt(numerator), BigInt(denominator))).toBe(BigInt(expected));
      }
    }
  });

  it.each(['1,5', '1.2.3', '1e5', '12345678901234567x'])('are not read from %s', (text) => {
    expect(() => toFixed(text)).toThrow(SyntaxError);
  });
});

describe('levels', () => {
  it('are carried at 34 digits, and never written with an exponent or as minus zero', () => {
    expect(decimalText(new Decimal(2).div(3))).toBe(`0.${'6'.repeat(33)}7`);
    expect(decimalText(new Decimal('1e-9'))).toBe('0.000000001');
    expect(decimalText(new Decimal(-1).times(0))).toBe('0');
  });

  it('differ by basis points of the reference', () => {
    expect(basisPoints('100', '100.01')).toBe('1');
    expect(basisPoints('300', '299')).toBe('-33.333333');
    expect(basisPoints('100', '99.9999999999')).toBe('0');
  });
});
