import { isUtf8 } from 'node:buffer';
import { END_BYTES } from '#log';
import { SHEET_COLUMNS, type SheetColumn } from './sheet-data.js';

const [QUOTE, COMMA, SLASH, NINE, BACKSLASH] = [34, 44, 47, 57, 92];
const VALUES = Buffer.from('"values":{');
const NO_VALUES = Buffer.from('"id":""');
const AFTER_DATA = Buffer.from('}},"end":');
const ENDING = Buffer.from('"type":"prices-recorded","version":1}');
/** The bytes that open each column, sorted by name because canonical JSON stores the columns in that order. */
const OPENINGS = SHEET_COLUMNS.toSorted().map((name) => ({ name, opening: Buffer.from(`"${name}":"`) }));

/** A stored sheet, cut up without being parsed. */
export interface SplitSheet {
  /** The same event with no prices in it. */
  readonly header: Buffer;
  readonly columns: { readonly id: Buffer } & Readonly<Partial<Record<SheetColumn, Buffer>>>;
}

const hasAt = (bytes: Buffer, at: number, part: Buffer): boolean => part.every((byte, nth) => bytes[at + nth] === byte);

/** Where the first column starts, or -1 for an event that is not a sheet. */
function valuesStart(bytes: Buffer): number {
  const found = hasAt(bytes, bytes.length - ENDING.length, ENDING) ? bytes.indexOf(VALUES) : -1;
  return found < 0 ? -1 : found + VALUES.length;
}

function withoutValues(bytes: Buffer, start: number, end: number): Buffer {
  return Buffer.concat([bytes.subarray(0, start), NO_VALUES, bytes.subarray(end)]);
}

/**
 * A sheet's event without its prices. `ends` is the event's first and last `END_BYTES`, joined. Undefined if the event
 * is not a sheet, or if its prices do not start and end within those bytes.
 */
export function sheetHeaderOf(ends: Buffer): Buffer | undefined {
  const [start, end] = [valuesStart(ends), ends.lastIndexOf(AFTER_DATA)];
  return start < 0 || start > END_BYTES || end < END_BYTES ? undefined : withoutValues(ends, start, end);
}

/**
 * Splits a stored sheet into its header and columns. Undefined if the event is not a sheet, or if a column has a JSON
 * escape, such as for a quote mark in an id, and so needs a JSON parser.
 */
export function splitSheet(bytes: Buffer): SplitSheet | undefined {
  const start = valuesStart(bytes);
  if (start < 0) return undefined;
  const columns: Partial<Record<SheetColumn, Buffer>> = {};
  let end = start;
  for (const { name, opening } of OPENINGS) {
    const at = end === start ? start : end + 1;
    if ((at > end && bytes[end] !== COMMA) || !hasAt(bytes, at, opening)) continue;
    const closing = bytes.indexOf(QUOTE, at + opening.length);
    if (closing < 0) return undefined;
    columns[name] = bytes.subarray(at + opening.length, closing);
    end = closing + 1;
  }
  const { id } = columns;
  if (!id || !hasAt(bytes, end, AFTER_DATA) || bytes.subarray(start, end).includes(BACKSLASH)) return undefined;
  return { header: withoutValues(bytes, start, end), columns: { ...columns, id } };
}

/** Whether a split column is a valid JSON string as it stands: UTF-8, with no control character. */
export function isPlainText(column: Buffer): boolean {
  const words = new DataView(column.buffer, column.byteOffset, column.length);
  let controls = 0;
  let at = 0;
  // Checks four bytes at a time. Subtracting 32 from a byte under 32 sets its top bit, which was clear before.
  for (const last = column.length - 4; at <= last; at += 4) {
    const word = words.getInt32(at, true);
    controls |= (word - 0x20202020) & ~word;
  }
  return (controls & 0x80808080) === 0 && column.subarray(at).every((byte) => byte >= 32) && isUtf8(column);
}

/**
 * Whether a split column has only digits, minus signs, points and commas. In ASCII those are all the bytes from "," to
 * "9" except "/".
 */
export function isFigures(column: Buffer): boolean {
  const words = new DataView(column.buffer, column.byteOffset, column.length);
  let strays = 0;
  let at = 0;
  // Checks four bytes at a time. The three terms set a byte's top bit if it is below ",", above "9", or equal to "/".
  for (const last = column.length - 4; at <= last; at += 4) {
    const word = words.getInt32(at, true);
    strays |= (word - 0x2c2c2c2c) | (word + 0x46464646) | ((word ^ 0x2f2f2f2f) - 0x01010101);
  }
  const isFigure = (byte: number): boolean => byte >= COMMA && byte <= NINE && byte !== SLASH;
  return (strays & 0x80808080) === 0 && column.subarray(at).every(isFigure);
}

/** Whether the cells of a split sheet fit its schema as they stand. */
export function hasPlainCells({ columns: { id, ...figures } }: SplitSheet): boolean {
  return isPlainText(id) && Object.values(figures).every(isFigures);
}
