import { fixedText, ONE, shown, toFixed } from '#basics';
import { describe, expect, it } from 'vitest';
import { Curve, distressedValue, ZeroCurve } from './index.js';
import { bond, SETTLES } from './testing/bonds.js';

const curve = (...points: [number, string][]) =>
  new Curve(points.map(([days, rate]) => ({ days, rate: toFixed(rate) })));
const rising = curve([730, '5'], [183, '3'], [365, '4']);

describe('a curve', () => {
  it.each([
    [0, '3'],
    [183, '3'],
    [274, '3.5'],
    [365, '4'],
    [367, '4.005479452054794521'],
    [730, '5'],
    [9000, '5'],
  ])('at %i days is %s', (days, rate) => {
    expect(fixedText(rising.at(days))).toBe(rate);
  });

  it('takes a repeated point, and refuses points that make no curve', () => {
    expect(curve([91, '3'], [91, '3']).at(91)).toBe(3n * ONE);
    expect(() => curve([91, '3'], [91, '4'])).toThrow('two different rates at 91 days');
    expect(() => curve([0.25, '3'])).toThrow('whole days');
    expect(() => curve()).toThrow('no points');
  });
});

// Long figures are from a separate calculation at 60 digits.
describe('a zero curve', () => {
  it('is bootstrapped at each half year', () => {
    const rates = new ZeroCurve(rising).rates.points.map(({ days, rate }) => `${days}: ${fixedText(rate)}`);
    expect(rates).toEqual(['183: 3', '365: 4.0100500037', '548: 4.5203744812', '730: 5.0350886378']);
  });

  it.each(['3.5', '0', '-0.25'])('is flat where yields are flat at %s, out to 50 years', (rate) => {
    const { rates } = new ZeroCurve(curve([30, rate], [18_250, rate]));
    expect(new Set(rates.points.map((point) => fixedText(point.rate)))).toEqual(new Set([rate]));
  });

  it('keeps the yields of the first half year, and discounts at simple interest there', () => {
    const zero = new ZeroCurve(curve([73, '4'], [365, '9']));
    expect(fixedText(zero.presentValue(101n * ONE, 73, ONE))).toBe('100');
  });

  it('refuses yields that no discount factor fits', () => {
    expect(() => new ZeroCurve(curve([3650, '1'], [4015, '40']))).toThrow('No zero rate fits');
    expect(() => new ZeroCurve(curve([1_000_000, '1']))).toThrow('past 100 years');
  });
});

describe('a distressed bond', () => {
  const value = (haircut: bigint, settlement = SETTLES) =>
    distressedValue(bond(), settlement, new ZeroCurve(rising), { junkSpread: 15n * ONE, haircut: haircut * ONE });

  it('is its payments after the haircut, at zero rates plus the junk spread, with the yield solved back', () => {
    const { dirtyPrice, risk } = value(20n);
    expect(shown(fixedText(dirtyPrice), 12)).toBe('6340.668302825667');
    expect(risk).toMatchObject({ ytm: toFixed('34.9861538523'), duration: toFixed('1.6425268689') });
  });

  it('is worth nothing and has no yield when wholly written off', () => {
    expect(value(100n)).toEqual({ dirtyPrice: 0n });
  });

  it('still owes its last payment after maturity', () => {
    expect(fixedText(value(20n, '2026-01-05').dirtyPrice)).toBe('8170');
  });

  it.each([-1n, 101n])('cannot have a haircut of %s', (haircut) => {
    expect(() => value(haircut)).toThrow('from 0 to 100');
  });
});
