import type { Ledger, Progress } from '#ledger';

/** Each lane has threads and a queue of its own, so work in one never waits for work in another. */
export const LANES = {
  /** Imports, closes and decisions. Writers would only overtake one another, so there is one. */
  writes: 1,
  /** Questions that calculate a day or read many facts. */
  queries: 2,
  /** Whatever goes through a whole history: replay, evidence, export, recomputed levels. */
  audit: 1,
  /** Small writes that must not wait for an import, such as a revocation. */
  urgent: 1,
  /** Trades, quotes and credit events during the day. */
  live: 1,
  /** The minute's tick, in one thread that keeps the day's market in memory. */
  ticks: 1,
  /** Webhooks, which wait on other people's servers. */
  outbox: 1,
  /** Checks and files what other processes have written. */
  filing: 1,
} as const;
export type Lane = keyof typeof LANES;

export interface JobContext {
  readonly ledger: Ledger;
  readonly progress: Progress;
}

/** Work for a thread, which finds it by name in `JOBS`. Its input and output are plain data. */
export interface Job<Input = unknown, Output = unknown> {
  readonly name: string;
  run(input: Input, context: JobContext): Promise<Output>;
}

export const job = <Input, Output>(name: string, run: Job<Input, Output>['run']): Job<Input, Output> => ({ name, run });
