import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BrokenLog, SqliteStore, type Store } from '#log';
import { IndexRecord } from '../closing/index-record.js';
import { EVENT_TYPES } from '../event-types.js';
import { resolveKnownAt, type KnownAt } from '../history/known-at.js';
import { ledgerIdOf } from '../history/ledger-created.js';
import { View } from '../history/view.js';
import type { Ledger } from '../ledger.js';
import { Replica } from '../storage/replica.js';
import type { Progress } from '../table.js';
import type { Check } from './check.js';
import { checkDecisions } from './check-decisions.js';
import { checkPublications } from './check-publications.js';
import { checkQuietChanges } from './check-quiet-changes.js';
import { ReplayedHistory } from './replayed.js';

const CHECKS: readonly (() => Check)[] = [checkPublications, checkQuietChanges, checkDecisions];

export interface VerifyRequest {
  /** All, if none is named. */
  readonly indices?: readonly string[];
  /** Replays only what was known then. The chain is followed to its end all the same. */
  readonly knownAt?: KnownAt;
  /** Checks beyond the usual ones, such as that of a checkpoint. */
  readonly checks?: readonly Check[];
}

export interface Divergence {
  readonly position: number;
  readonly fault: string;
  readonly expected?: string;
  readonly found?: string;
  readonly message: string;
}

export interface Verified {
  readonly ok: true;
  readonly ledger: string;
  readonly position: number;
  readonly root: string;
  readonly indices: readonly string[];
  /** How many things of each kind were checked: publications, restated ones among them, and so on. */
  readonly checked: Readonly<Record<string, number>>;
}

export type Verification = Verified | { readonly ok: false; readonly divergence: Divergence };

/** A remote log is copied afresh, since the ledger's own copy is a cache. */
async function withLocalLog<T>(store: Store, work: (log: SqliteStore, head: number) => T): Promise<T> {
  if (store instanceof SqliteStore) return work(store, store.headNow());
  const folder = mkdtempSync(join(tmpdir(), 'index-ledger-verify-'));
  let replica: Replica | undefined;
  try {
    replica = new Replica(store, join(folder, 'log.sqlite'));
    return work(replica.log, await replica.catchUp());
  } finally {
    await replica?.log.close();
    rmSync(folder, { recursive: true, force: true });
  }
}

function verifyLog(log: SqliteStore, head: number, request: VerifyRequest, now: number, progress?: Progress): Verified {
  const checks = [...CHECKS.map((make) => make()), ...(request.checks ?? [])];
  const history = new ReplayedHistory(log, EVENT_TYPES);
  history.replay(head, (event) => {
    progress?.('Checking the chain', event.position, head);
    for (const check of checks) check.visit?.(event);
  });
  const view = new View(history, resolveKnownAt(history, request.knownAt, now));
  const indices = IndexRecord.list(view, request.indices).map(({ id }) => id);
  const checked: Record<string, number> = { events: head };
  const faults: BrokenLog[] = [];
  for (const check of checks) {
    try {
      Object.assign(checked, check.run({ view, history, indices, progress }));
    } catch (error) {
      if (!(error instanceof BrokenLog)) throw error;
      faults.push(error);
    }
  }
  const [first] = faults.sort((a, b) => a.position - b.position);
  if (first) throw first;
  const { position } = view;
  return { ok: true, ledger: ledgerIdOf(view), position, root: history.tree.root(position), indices, checked };
}

/** Checks the chain, and works every publication out again from the log's bytes. It reads no cache and writes nothing. */
export async function verify(ledger: Ledger, request: VerifyRequest = {}, progress?: Progress): Promise<Verification> {
  try {
    return await withLocalLog(ledger.store, (log, head) => verifyLog(log, head, request, ledger.clock(), progress));
  } catch (error) {
    if (!(error instanceof BrokenLog)) throw error;
    const { position, fault, expected, found, message } = error;
    return { ok: false, divergence: { position, fault, expected, found, message } };
  }
}
