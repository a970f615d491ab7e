import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { Decimal, LedgerError } from '#basics';
import { Splitter } from './formats/splitter.js';
import { bufferSource, csvLine, FILE_KINDS, readRows } from './index.js';
import { read, rowsOf, type Kind } from './testing/read.js';
import { plainNumber } from './values/number-forms.js';

const runs = (numRuns: number) => ({ seed: 5, numRuns: numRuns * Number(process.env.INDEX_LEDGER_FUZZ ?? 1) });
const textOf = (letters: string, maxLength: number) => fc.string({ unit: fc.constantFrom(...letters), maxLength });

it('splits as csv-parse does, wherever the pieces break', () => {
  const table = fc.array(fc.array(textOf('a1,"\n 한;', 6), { minLength: 2, maxLength: 4 }), { minLength: 1 });
  const property = fc.property(table, fc.integer({ min: 1, max: 30 }), (rows, size) => {
    const text = rows.map(csvLine).join('\n');
    const found: unknown[] = [];
    const splitter = new Splitter('f', ',', ({ cells }) => void found.push([...cells]));
    for (let at = 0; at < text.length; at += size) splitter.push(text.slice(at, at + size));
    splitter.end();
    expect(found).toEqual(parse(text, { relax_column_count: true }));
    expect(found).toEqual(rows);
  });
  fc.assert(property, runs(500));
});

it('spells a plain number as decimal.js does', () => {
  const property = fc.property(textOf('0001.9-', 8), (text) => {
    const plain = plainNumber(text);
    if (plain !== undefined) expect(plain).toBe(new Decimal(text).toFixed());
  });
  fc.assert(property, runs(5000));
  expect(plainNumber('100.500')).toBe('100.5');
});

it('keeps formulas as text on the way out, and reads them back', async () => {
  expect(csvLine(['=1+1', '-3.5', '-3+5', '@a', 'a "b", c', '한글'])).toBe(`'=1+1,-3.5,'-3+5,'@a,"a ""b"", c",한글`);
  const names = textOf(`=+-@'",;\t\n a1한`, 6).filter((name) => name !== '' && name === name.trim());
  const property = fc.asyncProperty(names, async (name) => {
    let back;
    const source = bufferSource('f', Buffer.from(`date,name\n${csvLine(['2024-01-01', name])}\n`));
    await readRows(FILE_KINDS.holidays, source, {}, (cells) => void (back = cells[1]));
    expect(back).toBe(name);
  });
  await fc.assert(property, runs(500));
});

const DATE_STYLES = ['y-m-d', 'ymd', 'y.m.d', 'd/m/y', 'm/d/y', 'd.m.y', 'y년 m월 d일'];
const price = fc.record({
  date: fc.date({ min: new Date('1990-01-01'), max: new Date('2060-01-01'), noInvalidDate: true }),
  whole: fc.integer({ min: 1, max: 2_000_000 }),
  fraction: textOf('0123456789', 4),
});
const style = fc.record({
  date: fc.constantFrom(...DATE_STYLES),
  marks: fc.constantFrom(['.', ''], ['.', ','], [',', ''], [',', ' ']),
  delimiter: fc.constantFrom(',', ';', '\t'),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  encoding: fc.constantFrom('utf8', 'cp949', 'utf16'),
  title: fc.constantFrom([], ['채권 단가, 일별', '']),
});

it('reads a retyped file as the clean one, or names the flag that it needs', async () => {
  const property = fc.asyncProperty(fc.array(price, { minLength: 1 }), style, async (prices, how) => {
    const [mark, group] = how.marks;
    const cell = (text: string) => (text.includes(how.delimiter) ? `"${text}"` : text);
    const lines = prices.map(({ date, whole, fraction }) => {
      const [y, m, d] = date.toISOString().split(/[-T]/);
      const number = whole.toLocaleString('en').replaceAll(',', group) + (fraction && mark + fraction);
      return [how.date.replace(/[ymd]/g, (part) => ({ y, m, d })[part]), '국고1', cell(number)].join(how.delimiter);
    });
    const text = [...how.title, ['일자', '종목코드', '단가'].join(how.delimiter), ...lines].join(how.lineEnd);
    const clean = prices.map(
      ({ date, whole, fraction }) =>
        `${date.toISOString().slice(0, 10)},국고1,${new Decimal(`${whole}.${fraction}0`).toFixed()}`,
    );
    const bytes = iconv.encode(text, how.encoding);
    const rows = await rowsOf('prices', bytes).catch((error) => {
      expect(error.problems[0].message).toMatch(/no other (?:date|number) settles it/);
      return rowsOf('prices', bytes, {
        decimal: mark === '.' ? 'point' : 'comma',
        dateOrder: how.date[0] === 'm' ? 'mdy' : 'dmy',
      });
    });
    expect(rows).toEqual(clean);
  });
  await fc.assert(property, runs(400));
}, 600_000);

const SEEDS = [
  '(단위: 억원)\n일자,id,value,잔액,단가,rating,time,issuer\n2024-01-05,a,3.5,"1,000",9.5,AA0,14:00,나\n1/2/24,b,-,5,1,A1,9:00,c\n합계,,,\n',
  '통계표,계정항목,2024/01,2024/02\n표,CD(91일),"3.5",\n',
  '{"a":{"row":[{"date":"20240105","id":"a\\n","value":1.5e2,"price":[1,2]},{"date":null}]}}',
  '<html><table><tr><th rowspan=2>date<th colspan=2>value<tr><td>a<td>b<tr><td>2024-01-05<td>&#51;<td>4</table>',
].map((text) => Buffer.from(text));
const TOKENS = [
  ...'",;\t\n\r\0{}[]<>-.%(:9',
  '\ufeff',
  '<table>',
  '1e99',
  '__proto__',
  'constructor',
  '2024-01-05',
  '99999999',
  '날',
];

it('answers a damaged file with rows or a refusal, never a crash', async () => {
  const seeds = fc.constantFrom(...SEEDS);
  const insert = fc.oneof(fc.constantFrom(...TOKENS).map(Buffer.from), fc.uint8Array({ maxLength: 3 }));
  const edits = fc.array(fc.tuple(fc.nat(1_000_000), fc.nat(4), insert), { maxLength: 5 });
  const kinds = fc.constantFrom(...(Object.keys(FILE_KINDS) as Kind[]), 'fixings', 'prices');
  const property = fc.asyncProperty(seeds, edits, kinds, async (seed, changes, kind) => {
    let bytes = seed;
    for (const [place, cut, added] of changes) {
      const at = place % (bytes.length + 1);
      bytes = Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + cut)]);
    }
    const outcome = await read(kind, bytes, kind === 'fixings' ? { series: 'CD91' } : {}).catch((error) => {
      if (!(error instanceof LedgerError)) throw error;
    });
    expect(outcome?.rows.length).toBe(outcome?.understood.rows);
  });
  await fc.assert(property, runs(1500));
}, 600_000);
