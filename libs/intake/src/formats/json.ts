import { message, remembered, type Message } from '#basics';
import { cellCounter, LIMITS, refusal, tooWide } from '../limits.js';
import { quoted, rawText, tableOf, type Cell, type Row, type FileGrid } from '../table.js';
import { looksLikeDate } from '../values/date-forms.js';
import { JsonList, JsonObject, JsonParser, type Json } from './json-syntax.js';

const isCell = (value: Json): value is Cell => !(value instanceof JsonList || value instanceof JsonObject);

/** A list of words, such as a bond's features, is one cell. */
function cellOf(value: Json): Cell {
  if (isCell(value)) return value;
  return value instanceof JsonList && value.every(isCell) ? Array.from(value, rawText).join('|') : '{…}';
}

/** Every list of records, however deep the publisher wrapped it, with the keys that lead to it. */
function* listsIn(value: Json, path: string): Generator<readonly [string, JsonList]> {
  if (value instanceof JsonList && !value.every(isCell)) yield [path, value];
  if (!(value instanceof JsonObject)) return;
  for (const [key, inner] of value) yield* listsIn(inner, path === '' ? key : `${path}.${key}`);
}

function* fieldsOf(record: JsonObject, prefix: string = ''): Generator<readonly [string, Cell]> {
  for (const [key, value] of record) {
    if (value instanceof JsonObject) yield* fieldsOf(value, `${prefix}${key}.`);
    else yield [prefix + key, cellOf(value)];
  }
}

function rowsOf(file: string, records: JsonList, countCells: (cells: number) => void): Row[] {
  const columns = new Map<string, number>();
  const rows = Array.from(records, (record): Row => {
    if (isCell(record))
      return { cells: [record], line: records.line, fault: message('json.not-a-record', { found: quoted(record) }) };
    if (record instanceof JsonList && record.length > LIMITS.columns) throw tooWide(file, record.line);
    if (record instanceof JsonList) return { cells: Array.from(record, cellOf), line: record.line };
    const cells: Cell[] = [];
    for (const [key, cell] of fieldsOf(record)) cells[remembered(columns, key, () => columns.size)] = cell;
    if (columns.size > LIMITS.columns) throw tooWide(file, record.line);
    countCells(cells.length);
    return { cells: Array.from(cells, (cell: Cell | undefined) => cell ?? ''), line: record.line };
  });
  return columns.size === 0 ? rows : [{ cells: [...columns.keys()], line: records.line || 1 }, ...rows];
}

/** Finds the error message that a failed API call returns in place of records. */
function messageIn(record: JsonObject): Cell | undefined {
  return [...fieldsOf(record)].find(([key]) => /(?:message|msg|error)$/i.test(key))?.[1];
}

/** Adds a note if the response's total count exceeds its rows, since an API's first page looks like a whole history. */
function pageNote(record: Json | undefined, rows: number): Message[] {
  const fields = record instanceof JsonObject ? [...fieldsOf(record)] : [];
  const total = Number(rawText(fields.find(([key]) => /total_?count$/i.test(key))?.[1]));
  return total > rows ? [message('read.one-page', { rows, total })] : [];
}

/**
 * Removes comment lines, and the ``` lines around text pasted from a chat. A JSON string cannot span lines, so none is
 * damaged.
 */
export const withoutComments = (text: string): string => text.replace(/(?<![^\n])[ \t]*(?:\/\/|#|```)[^\n]*/g, '');

export function jsonTables(file: string, text: string): FileGrid[] {
  const values = new JsonParser(file, withoutComments(text)).values();
  const only = values.length === 1 ? values[0] : undefined;
  const lists = only === undefined ? [] : [...listsIn(only, '')];
  if (only instanceof JsonList && only.length > 0 && only.every((item) => isCell(item) && looksLikeDate(item))) {
    return [
      tableOf(
        { format: 'JSON' },
        Array.from(only, (date) => ({ cells: [cellOf(date)], line: only.line })),
      ),
    ];
  }
  if (lists.length === 0 && only !== undefined) {
    if (!(only instanceof JsonObject)) throw refusal(file, message('json.no-records'));
    const failure = messageIn(only);
    if (failure) throw refusal(file, message('json.only-a-message', { text: quoted(failure) }));
    if ([...only.values()].every((value) => value instanceof JsonList && value.length === 0)) {
      throw refusal(file, message('json.no-records'));
    }
  }
  const format = only === undefined ? 'JSON Lines' : 'JSON';
  const countCells = cellCounter(file);
  return (lists.length > 0 ? lists : [['', values] as const]).map(([path, records]) => {
    const keyed = records.some((record) => record instanceof JsonObject);
    const notes = pageNote(only, records.length);
    return tableOf({ format, keyed, notes, ...(path !== '' && { sheet: path }) }, rowsOf(file, records, countCells));
  });
}
