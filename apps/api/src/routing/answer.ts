import { appendFileSync } from 'node:fs';
import { message, translate, type Audience } from '#basics';
import { csvOf, type TableRow } from '#ledger';
import { flatTable } from '#operations';
import { Problem } from './problem.js';

type Row = Readonly<Record<string, unknown>>;

/** A route's answer, before it is rendered. With `table`, the fields of `json` go beside the rows. */
export interface Answer {
  readonly json?: object;
  /** A row may have fields that are not columns, such as lists. Those are sent in JSON, but not in CSV. */
  readonly table?: {
    readonly columns: readonly string[];
    readonly rows: Iterable<object>;
    /** Turns a row into CSV cells. Needed only if a column holds objects. */
    readonly csvRow?: (row: object) => TableRow;
  };
  /** Set if the answer is a file, which has been written to `outFile`. It is the name to download the file as. */
  readonly download?: string;
  /** Sent as it is, as the route's media type. */
  readonly text?: string;
  readonly status?: number;
}

export interface Presentation {
  readonly csv: boolean;
  /** The log position to report with the answer, unless the answer's `json` has a `position` of its own. */
  readonly position: number;
  /** Undefined for all rows. */
  readonly page?: { readonly offset: number; readonly limit: number };
  readonly produces?: string;
  /** Where a body that is too large for memory may go. */
  readonly outFile?: string;
}

/** An answer that is ready to send. If `body` is undefined, the content is in the request's `outFile`. */
export interface Rendered {
  readonly status: number;
  readonly type: string;
  readonly position: number;
  readonly body?: string;
  readonly download?: string;
  readonly next?: string;
}

const JSON_TYPE = 'application/json; charset=utf-8';
const MOST_IN_MEMORY = 1 << 21;

/** A cursor holds the position, so that all pages of a list are read at the same one, whatever is written meanwhile. */
const cursorOf = (position: number, offset: number): string =>
  Buffer.from(`${position}:${offset}`).toString('base64url');

export function readCursor(cursor: string): { readonly position: number; readonly offset: number } {
  const [, position, offset] = /^([1-9]\d{0,14}):(\d{1,15})$/.exec(Buffer.from(cursor, 'base64url').toString()) ?? [];
  if (offset === undefined) throw new Problem('usage', message('input.cursor'));
  return { position: Number(position), offset: Number(offset) };
}

function pageOf(rows: Iterable<Row>, { page, position }: Presentation): { rows: Iterable<Row>; next?: string } {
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

/** Joins the lines in memory. If they grow too long they go to `outFile` instead, and the result is undefined. */
function joinOrSpill(lines: Iterable<string>, outFile: string | undefined): string | undefined {
  let held = '';
  let spilt = false;
  for (const line of lines) {
    if ((held += line).length < MOST_IN_MEMORY || outFile === undefined) continue;
    appendFileSync(outFile, held);
    [held, spilt] = ['', true];
  }
  if (!spilt || outFile === undefined) return held;
  appendFileSync(outFile, held);
  return undefined;
}

/** A row as JSON: each column, null if it has no value, and any lists and objects besides. */
function jsonRow(columns: readonly string[], row: Row): Row {
  const cells: Record<string, unknown> = {};
  for (const column of columns) cells[column] = row[column] ?? null;
  for (const field in row) if (typeof row[field] === 'object') cells[field] = row[field];
  return cells;
}

/**
 * Translates an answer's messages for an audience. Rows that are produced on demand are translated as they are read.
 */
export function translateAnswer(answer: Answer, audience: Audience): Answer {
  const translated = translate(answer, audience);
  const { table } = translated;
  if (table === undefined || Array.isArray(table.rows)) return translated;
  const { rows } = table;
  function* translatedRows(): Generator<object> {
    for (const row of rows) yield translate(row, audience);
  }
  return { ...translated, table: { ...table, rows: { [Symbol.iterator]: translatedRows } } };
}

export function render({ json, table, download, text, status = 200 }: Answer, how: Presentation): Rendered {
  const position = json && 'position' in json && typeof json.position === 'number' ? json.position : how.position;
  const sent = { status, position, type: JSON_TYPE };
  if ((download ?? text) !== undefined) return { ...sent, type: how.produces ?? JSON_TYPE, download, body: text };
  if (table === undefined) return { ...sent, body: JSON.stringify({ position, ...json }) };
  const { columns } = table;
  const { rows, next } = pageOf(table.rows as Iterable<Row>, how);
  if (how.csv) {
    const body = joinOrSpill(csvOf(flatTable(columns, rows, table.csvRow)), how.outFile);
    return { ...sent, type: 'text/csv; charset=utf-8', next, body };
  }
  const cells = Array.from(rows, (row) => jsonRow(columns, row));
  return { ...sent, next, body: JSON.stringify({ position, ...json, columns, rows: cells, next }) };
}
