import { expect, test } from 'vitest';
import { basisPoints, figure, percent, sortKey } from './figures.js';

test.each([
  ['10314.40', undefined, '10,314.40'],
  ['123456789012345678901.000000000000000001', undefined, '123,456,789,012,345,678,901.000000000000000001'],
  ['1.005', 2, '1.01'],
  ['-1.005', 2, '−1.01'],
  ['999.9995', 3, '1,000.000'],
  ['1.00499999999999999999', 2, '1.00'],
  ['-0.004', 2, '0.00'],
  ['7', 2, '7.00'],
  ['AA-', 2, 'AA-'],
  [undefined, 2, '–'],
])('%s at %s decimals is %s', (text, decimals, shown) => expect(figure(text, decimals)).toBe(shown));

test('a fraction becomes percent or basis points by moving its point', () => {
  expect([percent('0.285'), percent('0.00145'), percent('1', 0)]).toEqual(['28.50%', '0.15%', '100%']);
  expect(['0.00010135', '-0.0123', '0.0000001'].map((text) => basisPoints(text))).toEqual(['+1.01', '−123.00', '0.00']);
});

test('figures that are one float still sort apart', () => {
  expect(sortKey('0.30000000000000000002')).toBeGreaterThan(sortKey('0.30000000000000000001')!);
  expect(sortKey('10')).toBeGreaterThan(sortKey('9.99')!);
});
