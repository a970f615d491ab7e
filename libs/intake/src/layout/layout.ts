import type { FileKind } from '../contract.js';
import { isBlank, textOf, type Cell, type Row, type FileGrid } from '../table.js';
import { looksLikeDate } from '../values/date-forms.js';
import type { Header } from './headers.js';

/** Where a table's data is, and what its columns are called. */
export interface Layout extends Pick<FileGrid, 'scan'> {
  readonly headers: readonly Header[];
  /** None if the file starts with its data. */
  readonly headerRows: readonly Row[];
  /** Titles and notes. */
  readonly above: readonly Row[];
  /** The first rows of data. */
  readonly sample: readonly Row[];
  /** For dates across the columns: how many leading columns describe a row. The date and the value follow. */
  readonly labelColumns?: number;
}

/** Whether the kind has only one required date, so that its column can be found by content if no header names it. */
export const isDatedList = (kind: FileKind): boolean =>
  kind.timeSeries === true || kind.columns.every(({ required, type }) => !required || type === 'date');

/** 2024.01 and 202401 may as well be prices. */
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
