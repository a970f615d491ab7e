import { daysBetween, Decimal, type DecimalText, type IsoDate } from '#basics';
import { digestOf } from '#log';
import { firstAlteredDay } from '../closing/compare.js';
import { IndexRecord } from '../closing/index-record.js';
import { caused, type Draft, type Effect } from '../history/event-type.js';
import type { View } from '../history/view.js';
import { changesOf } from './changes.js';
import type { Input } from './decision.js';
import { mustRestate } from './effects.js';
import type { Treatment } from './events.js';
import { residualOf } from './residual.js';
import { restate, type ImpactDay } from './restate.js';

export interface IndexImpact {
  readonly index: string;
  /** How many decimals its levels are shown at. */
  readonly decimals: number;
  readonly days: readonly ImpactDay[];
  /** The difference that is furthest from zero. */
  readonly largest_bp: DecimalText;
  /** What would stay in the level for good under the treatment `forward`. */
  readonly remaining_bp?: DecimalText;
  /** By the rule book's error policy, if it has one. */
  readonly recommended?: Treatment;
  /** Why the days cannot all be worked out with the decision. */
  readonly blocked?: readonly string[];
}

export interface Impact {
  /** Of each index's days with their old and new levels and members. A vote is cast on this. */
  readonly digest: string;
  /** The facts that change, a line each. */
  readonly changes: readonly string[];
  readonly indices: readonly IndexImpact[];
  readonly recommended?: Treatment;
}

export interface Assessment {
  readonly impact: Impact;
  /** The ledger with the effects, and the events that would then republish every affected day. */
  readonly after: View;
  readonly republication: readonly Effect[];
}

export function furthest(points: readonly (DecimalText | undefined)[]): DecimalText {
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

/** What a decision would do to what is published. `preamble` is whatever its write would hold before the effects. */
export function assess(
  view: View,
  id: string,
  effects: readonly Input[],
  today: IsoDate,
  preamble: readonly Draft[] = [],
): Assessment {
  const after = view.suppose([...preamble, ...caused(effects, { decision: id })]);
  const indices: IndexImpact[] = [];
  let republication: Effect[] = [];
  for (const before of IndexRecord.list(view)) {
    const from = firstAlteredDay(before, effects);
    if (from === undefined) continue;
    const index = new IndexRecord(after, before.id);
    const restated = restate(before, index, from, after.position + republication.length + 1, `decision ${id}`);
    const { days, blocked, state } = restated;
    if (days.length === 0 && !blocked) continue;
    republication = republication.concat(restated.effects);
    const largest = furthest(days.map((day) => day.difference_bp));
    const mayStand = !blocked && !mustRestate(effects);
    indices.push({
      index: index.id,
      decimals: index.bookOn(from).decimals,
      days,
      largest_bp: largest,
      remaining_bp: mayStand ? residualOf(before, index, state) : undefined,
      recommended: mayStand ? recommend(before, from, largest, today) : undefined,
      blocked,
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
