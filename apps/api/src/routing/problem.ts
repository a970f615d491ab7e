import { STATUS_CODES } from 'node:http';
import { english, LedgerError, message, textOfError, worded, type FailureKind, type Message } from '#basics';
import { ImpactMoved } from '#governance';
import { Forbidden } from '#operations';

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

/** The body of an error response, as RFC 9457 defines it. */
export interface ProblemDocument {
  readonly type: string;
  readonly title: string;
  readonly status: number;
  readonly detail: string;
  readonly kind: ProblemKind;
  /** Says which error it is, whatever the language of `detail`. */
  readonly code?: string;
  readonly [extension: string]: unknown;
}

/** An error that is ready to be sent: its message reveals nothing that the caller may not see. */
export class Problem extends Error {
  constructor(
    readonly kind: ProblemKind,
    readonly text: Message | string,
    readonly extensions: Readonly<Record<string, unknown>> = {},
    options?: ErrorOptions,
  ) {
    super(typeof text === 'string' ? text : english(text), options);
  }

  /** The response body. Its text is in English until it is passed through `translate`. */
  get document(): ProblemDocument {
    const { kind, text } = this;
    const status = STATUS[kind];
    const title = STATUS_CODES[status] ?? '';
    const detail = typeof text === 'string' ? { detail: text } : { ...worded({ detail: text }), code: text.code };
    return { ...this.extensions, type: `urn:index-ledger:problem:${kind}`, title, status, ...detail, kind };
  }
}

/** What an untrusted caller is told. The ledger's own messages may name other indices, prices, or the store's address. */
const REDACTED: Readonly<Partial<Record<FailureKind, Message>>> = {
  refused: message('service.ledger-refused'),
  unavailable: message('service.ledger-unavailable'),
  corrupt: message('service.ledger-damaged'),
};

/** Turns any error into a problem. A caller is `trusted` if it is authenticated and may see the whole ledger. */
export function problemOf(error: unknown, trusted: boolean): Problem {
  if (error instanceof Problem) return error;
  if (error instanceof Forbidden) return new Problem('forbidden', error.text, { right: error.right });
  const options = { cause: error };
  if (!(error instanceof LedgerError)) return new Problem('internal', message('service.failed'), {}, options);
  // The ledger's own message lists the other funds, which an untrusted caller must not learn.
  if (!trusted && error.kind === 'not-found' && typeof error.data.fund === 'string') {
    return new Problem('not-found', message('service.no-deposit-file', { fund: error.data.fund }), {}, options);
  }
  const redacted = trusted ? undefined : REDACTED[error.kind];
  if (redacted !== undefined) return new Problem(error.kind, redacted, {}, options);
  const kind = error instanceof ImpactMoved ? 'impact-moved' : error.kind;
  const extensions = { ...error.data, ...(error.problems.length > 0 && { problems: error.problems }) };
  return new Problem(kind, textOfError(error), extensions, options);
}

export const unauthenticated = (): Problem => new Problem('unauthenticated', message('token.not-valid'));

export const shuttingDown = (): Problem => new Problem('unavailable', message('service.shutting-down'));

/** The same answer whether the thing does not exist or is hidden from this token, so neither can be inferred. */
export const unseen = (what: 'index' | 'fund', id: string): Problem =>
  new Problem('not-found', message('token.cannot-see', { what, id }));
