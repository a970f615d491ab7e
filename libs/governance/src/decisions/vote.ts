import {
  hashSchema,
  LedgerError,
  message,
  parseOrRefuse,
  reasonSchema,
  seoulDate,
  worded,
  type IsoDate,
} from '#basics';
import type { SigningKey } from '#log';
import { caused, draft, type Ledger, type Plan, type View, type Written } from '#ledger';
import { publicationsAmong, substituteNotices } from '#indices';
import { ballotOf, countedVotes, signerOf } from './ballots.js';
import { committeeOf, personOf } from './committee.js';
import { decisionOf, effectsOf, isStale, type Decision, type DecisionStatus } from './decision.js';
import { shortNotice } from './effects.js';
import { decisionClosed, decisionVoted, type Closing, type Vote } from './events.js';
import { assess, checkFeasible, daysIn, restatedBy, type Impact } from './impact.js';
import { noticesOf } from './notices.js';

export interface VoteRequest {
  readonly decision: string;
  readonly vote: Vote['vote'];
  /** The digest of the impact that the voter saw. Default: the one shown when the decision was proposed. */
  readonly impact?: string;
  readonly reason?: string;
  /** Once a committee is seated: the member's signature of the ballot in base64, or the key to make it with. */
  readonly signature?: string | SigningKey;
}

export interface Voted {
  readonly id: string;
  readonly status: DecisionStatus;
  /** `votes` is how many valid votes agree with this one, itself included. `quorum` is how many are needed. */
  readonly votes: number;
  readonly quorum: number;
  /** How many days this vote republished and how many notices it issued. Both are 0 unless it completed an approval. */
  readonly restated: number;
  readonly notices: number;
  readonly warnings: readonly string[];
}

/** The decision's impact has changed since the voter saw it. */
export class ImpactMoved extends LedgerError {
  constructor(
    id: string,
    readonly impact: Impact,
    signed: boolean,
  ) {
    const text = message('vote.impact-moved', { id, digest: impact.digest, signed });
    super('refused', text, { data: { impact } });
  }
}

function cast(view: View, actor: string, { proposal }: Decision, request: VoteRequest): Vote {
  const { id } = proposal.data;
  const { vote, reason, impact = proposal.data.impact.digest } = request;
  const ballot = ballotOf(view, proposal, impact, vote);
  const signature =
    typeof request.signature === 'object'
      ? request.signature.sign(Buffer.from(ballot)).toString('base64')
      : request.signature;
  const { seated } = committeeOf(view);
  if (seated !== (signature !== undefined)) {
    const why = seated ? message('vote.needs-signature') : message('vote.no-committee');
    throw new LedgerError('refused', why);
  }
  const voter = seated ? signerOf(view, ballot, signature) : actor;
  if (voter === undefined) throw new LedgerError('refused', message('vote.bad-signature', { id }));
  if (personOf(voter) === personOf(proposal.actor)) {
    throw new LedgerError(
      'refused',
      message('vote.own-proposal', { proposer: proposal.actor, id, rejecting: vote === 'reject' }),
    );
  }
  return { decision: id, vote, voter, impact, reason, signature };
}

/** Whether the decision was already closed with this outcome. Throws if it was closed with another. */
function closedAlready({ proposal, closing }: Decision, outcome: Closing['outcome']): boolean {
  if (closing === undefined || closing.data.outcome === outcome) return closing !== undefined;

  throw new LedgerError(
    'refused',
    message('decision.already-closed', {
      id: proposal.data.id,
      outcome: closing.data.outcome,
      position: closing.position,
    }),
  );
}

/**
 * Plans the write for a vote. If the vote completes the quorum, the write also closes the decision and, for an
 * approval, records its effects, restated days and notices. `verify` runs this again for every vote.
 */
