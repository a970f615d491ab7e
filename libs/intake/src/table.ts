import type { Message } from '#basics';

/** A cell that its format types as a number, as workbooks and JSON do, so its decimal separator is not in doubt. */
export interface Figure {
  readonly figure: string;
  /** Set in a workbook that counts dates from 1904: the days to add if the number is a date's serial number. */
  readonly epoch?: number;
}

export type Cell = string | Figure;

/** A scan may reuse the row and its array. */
export interface Row {
  readonly cells: readonly Cell[];
  readonly line: number;
  /** Why the row could not be split into cells with certainty. */
  readonly fault?: Message | undefined;
  /** The file ends in this row, without a line break. */
  readonly unterminated?: boolean;
}

/** Returns true to end the scan. */
export type Visit = (row: Row) => boolean | void;

/** Rows of cells, whatever the format that held them. */
export interface FileGrid {
  readonly format: string;
  readonly sheet?: string;
  readonly delimiter?: string;
  /** The first row is known to be the header, because it was built from the keys of JSON records. */
  readonly keyed?: boolean;
  readonly notes?: readonly Message[];
  /**
   * Visits the rows from the first, on every call. It may yield the number of bytes read so far, to report progress.
   */
  scan(visit: Visit): Iterable<number>;
}

export const rawText = (cell: Cell | undefined): string => (typeof cell === 'object' ? cell.figure : (cell ?? ''));

/** A cell's text on one line, in NFC and trimmed, without zero-width characters. */
export function textOf(cell: Cell | undefined): string {
  const visible = rawText(cell).replace(/[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/g, '');
  return visible.normalize('NFC').replace(/\s+/g, ' ').trim();
}

export const isBlank = (cell: Cell | undefined): boolean => cell === '' || textOf(cell) === '';

export function scanAll(table: Pick<FileGrid, 'scan'>, visit: Visit): void {
  for (const done of table.scan(visit)) void done;
}

export function firstRows(table: Pick<FileGrid, 'scan'>, count: number): Row[] {
  const rows: Row[] = [];
  scanAll(table, (row) => {
    if (!row.cells.every(isBlank)) rows.push({ ...row, cells: [...row.cells] });
    return rows.length >= count;
  });
  return rows;
}

export function tableOf(about: Omit<FileGrid, 'scan'>, rows: readonly Row[]): FileGrid {
  return {
    ...about,
    scan(visit) {
      rows.some((row) => visit(row));
      return [];
    },
  };
}

/** For messages: short, and on one line. */
export function quoted(cell: Cell | undefined): string {
  const text = textOf(cell).replace(/\p{Cc}/gu, '\ufffd');
  return `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}"`;
}
