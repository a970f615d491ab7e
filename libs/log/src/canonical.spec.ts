import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { canonicalJson, isCanonical } from './canonical.js';

describe('canonical JSON', () => {
  it('sorts names by UTF-16 code units, as in RFC 8785 section 3.2.3', () => {
    const names = ['\u20ac', '\r', '\ufb33', '1', '\u{1f600}', '\u0080', '\u00f6'];
    expect(canonicalJson(Object.fromEntries(names.map((name) => [name, 0])))).toBe(
      '{"\\r":0,"1":0,"\u0080":0,"\u00f6":0,"\u20ac":0,"\u{1f600}":0,"\ufb33":0}',
    );
  });

  it.each([
    ['names that look like numbers as text', { 9: 1, 10: 1, '': 1 }, '{"":1,"10":1,"9":1}'],
    [
      'nested objects sorted and arrays as given',
      { b: [2, { z: null, a: true }], a: {} },
      '{"a":{},"b":[2,{"a":true,"z":null}]}',
    ],
    ['the short escapes', '\b\t\n\f\r"\\', String.raw`"\b\t\n\f\r\"\\"`],
    ['other controls in lower-case hexadecimal', '\0\u000f\u001f', '"\\u0000\\u000f\\u001f"'],
    [
      'all else unescaped and not normalised',
      '/\u007f\u2028한\u1112\u1161\u11ab',
      '"/\u007f\u2028한\u1112\u1161\u11ab"',
    ],
    ['minus zero as zero', [-0, 2 ** 53 - 1, -1e15], '[0,9007199254740991,-1000000000000000]'],
    ['no undefined property', { a: undefined, b: false }, '{"b":false}'],
    ['a property named __proto__', JSON.parse('{"__proto__":1}'), '{"__proto__":1}'],
  ])('writes %s', (_, value, text) => {
    expect(canonicalJson(value)).toBe(text);
  });

  it.each([0.1, NaN, Infinity, 2 ** 53, 1n, undefined, new Date(0), new Map(), () => 1, '\ud800', 'a\udc00'])(
    'refuses %o',
    (value) => expect(() => canonicalJson([value])).toThrow(TypeError),
  );

  it('refuses a hole in an array and a broken name', () => {
    expect(() => canonicalJson(new Array(2))).toThrow(TypeError);
    expect(() => canonicalJson({ '\ud800': 1 })).toThrow(TypeError);
  });

  it('keeps the value, whatever the order of its properties', () => {
    const text = fc.string({ unit: 'binary' });
    const records = fc.dictionary(text, fc.oneof(text, fc.integer(), fc.array(text)), { noNullPrototype: true });
    const property = fc.property(records, (record) => {
      expect(JSON.parse(canonicalJson(record))).toEqual(record);
      expect(canonicalJson(Object.fromEntries(Object.entries(record).reverse()))).toBe(canonicalJson(record));
    });
    fc.assert(property, { seed: 8785 });
  });
});

describe.each([{ valid: true }, { valid: false }])('telling canonical bytes, with %o', (known) => {
  it.each([
    ['{"a":{"b":[1,-2,0],"c":"x: 1.50"},"b":null,"c":[{"z":true},{"a":false}]}', true],
    ['{"":"\\n","a":9007199254740991}', true],
    ['{"a":1,"a":2}', false],
    ['{"b":{"a":1},"a":1}', false],
    ['{"a":[{"b":1,"a":1}]}', false],
    ['{"a": 1}', false],
    ['{"a" :1}', false],
    ['{"a":1}\n', false],
    ['{"a":1.0}', false],
    ['{"a":1e3}', false],
    ['{"a":-0}', false],
    ['{"a":9007199254740993}', false],
    ['{"a":"\\u0041"}', false],
  ])('takes %s as %s', (json, canonical) => expect(isCanonical(Buffer.from(json), known)).toBe(canonical));
});
