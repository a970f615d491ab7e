import { toFixed, type Fixed } from '#basics';
import type { Quote } from '#engine';
import { BrokenLog, MAX_EVENT_BYTES } from '#log';
import { VALUE_COLUMNS, type PriceRow, type SheetColumn, type SheetData, type ValueColumn } from './sheet-data.js';

const COMMA = 44;
const IS_COMMA = Uint8Array.from({ length: 256 }, (_, byte) => Number(byte === COMMA));
const SCRATCH = Buffer.allocUnsafeSlow(MAX_EVENT_BYTES);

const SLAB_LENGTH = 1 << 17;
let slab = new Int32Array(0);

/** Each buffer of its own costs the garbage collector more than filling it costs us, so they are cut from large ones. */
function integers(length: number): Int32Array {
  if (length > slab.length) slab = new Int32Array(Math.max(length, SLAB_LENGTH));
  const piece = slab.subarray(0, length);
  slab = slab.subarray(length);
  return piece;
}

/** Fills in where each cell starts, and gives the number of cells. */
function findCells(text: string, starts: Int32Array): number {
  const { length } = text;
  let count = 1;
  // Bytes are quicker to scan than a string, and without a branch. That needs one byte for each character.
  if (Buffer.byteLength(text) === length && SCRATCH.write(text, 'latin1') === length) {
    for (let at = 0; at < length; at++) {
      starts[count] = at + 1;
      count += IS_COMMA[SCRATCH[at] as number] as number;
    }
  } else {
    for (let at = 0; at < length; at++) if (text.charCodeAt(at) === COMMA) starts[count++] = at + 1;
  }
  starts[count] = length + 1;
  return count;
}

/** One column of a sheet. Cells are read where they lie; none is ever cut out as a string of its own. */
class Cells {
  /** Where each cell starts, and then where one more would. */
  readonly starts: Int32Array;

  constructor(
    readonly text: string,
    rows: number,
    position: number,
  ) {
    this.starts = integers(Math.min(rows, text.length + 1) + 1);
    const count = findCells(text, this.starts);
    if (count !== rows)
      throw new BrokenLog(position, 'a column of the sheet has the wrong length', `${rows}`, `${count}`);
  }

  fixed(row: number): Fixed | undefined {
    const start = this.starts[row] as number;
    const end = (this.starts[row + 1] as number) - 1;
    return start === end ? undefined : toFixed(this.text, start, end);
  }

  cell(row: number): string {
    return this.text.slice(this.starts[row], (this.starts[row + 1] as number) - 1);
  }

  /** Below zero if the row's cell sorts before `other`. */
  compare(row: number, other: string): number {
    const start = this.starts[row] as number;
    const length = (this.starts[row + 1] as number) - 1 - start;
    const shared = Math.min(length, other.length);
    for (let at = 0; at < shared; at++) {
      const difference = this.text.charCodeAt(start + at) - other.charCodeAt(at);
      if (difference !== 0) return difference;
    }
    return length - other.length;
  }
}

/** A sheet of the log, indexed as it is used. */
export class Sheet {
  private ids: Cells | undefined;
  private columns: Readonly<Record<ValueColumn, Cells | undefined>> | undefined;
  private lastFound = 0;

  constructor(
    readonly position: number,
    readonly data: SheetData,
  ) {}

  /** The row of an id as the sheet spells it, from 0, or -1. */
  find(id: string): number {
    const ids = (this.ids ??= new Cells(this.data.values.id, this.data.rows, this.position));
    let low = 0;
    let high = this.data.rows;
    // A basket asks in order of id, so the next is usually a few rows on. Gallop there, then halve.
    for (let probe = this.lastFound, stride = 1; probe < high; probe += stride, stride *= 2) {
      const order = ids.compare(probe, id);
      if (order === 0) return (this.lastFound = probe);
      if (order < 0) low = probe + 1;
      else high = probe;
    }
    while (low < high) {
      const middle = (low + high) >>> 1;
      const order = ids.compare(middle, id);
      if (order === 0) return (this.lastFound = middle);
      if (order < 0) low = middle + 1;
      else high = middle;
    }
    return -1;
  }

  /** Undefined if the row voids a price. */
  quote(row: number): Quote | undefined {
    const columns = (this.columns ??= this.indexColumns());
    const price = columns.dirty_price?.fixed(row);
    if (price === undefined) return undefined;
    return {
      position: this.position,
      row: row + 1,
      source: this.data.source ?? '',
      date: this.data.date,
      price,
      accrued: columns.accrued?.fixed(row),
      coupon: columns.coupon?.fixed(row),
      ytm: columns.ytm?.fixed(row),
      duration: columns.duration?.fixed(row),
      convexity: columns.convexity?.fixed(row),
    };
  }

  row(row: number, id: string): PriceRow {
    const columns = (this.columns ??= this.indexColumns());
    const cells = VALUE_COLUMNS.map((name) => [name, columns[name]?.cell(row)]).filter(([, cell]) => cell);
    return { id, ...(Object.fromEntries(cells) as Omit<PriceRow, 'id'>) };
  }

  private indexColumns(): Record<ValueColumn, Cells | undefined> {
    const index = (name: SheetColumn): Cells | undefined => {
      const text = this.data.values[name];
      return text === undefined ? undefined : new Cells(text, this.data.rows, this.position);
    };
    return {
      dirty_price: index('dirty_price'),
      accrued: index('accrued'),
      coupon: index('coupon'),
      ytm: index('ytm'),
      duration: index('duration'),
      convexity: index('convexity'),
    };
  }
}
