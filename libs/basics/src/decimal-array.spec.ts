import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DecimalArray, ESTIMATE_ERROR } from './decimal-array.js';

const RUNS = { seed: 20240304, numRuns: 300 };

/** Of every length, with runs of nines and of zeros, where carries and skipped places are. */
const wholes = fc
  .tuple(fc.array(fc.oneof(fc.constantFrom(0, 999_999, 1), fc.nat(999_999)), { maxLength: 8 }), fc.boolean())
  .map(([limbs, negative]) => limbs.reduce((sum, limb) => sum * 10n ** 6n + BigInt(limb), 0n) * (negative ? -1n : 1n));

function columnOf(values: readonly bigint[]) {
  const column = new DecimalArray(values.length);
  values.forEach((value, row) => column.set(row, value));
  return column;
}

function read(text: string, end = ',7') {
  const column = new DecimalArray(2);
  column.read(Buffer.from(`7,${text}${end}`), [-1, 2]);
  expect(column.get(0)).toBe(0n);
  return column.get(1);
}

describe('a column', () => {
  it('multiplies and sums as BigInt does', () => {
    const rows = fc.array(fc.record({ a: wholes, b: wholes, c: wholes, group: fc.nat(2) }), { maxLength: 20 });
    const property = fc.property(rows, (all) => {
      const [a, b, c] = (['a', 'b', 'c'] as const).map((name) => columnOf(all.map((row) => row[name])));
      const grouping = [0, 1, 2].map((group) => [...all.keys()].filter((row) => all[row]!.group === group));
      const expected = (term: (row: (typeof all)[number]) => bigint) =>
        [0, 1, 2].map((group) => all.reduce((sum, row) => sum + (row.group === group ? term(row) : 0n), 0n));
      const product = a!.times(b!);
      expect(all.map((_, row) => product.get(row))).toEqual(all.map((row) => row.a * row.b));
      expect(a!.sums(grouping)).toEqual(expected((row) => row.a));
      expect(product.sums(grouping, c)).toEqual(expected((row) => row.a * row.b * row.c));
    });
    fc.assert(property, RUNS);
  });

  it('stays exact over more rows of the largest limbs than a double could sum', () => {
    const [rows, nines] = [30_001, 10n ** 30n - 1n];
    const [plain, shares] = [columnOf(Array(rows).fill(nines)), new DecimalArray(rows)];
    shares.setShares(plain, Array(rows).fill(365), Array(rows).fill(366));
    const [grouping, share] = [[[...Array(rows).keys()]], (nines * 365n + 183n) / 366n];
    expect(plain.sums(grouping, plain)).toEqual([nines * nines * BigInt(rows)]);
    expect(shares.sums(grouping, shares)).toEqual([share * share * BigInt(rows)]);
    expect(shares.times(shares).get(rows - 1)).toBe(share * share);
  });

  it('takes a share half-up', () => {
    const property = fc.property(wholes, fc.nat(800), fc.integer({ min: 1, max: 800 }), (signed, some, whole) => {
      const [value, part, column] = [signed < 0n ? -signed : signed, some % (whole + 1), new DecimalArray(1)];
      column.setShares(columnOf([value]), [part], [whole]);
      expect(column.equals(columnOf([column.get(0)]))).toBe(true);
      expect(column.get(0)).toBe((2n * value * BigInt(part) + BigInt(whole)) / BigInt(2 * whole));
    });
    fc.assert(property, RUNS);
  });

  it('gathers rows, and equals only a column of the same numbers', () => {
    const property = fc.property(
      fc.array(wholes, { minLength: 1 }),
      fc.array(fc.nat()),
      wholes,
      (values, picks, more) => {
        const origins = picks.map((pick) => (pick % (values.length + 1)) - 1);
        const [some, expected] = [columnOf(values).gather(origins), origins.map((origin) => values[origin] ?? 0n)];
        expect(origins.map((_, row) => some.get(row))).toEqual(expected);
        const other = columnOf(expected.map((value, row) => (row === 0 ? value + more : value)));
        const same = more === 0n || origins.length === 0;
        expect([some.equals(other), other.equals(some)]).toEqual([same, same]);
      },
    );
    fc.assert(property, RUNS);
  });

  it('takes any safe integer', () => {
    const property = fc.property(fc.maxSafeInteger(), (value) => {
      const column = new DecimalArray(1);
      column.setNumber(0, value);
      expect(column.get(0)).toBe(BigInt(value));
    });
    fc.assert(property, RUNS);
  });

  it('estimates within its stated error', () => {
    const property = fc.property(wholes, (value) => {
      const off = Math.abs(columnOf([value]).estimates()[0]! - Number(value));
      expect(off).toBeLessThanOrEqual(Math.abs(Number(value)) * ESTIMATE_ERROR);
    });
    fc.assert(property, RUNS);
  });

  it('reads a decimal of any length from bytes', () => {
    const digits = (most: number) => fc.stringMatching(new RegExp(`^\\d{1,${most}}$`), { size: 'max' });
    const property = fc.property(fc.constantFrom('', '-'), digits(9), fc.option(digits(18)), (sign, whole, part) => {
      const text = `${sign}${whole}${part === null ? '' : `.${part}`}`;
      const expected = BigInt(`${sign}${whole}${(part ?? '').padEnd(18, '0')}`);
      expect([read(text), read(text, '')]).toEqual([expected, expected]);
    });
    fc.assert(property, { ...RUNS, numRuns: 2000 });
    expect(read('1.0000000000000000005')).toBe(10n ** 18n + 1n);
  });

  it.each(['1e3', '1.2.3', '12a', ' 1', '--1', '0x10'])('refuses to read %j', (text) => {
    expect(() => read(text)).toThrow(`${text} is not a decimal`);
  });
});
