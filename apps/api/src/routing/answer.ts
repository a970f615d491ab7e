import { appendFileSync } from 'node:fs';
import { csvOf, type Table, type TableRow } from '#ledger';
import { Problem } from './problem.js';

type Row = Readonly<Record<string, unknown>>;

/** What a route has to say. With `table`, the fields of `json` go beside the rows. */
export interface Answer {
  readonly json?: object;
  /** A row may hold more than its columns, such as lists, which only JSON shows. */
  readonly table?: {
    readonly columns: readonly string[];
    readonly rows: Iterable<object>;
    /** For rows whose columns hold more than text and lists of text. */
    readonly csvRow?: (row: object) => TableRow;
  };
  /** The call's `outFile` has been written, and is to be saved under this name. */
  readonly download?: string;
  /** Sent as it is, as the route's media type. */
  readonly text?: string;
  readonly status?: number;
}

export interface Presentation {
  readonly csv: boolean;
  /** The position that the answer is made at, unless it names its own. */
  readonly position: number;
  /** Undefined for all rows. */
  readonly page?: { readonly offset: number; readonly limit: number };
  readonly produces?: string;
  /** Where a body that is too large for memory may go. */
  readonly outFile?: string;
}

/** An answer as it is sent. Without a body, it is in the `outFile`. */
export interface Rendered {
  readonly status: number;
  readonly type: string;
  readonly position: number;
  readonly body?: string;
  readonly download?: string;
  readonly next?: string;
}

const JSON_TYPE = 'application/json; charset=utf-8';
const HELD_LENGTH = 1 << 21;

/** It pins the position, so the pages of one list fit together whatever is written meanwhile. */
const cursorOf = (position: number, offset: number): string =>
  Buffer.from(`${position}:${offset}`).toString('base64url');

export function readCursor(cursor: string): { readonly position: number; readonly offset: number } {
  const [, position, offset] = /^([1-9]\d{0,14}):(\d{1,15})$/.exec(Buffer.from(cursor, 'base64url').toString()) ?? [];
  if (offset === undefined) throw new Problem('usage', 'cursor takes the `next` of the page before, unchanged.');
  return { position: Number(position), offset: Number(offset) };
}

function cut(rows: Iterable<Row>, { page, position }: Presentation): { rows: Iterable<Row>; next?: string } {
  if (page === undefined) return { rows };
  const kept: Row[] = [];
  let skip = page.offset;
  for (const row of rows) {
    if (skip-- > 0) continue;
    if (kept.length === page.limit) return { rows: kept, next: cursorOf(position, page.offset + page.limit) };
    kept.push(row);
  }
  return { rows: kept };
}

function gathered(lines: Iterable<string>, outFile: string | undefined): string | undefined {
  let held = '';
  let spilt = false;
  for (const line of lines) {
    if ((held += line).length < HELD_LENGTH || outFile === undefined) continue;
    appendFileSync(outFile, held);
    [held, spilt] = ['', true];
  }
  if (!spilt || outFile === undefined) return held;
  appendFileSync(outFile, held);
  return undefined;
}

/** As the command line has it: a cell with no value is null. */
function filled(columns: readonly string[], row: Row): Row {
  const cells: Record<string, unknown> = {};
  for (const column of columns) cells[column] = row[column] ?? null;
  for (const field in row) if (typeof row[field] === 'object') cells[field] = row[field];
  return cells;
}

/** In CSV a list is one cell. */
function flat(columns: readonly string[], rows: Iterable<Row>, csvRow?: (row: object) => TableRow): Table {
  function* flattened(): Generator<TableRow> {
    for (const given of rows) {
      const row: Row = csvRow?.(given) ?? given;
      const lists = columns.filter((column) => Array.isArray(row[column]));
      const joined = lists.map((column) => [column, (row[column] as string[]).join('|')] as const);
      yield (lists.length > 0 ? { ...row, ...Object.fromEntries(joined) } : row) as TableRow;
    }
  }
  return { columns, rows: { [Symbol.iterator]: flattened } };
}

export function render({ json, table, download, text, status = 200 }: Answer, how: Presentation): Rendered {
  const position = json && 'position' in json && typeof json.position === 'number' ? json.position : how.position;
  const sent = { status, position, type: JSON_TYPE };
  if ((download ?? text) !== undefined) return { ...sent, type: how.produces ?? JSON_TYPE, download, body: text };
  if (table === undefined) return { ...sent, body: JSON.stringify({ position, ...json }) };
  const { columns } = table;
  const { rows, next } = cut(table.rows as Iterable<Row>, how);
  if (how.csv) {
    const body = gathered(csvOf(flat(columns, rows, table.csvRow)), how.outFile);
    return { ...sent, type: 'text/csv; charset=utf-8', next, body };
  }
  const cells = Array.from(rows, (row) => filled(columns, row));
  return { ...sent, next, body: JSON.stringify({ position, ...json, columns, rows: cells, next }) };
}
