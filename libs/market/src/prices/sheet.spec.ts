import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { canonicalJson } from '#log';
import { Sheet } from './sheet.js';
import { hasPlainCells, isFigures, isPlainText, splitSheet } from './sheet-bytes.js';
import { unescapeId, sheetOf, sheetSchema, escapeId, type SheetData } from './sheet-data.js';

const RUNS = { seed: 20240304, numRuns: 200 };
const KEY = { date: '2024-03-04', source: 'KAP' };

/** With characters that sort before a comma, that JSON escapes, and that UTF-8 and UTF-16 put in different orders. */
const ids = fc
  .string({ unit: fc.constantFrom(...'AB!,%"\\은행～😀é'), minLength: 1, maxLength: 4 })
  .chain((id) => fc.constantFrom(id, `KR6${id}`, `KR600001${id}`))
  .map((id) => escapeId(id));
const cells = fc.option(fc.constantFrom('1', '99', '10012.34', '-0.041', '100.049888'), { nil: undefined });
const rows = fc
  .uniqueArray(fc.record({ id: ids, dirty_price: cells, ytm: cells }), { selector: ({ id }) => id, minLength: 1 })
  .map((all) => all.toSorted((a, b) => (a.id < b.id ? -1 : 1)));

const stored = (data: object) =>
  Buffer.from(canonicalJson({ actor: '"values":{', data, end: true, type: 'prices-recorded', version: 1 }));

describe('a sheet', () => {
  it('finds each of its rows and no other, whatever it is told is likely', () => {
    const property = fc.property(rows, fc.array(fc.tuple(ids, fc.option(fc.nat(12)))), (all, asked) => {
      const data = sheetOf(KEY, all);
      const sheet = Sheet.inBytes(7, stored(data)) ?? Sheet.of(7, data);
      expect(sheet.data).toEqual(data);
      for (const [id, likely] of [...asked, ...all.map(({ id }) => [id, null] as const)]) {
        const at = all.findIndex((row) => row.id === id);
        expect([sheet.find(id), ...sheet.locate([unescapeId(id)], [likely ?? -1])]).toEqual([at, at]);
        if (at < 0) continue;
        expect(sheet.row(at, id)).toEqual(all[at]);
        expect(sheet.quote(at)?.row).toBe(all[at]!.dirty_price === undefined ? undefined : at + 1);
      }
    });
    fc.assert(property, RUNS);
  });

  it('is refused if an id is repeated or out of order', () => {
    const property = fc.property(fc.array(ids, { minLength: 2, maxLength: 4 }), (all) => {
      const sheet = Sheet.of(7, { ...KEY, rows: all.length, values: { id: all.join() } });
      const wrong = all.findIndex((id, at) => at > 0 && id <= all[at - 1]!);
      if (wrong < 0) expect(sheet.find(all[0]!)).toBe(0);
      else
        expect(() => sheet.find('A')).toThrow(`position 7: row ${wrong + 1} of the sheet is repeated or out of order`);
    });
    fc.assert(property, { ...RUNS, numRuns: 2000 });
  });

  it.each(['1', '1,2,3', ',,,,,,,,,,,,'])('is refused if it has two ids and the prices %j', (prices) => {
    const data: SheetData = { ...KEY, rows: 2, values: { id: 'A,B', dirty_price: prices } };
    expect(() => Sheet.of(7, data).quote(0)).toThrow('a column of the sheet has the wrong length');
  });
});

describe("a sheet's bytes", () => {
  const text = stored({ ...KEY, rows: 2, values: { dirty_price: '1,2', id: 'A,은행', ytm: '3,' } }).toString();

  it('pass as plain only if they are canonical JSON with the same columns', () => {
    const [start, end] = [text.indexOf('"dirty'), text.indexOf('}},')];
    const edits = fc.tuple(
      fc.integer({ min: start, max: end + 1 }),
      fc.nat(2),
      fc.constantFrom('', '"', ',', '\\', '\n', ' ', '}', '7', '"id":"C",', ',"ytm":""', '","coupon":"'),
    );
    let passed = 0;
    const property = fc.property(edits, ([at, cut, put]) => {
      const edited = text.slice(0, at) + put + text.slice(at + cut);
      const split = splitSheet(Buffer.from(edited));
      if (!split || !hasPlainCells(split)) return;
      const columns = Object.entries(split.columns).map(([name, bytes]) => [name, bytes.toString()]);
      expect(canonicalJson(JSON.parse(edited))).toBe(edited);
      expect(JSON.parse(edited).data.values).toEqual(Object.fromEntries(columns));
      expect(sheetSchema.safeParse(JSON.parse(edited).data).error).toBeUndefined();
      passed++;
    });
    fc.assert(property, { ...RUNS, numRuns: 3000 });
    expect(passed).toBeGreaterThan(100);
  });

  it('are not plain with a control character or broken UTF-8 at any place', () => {
    for (let at = 0; at < 11; at++) {
      for (let byte = 0; byte < 256; byte++) {
        expect(isPlainText(Buffer.alloc(11, ' ').fill(byte, at, at + 1))).toBe(byte >= 32 && byte < 128);
      }
    }
  });

  it('are figures only with the characters that the schema allows, at any place', () => {
    for (let at = 0; at < 11; at++) {
      for (let byte = 0; byte < 256; byte++) {
        const column = Buffer.from('-0.9,,12.5,').fill(byte, at, at + 1);
        const allowed = '0123456789-.,'.includes(String.fromCharCode(byte));
        const { success } = sheetSchema.safeParse({ ...KEY, rows: 1, values: { id: 'A', ytm: column.toString() } });
        expect([isFigures(column), success]).toEqual([allowed, allowed]);
      }
    }
  });
});
