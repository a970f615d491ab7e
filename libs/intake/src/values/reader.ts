import type { Message } from '#basics';
import type { FileColumn } from '../contract.js';
import type { ReadOptions } from '../options.js';
import { textOf, type Cell, type Visit } from '../table.js';

/** Why a cell gives no value. */
export class CellFault {
  constructor(readonly message: Message) {}
}

/** Why a cell's row is left out. */
export class Skip extends CellFault {}

/** Returns a cell's value in the form that the ledger stores, or undefined if the cell is empty. */
export type Reader = (cell: Cell, row: readonly Cell[]) => string | undefined | CellFault;

/** What a reader may know of its column and its file. */
export interface ColumnContext {
  readonly file: string;
  readonly column: FileColumn;
  readonly header: string;
  /** The column's index in a row, or -1 for a constant. */
  readonly at: number;
  /** The text that names the column's unit, if any does. */
  readonly unit: string;
  /** Whether every value in the column is a rate, and none can be a level in the thousands such as an exchange rate. */
  readonly isRate: boolean;
  /** The places of the file's other columns that may show how it writes this type of value. */
  readonly similar: readonly number[];
  readonly delimiter: string | undefined;
  readonly options: ReadOptions;
  /** Goes through the rows from the first, for a question that one cell cannot settle. */
  readonly survey: (visit: Visit) => void;
  readonly note: (note: Message) => void;
}

const NO_VALUE = /^(?:[-–—―−ー－]{0,3}|\.{1,3}|…|#?n[./]?a\.?|#n\/a .*|nd|null|none|nil|없음|해당\s?없음|휴장|なし)$/i;

export const isNoValue = (text: string): boolean => NO_VALUE.test(text);

/** A cell's text without the `="…"` that keeps Excel from reading a code such as 005930 as a number. */
export function unwrapped(cell: Cell | undefined): string {
  const text = textOf(cell);
  return text.startsWith('="') && text.endsWith('"') ? text.slice(2, -1).trim() : text;
}

/**
 * A cell's text with full-width characters and minus signs converted to ASCII. NFKC is not used, because it would also
 * turn a footnote's ² into a digit.
 */
export function halfWidthText(cell: Cell | undefined): string {
  return unwrapped(cell)
    .replace(/[！-～]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[−‐‑–]/g, '-')
    .replace(/^'(?=[-+\d])/, '');
}

/** Copies a string. A slice keeps the whole piece of the file that it was cut from in memory, and a copy does not. */
const detached = (text: string): string => Buffer.from(text).toString();

const MOST_REMEMBERED = 200_000;

interface Entry {
  readonly text: string;
  readonly value: ReturnType<Reader>;
  /** The entry that was read just after this one, the last time that this one was read. */
  next: Entry | undefined;
}

/**
 * Caches a reader's results, for columns whose values repeat: dates, ids and words. A price history lists much the same
 * ids in the same order every day, so the text that followed last time is tried first, before any look-up.
 */
export function memoised(read: (cell: Cell) => ReturnType<Reader>): (cell: Cell) => ReturnType<Reader> {
  const known = new Map<string, Entry>();
  let last: Entry = { text: '', value: undefined, next: undefined };
  const learn = (text: string): Entry => {
    if (known.size >= MOST_REMEMBERED) known.clear();
    const entry = { text, value: read(text), next: undefined };
    known.set(text, entry);
    return entry;
  };
  return (cell) => {
    if (typeof cell !== 'string' || cell.length > 200) return read(cell);
    const { next } = last;
    last = next !== undefined && next.text === cell ? next : (last.next = known.get(cell) ?? learn(detached(cell)));
    return last.value;
  };
}
