import { digestOf, VerifierKey } from '#log';
import { ledgerIdOf, type Recorded, type View } from '#ledger';
import { committeeOf, personOf } from './committee.js';
import { decidingView, decisionOf, type Decision } from './decision.js';
import type { Proposal, Vote } from './events.js';

/**
 * The text that a member signs to vote. It names the ledger, the proposal with its effects, and the impact, so the
 * signature is valid for nothing else. The round goes up whenever someone votes again. Without it, anyone could copy a
 * superseded vote's signature from the log and cast that vote again.
 */
export function ballotOf(
  view: View,
  { actor, data }: Recorded<Proposal>,
  impact: string,
  vote: Vote['vote'],
  votes: Decision['votes'] = decisionOf(view, data.id).votes,
): string {
  const proposal = digestOf({ proposer: actor, proposal: data });
  const round = 1 + votes.length - new Set(votes.map((cast) => personOf(cast.data.voter))).size;
  return ['index-ledger vote v1', ledgerIdOf(view), data.id, proposal, impact, `round ${round}`, vote, ''].join('\n');
}

export function signerOf(view: View, ballot: string, signature: string | undefined): string | undefined {
  const bytes = Buffer.from(signature ?? '', 'base64');
  if (bytes.toString('base64') !== signature) return undefined;
  return committeeOf(view).members.find(({ key }) => VerifierKey.parse(key).verifies(Buffer.from(ballot), bytes))?.name;
}

/** Each person's latest vote. Once a committee is seated, only votes signed by its current members count. */
export function countedVotes(view: View, { proposal, votes }: Decision, newest?: Vote): Vote[] {
  const { seated } = committeeOf(view);
  const valid = [...votes.map(({ data }) => data), ...(newest ? [newest] : [])].filter(
    ({ voter, impact, vote, signature }, at) =>
      !seated || signerOf(view, ballotOf(view, proposal, impact, vote, votes.slice(0, at)), signature) === voter,
  );
  return [...new Map(valid.map((vote) => [personOf(vote.voter), vote])).values()];
}

/**
 * The voters whose approval counts: it is their latest vote, they are not the proposer, and it is for the same impact
 * as the most recent approval.
 */
export function approversOf(view: View, decision: Decision): string[] {
  const impact = decision.votes.findLast(({ data }) => data.vote === 'approve')?.data.impact;
  return countedVotes(decidingView(view, decision), decision)
    .filter((vote) => vote.vote === 'approve' && vote.impact === impact)
    .map(({ voter }) => voter)
    .filter((voter) => personOf(voter) !== personOf(decision.proposal.actor));
}
