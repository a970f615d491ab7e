import type { Ledger, Progress } from '#ledger';

export interface JobContext {
  /** The worker thread's own connection. */
  readonly ledger: Ledger;
  readonly progress: Progress;
}

/**
 * Work for a worker thread. Only its name and input are sent, so it must be listed in `worker.ts`, and its input and
 * output must be plain data. Declare it in a `*.job.ts` file that does not import Nest, which threads never load.
 */
export interface Job<Input = unknown, Output = unknown> {
  readonly name: string;
  run(input: Input, context: JobContext): Promise<Output>;
}

export const job = <Input, Output>(name: string, run: Job<Input, Output>['run']): Job<Input, Output> => ({ name, run });
