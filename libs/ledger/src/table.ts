import { csvLine } from '#intake';

export type Cell = string | number | boolean | undefined;
export type TableRow = Readonly<Record<string, Cell>>;

/**
 * A query's answer, ready to be shown as a table, CSV or JSON. Decimals are text. `rows` can be iterated repeatedly.
 */
export interface Table<Row extends TableRow = TableRow> {
  readonly columns: readonly string[];
  readonly rows: Iterable<Row>;
}

/** A callback that long-running work reports its progress to. */
export type Progress = (step: string, done: number, total: number) => void;

export const cellsOf = (columns: readonly string[], row: TableRow): string[] =>
  columns.map((name) => String(row[name] ?? ''));

export function hasNonAscii({ columns, rows }: Table): boolean {
  for (const row of rows) if (columns.some((name) => /[^\0-\x7f]/.test(String(row[name])))) return true;
  return false;
}

/**
 * Excel reads a file as UTF-8 only if it starts with a byte order mark. Other programs prefer none, so the mark is
 * added only when the table is not plain ASCII.
 */
export function* csvOf(table: Table): Generator<string> {
  yield `${hasNonAscii(table) ? '\ufeff' : ''}${csvLine(table.columns)}\n`;
  for (const row of table.rows) yield `${csvLine(cellsOf(table.columns, row))}\n`;
}
