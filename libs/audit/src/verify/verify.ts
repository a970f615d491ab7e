import { rmSync } from 'node:fs';
import { NEWEST_CALCULATION } from '#engine';
import { SqliteStore, type Store } from '#log';
import { logFileOf, Replica, type EventTypes, type KnownAt, type Ledger, type Progress } from '#ledger';
import type { Check } from './check.js';
import { checkSubstituteNotices, checkVersionOrder, compareVersions } from './check-calculations.js';
import { checkDecisions } from './check-decisions.js';
import { checkPublications } from './check-publications.js';
import { checkQuietChanges } from './check-quiet-changes.js';
import { checkTicks } from './check-ticks.js';
import { SheetHeaders } from './sheet-headers.js';
import { combined, diverged, runChecks, type Scope, type Verification } from './run-checks.js';
import { scratchFolder } from './scratch.js';
import { SecondThread, wantsSecondThread } from './second-thread.js';
import { WorkSplit } from './work-split.js';

export type { Divergence, Verification, Verified } from './run-checks.js';

const CHECKS: readonly ((types: EventTypes) => Check)[] = [
  checkQuietChanges,
  checkDecisions,
  checkTicks,
  checkVersionOrder,
  checkSubstituteNotices,
];

export interface VerifyRequest {
  /** All, if none is named. */
  readonly indices?: readonly string[];
  /** Replays only what was known then. The chain is followed to its end all the same. */
  readonly knownAt?: KnownAt;
  /** Checks beyond the usual ones, such as that of a checkpoint. */
  readonly checks?: readonly Check[];
  /** 1 or 2. Default: 2 for a long log on a machine with the cores for it. */
  readonly threads?: number;
}

/** A remote log is copied afresh, since the ledger's own copy is a cache. */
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

/** Checks the chain, and works every publication out again from the log's bytes. It reads no cache and writes nothing. */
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
