import { STATUS_CODES } from 'node:http';
import { LedgerError, type FailureKind } from '#basics';
import { ImpactMoved } from '#governance';

const STATUS = {
  usage: 400,
  unauthenticated: 401,
  forbidden: 403,
  'not-found': 404,
  'not-acceptable': 406,
  refused: 409,
  'impact-moved': 409,
  'too-large': 413,
  'unsupported-type': 415,
  invalid: 422,
  'rate-limited': 429,
  corrupt: 500,
  internal: 500,
  unavailable: 503,
  busy: 503,
} as const satisfies Record<FailureKind, number> & Record<string, number>;
export type ProblemKind = keyof typeof STATUS;

/** RFC 9457. */
export interface ProblemDocument {
  readonly type: string;
  readonly title: string;
  readonly status: number;
  readonly detail: string;
  readonly kind: ProblemKind;
  readonly [extension: string]: unknown;
}

/** A failure whose words the service chose, so that any caller may read them. */
export class Problem extends Error {
  constructor(
    readonly kind: ProblemKind,
    detail: string,
    readonly extensions: Readonly<Record<string, unknown>> = {},
    options?: ErrorOptions,
  ) {
    super(detail, options);
  }

  get document(): ProblemDocument {
    const { kind, message: detail } = this;
    const status = STATUS[kind];
    const title = STATUS_CODES[status] ?? '';
    return { ...this.extensions, type: `urn:index-ledger:problem:${kind}`, title, status, detail, kind };
  }
}

/** The ledger's own messages may name other indices, prices, or where the store is. */
const DISCREET: Readonly<Partial<Record<FailureKind, string>>> = {
  refused: 'The ledger cannot answer this as it stands. Ask its administrator.',
  unavailable: 'The ledger cannot be reached just now. Try again shortly.',
  corrupt: 'The ledger is damaged. Ask its administrator.',
};

/** `trusted` is whether the caller is known and may see the whole ledger. */
export function problemOf(error: unknown, trusted: boolean): Problem {
  if (error instanceof Problem) return error;
  const options = { cause: error };
  if (!(error instanceof LedgerError)) {
    const detail = "The service failed unexpectedly. A write lands whole or not at all. See the service's log.";
    return new Problem('internal', detail, {}, options);
  }
  // The ledger would help by naming the funds that it does have.
  if (!trusted && error.kind === 'not-found' && typeof error.data.fund === 'string') {
    return new Problem('not-found', `The fund ${error.data.fund} has no deposit file for that day.`, {}, options);
  }
  const discreet = trusted ? undefined : DISCREET[error.kind];
  if (discreet !== undefined) return new Problem(error.kind, discreet, {}, options);
  const extensions = { ...error.data, ...(error.problems.length > 0 && { problems: error.problems }) };
  return new Problem(error instanceof ImpactMoved ? 'impact-moved' : error.kind, error.message, extensions, options);
}

export const unauthenticated = (): Problem =>
  new Problem('unauthenticated', 'Send a token that is in force, as "Authorization: Bearer TOKEN".');

/** The same words whether it does not exist or is not the caller's. */
export const unseen = (what: string, id: string): Problem =>
  new Problem('not-found', `There is no ${what} ${id} that this token can see.`);
