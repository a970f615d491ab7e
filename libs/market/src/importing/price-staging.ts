import { compareText, message, problem, remembered, required, type IsoDate, type Message, type Problem } from '#basics';
import { COMMITTEE_SOURCE } from '#engine';
import { MAX_EVENT_BYTES } from '#log';
import { FILE_KINDS, type Cells, type RowFault } from '#intake';
import { BATCH_BYTES, differences, jsonBytes } from '#ledger';
import {
  describePrice,
  rowsOf,
  escapeId,
  VALUE_COLUMNS,
  type PriceRow,
  type SheetData,
  type SheetKey,
} from '../prices/sheet-data.js';
import { END, PriceRows } from './price-rows.js';

const cellOf = (name: string): number => FILE_KINDS.prices.columns.findIndex((column) => column.name === name);
const [DATE, ID, SOURCE] = [cellOf('date'), cellOf('id'), cellOf('source')];

/**
 * More than the number of rows that a day can have. So `rank × PLACES + index` is a single sort key that orders rows by
 * their security's rank, and then by their index within the day.
 */
const PLACES = 2 ** 28;

/** One source's prices for one date, as a linked list in `PriceRows`. After `finish`, the list is in order of id. */
export interface StagedDay {
  readonly key: SheetKey;
  first: number;
  last: number;
  count: number;
}

interface StagedSecurity {
  readonly id: string;
  readonly number: number;
  /** The id as it is escaped in a sheet, and the bytes that it takes there. */
  readonly valueText: string;
  readonly bytes: number;
  prices: number;
  /**
   * The security that followed this one when it last appeared in the file. It is tried before a lookup by id, since
   * each day lists its securities in much the same order.
   */
  follower: StagedSecurity | undefined;
}

export function describePriceDifference(key: SheetKey, before: PriceRow, after: PriceRow, where: Message): Message {
  const found = differences(before, after);
  const shown = found.find(({ column }) => column === 'dirty_price') ?? found[0];
  const { column = '', after: here = '', before: there = '' } = shown ?? {};
  const fact = describePrice(key, after.id);
  if (column === 'dirty_price') return message('conflict.value', { fact, here, there, where });
  return message('conflict.columns', { fact, here: [`${column} ${here}`], there: [there], where });
}

/** Collects a file's prices, in whatever order they are read, and returns them as sheets. */
export class PriceStaging {
  readonly securities: StagedSecurity[] = [];
  private readonly byId = new Map<string, StagedSecurity>();
  private readonly byKey = new Map<string, StagedDay>();
  private readonly rows = new PriceRows(VALUE_COLUMNS.map(cellOf));
  private readonly columns = VALUE_COLUMNS.map(() => Buffer.allocUnsafeSlow(MAX_EVENT_BYTES));
  private day: StagedDay | undefined;
  private security: StagedSecurity | undefined;

  /** In order of date, then of source. */
  get days(): StagedDay[] {
    return [...this.byKey].sort(([a], [b]) => compareText(a, b)).map(([, day]) => day);
  }

  readonly take = (cells: Cells, line: number): RowFault | undefined => {
    const date = cells[DATE] as IsoDate;
    const source = cells[SOURCE];
    let { day } = this;
    if (day?.key.date !== date || day.key.source !== source) {
      if (source === COMMITTEE_SOURCE) {
        return { column: 'source', message: message('prices.committee-source', { source }) };
      }
      const empty = (): StagedDay => ({ key: { date, source }, first: END, last: END, count: 0 });
      day = this.day = remembered(this.byKey, `${date} ${source ?? ''}`, empty);
    }
    this.append(day, this.rows.add(cells, this.securityOf(cells[ID] as string).number, line));
    return undefined;
  };

  /** Puts each day in order of id, and gives the number of rows that only repeat another. */
  finish(conflict: (problem: Problem) => void): number {
    const ranks = new Uint32Array(this.securities.length);
    const sorted = this.securities.toSorted((a, b) => compareText(a.valueText, b.valueText));
    for (const [rank, { number }] of sorted.entries()) ranks[number] = rank;
    return this.days.reduce((repeated, day) => repeated + this.sort(day, ranks, conflict), 0);
  }

