import { csvLine } from '#intake';
import type { Table, TableRow } from '#ledger';
import { plain } from './terminal.js';

const NOT_ASCII = /[^ -~]/;
const NUMBER = /^-?\d+(\.\d+)?$/;

const cellsOf = (columns: readonly string[], row: TableRow): string[] => columns.map((name) => String(row[name] ?? ''));

function hasNonAscii({ columns, rows }: Table): boolean {
  for (const row of rows) if (columns.some((name) => /[^\0-\x7f]/.test(String(row[name])))) return true;
  return false;
}

/** Excel reads a file as UTF-8 only if it starts with a mark. Plain ASCII needs none, and other programs prefer none. */
export function* csvOf(table: Table): Generator<string> {
  yield `${hasNonAscii(table) ? '\ufeff' : ''}${csvLine(table.columns)}\n`;
  for (const row of table.rows) yield `${csvLine(cellsOf(table.columns, row))}\n`;
}

/** An array with one object on each line. A cell with no value is null. */
export function* jsonOf({ columns, rows }: Table): Generator<string> {
  let opening = '[';
  for (const row of rows) {
    yield `${opening}\n  ${JSON.stringify(Object.fromEntries(columns.map((name) => [name, row[name] ?? null])))}`;
    opening = ',';
  }
  yield opening === '[' ? '[]\n' : '\n]\n';
}

/** Figures are aligned right. A column with nothing in it is left out. */
export async function textOf({ columns, rows }: Table): Promise<Iterable<string>> {
  const wide = hasNonAscii({ columns, rows }) ? (await import('string-width')).default : undefined;
  const widthOf = (cell: string): number => (wide && NOT_ASCII.test(cell) ? wide(cell) : cell.length);
  const shown = (row: TableRow): string[] =>
    cellsOf(columns, row).map((cell) => (NOT_ASCII.test(cell) ? plain(cell).replace(/\n\s*/g, ' ') : cell));
  const layout = columns.map((name) => ({ width: name.length, numeric: true, used: false }));
  for (const row of rows) {
    for (const [at, cell] of shown(row).entries()) {
      const column = layout[at];
      if (column === undefined || cell === '') continue;
      column.width = Math.max(column.width, widthOf(cell));
      column.numeric &&= NUMBER.test(cell);
      column.used = true;
    }
  }
  const empty = layout.every(({ used }) => !used);
  const line = (cells: readonly string[]): string => {
    const padded = layout.flatMap(({ width, numeric, used }, at) => {
      const cell = cells[at] ?? '';
      const gap = ' '.repeat(width - widthOf(cell));
      return used || empty ? (numeric ? gap + cell : cell + gap) : [];
    });
    return `${padded.join('  ').trimEnd()}\n`;
  };
  return (function* () {
    yield line(columns);
    for (const row of rows) yield line(shown(row));
  })();
}
