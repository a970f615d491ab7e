import { groupBy } from '#basics';
import { BrokenLog } from '#log';
import { levelsTopic } from '../../closing/events.js';
import { committeeOf, personOf } from '../../decisions/committee.js';
import { allDecisions, decisionOf, effectsOf, type Decision } from '../../decisions/decision.js';
import { noticeIssued } from '../../decisions/notice-event.js';
import { standingVotes } from '../../decisions/vote.js';
import { EVENT_TYPES } from '../../event-types.js';
import { isInput } from '../../facts/input-type.js';
import { effectOf, type Recorded } from '../../history/event-type.js';
import type { View } from '../../history/view.js';
import { expectSame } from '../check.js';
import { needsDecision } from '../check-quiet-changes.js';
import type { Period } from './statement.js';

/** Counts the votes again, with their signatures once a committee is seated. */
function checkVotes(view: View, decision: Decision, closedAt: number): void {
  const before = view.at(closedAt - 1);
  const votes = decision.votes.filter(({ position }) => position < closedAt);
  const impact = votes.at(-1)?.data.impact;
  const counted = standingVotes(before, { ...decision, votes }).filter(
    (vote) =>
      vote.vote === 'approve' && vote.impact === impact && personOf(vote.voter) !== personOf(decision.proposal.actor),
  );
  const { quorum } = committeeOf(before);
  if (counted.length >= quorum) return;
  const fault = `${decision.proposal.data.id} was approved without its quorum`;
  throw new BrokenLog(closedAt, fault, `${quorum} valid votes`, String(counted.length));
}

/** Events that cite a decision must be in the write that ended it, and its inputs must be the ones proposed. */
function checkConsequences(view: View, { proposal, closing }: Decision, events: readonly Recorded[]): void {
  const { id } = proposal.data;
  const effects = effectsOf(view, proposal);
  for (const event of events.filter(({ position }) => position !== closing?.position)) {
    const { position, recordedAt, type, data } = event;
    if (closing?.data.outcome !== 'approved' || position < closing.position || recordedAt !== closing.recordedAt) {
      throw new BrokenLog(position, `the event cites ${id}, and is not part of its approval`);
    }
    if (!isInput(effectOf(EVENT_TYPES, event))) continue;
    const proposed = effects[position - closing.position - 1];
    expectSame(position, `what ${id} recorded`, { type: proposed?.type.name, data: proposed?.data }, { type, data });
  }
  // A restatement's notice is the last event of its write, so this is what keeps the notice from being left out.
  if (closing?.data.outcome === 'approved' && !events.some(({ end }) => end)) {
    throw new BrokenLog(closing.position, `the end of the write that approved ${id} is not enclosed`);
  }
}

/** Every day that a notice announces as restated must be there, if the restatement touches the period. */
function checkNotices(view: View, period: Period): void {
  for (const { position, data } of view.all(noticeIssued)) {
    const restated = data.subject.kind === 'restatement' ? data.subject.restated : [];
    for (const { index, from, to, days } of restated) {
      if (index !== period.index || to < period.from || from > period.to) continue;
      const closedAt = decisionOf(view, data.decision).closing?.position ?? position;
      const found = view
        .at(position)
        .entries(levelsTopic(index), from, to)
        .filter((entry) => entry.position > closedAt);
      for (const entry of found) view.history.event(entry.position);
      if (found.length !== days)
        throw new BrokenLog(
          position,
          `days that ${data.decision} restated are left out`,
          `${days} days`,
          String(found.length),
        );
    }
  }
}

/** Decisions are numbered without gaps, so one can be hidden only with all that follow it. */
export function checkDecisionsOf(view: View, period: Period): Decision[] {
  const decisions = allDecisions(view);
  for (const [at, decision] of decisions.entries()) {
    const { proposal, closing } = decision;
    if (proposal.data.id !== `D-${at + 1}`)
      throw new BrokenLog(proposal.position, 'a decision before this one is left out', `D-${at + 1}`, proposal.data.id);
    if (closing?.data.outcome === 'approved') checkVotes(view, decision, closing.position);
    effectsOf(view, proposal);
  }
  checkNotices(view, period);
  return decisions;
}

/** Of the given events, whatever only a decision may record must cite one, and whatever cites one must be its doing. */
export function checkAuthority(view: View, positions: Iterable<number>): void {
  const decided: (readonly [string, Recorded])[] = [];
  for (const position of positions) {
    const event = view.history.event(position);
    if ('decision' in event.cause) decided.push([event.cause.decision, event]);
    else if (needsDecision(event)) throw new BrokenLog(position, `only a decision can record this ${event.type} event`);
  }
  for (const [id, some] of groupBy(decided, ([decision]) => decision)) {
    checkConsequences(
      view,
      decisionOf(view, id),
      some.map(([, event]) => event),
    );
  }
}
