import {
  english,
  message,
  render,
  translate,
  worded,
  type Audience,
  type Language,
  type Message,
  type Phrase,
} from './messages/index.js';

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
  /** Identifies the kind of fault. Unlike `message`, it is the same in every language. */
  readonly code?: string;
}

/**
 * Makes a `Problem`. `subject`, such as a field's path or a row's id, is put before the fault's text. The problem's
 * `code` is the fault's code, with or without a subject.
 */
export function problem(
  fault: Phrase,
  place: Pick<Problem, 'file' | 'line' | 'column'> = {},
  subject?: string,
): Problem {
  const text = subject ? message('input.about', { subject, fault }) : fault;
  return { ...place, ...worded({ message: text }), ...(typeof fault !== 'string' && { code: fault.code }) };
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
  /** Identifies the failure, and is the same in every language. Undefined if the error was made from a plain string. */
  readonly code: string | undefined;
  /** The values that are filled into the message's text. */
  readonly params: Message['params'];
  readonly problems: readonly Problem[];
  readonly data: Readonly<Record<string, unknown>>;

  constructor(
    readonly kind: FailureKind,
    message: Phrase,
    details: FailureDetails = {},
  ) {
    super(english(message), { cause: details.cause });
    this.code = typeof message === 'string' ? undefined : message.code;
    this.params = typeof message === 'string' ? {} : message.params;
    this.problems = details.problems ?? [];
    this.data = details.data ?? {};
  }
}

/**
 * Goes by name and not by `instanceof`, because there can be two copies of the class: the command line is bundled, and
 * the service that it starts is not.
 */
export const isLedgerError = (error: unknown): error is LedgerError =>
  error instanceof Error && error.name === 'LedgerError';

/** What an error says, in a form that can be a parameter of another message or be sent to another thread. */
export function textOfError(error: unknown): Phrase {
  return isLedgerError(error) && error.code !== undefined
    ? { code: error.code, params: error.params }
    : messageOf(error);
}

/** A copy of an error with its message, its problems and the messages in its data all translated for `audience`. */
export function translateError(error: LedgerError, audience: Audience): LedgerError {
  const text = textOfError(error);
  const details = translate({ problems: error.problems, data: error.data }, audience);
  const copy = new LedgerError(error.kind, text, { ...details, cause: error.cause });
  copy.message = render(text, audience);
  copy.stack = error.stack?.replace(error.message, () => copy.message);
  return copy;
}

/** "prices.csv line 12, column date: …" */
export function describeProblemIn(language: Language, { file, line, column, message }: Problem): string {
  const [row, cell] = language === 'ko' ? [`${line}행`, `${column} 열`] : [`line ${line}`, `column ${column}`];
  const place = [file, line !== undefined && row].filter(Boolean).join(' ');
  const where = [place, column !== undefined && cell].filter(Boolean).join(', ');
  return where ? `${where}: ${message}` : message;
}

export const describeProblem = (problem: Problem): string => describeProblemIn('en', problem);

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` that Node and the database drivers put on their errors. */
export function codeOf(error: unknown): string | undefined {
  if (isLedgerError(error)) return undefined;
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

/** Returns a value that must be there. If it is not, that is a bug in this program and not a user's mistake. */
export function required<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw new Error(`${what} is missing`);
  return value;
}
