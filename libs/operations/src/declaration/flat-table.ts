import type { Table, TableRow } from '#ledger';

/** Rows as CSV and the terminal show them: a list becomes one cell, joined by "|". They can be read more than once. */
export function flatTable(
  columns: readonly string[],
  rows: Iterable<object>,
  csvRow?: (row: object) => TableRow,
): Table {
  function* flattened(): Generator<TableRow> {
    for (const given of rows) {
      const row = (csvRow?.(given) ?? given) as Readonly<Record<string, unknown>>;
      const lists = columns.filter((column) => Array.isArray(row[column]));
      const joined = lists.map((column) => [column, (row[column] as string[]).join('|')] as const);
      yield (lists.length > 0 ? { ...row, ...Object.fromEntries(joined) } : row) as TableRow;
    }
  }
  return { columns, rows: { [Symbol.iterator]: flattened } };
}
