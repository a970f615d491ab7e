// The command line loads this file first, to start the thread early. It must therefore import no room, except for
// types.
import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { logFileOf } from '#ledger/log-file';
import type { Assignment } from './replay-backwards.js';
import type { Verification } from './run-checks.js';

/** Below this size a log replays in less time than a second thread takes to start. */
const WORTH_A_THREAD = 16 << 20;

export const wantsSecondThread = (logFile: string): boolean =>
  availableParallelism() > 1 && statSync(logFile).size > WORTH_A_THREAD;

/**
 * The other thread of a long verification. It is a plain `Worker` and not a pool, since there is only ever one, and it has to
 * start before any library has loaded.
 */
export class SecondThread {
  private static spare: SecondThread | undefined;
  private readonly worker = new Worker(createRequire(import.meta.url).resolve('#verify-worker'));
  private readonly done = new Promise<Verification | undefined>((resolve) => {
    this.worker.once('message', resolve);
    for (const ending of ['error', 'exit']) this.worker.once(ending, () => resolve(undefined));
  });

  /**
   * Starts the thread early for a ledger that is about to be verified, so that both threads load their modules at the
   * same time.
   */
  static startAhead(location: string): void {
    try {
      if (wantsSecondThread(logFileOf(location))) (SecondThread.spare = new SecondThread()).worker.unref();
    } catch {
      // The location is a remote store's URL, or it is wrong, in which case opening the ledger reports the error.
    }
  }

  static start(): SecondThread {
    const thread = SecondThread.spare ?? new SecondThread();
    SecondThread.spare = undefined;
    thread.worker.ref();
    return thread;
  }

  /** Resolves to undefined if the thread crashed or could not start. That says nothing about the log. */
  run(assignment: Assignment): Promise<Verification | undefined> {
    this.worker.postMessage(assignment);
    return this.done;
  }

  async stop(): Promise<void> {
    await this.worker.terminate();
  }
}
