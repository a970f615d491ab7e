import { seoulDate, shown } from '#basics';
import type { Cause } from '#log';
import { timeOf, type View } from '#ledger';
import { ballotOf, countedVotes } from './ballots.js';
import { committeeOf } from './committee.js';
import {
  allDecisions,
  decidingView,
  decisionOf,
  effectsOf,
  isStale,
  reversalOf,
  statusOf,
  type Decision,
  type DecisionStatus,
} from './decision.js';
import type { Treatment, Vote } from './events.js';
import { assess, type Impact } from './impact.js';
import { notices } from './notice-text.js';

export type { DecisionStatus };

export type DecisionSummary = {
  readonly id: string;
  readonly status: DecisionStatus;
  readonly kind: string;
  readonly title: string;
  readonly treatment: Treatment;
  readonly proposer: string;
  readonly proposed_at: string;
  /** The number of affected days, and the largest change, when the decision was proposed. */
  readonly days: number;
  readonly largest_bp: string;
  readonly reason: string;
};

export interface DecisionDetail extends DecisionSummary {
  readonly reason_ko?: string;
  readonly minutes?: string;
  readonly cause: Cause;
  readonly proposed_at_position: number;
  readonly closed_at_position?: number;
  readonly withdrawal?: { readonly by: string; readonly at: string; readonly reason?: string };
  /** The approved decision that reverses it. */
  readonly reversed_by?: string;
  readonly quorum: number;
  readonly votes: readonly (Omit<Vote, 'decision'> & {
    readonly at: string;
    readonly position: number;
    readonly counts: boolean;
  })[];
  /**
   * For an open decision that is not stale, its current impact. For an approved one, its impact when it was approved.
   * For any other, its impact when it was proposed.
   */
  readonly impact: Impact;
  /** Whether `impact` differs from the impact shown when the decision was proposed. */
  readonly impact_moved: boolean;
  /**
   * Whether a value that the decision would replace has changed since it was proposed, so that it cannot be approved.
   */
  readonly stale: boolean;
  /** For an open decision, once a committee is seated: the text that a member signs for each vote. */
  readonly ballots?: Readonly<Record<Vote['vote'], string>>;
  readonly notices: readonly string[];
}

function summarise(decision: Decision): DecisionSummary {
  const { proposal } = decision;
  const { id, kind, title, treatment, reason, impact } = proposal.data;
  return {
    id,
    status: statusOf(decision),
    kind,
    title,
    treatment,
    proposer: proposal.actor,
    proposed_at: timeOf(proposal),
    days: impact.days,
    largest_bp: shown(impact.largestBp, 4),
    reason,
  };
}

export function listDecisions(view: View, status?: DecisionStatus): DecisionSummary[] {
  return allDecisions(view)
    .map(summarise)
    .filter((summary) => summary.status === (status ?? summary.status));
}

export function showDecision(view: View, id: string): DecisionDetail {
  const decision = decisionOf(view, id);
  const { proposal, closing } = decision;
  const { data } = proposal;
  const effects = effectsOf(view, proposal);
  const deciding = decidingView(view, decision);
  const stale = !closing && isStale(view, proposal, effects);
  const assessed = stale || (closing && closing.data.outcome !== 'approved') ? view.at(proposal.position) : deciding;
  const today = seoulDate(Date.parse(view.history.event(assessed.position).recordedAt));
  const { impact } = assess(assessed, data.id, effects, today);
  const votesCounted = countedVotes(deciding, decision);
  const { quorum, seated } = committeeOf(deciding);
  const ballot = (vote: Vote['vote']): string => ballotOf(view, proposal, impact.digest, vote);
  return {
    ...summarise(decision),
    reason_ko: data.reasonKo,
    minutes: data.minutes,
    cause: proposal.cause,
    proposed_at_position: proposal.position,
    closed_at_position: closing?.position,
    withdrawal:
      closing?.data.outcome === 'withdrawn'
        ? { by: closing.actor, at: timeOf(closing), reason: closing.data.reason }
        : undefined,
    reversed_by: reversalOf(view, data.id),
    quorum,
    votes: decision.votes.map((event) => {
      const { voter, vote, impact: seen, reason, signature } = event.data;
      const counts = votesCounted.includes(event.data) && (vote === 'reject' || seen === impact.digest);
      return { voter, vote, impact: seen, reason, signature, at: timeOf(event), position: event.position, counts };
    }),
    impact,
    impact_moved: impact.digest !== data.impact.digest,
    stale,
    ballots: seated && !closing ? { approve: ballot('approve'), reject: ballot('reject') } : undefined,
    notices: notices(view, { decision: data.id }).map((notice) => notice.id),
  };
}
