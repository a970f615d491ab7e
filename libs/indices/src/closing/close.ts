import { daysBetween, LedgerError, message, reasonSchema, seoulDate, shown, worded, type IsoDate } from '#basics';
import type { DayResult } from '#engine';
import { canonicalJson, type Cause } from '#log';
import { caused, type Effect, type Ledger, type Plan, type Progress, type View, type Written } from '#ledger';
import { IndexRecord } from './index-record.js';
import { publicationsAmong } from './events.js';
import { holdReasons } from './holds.js';
import { CloseNotes } from './notes.js';
import { publishDay } from './publish.js';
import { publishedStateAfter, type PublishedState } from './published-state.js';
import { numberedNotices } from './notice-event.js';
import { substituteNotices } from './substitute-notices.js';
import { step } from './step.js';

export interface CloseRequest {
  /** All, if none is named. */
  readonly indices?: readonly string[];
  readonly through: IsoDate;
  readonly dryRun?: boolean;
  /** A reason for accepting holds. It lets the first held day of one index be published. */
  readonly accept?: string;
}

/** Why an index could go no further. */
export interface Stop {
  readonly kind: 'blocked' | 'held';
  readonly date: IsoDate;
  readonly reasons: readonly string[];
}

export interface IndexClose {
  readonly index: string;
  /** How many days this close published, or would. */
  readonly days: number;
  readonly closed_through: IsoDate;
  /** Rounded to the rule book's decimals. */
  readonly level: string;
  /** Notes for the user, such as fallbacks used and eligible securities that have never been priced. */
  readonly notes: readonly string[];
  readonly stop?: Stop;
}

export interface CloseReport {
  readonly dry_run: boolean;
  readonly indices: readonly IndexClose[];
}

const causeOf = ({ accept, through }: CloseRequest): Cause => ({
  command: accept === undefined ? 'close' : `close --through ${through} --accept`,
});

/** Closes one index's unpublished days, one at a time. */
class IndexCloser {
  publishedState: PublishedState;
  days = 0;
  stop: Stop | undefined;
  finished = false;
  accepted = false;
  readonly notes = new CloseNotes();

  constructor(
    readonly index: IndexRecord,
    private readonly request: CloseRequest,
  ) {
    this.publishedState = publishedStateAfter(index, index.lastPublished());
  }

  /** Closes one more day, whose events are to go at `position`. */
  advance(position: number): readonly Effect[] {
    const next = step(this.index, this.publishedState.state, this.request.through);
    if (next.kind === 'blocked') this.stop = { ...next, ...worded({ reasons: next.reasons }) };
    if (next.kind === 'closed' && this.mayPublish(next.result)) {
      const placement = { inputsAt: this.index.view.position, position, accept: this.request.accept };
      const day = publishDay(next.result, this.publishedState, placement);
      this.notes.add(day.publication, next.result.remarks, this.publishedState.state.calculation?.version);
      this.publishedState = day.publishedState;
      this.days += 1;
      return day.effects;
    }
    this.finished = true;
    return [];
  }

  report(): IndexClose {
    const { date, levels } = this.publishedState.state;
    const level = shown(levels.level, this.index.bookOn(date).decimals);
    const { index, days, stop } = this;
    return { index: index.id, days, closed_through: date, level, ...worded({ notes: this.notes.lines() }), stop };
  }

  /**
   * Whether this request has accepted a hold before. A repeated request must not accept the next hold, which nobody has
   * seen.
   */
  private get repeatsAcceptance(): boolean {
    const last = this.index.publications().findLast(({ data }) => data.accepted);
    if (last === undefined || last.data.accepted?.reason !== this.request.accept) return false;
    return canonicalJson(last.cause) === canonicalJson(causeOf(this.request));
  }

  private mayPublish({ holds, state }: DayResult): boolean {
    if (holds.length === 0) return true;
    const offered = this.request.accept !== undefined && !this.accepted;
    const repeated = offered && this.repeatsAcceptance;
    if (offered && !repeated) return (this.accepted = true);
    const spent = repeated ? [message('hold.acceptance-repeated')] : [];
    this.stop = {
      kind: 'held',
      date: state.date,
      ...worded({ reasons: [...holdReasons(this.index.id, state.date, holds), ...spent] }),
    };
    return false;
  }
}

function planClose(view: View, request: CloseRequest, progress?: Progress): Plan<CloseReport> {
  const runs = IndexRecord.list(view, request.indices).map((index) => new IndexCloser(index, request));
  if (runs.length === 0) throw new LedgerError('refused', message('close.no-index'));
  const dateOf = (run: IndexCloser): IsoDate => run.publishedState.state.date;
  const effects: Effect[] = [];
  let first: IsoDate | undefined;
  // Day by day across the indices, so that each day's prices are read once.
  for (let open = runs; open.length > 0; open = open.filter(({ finished }) => !finished)) {
    const behind = open.reduce((a, b) => (dateOf(b) < dateOf(a) ? b : a));
    first ??= dateOf(behind);
    progress?.('Closing', daysBetween(first, dateOf(behind)), daysBetween(first, request.through));
    effects.push(...behind.advance(view.position + effects.length + 1));
  }
  const accepted = runs.filter((run) => run.accepted).map(({ index }) => index.id);
  if (accepted.length > 1) {
    throw new LedgerError('refused', message('close.several-held', { indices: accepted }));
  }
  effects.push(...numberedNotices(view, substituteNotices(view, publicationsAmong(effects))));
  const dryRun = request.dryRun ?? false;
  const result = { dry_run: dryRun, indices: runs.map((run) => run.report()) };
  return { drafts: dryRun ? [] : caused(effects, causeOf(request)), result };
}

/**
 * Publishes every unpublished day up to a date. If an index is blocked or held, its earlier days are still published
 * and the other indices carry on.
 */
export function closeIndices(
  ledger: Ledger,
  actor: string,
  request: CloseRequest,
  progress?: Progress,
): Promise<Written<CloseReport>> {
  return ledger.write(actor, (view, now) => {
    const today = seoulDate(now);
    if (request.through > today) {
      throw new LedgerError('refused', message('close.in-future', { through: request.through, today }));
    }
    if (!reasonSchema.optional().safeParse(request.accept).success) {
      throw new LedgerError('usage', message('close.reason-needed'));
    }
    return planClose(view, request, progress);
  });
}
