import { rmSync } from 'node:fs';
import { NEWEST_CALCULATION } from '#engine';
import { SqliteStore, type Store } from '#log';
import { logFileOf, Replica, type EventTypes, type KnownAt, type Ledger, type Progress } from '#ledger';
import type { Check } from './check.js';
import { checkSubstituteNotices, checkVersionOrder, compareVersions } from './check-calculations.js';
import { checkDecisions } from './check-decisions.js';
import { checkPublications } from './check-publications.js';
import { checkUnapprovedChanges } from './check-unapproved-changes.js';
import { checkTicks } from './check-ticks.js';
import { SheetHeaders } from './sheet-headers.js';
import { combined, diverged, runChecks, type Scope, type Verification } from './run-checks.js';
import { scratchFolder } from './scratch.js';
import { SecondThread, wantsSecondThread } from './second-thread.js';
import { WorkSplit } from './work-split.js';

export type { Divergence, Verification, Verified } from './run-checks.js';

const CHECKS: readonly ((types: EventTypes) => Check)[] = [
  checkUnapprovedChanges,
  checkDecisions,
  checkTicks,
  checkVersionOrder,
  checkSubstituteNotices,
];

export interface VerifyRequest {
  /** The indices to replay. Default: all of them. */
  readonly indices?: readonly string[];
  /** Replays only what was known at this position or time. The hash chain is still checked to the end of the log. */
  readonly knownAt?: KnownAt;
  /** Checks beyond the usual ones, such as that of a checkpoint. */
  readonly checks?: readonly Check[];
  /** 1 or 2. Default: 2 for a long log on a machine with the cores for it. */
  readonly threads?: number;
}

/**
 * Runs `work` on the log as a SQLite file. A remote log is downloaded again, since the ledger's local copy of it is a
 * cache and is not trusted.
 */
async function withLocalLog<T>(store: Store, work: (log: SqliteStore, head: number) => Promise<T>): Promise<T> {
  if (store instanceof SqliteStore) return work(store, store.headNow());
  const folder = scratchFolder();
  let replica: Replica | undefined;
  try {
    replica = new Replica(store, SqliteStore.open(logFileOf(folder), { create: true }));
    return await work(replica.log, await replica.catchUp());
  } finally {
    await replica?.log.close();
    rmSync(folder, { recursive: true, force: true });
  }
}

async function verifyLog(
  log: SqliteStore,
  types: EventTypes,
  scope: Scope,
  request: VerifyRequest,
  progress?: Progress,
): Promise<Verification> {
  const split = new WorkSplit();
  const checks = [...CHECKS.map((make) => make(types)), ...(request.checks ?? []), checkPublications(split)];
  const { threads = wantsSecondThread(log.location) ? 2 : 1 } = request;
  if (threads < 2) return runChecks(log, scope, checks, { types, progress });
  const second = SecondThread.start();
  try {
    const done = second.run({ file: log.location, scope, memory: split.memory });
    const mine = runChecks(log, scope, checks, { types, progress });
    const theirs = await done;
    if (theirs) return combined(mine, theirs);
    // The second thread failed, so its work is repeated here. If the log was the cause, the same error is now raised on
    // this thread.
    const again = runChecks(log, scope, [checkPublications(new WorkSplit())], { types, progress });
    return mine.ok && again.ok ? { ...mine, checked: { ...mine.checked, ...again.checked } } : combined(mine, again);
  } finally {
    await second.stop();
  }
}

/**
 * Checks the hash chain, and replays every publication, vote and tick from the log's bytes. It reads no cache and
 * writes nothing to the ledger.
 */
export async function verify(ledger: Ledger, request: VerifyRequest = {}, progress?: Progress): Promise<Verification> {
  const { indices, knownAt } = request;
  const versions = compareVersions();
  const checks = [versions, ...(request.checks ?? [])];
  const verification = await withLocalLog(ledger.store, (log, head) =>
    verifyLog(
      log,
      ledger.types,
      { head, indices, knownAt, now: ledger.clock(), sheets: SheetHeaders.memoryFor(head) },
      { ...request, checks },
      progress,
    ),
  ).catch(diverged);
  const { differences } = versions;
  if (!verification.ok || differences.length === 0) return verification;
  return { ...verification, newest_calculation: { version: NEWEST_CALCULATION.version, differences } };
}
