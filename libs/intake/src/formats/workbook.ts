import type { Range } from '@e965/xlsx';
import { message, remembered } from '#basics';
import { cellCounter, LIMITS, refusal, tooWide } from '../limits.js';
import { tableOf, type Cell, type FileGrid } from '../table.js';
import { serialText } from '../values/date-forms.js';
import { parseInThread, type RawCell } from './workbook-thread.js';

/** The days to add to a date's serial number to convert it from the 1904 date system to the usual 1900 one. */
const FROM_1904 = 1462;

/**
 * Rounds to the 15 significant digits that a spreadsheet shows or accepts. Any further digits are floating-point error.
 */
const figureOf = (value: number): string => String(Number.isSafeInteger(value) ? value : Number(value.toPrecision(15)));

function numberReader(format: string, epoch: number): (value: number) => Cell {
  const codes = format.replace(/"[^"]*"|\\.|\[(?![hms]+\])[^\]]*\]|_.|general|e[+-]/gi, '');
  if (/[ymdhs]/i.test(codes)) {
    return (value) => serialText(value < 1 ? value : value + epoch, /h/i.test(codes)) ?? figureOf(value);
  }
  if (codes.includes('%')) return (value) => ({ figure: `${figureOf(value * 100)}%` });
  // A code such as 069500 is a number whose format supplies the zeros.
  const width = /^0{2,20}$/.test(codes) ? codes.length : 0;
  return (value) => ({ figure: figureOf(value).padStart(value < 0 ? 0 : width, '0'), ...(epoch > 0 && { epoch }) });
}

function cellReader(epoch: number): (cell: RawCell | undefined) => Cell {
  const readers = new Map<string, (value: number) => Cell>();
  return (cell = '') => {
    if (typeof cell === 'string') return cell;
    const [value, format] = typeof cell === 'number' ? [cell, ''] : cell;
    return remembered(readers, format, () => numberReader(format, epoch))(value);
  };
}

/**
 * Copies a merged cell into each row that it covers. Text, which may be a heading, is copied across its columns too.
 */
function fillMerged(rows: Map<number, Cell[]>, { s: start, e: end }: Range, countCells: (cells: number) => void): void {
  const cell = rows.get(start.r)?.[start.c];
  if (!cell) return;
  const last = typeof cell === 'string' ? Math.min(end.c, start.c + 255) : start.c;
  countCells(Math.max(0, (end.r - start.r + 1) * (last - start.c + 1)));
  for (let row = start.r; row <= end.r; row++) {
    const cells = rows.get(row);
    for (let column = start.c; cells && column <= last; column++) cells[column] = cell;
  }
}

function rowsOf(
  file: string,
  sheet: RawCell[][],
  epoch: number,
  countCells: (cells: number) => void,
): Map<number, Cell[]> {
  const read = cellReader(epoch);
  const rows = new Map<number, Cell[]>();
  for (const [at, cells] of Object.entries(sheet)) {
    if (cells.length > LIMITS.columns) throw tooWide(file, Number(at) + 1);
    countCells(cells.length);
    rows.set(Number(at), Array.from(cells, read));
  }

  return rows;
}

export async function workbookTables(file: string, content: Buffer | string, format: string): Promise<FileGrid[]> {
  const book = await parseInThread(file, content);
  const epoch = book.is1904 ? FROM_1904 : 0;
  const countCells = cellCounter(file);
  return book.sheets.map(({ name, rows: sheet, merges }) => {
    if (sheet === undefined) throw refusal(file, message('workbook.sheet-damaged', { sheet: name }));
    const rows = rowsOf(file, sheet, epoch, countCells);
    for (const merge of merges) fillMerged(rows, merge, countCells);
    return tableOf(
      { format, sheet: name.normalize('NFC') },
      [...rows].map(([at, cells]) => ({
        cells: Array.from(cells, (cell: Cell | undefined) => cell ?? ''),
        line: at + 1,
      })),
    );
  });
}