export function planVote(view: View, actor: string, request: VoteRequest, today: IsoDate): Plan<Voted> {
  const decision = decisionOf(view, request.decision);
  const proposal = decision.proposal.data;
  const { id, treatment } = proposal;
  const outcome = request.vote === 'approve' ? 'approved' : 'rejected';
  const over = closedAlready(decision, outcome);
  const vote = cast(view, actor, decision, request);
  // A rejection counts even if the impact has since changed. An approval counts only for the impact that the voter saw.
  const agrees = (other: Vote): boolean =>
    other.vote === vote.vote && (outcome === 'rejected' || other.impact === vote.impact);
  const { quorum } = committeeOf(view);
  const tally = { id, quorum, restated: 0, notices: 0, warnings: [] };
  const earlier = countedVotes(view, decision).filter(agrees).length;
  if (over) return { drafts: [], result: { ...tally, status: outcome, votes: earlier } };

  const votes = countedVotes(view, decision, vote).filter(agrees).length;
  const voted = draft(decisionVoted, vote, { command: `decision ${vote.vote}` });
  const closed = draft(decisionClosed, { decision: id, outcome }, { decision: id });
  const pending: Plan<Voted> = { drafts: votes > earlier ? [voted] : [], result: { ...tally, status: 'open', votes } };
  if (outcome === 'rejected')
    return votes < quorum ? pending : { drafts: [voted, closed], result: { ...tally, status: outcome, votes } };

  const effects = effectsOf(view, decision.proposal);
  if (isStale(view, decision.proposal, effects)) {
    throw new LedgerError('refused', message('decision.stale', { id }));
  }
  const assessment = assess(view, id, effects, today, [voted, closed]);
  if (assessment.impact.digest !== vote.impact)
    throw new ImpactMoved(id, assessment.impact, vote.signature !== undefined);
  checkFeasible(assessment, effects, treatment);
  const warnings = worded({ warnings: shortNotice(effects, today) });
  if (votes < quorum) return { ...pending, result: { ...pending.result, ...warnings } };
  const republication = treatment === 'restate' ? assessment.republication : [];
  const restated = restatedBy(assessment.impact, treatment);
  const substitutes = substituteNotices(assessment.after, publicationsAmong(republication));
  const notices = noticesOf(view, proposal, effects, restated, substitutes);
  return {
    drafts: [voted, closed, ...caused([...effects, ...republication, ...notices], { decision: id })],
    result: { ...tally, status: outcome, votes, restated: daysIn(restated), notices: notices.length, ...warnings },
  };
}

function checkReason(reason: string | undefined): void {
  parseOrRefuse(reasonSchema.optional(), reason, message('vote.the-reason'), 'usage');
}

export function vote(ledger: Ledger, actor: string, request: VoteRequest): Promise<Written<Voted>> {
  return ledger.write(actor, (view, now) => {
    checkReason(request.reason);
    if (request.impact !== undefined && !hashSchema.safeParse(request.impact).success) {
      throw new LedgerError('usage', message('vote.bad-impact'));
    }
    return planVote(view, actor.normalize('NFC'), request, seoulDate(now));
  });
}

export function planWithdrawal(
  view: View,
  actor: string,
  given: string,
  reason?: string,
): Plan<Pick<Voted, 'id' | 'status'>> {
  const decision = decisionOf(view, given);
  const { actor: proposer, data } = decision.proposal;
  const result = { id: data.id, status: 'withdrawn' } as const;
  if (personOf(actor) !== personOf(proposer)) {
    throw new LedgerError('refused', message('decision.not-proposer', { proposer, id: data.id }));
  }
  if (closedAlready(decision, 'withdrawn')) return { drafts: [], result };
  return {
    drafts: [
      draft(decisionClosed, { decision: data.id, outcome: 'withdrawn', reason }, { command: 'decision withdraw' }),
    ],
    result,
  };
}

export function withdraw(
  ledger: Ledger,
  actor: string,
  decision: string,
  reason?: string,
): Promise<Written<Pick<Voted, 'id' | 'status'>>> {
  return ledger.write(actor, (view) => {
    checkReason(reason);
    return planWithdrawal(view, actor, decision, reason);
  });
}
