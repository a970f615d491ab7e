import { LedgerError, messageOf, textOfError, type FailureDetails, type FailureKind, type Message } from '#basics';
import type { Progress } from '#ledger';
import type { Settings } from '../core/settings.js';
import { Problem } from '../routing/problem.js';

// The messages between the main thread and a worker thread.

export type WorkerData = Pick<Settings, 'ledger' | 'cacheFolder' | 'keysFolder'>;

export interface JobRequest {
  /** Tells the progress reports of this job from those of others in the same pool. */
  readonly id: number;
  readonly job: string;
  readonly input: unknown;
  /**
   * The current time, if a test or the demo has replaced the clock: the clock function itself cannot be sent to a
   * thread. Undefined for the real clock.
   */
  readonly now?: number;
}

export type JobResult = { readonly output: unknown } | { readonly failure: Failure };

export interface ProgressReport {
  readonly id: number;
  readonly progress: Parameters<Progress>;
}

/** An error as plain data, because an error that is sent between threads loses its class and its fields. */
export type Failure = { readonly stack?: string } & (
  | ({ readonly of: 'problem' } & Pick<Problem, 'kind' | 'text' | 'extensions'>)
  | {
      readonly of: 'ledger';
      readonly kind: FailureKind;
      readonly text: Message | string;
      readonly details: FailureDetails;
    }
  | { readonly of: 'other'; readonly text: string }
);

export function failureOf(error: unknown): Failure {
  const origin = error instanceof Problem ? error.cause : error;
  const stack = origin instanceof Error ? origin.stack : undefined;
  if (error instanceof Problem) {
    return { of: 'problem', stack, kind: error.kind, text: error.text, extensions: error.extensions };
  }
  if (!(error instanceof LedgerError)) return { of: 'other', stack, text: messageOf(error) };
  const details = { problems: error.problems, data: error.data };
  return { of: 'ledger', kind: error.kind, text: textOfError(error), details };
}

export function errorOf(failure: Failure): Error {
  const withStack = (text: string): Error => Object.assign(new Error(text), { stack: failure.stack });
  if (failure.of === 'other') return withStack(failure.text);
  if (failure.of === 'ledger') return new LedgerError(failure.kind, failure.text, failure.details);
  const problem = new Problem(failure.kind, failure.text, failure.extensions);
  // The service's log shows the cause's stack, which is the one from the worker thread.
  problem.cause = withStack(problem.message);
  return problem;
}
