import { LedgerError, messageOf, type FailureDetails, type FailureKind } from '#basics';
import type { Progress } from '#ledger';
import type { Settings } from '../core/settings.js';
import { Problem, type ProblemKind } from '../routing/problem.js';

// The messages between the main thread and a worker thread.

export type WorkerData = Pick<Settings, 'ledger' | 'cacheFolder' | 'keysFolder'>;

export interface JobRequest {
  /** Tells the progress reports of this job from those of others in the same pool. */
  readonly id: number;
  readonly job: string;
  readonly input: unknown;
  /** The time on a replaced clock, whose function cannot be sent to a thread. Undefined for the real clock. */
  readonly now?: number;
}

export type JobResult = { readonly output: unknown } | { readonly failure: Failure };

export interface ProgressReport {
  readonly id: number;
  readonly progress: Parameters<Progress>;
}

/** An error as plain data, because an error that is sent between threads loses its class and its fields. */
export type Failure = { readonly message: string; readonly stack?: string } & (
  | { readonly of: 'problem'; readonly kind: ProblemKind; readonly extensions: Problem['extensions'] }
  | { readonly of: 'ledger'; readonly kind: FailureKind; readonly details: FailureDetails }
  | { readonly of: 'other' }
);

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
