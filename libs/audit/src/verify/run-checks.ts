import { message, textOfError, worded } from '#basics';
import { BrokenLog, type SqliteStore } from '#log';
import { ledgerIdOf, resolveKnownAt, View, type EventTypes, type KnownAt, type Progress } from '#ledger';
import { IndexRecord, type VersionDifference } from '#indices';
import { faultDetailsOf, type Check } from './check.js';
import { ReplayedHistory } from './replayed.js';

/** What to verify. It is plain data, so that another thread can be given the same. */
export interface Scope {
  readonly head: number;
  readonly indices?: readonly string[];
  readonly knownAt?: KnownAt;
  readonly now: number;
  /** Shared memory in which the threads record the price sheets that they have checked. See `SheetHeaders`. */
  readonly sheets: SharedArrayBuffer;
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
  /**
   * Set if the newest calculation version would give different results on days that an older version published. Those
   * days still pass verification.
   */
  readonly newest_calculation?: { readonly version: number; readonly differences: readonly VersionDifference[] };
}

export type Verification = Verified | { readonly ok: false; readonly divergence: Divergence };

export function diverged(error: unknown): Verification {
  if (!(error instanceof BrokenLog)) throw error;
  const { position, ...details } = faultDetailsOf(error);
  return { ok: false, divergence: { position, ...worded({ ...details, message: textOfError(error) }) } };
}

/** Merges results. If any failed, returns the failure at the earliest position. Otherwise adds up their counts. */
export function combined(first: Verification, ...others: readonly Verification[]): Verification {
  return others.reduce((a, b) => {
    if (!a.ok || !b.ok) return !a.ok && (b.ok || a.divergence.position <= b.divergence.position) ? a : b;
    if (a.root !== b.root) return diverged(new BrokenLog(1, message('verify.log-changed'), a.root, b.root));
    const sums = Object.entries(b.checked).map(([name, count]) => [name, count + (a.checked[name] ?? 0)] as const);
    return { ...a, checked: { ...a.checked, ...Object.fromEntries(sums), events: a.checked.events ?? 0 } };
  }, first);
}

interface Running {
  readonly types: EventTypes;
  readonly progress?: Progress;
  /** False on the second thread, which leaves checking the hash chain to the first. */
  readonly following?: boolean;
}

/** Checks a log's hash chain, and then runs the checks on the log. */
export function runChecks(log: SqliteStore, scope: Scope, checks: readonly Check[], running: Running): Verification {
  return log.reading(() => checkLog(log, scope, checks, running));
}

function checkLog(
  log: SqliteStore,
  scope: Scope,
  checks: readonly Check[],
  { types, progress, following = true }: Running,
): Verification {
  const history = new ReplayedHistory(log, types, scope.sheets);
  const unreadSheets = (): Verification[] => {
    try {
      if (following) history.finish();
      return [];
    } catch (error) {
      return [diverged(error)];
    }
  };
  try {
    if (!following) history.skim(scope.head);
    else
      history.replay(scope.head, (event) => {
        progress?.('Checking the chain', event.position, scope.head);
        for (const check of checks) check.visit?.(event);
      });
  } catch (error) {
    // So far only the headers of price sheets have been checked. A damaged sheet may be an earlier fault than this one,
    // or may be why the log seems to have been written by a newer release.
    const [sheet] = unreadSheets();
    if (sheet && !(error instanceof BrokenLog)) return sheet;
    return sheet ? combined(sheet, diverged(error)) : diverged(error);
  }
  const view = new View(history, resolveKnownAt(history, scope.knownAt, scope.now));
  const indices = IndexRecord.list(view, scope.indices).map(({ id }) => id);
  const { position } = view;
  const whole: Verified = {
    ok: true,
    ledger: ledgerIdOf(view),
    position,
    root: history.tree.root(position),
    indices,
    checked: { events: scope.head },
  };
  const parts = checks.map((check) => {
    try {
      return { ...whole, checked: check.run({ view, history, indices, progress }) };
    } catch (error) {
      return diverged(error);
    }
  });
  return combined(whole, ...unreadSheets(), ...parts);
}
