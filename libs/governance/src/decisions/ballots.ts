import { digestOf, VerifierKey } from '#log';
import { ledgerIdOf, type Recorded, type View } from '#ledger';
import { committeeOf, personOf } from './committee.js';
import { decidingView, decisionOf, type Decision } from './decision.js';
import type { Proposal, Vote } from './events.js';

/**
 * The text that a member signs, after the votes so far. It binds the vote to this ledger, this proposal with all of its
 * effects, and one impact. Each change of mind starts a new round, so a vote that was taken back cannot be cast again
 * from the signature that it left in the log.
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

/** Each person's last vote, leaving out those that a seated committee's present members have not signed. */
export function countedVotes(view: View, { proposal, votes }: Decision, newest?: Vote): Vote[] {
  const { seated } = committeeOf(view);
  const valid = [...votes.map(({ data }) => data), ...(newest ? [newest] : [])].filter(
    ({ voter, impact, vote, signature }, at) =>
      !seated || signerOf(view, ballotOf(view, proposal, impact, vote, votes.slice(0, at)), signature) === voter,
  );
  return [...new Map(valid.map((vote) => [personOf(vote.voter), vote])).values()];
}

/** Those whose approval counts: it stands, is not the proposer's, and is of the impact that was approved last. */
export function approversOf(view: View, decision: Decision): string[] {
  const impact = decision.votes.findLast(({ data }) => data.vote === 'approve')?.data.impact;
  return countedVotes(decidingView(view, decision), decision)
    .filter((vote) => vote.vote === 'approve' && vote.impact === impact)
    .map(({ voter }) => voter)
    .filter((voter) => personOf(voter) !== personOf(decision.proposal.actor));
}
