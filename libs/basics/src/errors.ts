/**
 * Why a request was not carried out. The command line turns this into an exit code, the service into a status.
 *
 * - `usage`: the request itself is malformed
 * - `invalid`: a file or rule book has faults
 * - `not-found`: it names something that the ledger does not have
 * - `refused`: it is well formed, but would break a rule or a promise
 * - `unavailable`: the store or the disk failed; the same request may succeed later
 * - `corrupt`: the log does not verify
 */
export type FailureKind = 'usage' | 'invalid' | 'not-found' | 'refused' | 'unavailable' | 'corrupt';

/** One fault in a user's input, and where it is. */
export interface Problem {
  readonly file?: string;
  readonly line?: number;
  readonly column?: string;
  readonly message: string;
}

export interface FailureDetails {
  readonly problems?: readonly Problem[];
  /** Plain data that helps a program to react. */
  readonly data?: Readonly<Record<string, unknown>>;
  readonly cause?: unknown;
}

/** An expected failure. Its message says what happened and what to do, and is fit to show as it is. */
export class LedgerError extends Error {
  override readonly name: string = 'LedgerError';
  readonly problems: readonly Problem[];
  readonly data: Readonly<Record<string, unknown>>;

  constructor(
    readonly kind: FailureKind,
    message: string,
    details: FailureDetails = {},
  ) {
    super(message, { cause: details.cause });
    this.problems = details.problems ?? [];
    this.data = details.data ?? {};
  }
}

/** Also true of one from another copy of this module: the command line is bundled, and the service that it starts is not. */
export const isLedgerError = (error: unknown): error is LedgerError =>
  error instanceof Error && error.name === 'LedgerError';

export function describeProblem({ file, line, column, message }: Problem): string {
  const place = [file, line === undefined ? undefined : `line ${line}`].filter(Boolean).join(' ');
  const where = [place, column === undefined ? undefined : `column ${column}`].filter(Boolean).join(', ');
  return where ? `${where}: ${message}` : message;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` that Node and the database drivers put on their errors. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

/** For a value that only a fault in this program could leave out. */
export function required<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw new Error(`${what} is missing`);
  return value;
}
