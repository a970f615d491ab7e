import { SqliteStore } from '#log';
import type { EventTypes } from '#ledger';
import { checkPublications } from './check-publications.js';
import { runChecks, type Scope, type Verification } from './run-checks.js';
import { WorkSplit } from './work-split.js';

/** What the second thread of a verification is to do. */
export interface Assignment {
  readonly file: string;
  readonly scope: Scope;
  readonly memory: SharedArrayBuffer;
}

/**
 * The second thread's work. It replays batches of days from the end of the history, while the first thread checks the
 * hash chain and then replays from the start.
 */
export async function replayBackwards(types: EventTypes, { file, scope, memory }: Assignment): Promise<Verification> {
  const log = SqliteStore.open(file);
  try {
    return runChecks(log, scope, [checkPublications(new WorkSplit('back', memory))], { types, following: false });
  } finally {
    await log.close();
  }
}
