import {
  basisPoints,
  daysBetween,
  Decimal,
  LedgerError,
  message,
  problem,
  worded,
  type DecimalText,
  type IsoDate,
} from '#basics';
import type { Levels } from '#engine';
import { canonicalJson, digestOf } from '#log';
import { caused, type Draft, type Effect, type View } from '#ledger';
import { importedLevels } from '#market';
import { figuresBeforeStart, firstAlteredDay, IndexRecord } from '#indices';
import { changesOf } from './changes.js';
import { checkQuorumReachable, committeeOf } from './committee.js';
import type { Input } from './decision.js';
import { mustRestate, revisionsIn } from './effects.js';
import type { Proposal, Treatment } from './events.js';
import { residualOf } from './residual.js';
import { restate, type ImpactDay } from './restate.js';

export interface IndexImpact {
  readonly index: string;
  /** How many decimals its levels are shown at. */
  readonly decimals: number;
  readonly days: readonly ImpactDay[];
  /** The difference that is furthest from zero. */
  readonly largest_bp: DecimalText;
  /** The error that would remain in the level permanently under the treatment `forward`. */
  readonly remaining_bp?: DecimalText;
  /** By the rule book's error policy, if it has one. */
  readonly recommended?: Treatment;
  /** Why some of the days cannot be recalculated with the decision applied. */
  readonly blocked?: readonly string[];
  /**
   * Set if the days are levels imported from an earlier administrator. They change under either treatment, and none is
   * republished.
   */
  readonly imported?: true;
}

export interface Impact {
  /** A digest of each index's affected days, with their old and new levels and members. A vote names this digest. */
  readonly digest: string;
  /** The facts that change, a line each. */
  readonly changes: readonly string[];
  readonly indices: readonly IndexImpact[];
  readonly recommended?: Treatment;
}

interface Assessment {
  readonly impact: Impact;
  /**
   * `after` is the view with the effects applied. `republication` is the events that would republish the affected days.
   */
  readonly after: View;
  readonly republication: readonly Effect[];
}

function largestMove(points: readonly (DecimalText | undefined)[]): DecimalText {
  return points.reduce<DecimalText>(
    (most, value = '0') => (new Decimal(value).abs().gt(new Decimal(most).abs()) ? value : most),
    '0',
  );
}

function recommend(index: IndexRecord, from: IsoDate, largest: DecimalText, today: IsoDate): Treatment | undefined {
  const policy = index.bookOn(today).error_policy;
  if (policy === undefined) return undefined;
  return new Decimal(largest).abs().gte(policy.basis_points) && daysBetween(from, today) <= policy.days
    ? 'restate'
    : 'forward';
}

function digestImpact(indices: readonly IndexImpact[]): string {
  const core = ({ date, old, new: now, entered, left }: ImpactDay): object => ({ date, old, new: now, entered, left });
  return digestOf(
    indices.map(({ index, days, blocked }) => ({ index, days: days.map(core), blocked: blocked !== undefined })),
  );
}

/** The changes to levels imported from before the index's own calculation began. */
function importedImpact(view: View, after: View, id: string): IndexImpact[] {
  const index = new IndexRecord(view, id);
  const levelsIn = (record: IndexRecord): Map<IsoDate, Levels> =>
    new Map(figuresBeforeStart(record).map(({ date, levels }) => [date, levels]));
  const [was, is] = [levelsIn(index), levelsIn(new IndexRecord(after, id))];
  const days = [...new Set([...was.keys(), ...is.keys()])].sort().flatMap((date): ImpactDay[] => {
    if (canonicalJson(was.get(date) ?? null) === canonicalJson(is.get(date) ?? null)) return [];
    const [old, now] = [was.get(date)?.level, is.get(date)?.level];
    return [
      { date, old, new: now, difference_bp: old && now && basisPoints(old, now), entered: [], left: [], holds: [] },
    ];
  });
  const { decimals } = index.bookOn(index.start);
  const largest = largestMove(days.map((day) => day.difference_bp));
  return days.length > 0 ? [{ index: id, decimals, days, largest_bp: largest, imported: true }] : [];
}

/**
 * Works out how a decision would change the published figures. `preamble` is the events that its write would hold
 * before the effects, which determine the positions of all that follows.
 */
export function assess(
  view: View,
  id: string,
  effects: readonly Input[],
  today: IsoDate,
  preamble: readonly Draft[] = [],
): Assessment {
  const after = view.suppose([...preamble, ...caused(effects, { decision: id })]);
  const histories = new Set(
    revisionsIn(effects, importedLevels).flatMap(({ row, retired }) => (row ?? retired)?.index ?? []),
  );
  const indices = [...histories].flatMap((index) => importedImpact(view, after, index));
  let republication: Effect[] = [];
  for (const before of IndexRecord.list(view)) {
    const from = firstAlteredDay(before, effects);
    if (from === undefined) continue;
    const index = new IndexRecord(after, before.id);
    const restated = restate(before, index, from, after.position + republication.length + 1, `decision ${id}`);
    const { days, blocked, state } = restated;
    if (days.length === 0 && !blocked) continue;
    republication = republication.concat(restated.effects);
    const largest = largestMove(days.map((day) => day.difference_bp));
    const canGoForward = !blocked && !mustRestate(effects);
    indices.push({
      index: index.id,
      decimals: index.bookOn(from).decimals,
      days,
      largest_bp: largest,
      remaining_bp: canGoForward ? residualOf(before, index, state) : undefined,
      recommended: canGoForward ? recommend(before, from, largest, today) : undefined,
      ...worded({ blocked }),
    });
  }
  const advice = indices.flatMap(({ recommended }) => recommended ?? []);
  const recommended = advice.includes('restate') ? 'restate' : advice[0];
  return {
    impact: { digest: digestImpact(indices), changes: changesOf(view, after, effects), indices, recommended },
    after,
    republication,
  };
}

/** Refuses a decision that could not be carried out as the ledger stands. */
export function checkFeasible({ impact, after }: Assessment, effects: readonly Effect[], treatment: Treatment): void {
  checkQuorumReachable(committeeOf(after));
  if (treatment === 'forward' && impact.indices.length > 0 && mustRestate(effects)) {
    throw new LedgerError('refused', message('decision.must-restate'));
  }
  const blocked = impact.indices.filter((index) => index.blocked);
  if (treatment === 'forward' || blocked.length === 0) return;
  const problems = blocked.flatMap(({ index, blocked: reasons = [] }) =>
    reasons.map((reason) => problem(message('decision.index-blocked', { index, reason }))),
  );
  const indices = blocked.map(({ index }) => index);
  throw new LedgerError('refused', message('decision.cannot-restate', { indices }), { problems });
}

/** The indices whose days an approval publishes again. */
export const restatedBy = ({ indices }: Impact, treatment: Treatment): IndexImpact[] =>
  indices.filter(({ imported }) => treatment === 'restate' && !imported);

export const daysIn = (indices: readonly IndexImpact[]): number =>
  indices.reduce((sum, { days }) => sum + days.length, 0);

/** What a proposal records of its impact. */
export function summaryOf({ digest, indices }: Impact): Proposal['impact'] {
  const largestBp = largestMove(indices.map(({ largest_bp }) => largest_bp));
  return { digest, indices: indices.map(({ index }) => index), days: daysIn(indices), largestBp };
}
