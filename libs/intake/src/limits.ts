import { LedgerError, message, problem, type Message, type Problem } from '#basics';

export const MIB = 2 ** 20;

export const LIMITS = {
  /** Delimited text, which is streamed. */
  file: 2048 * MIB,
  /** A pipe cannot be read twice, so it is kept in a temporary file. */
  pipe: 512 * MIB,
  /** JSON, HTML and XML. */
  markup: 64 * MIB,
  workbook: 32 * MIB,
  unpacked: 64 * MIB,
  workbookMemory: 512 * MIB,
  workbookSeconds: 60,
  /** The most cells in a file whose tables are held in memory: a workbook, JSON or HTML. */
  cells: 2_000_000,
  document: MIB,
  /** The longest row of delimited text, in characters. */
  row: MIB,
  columns: 50_000,
  /** The most problems that one error lists. */
  problems: 1000,
  /** Past this many, the rest of the file is not read. */
  badRows: 100_000,
} as const;

export const mebibytes = (bytes: number): string => `${Math.ceil(bytes / MIB)} MiB`;

/** A fault that stops the reading of a file. */
export function refusal(file: string, fault: Message, place: Pick<Problem, 'line' | 'column'> = {}): LedgerError {
  return new LedgerError('invalid', message('file.not-read', { file }), {
    problems: [problem(fault, { file, ...place })],
  });
}

type SizeLimit = `limit.${'file' | 'pipe' | 'document' | 'markup' | 'workbook' | 'unpacked' | 'workbook-memory'}`;

export function tooLarge(code: SizeLimit, file: string, bytes: number): LedgerError {
  return new LedgerError('invalid', message(code, { file, limit: mebibytes(bytes) }));
}

export function tooManyCells(file: string): LedgerError {
  return refusal(file, message('limit.cells', { limit: LIMITS.cells }));
}

/** Returns a function that counts the cells read into memory, and refuses the file once they pass the limit. */
export function cellCounter(file: string): (cells: number) => void {
  let left: number = LIMITS.cells;
  return (cells) => {
    if ((left -= cells) < 0) throw tooManyCells(file);
  };
}

export function tooWide(file: string, line: number): LedgerError {
  return refusal(file, message('limit.columns', { limit: LIMITS.columns }), { line });
}
