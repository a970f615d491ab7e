import { message } from '#basics';
import { firstRows, isBlank, textOf, type Row, type FileGrid } from '../table.js';
import { looksLikeDate } from '../values/date-forms.js';
import { looksLikeNumber } from '../values/number-forms.js';
import { headerOf } from './headers.js';
import { isSureDate, scanAfter, type Layout } from './layout.js';

/** Where the dates start in a row that has labels and then nothing but dates, or -1. */
function firstDateIn({ cells }: Row): number {
  const first = cells.slice(0, 20).findIndex(looksLikeDate);
  const rest = first < 0 ? [] : cells.slice(first).filter((cell) => !isBlank(cell));
  const dates = rest.filter(looksLikeDate).length;
  // A few invalid dates among many are faults of their cells, so the row still counts as a row of dates.
  const isRun = dates > 1 ? dates >= 0.8 * rest.length : rest.length === 1 && isSureDate(rest[0]);
  return isRun && first > 0 ? first : -1;
}

/** Whether a row such as "기준일, 2024-01-05" is a title and not a row of dates: a header or wider rows follow it. */
function isTitle(top: Row, first: number, below: readonly Row[]): boolean {
  const width = top.cells.findLastIndex((cell) => !isBlank(cell)) + 1;
  const isHeader = ({ cells }: Row): boolean => cells.slice(first).some((cell) => /^\p{L}{2}/u.test(textOf(cell)));
  return width - first <= 2 && below.some((row) => isHeader(row) || !row.cells.slice(width).every(isBlank));
}

/**
 * Turns a table with dates across the columns into one with a row for each value. ECOS, the Bank of Korea's statistics
 * service, writes such tables.
 */
export function acrossLayout(table: FileGrid, rows: readonly Row[], valueName: string): Layout | undefined {
  const last = rows.findLastIndex(({ cells }) => cells.slice(0, 20).some(isSureDate));
  const at = last >= 0 ? last : rows.findIndex((row) => firstDateIn(row) >= 0);
  const [top, next] = [rows[at], rows[at + 1]];
  const first = top ? firstDateIn(top) : -1;
  if (!top || !next || first < 0 || top.cells.slice(0, first).some(looksLikeNumber)) return undefined;
  if (!rows.slice(at + 1).some(({ cells }) => cells.slice(first).some(looksLikeNumber))) return undefined;
  if (next.cells.slice(0, first).some(looksLikeDate) || isTitle(top, first, rows.slice(at + 1))) return undefined;
  if (at > 1 && isSureDate(rows[at - 1]?.cells[first]) && rows[at - 1]?.cells.length === top.cells.length)
    return undefined;
  const scanRows = scanAfter(table, at + 1);
  const scan: FileGrid['scan'] = (visit) =>
    scanRows((row) => {
      const labels = Array.from({ length: first }, (_, place) => row.cells[place] ?? '');
      if (row.cells.slice(first).every(isBlank)) return visit({ line: row.line, cells: [] });
      const isWide = !row.cells.slice(top.cells.length).every(isBlank);
      const fault = row.fault ?? (isWide ? message('row.more-values-than-dates') : undefined);
      if (fault !== undefined) return visit({ line: row.line, cells: labels, fault });
      for (let place = first; place < top.cells.length; place++) {
        const [date = '', value = ''] = [top.cells[place], row.cells[place]];
        if ((date !== '' || value !== '') && visit({ line: row.line, cells: [...labels, date, value] })) return true;
      }
      return false;
    });
  const names = [...top.cells.slice(0, first).map(textOf), 'date', valueName];
  return {
    headers: names.map((name, place) => headerOf([name], `column ${place + 1}`)),
    headerRows: [top],
    above: rows.slice(0, at),
    sample: firstRows({ scan }, 20),
    labelColumns: first,
    scan,
  };
}
