import { groupBy, message } from '#basics';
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
import { needsDecision } from '../verify/check-unapproved-changes.js';
import type { Period } from './statement.js';

/**
 * Checks each vote's signature. A signed vote with no committee seated means that the seating event, which has the
 * members' keys, was left out of the file.
 */
function checkSignatures(view: View, decision: Decision): void {
  for (const [at, vote] of decision.votes.entries()) {
    const before = view.at(vote.position - 1);
    // The signed ballot includes a round number that depends on the earlier votes, so those are passed in too.
    const votesCounted = countedVotes(before, { ...decision, votes: decision.votes.slice(0, at + 1) });
    const signed = vote.data.signature !== undefined;
    if (signed === committeeOf(before).seated && votesCounted.includes(vote.data)) continue;
    throw new BrokenLog(vote.position, message('evidence.vote-not-signed', { id: vote.data.decision }));
  }
}

function checkQuorum(view: View, decision: Decision, closedAt: number): void {
  const votes = decision.votes.filter(({ position }) => position < closedAt);
  const counted = approversOf(view, { ...decision, votes });
  const { quorum } = committeeOf(decidingView(view, decision));
  if (counted.length >= quorum) return;
  const fault = message('evidence.no-quorum', { id: decision.proposal.data.id });
  throw new BrokenLog(closedAt, fault, message('evidence.valid-votes', { count: quorum }), String(counted.length));
}

/**
 * Checks that the events which cite a decision were written with its approval, and that the inputs among them are the
 * effects that were proposed.
 */
function checkConsequences(view: View, { proposal, closing }: Decision, events: readonly Recorded[]): void {
  const { id } = proposal.data;
  const effects = effectsOf(view, proposal);
  for (const event of events.filter(({ position }) => position !== closing?.position)) {
    const { position, recordedAt, type, data } = event;
    if (closing?.data.outcome !== 'approved' || position < closing.position || recordedAt !== closing.recordedAt) {
      throw new BrokenLog(position, message('evidence.outside-approval', { id }));
    }
    if (!isInput(effectOf(view.history.types, event))) continue;
    const proposed = effects[position - closing.position - 1];
    expectSame(
      position,
      message('evidence.what-was-recorded', { id }),
      { type: proposed?.type.name, data: proposed?.data },
      { type, data },
    );
  }
  // Requiring the write's last event ensures that a restatement's notice, which comes last, is not left out.
  if (closing?.data.outcome === 'approved' && !events.some(({ end }) => end)) {
    throw new BrokenLog(closing.position, message('evidence.approval-incomplete', { id }));
  }
}

type Restated = Extract<NoticeSubject, { readonly kind: 'restatement' }>['restated'][number];

/**
 * Checks that the file holds all of a restatement: as many new publications as its notice counts, the old publications
 * that the notice lists, and the publication that each of them follows.
 */
function checkRestated(
  view: View,
  { position, data: { decision } }: Recorded<Notice>,
  { index, from, to, days, levels }: Restated,
): void {
  const closedAt = decisionOf(view, decision).closing?.position ?? position;
  const entries = view.at(position).entries(levelsTopic(index), from, to);
  for (const entry of entries) {
    const event = view.history.event(entry.position);
    // Reading the event is enough. While a file is being made, the read adds the event to it. While a file is being
    // verified, the read throws if the event is missing.
    if (isOfType(event, levelPublished) && event.data.previous !== null) view.history.event(event.data.previous);
  }
  const found = entries.filter((entry) => entry.position > closedAt).length;
  if (found !== days)
    throw new BrokenLog(
      position,
      message('evidence.restated-days-omitted', { id: decision }),
      message('evidence.days', { count: days }),
      String(found),
    );
  const hidden = levels.find(
    ({ date, old }) => old !== undefined && !entries.some((entry) => entry.key === date && entry.position < closedAt),
  );
  if (hidden) throw new BrokenLog(position, message('evidence.old-level-omitted', { date: hidden.date, id: decision }));
}

/** Checks that each restatement which overlaps the period is in the file in full, as its public notice announced it. */
function checkNotices(view: View, { index, from, to }: Period): void {
  for (const notice of view.all(noticeIssued)) {
    const { subject } = notice.data;
    for (const restated of subject.kind === 'restatement' ? subject.restated : []) {
      if (restated.index === index && restated.to >= from && restated.from <= to) checkRestated(view, notice, restated);
    }
  }
}

/**
 * Checks every decision's votes and effects. Decisions are numbered without gaps, so a missing one is detected unless
 * all later ones are missing too.
 */
export function checkDecisionsOf(view: View, period: Period): Decision[] {
  const decisions = allDecisions(view);
  for (const [at, decision] of decisions.entries()) {
    const { proposal, closing } = decision;
    if (proposal.data.id !== `D-${at + 1}`)
      throw new BrokenLog(proposal.position, message('evidence.decision-omitted'), `D-${at + 1}`, proposal.data.id);
    checkSignatures(view, decision);
    if (closing?.data.outcome === 'approved') checkQuorum(view, decision, closing.position);
    effectsOf(view, proposal);
  }
  checkNotices(view, period);
  return decisions;
}

/**
 * Checks that each event which needs a decision cites one, and that each event which cites a decision was recorded by
 * its approval.
 */
export function checkAuthority(view: View, positions: Iterable<number>): void {
  const decided: (readonly [string, Recorded])[] = [];
  for (const position of positions) {
    const event = view.history.event(position);
    if ('decision' in event.cause) decided.push([event.cause.decision, event]);
    else if (needsDecision(event))
      throw new BrokenLog(position, message('verify.needs-decision', { type: event.type }));
  }
  for (const [id, some] of groupBy(decided, ([decision]) => decision)) {
    checkConsequences(
      view,
      decisionOf(view, id),
      some.map(([, event]) => event),
    );
  }
}
