import { groupBy } from '#basics';
import { BrokenLog } from '#log';
import { effectOf, isInput, isOfType, type Recorded, type View } from '#ledger';
import { levelPublished, levelsTopic, noticeIssued, type Notice, type NoticeSubject } from '#indices';
import {
  allDecisions,
  approversOf,
  committeeOf,
  countedVotes,
  decidingView,
  decisionOf,
  effectsOf,
  type Decision,
} from '#governance';
import { expectSame } from '../verify/check.js';
import { needsDecision } from '../verify/check-quiet-changes.js';
import type { Period } from './statement.js';

/** A signed vote with no committee in sight means that the seating, with the members' keys, has been left out. */
function checkSignatures(view: View, decision: Decision): void {
  for (const [at, vote] of decision.votes.entries()) {
    const before = view.at(vote.position - 1);
    // A ballot names its round, which follows from the votes before it.
    const votesCounted = countedVotes(before, { ...decision, votes: decision.votes.slice(0, at + 1) });
    const signed = vote.data.signature !== undefined;
    if (signed === committeeOf(before).seated && votesCounted.includes(vote.data)) continue;
    throw new BrokenLog(vote.position, `the vote on ${vote.data.decision} is not signed by a member of the committee`);
  }
}

function checkQuorum(view: View, decision: Decision, closedAt: number): void {
  const votes = decision.votes.filter(({ position }) => position < closedAt);
  const counted = approversOf(view, { ...decision, votes });
  const { quorum } = committeeOf(decidingView(view, decision));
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
    if (!isInput(effectOf(view.history.types, event))) continue;
    const proposed = effects[position - closing.position - 1];
    expectSame(position, `what ${id} recorded`, { type: proposed?.type.name, data: proposed?.data }, { type, data });
  }
  // A restatement's notice is the last event of its write, so this is what keeps the notice from being left out.
  if (closing?.data.outcome === 'approved' && !events.some(({ end }) => end)) {
    throw new BrokenLog(closing.position, `the end of the write that approved ${id} is not enclosed`);
  }
}

type Restated = Extract<NoticeSubject, { readonly kind: 'restatement' }>['restated'][number];

/** The notice counts the new publications and lists the last of the old, and each publication names the one before. */
function checkRestated(
  view: View,
  { position, data: { decision } }: Recorded<Notice>,
  { index, from, to, days, levels }: Restated,
): void {
  const closedAt = decisionOf(view, decision).closing?.position ?? position;
  const entries = view.at(position).entries(levelsTopic(index), from, to);
  for (const entry of entries) {
    const event = view.history.event(entry.position);
    // Reading an event is what encloses it, or shows that it is not enclosed.
    if (isOfType(event, levelPublished) && event.data.previous !== null) view.history.event(event.data.previous);
  }
  const found = entries.filter((entry) => entry.position > closedAt).length;
  if (found !== days)
    throw new BrokenLog(position, `days that ${decision} restated are left out`, `${days} days`, String(found));
  const hidden = levels.find(
    ({ date, old }) => old !== undefined && !entries.some((entry) => entry.key === date && entry.position < closedAt),
  );
  if (hidden) throw new BrokenLog(position, `the level of ${hidden.date} that ${decision} replaced is left out`);
}

/** A restatement that touches the period must be there whole, as its public notice announced it. */
function checkNotices(view: View, { index, from, to }: Period): void {
  for (const notice of view.all(noticeIssued)) {
    const { subject } = notice.data;
    for (const restated of subject.kind === 'restatement' ? subject.restated : []) {
      if (restated.index === index && restated.to >= from && restated.from <= to) checkRestated(view, notice, restated);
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
    checkSignatures(view, decision);
    if (closing?.data.outcome === 'approved') checkQuorum(view, decision, closing.position);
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
