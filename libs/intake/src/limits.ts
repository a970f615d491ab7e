import { counted, LedgerError, type Problem } from '#basics';

export const MIB = 2 ** 20;

export const LIMITS = {
  /** Delimited text, which is streamed. */
  file: 2048 * MIB,
  /** A pipe cannot be read twice, so it is kept in a temporary file. */
  pipe: 512 * MIB,
  /** JSON and HTML. */
  markup: 64 * MIB,
  workbook: 32 * MIB,
  unpacked: 64 * MIB,
  workbookMemory: 512 * MIB,
  workbookSeconds: 60,
  /** Of a table that is held in memory. */
  cells: 2_000_000,
  document: MIB,
  /** In characters. */
  row: MIB,
  columns: 50_000,
  /** Listed in one report. */
  problems: 1000,
  /** Past this many, the rest of the file is not read. */
  badRows: 100_000,
} as const;

export const SAVE_AS_CSV = 'Save it as CSV, which may be far larger.';

export const mebibytes = (bytes: number): string => `${Math.ceil(bytes / MIB)} MiB`;

/** A fault that stops the reading of a file. */
export function refusal(file: string, message: string, place: Pick<Problem, 'line' | 'column'> = {}): LedgerError {
  return new LedgerError('invalid', `${file} was not read. Nothing was written.`, {
    problems: [{ file, ...place, message }],
  });
}

export function tooLarge(file: string, what: string, limit: number, advice: string): LedgerError {
  return new LedgerError('invalid', `${file} is too large: the limit for ${what} is ${mebibytes(limit)}. ${advice}`);
}

export function tooManyCells(file: string): LedgerError {
  return refusal(file, `it has more than ${counted(LIMITS.cells, 'cell')}, the limit for its format. ${SAVE_AS_CSV}`);
}

/** Counts the cells of a table that is held in memory, and refuses before they fill it. */
export function cellBudget(file: string): (cells: number) => void {
  let left: number = LIMITS.cells;
  return (cells) => {
    if ((left -= cells) < 0) throw tooManyCells(file);
  };
}

export function tooWide(file: string, line: number): LedgerError {
  return refusal(file, `the row has more than ${counted(LIMITS.columns, 'column')}, which is the limit`, { line });
}
