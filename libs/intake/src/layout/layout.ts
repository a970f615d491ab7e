import type { FileKind } from '../contract.js';
import { isBlank, textOf, type Cell, type Row, type FileGrid } from '../table.js';
import { looksLikeDate } from '../values/date-forms.js';
import type { Header } from './headers.js';

/** Where a table's data is, and what its columns are called. */
export interface Layout extends Pick<FileGrid, 'scan'> {
  readonly headers: readonly Header[];
  /** Empty if the file has no header. */
  readonly headerRows: readonly Row[];
  /** The rows above the header, such as titles and notes. */
  readonly above: readonly Row[];
  /** The first rows of data. */
  readonly sample: readonly Row[];
  /**
   * Set if the file has its dates across the columns. Each scanned row then has this many label cells, followed by one
   * date and its value.
   */
  readonly labelColumns?: number;
}

/**
 * Whether the kind is a time series, or requires nothing but a date. Its date column can then be found by content if no
 * header names it.
 */
export const isDatedList = (kind: FileKind): boolean =>
  kind.timeSeries === true || kind.columns.every(({ required, type }) => !required || type === 'date');

/** Whether a cell is a date and cannot be a number. 2024.01 and 202401 could be months, but also prices. */
export const isSureDate = (cell: Cell | undefined): boolean =>
  looksLikeDate(cell) && !/^\d{4}\.?\d\d$/.test(textOf(cell));

/** The table's rows after the first `count` that are not blank. */
export function scanAfter(table: FileGrid, count: number): FileGrid['scan'] {
  return (visit) => {
    let left = count;
    return table.scan((row) => {
      if (left === 0) return visit(row);
      if (!row.cells.every(isBlank)) left--;
      return false;
    });
  };
}
