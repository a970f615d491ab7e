import { addDays, basisPoints, type DecimalText, type IsoDate, type Phrase } from '#basics';
import type { DayResult, IndexState } from '#engine';
import { canonicalJson } from '#log';
import { effect, type Effect } from '#ledger';
import {
  levelWithdrawn,
  memberIdsOf,
  publishDay,
  sameFigures,
  sameState,
  publishedStateAfter,
  publishedStateBefore,
  step,
  type IndexRecord,
  type Published,
  type PublishedState,
} from '#indices';

/** One day that a decision changes. A day with no old level is added, and one with no new level is withdrawn. */
export interface ImpactDay {
  readonly date: IsoDate;
  readonly old?: DecimalText;
  readonly new?: DecimalText;
  readonly difference_bp?: DecimalText;
  /** `entered` are members on this day only with the decision. `left` are members only without it. */
  readonly entered: readonly string[];
  readonly left: readonly string[];
  /** The series and securities that would put this day on hold. Approving the decision accepts those holds. */
  readonly holds: readonly string[];
}

export interface Restatement {
  readonly days: readonly ImpactDay[];
  /** The events that republish those days. */
  readonly effects: readonly Effect[];
  /** The index's state after the last day that was recalculated. */
  readonly state: IndexState;
  /** Why the recalculation stopped before the last published day. */
  readonly blocked?: readonly Phrase[];
}

function impactDay(before: IndexRecord, old: Published | undefined, { state, holds }: DayResult): ImpactDay {
  const now = [...state.sleeves.values()].flatMap(({ members = [] }) => members.map(({ id }) => id));
  const then = old ? memberIdsOf(before, old) : now;
  const [isNow, wasThen] = [new Set(now), new Set(then)];
  return {
    date: state.date,
    old: old?.data.levels.level,
    new: state.levels.level,
    difference_bp: old && basisPoints(old.data.levels.level, state.levels.level),
    entered: now.filter((id) => !wasThen.has(id)),
    left: then.filter((id) => !isNow.has(id)),
    holds: holds.map(({ id }) => id),
  };
}

const basketsIn = ({ state }: PublishedState): string =>
  [...state.sleeves]
    .flatMap(([name, { members = [] }]) => members.map(({ id, face }) => `${name} ${id} ${face}`))
    .join('\n');

/** The day's published state, if recalculating gives the same result and the day need not be republished. */
function unchanged(
  before: IndexRecord,
  old: Published | undefined,
  start: PublishedState,
  result: DayResult,
): PublishedState | undefined {
  if (!old || canonicalJson(old.data.levels) !== canonicalJson(result.state.levels) || !sameFigures(result, old.data))
    return undefined;
  if (canonicalJson(old.data.fallbacks ?? []) !== canonicalJson(result.fallbacks)) return undefined;
  // The day's entries and exits are stored relative to the day before. If that day's members were just restated, this
  // day must be too.
  if (old.data.previous !== start.publication && basketsIn(publishedStateBefore(before, old)) !== basketsIn(start))
    return undefined;
  const publishedState = publishedStateAfter(before, old);
  return sameState(publishedState.state, result.state) ? publishedState : undefined;
}

/**
 * Recalculates an index's published days from the date `from`, using the facts of `after`. `position` is where the
 * first new event would be written, and `accept` is the reason recorded for accepting any hold.
 */
export function restate(
  before: IndexRecord,
  after: IndexRecord,
  from: IsoDate,
  position: number,
  accept: string,
): Restatement {
  const published = before.publications(from);
  const { closedThrough } = before;
  const days: ImpactDay[] = [];
  const effects: Effect[] = [];
  let publishedState = publishedStateAfter(before, before.lastPublished(addDays(from, -1)));
  for (let at = 0; ;) {
    const next = step(after, publishedState.state, closedThrough);
    if (next.kind === 'blocked') return { days, effects, state: publishedState.state, blocked: next.reasons };
    for (let old = published[at]; old && (next.kind === 'done' || old.data.date < next.date); old = published[++at]) {
      const { index, date, levels } = old.data;
      days.push({ date, old: levels.level, entered: [], left: [], holds: [] });
      effects.push(effect(levelWithdrawn, { index, date }));
    }
    if (next.kind === 'done') return { days, effects, state: publishedState.state };
    const old = published[at]?.data.date === next.date ? published[at++] : undefined;
    const kept = unchanged(before, old, publishedState, next.result);
    if (kept) {
      publishedState = kept;
      continue;
    }
    const day = publishDay(next.result, publishedState, {
      inputsAt: after.view.position,
      position: position + effects.length,
      accept,
    });
    days.push(impactDay(before, old, next.result));
    effects.push(...day.effects);
    publishedState = day.publishedState;
  }
}