  /** Builds the day's sheets one at a time. They are not cached, so each call builds them again. */
  *sheets({ key, first }: StagedDay): Generator<SheetData> {
    for (let row = first; row !== END;) {
      const { sheet, next } = this.pack(key, row, BATCH_BYTES);
      yield sheet;
      row = next;
    }
  }

  /** For each row of the day's sheets, its line number in the file. */
  lines({ first }: StagedDay): number[] {
    const lines: number[] = [];
    for (let row = first; row !== END; row = this.rows.next(row)) lines.push(this.rows.line(row));
    return lines;
  }

  private securityOf(id: string): StagedSecurity {
    const before = this.security;
    let security = before?.follower?.id === id ? before.follower : this.byId.get(id);
    if (security === undefined) {
      // A copy, since a string cut from the file's text would keep that whole piece of text in memory.
      const own = Buffer.from(id).toString();
      const valueText = escapeId(own);
      security = {
        id: own,
        number: this.securities.length,
        valueText,
        bytes: jsonBytes(valueText),
        prices: 0,
        follower: undefined,
      };
      this.byId.set(own, security);
      this.securities.push(security);
    }
    if (before) before.follower = security;
    security.prices += 1;
    return (this.security = security);
  }

  private append(day: StagedDay, row: number): void {
    if (day.last === END) day.first = row;
    else this.rows.link(day.last, row);
    day.last = row;
    day.count += 1;
  }

  private sort(day: StagedDay, ranks: Uint32Array, conflict: (problem: Problem) => void): number {
    const { rows } = this;
    const addresses = new Uint32Array(day.count);
    const order = new Float64Array(day.count);
    for (let row = day.first, at = 0; row !== END; row = rows.next(row), at++) {
      addresses[at] = row;
      order[at] = (ranks[rows.security(row)] as number) * PLACES + at;
    }
    Object.assign(day, { first: END, last: END, count: 0 });
    for (const place of order.sort()) {
      const row = addresses[place - Math.floor(place / PLACES) * PLACES] as number;
      if (day.last === END || rows.security(day.last) !== rows.security(row)) this.append(day, row);
      else this.compareDuplicates(day, row, conflict);
    }
    rows.link(day.last, END);
    return order.length - day.count;
  }

  private compareDuplicates({ key, last }: StagedDay, duplicate: number, conflict: (problem: Problem) => void): void {
    const rowAt = (row: number): PriceRow => required(rowsOf(this.pack(key, row, 1).sheet)[0], 'a row');
    const [first, second] = [rowAt(last), rowAt(duplicate)];
    if (differences(first, second).length === 0) return;
    const difference = describePriceDifference(
      key,
      first,
      second,
      message('conflict.on-line', { line: this.rows.line(last) }),
    );
    conflict(problem(message('conflict.within-file', { difference }), { line: this.rows.line(duplicate) }));
  }

  /**
   * Builds one sheet from the rows that start at address `first`, and stops once its size reaches `bytes`. `next` is
   * the address of the first row left over.
   */
  private pack(key: SheetKey, first: number, bytes: number): { readonly sheet: SheetData; readonly next: number } {
    const ids: string[] = [];
    const lengths = new Int32Array(this.columns.length);
    let next = first;
    for (let size = 0; next !== END && size < bytes; next = this.rows.next(next)) {
      const security = this.securities[this.rows.security(next)] as StagedSecurity;
      ids.push(security.valueText);
      size += security.bytes + this.rows.spread(next, this.columns, lengths);
    }
    const values: SheetData['values'] = { id: ids.join(',') };
    for (const [at, name] of VALUE_COLUMNS.entries()) {
      const length = lengths[at] ?? 0;
      if (length > ids.length) values[name] = this.columns[at]?.toString('latin1', 0, length - 1);
    }
    return { sheet: { ...key, rows: ids.length, values }, next };
  }
}
