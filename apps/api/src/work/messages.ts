import { LedgerError, messageOf, type FailureDetails, type FailureKind } from '#basics';
import type { Progress } from '#ledger';
import { Problem, type ProblemKind } from '../routing/problem.js';
import type { Settings } from '../settings.js';

export type ThreadData = Pick<Settings, 'ledger' | 'cacheFolder' | 'keysFolder'>;

export interface Order {
  readonly job: string;
  readonly input: unknown;
  /** The time on an injected clock, which a thread cannot call. */
  readonly now?: number;
}

/** An error as plain data, since its class does not cross between threads. */
export type Failure = { readonly message: string; readonly stack?: string } & (
  | { readonly of: 'problem'; readonly kind: ProblemKind; readonly extensions: Problem['extensions'] }
  | { readonly of: 'ledger'; readonly kind: FailureKind; readonly details: FailureDetails }
  | { readonly of: 'other' }
);

export type Report =
  { readonly progress: Parameters<Progress> } | { readonly output: unknown } | { readonly failure: Failure };

export function failureOf(error: unknown): Failure {
  const message = messageOf(error);
  const origin = error instanceof Problem ? error.cause : error;
  const stack = origin instanceof Error ? origin.stack : undefined;
  if (error instanceof Problem)
    return { of: 'problem', message, stack, kind: error.kind, extensions: error.extensions };
  if (!(error instanceof LedgerError)) return { of: 'other', message, stack };
  return { of: 'ledger', message, kind: error.kind, details: { problems: error.problems, data: error.data } };
}

export function errorOf(failure: Failure): Error {
  const { message, stack } = failure;
  if (failure.of === 'ledger') return new LedgerError(failure.kind, message, failure.details);
  const cause = Object.assign(new Error(message), { stack });
  return failure.of === 'problem' ? new Problem(failure.kind, message, failure.extensions, { cause }) : cause;
}
