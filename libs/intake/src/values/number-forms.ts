import type { Cell } from '../table.js';
import { halfWidthText } from './reader.js';
import { MONEY, multiplesIn } from './units.js';

/** A written number, with what it means if the decimal mark is a point and if it is a comma. */
export interface NumberForm {
  readonly point: string | undefined;
  readonly comma: string | undefined;
  readonly isPercent: boolean;
  /** The power of ten of a unit written in the cell: 8 for "500억". */
  readonly power: number | undefined;
}

const PARTS = new RegExp(
  `^([-+]?) ?(?:(?:${MONEY}) ?)?([-+]?)([\\d.,](?:[\\d.,'’ ]*[\\d.,])?)(e[-+]?\\d{1,2})?(-?) ?(%|[십백천十百千]?[조억만천兆億万千])? ?(?:${MONEY})?$`,
  'i',
);
const WITH_POINT = /^(\d*|[1-9]\d{0,2}([,'’ ])\d{3}(?:\2\d{3})*)(?:\.(\d*))?$/;
const WITH_COMMA = /^(\d*|[1-9]\d{0,2}([.'’ ])\d{3}(?:\2\d{3})*)(?:,(\d+))?$/;

export function numberForm(cell: Cell | undefined): NumberForm | undefined {
  const written = halfWidthText(cell);
  // Accountants put a negative number in brackets.
  const text = written.startsWith('(') && written.endsWith(')') ? `-${written.slice(1, -1)}` : written;
  const [, lead = '', inner = '', digits = '', exponent = '', trail = '', unit = ''] =
    (text.length <= 80 && PARTS.exec(text)) || [];
  const sign = lead + inner + trail;
  const power = unit === '' || unit === '%' ? undefined : (multiplesIn(unit)[0]?.power ?? NaN);
  if (!/\d/.test(digits) || sign.length > 1 || Number.isNaN(power)) return undefined;
  const read = (pattern: RegExp): string | undefined => {
    const [, whole, , fraction = ''] = pattern.exec(digits) ?? [];
    return whole === undefined ? undefined : `${sign}${whole.replace(/\D/g, '')}.${fraction}${exponent}`;
  };
  const point = read(WITH_POINT);
  const comma = typeof cell === 'object' ? point : read(WITH_COMMA);
  return (point ?? comma) === undefined ? undefined : { point, comma, isPercent: unit === '%', power };
}

export const looksLikeNumber = (cell: Cell | undefined): boolean => numberForm(cell) !== undefined;

const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const NINE = 57;

/**
 * A fast path for the usual number: up to 20 characters, with only digits, a decimal point and a minus sign. Returns it
 * in the form that the ledger stores, or undefined if it needs the full parser.
 */
export function plainNumber(text: string): string | undefined {
  const { length } = text;
  const first = text.charCodeAt(0) === MINUS ? 1 : 0;
  if (length === first || length > 20) return undefined;
  let point = -1;
  let end = length;
  for (let at = first; at < length; at++) {
    const code = text.charCodeAt(at);
    if (code === POINT && point < 0) point = end = at;
    else if (code < ZERO || code > NINE) return undefined;
    else if (point >= 0 && code !== ZERO) end = at + 1;
  }
  const wholeDigits = (point < 0 ? length : point) - first;
  if (wholeDigits === 0) return undefined;
  if (text.charCodeAt(first) === ZERO && (wholeDigits > 1 || (first === 1 && end === 2))) return undefined;
  return end === length ? text : text.slice(0, end);
}
