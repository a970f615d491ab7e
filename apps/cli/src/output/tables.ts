import { cellsOf, hasNonAscii, type Table, type TableRow } from '#ledger';
import { plain } from './terminal.js';

const NOT_ASCII = /[^ -~]/;
const NUMBER = /^-?\d+(\.\d+)?$/;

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
