import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { describeProblem, LedgerError } from './errors.js';
import { dateSchema, isPositive, nameSchema, parseOrRefuse, writtenDecimal } from './schemas.js';

describe('names', () => {
  it.each(['a', '합성은행 가', 'KR6000011B58'])('include %s', (name) => {
    expect(nameSchema.parse(name)).toBe(name);
  });

  it.each(['', ' a', 'a\u00a0', 'a\nb', 'a\tb', 'x'.repeat(201)])('do not include %j', (name) => {
    expect(nameSchema.safeParse(name).success).toBe(false);
  });
});

describe('a written decimal', () => {
  it.each([
    [0.1, '0.1'],
    [1e-7, '0.0000001'],
    [5e21, '5000000000000000000000'],
    ['1000.00', '1000'],
  ])('%j is stored as %s', (written, stored) => {
    expect(writtenDecimal().parse(written)).toBe(stored);
  });

  it.each(['0.123', 'ten', '', true, NaN])('%j is refused at two decimals', (written) => {
    expect(writtenDecimal(2).safeParse(written).success).toBe(false);
  });

  it('is positive only above zero', () => {
    expect(['0.01', '0', '-3'].filter(isPositive)).toEqual(['0.01']);
  });
});

it('reports every fault of a document with its place', () => {
  const schema = z.object({ id: nameSchema, base: z.object({ date: dateSchema }) });
  const problems = [
    { file: 'book.yaml', message: 'id: is missing', code: 'schema.missing' },
    { file: 'book.yaml', message: 'base.date: expected a date such as 2024-01-05', code: 'schema.date' },
  ].map((problem) => expect.objectContaining(problem));
  const parse = () => parseOrRefuse(schema, { base: { date: '2023-02-29' } }, 'book.yaml');
  expect(parse).toThrow(LedgerError);
  expect(parse).toThrow(expect.objectContaining({ kind: 'invalid', problems }));
});

it.each([
  [{ file: 'prices.csv', line: 4, column: 'id' }, 'prices.csv line 4, column id: is empty'],
  [{ column: 'id' }, 'column id: is empty'],
  [{}, 'is empty'],
])('describes a problem at %j', (place, expected) => {
  expect(describeProblem({ ...place, message: 'is empty' })).toBe(expected);
});
