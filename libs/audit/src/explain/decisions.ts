import type { DayResult, IndexState } from '#engine';
import { caused, type View } from '#ledger';
import { recalculations } from '#market';
import { IndexRecord, sameFigures, sameState, step } from '#indices';
import { allDecisions, approversOf, effectsOf, isStale, statusOf, type Decision } from '#governance';
import type { Citation } from '../citation.js';
import type { AffectingDecision } from './explanation.js';

interface ReplayedDay {
  /** The index as it was known when the day's inputs were read. */
  readonly then: IndexRecord;
  readonly before: IndexState;
  readonly result: DayResult;
}

/** Whether the day's result would have differed, from the same previous state, had the decision been in force. */
function wouldAlter(view: View, { proposal }: Decision, { then, before, result }: ReplayedDay): boolean {
  const { date } = result.state;
  const requiredInputs = { ...then.requiredInputs, closedThrough: date };
  const effects = effectsOf(view, proposal).filter(({ type, data }) => type.affectingPart(data, requiredInputs));
  if (effects.length === 0) return false;
  const supposed = new IndexRecord(then.view.suppose(caused(effects, { decision: proposal.data.id })), then.id);
  // In `then` the day is not yet published, so `step` must be told the day's calculation version. The exception is a
  // decision to recalculate, which sets the version itself.
  const ruledOn = effects.some(({ type }) => type.name === recalculations.name);
  const other = step(supposed, before, date, ruledOn ? undefined : result.calculation);
  return other.kind !== 'closed' || !sameState(other.result.state, result.state) || !sameFigures(other.result, result);
}

export function decisionsAffecting(
  view: View,
  day: ReplayedDay,
  publications: readonly Citation[],
  inputs: readonly Citation[],
): AffectingDecision[] {
  const [republishing, recording] = [publications, inputs].map(
    (cited) => new Set(cited.map(({ decision }) => decision)),
  );
  const bearingOf = (decision: Decision): AffectingDecision['bearing'] | undefined => {
    const { proposal, closing } = decision;
    if (republishing?.has(proposal.data.id)) return 'republished';
    if (recording?.has(proposal.data.id)) return 'input';
    const forward = closing?.data.outcome === 'approved' && proposal.data.treatment === 'forward';
    const unapplied = closing === undefined || (forward && closing.position > day.then.view.position);
    if (!unapplied || !wouldAlter(view, decision, day)) return undefined;
    if (closing) return 'left-standing';
    return isStale(view, proposal, effectsOf(view, proposal)) ? undefined : 'pending';
  };
  return allDecisions(view).flatMap((decision) => {
    const bearing = bearingOf(decision);
    return bearing ? [{ ...recordOf(view, decision), bearing }] : [];
  });
}

export function recordOf(view: View, decision: Decision): Omit<AffectingDecision, 'bearing'> {
  const { proposal } = decision;
  const { id, kind, title, treatment, reason, reasonKo, minutes } = proposal.data;
  return {
    id,
    status: statusOf(decision),
    kind,
    title,
    treatment,
    reason,
    reason_ko: reasonKo,
    minutes,
    proposer: proposal.actor,
    approvers: approversOf(view, decision),
    position: proposal.position,
  };
}
