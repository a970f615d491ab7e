import { LedgerError, message } from '#basics';
import { VerifierKey } from '#log';
import type { Ledger, View, Written } from '#ledger';
import { ballotOf } from '../decisions/ballots.js';
import { committeeOf, personOf } from '../decisions/committee.js';
import { decisionOf } from '../decisions/decision.js';
import { vote, type Voted, type VoteRequest } from '../decisions/vote.js';

type OwnVote = VoteRequest & { readonly signature?: string };

function checkOwn(view: View, voter: string, { decision, vote: choice, impact, signature }: OwnVote): void {
  const { proposal } = decisionOf(view, decision);
  const { seated, members } = committeeOf(view);
  if (!seated) {
    if (signature === undefined) return;
    throw new LedgerError('refused', message('vote.no-committee'));
  }
  const member = members.find(({ name }) => personOf(name) === personOf(voter));
  if (member === undefined) throw new LedgerError('refused', message('vote.not-a-member', { voter }));
  const ballot = ballotOf(view, proposal, impact ?? proposal.data.impact.digest, choice);
  if (VerifierKey.parse(member.key).verifies(Buffer.from(ballot), Buffer.from(signature ?? '', 'base64'))) return;
  throw new LedgerError('refused', message('vote.needs-own-signature', { member: member.name, id: proposal.data.id }));
}

/**
 * Votes for a user of the service, who may submit only a ballot signed with their own key. Plain `vote` also accepts a
 * ballot that another member has signed.
 */
export async function castOwnVote(ledger: Ledger, voter: string, request: OwnVote): Promise<Written<Voted>> {
  await ledger.read((view) => checkOwn(view, voter, request));
  return vote(ledger, voter, request);
}
