import { groupBy, LedgerError, message } from '#basics';
import { VerifierKey } from '#log';
import { draft, type Ledger, type Plan, type View, type Written } from '#ledger';
import { committees, committeeSeated, quorums } from './events.js';

export interface Committee {
  readonly seated: boolean;
  /** How many votes it takes to approve or reject a decision. The proposer cannot vote. */
  readonly quorum: number;
  readonly members: readonly { readonly name: string; readonly key: string }[];
}

/** Normalises a name, so that one person cannot propose as "Kim" and approve as "kim". */
export const personOf = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s._-]|\p{Cf}/gu, '');

const memberOf = (key: string): Committee['members'][number] => ({ name: VerifierKey.parse(key).name, key });

export function committeeOf(view: View): Committee {
  const keys = (committees.of(view, '')[0]?.row ?? view.all(committeeSeated)[0]?.data)?.members ?? [];
  return { seated: keys.length > 0, quorum: quorums.of(view, '')[0]?.row.quorum ?? 1, members: keys.map(memberOf) };
}

/** Validates the members' keys and sorts them for storing. Each person and each key may appear only once. */
export function membersFrom(keys: readonly string[]): string[] {
  const parsed = keys.map((key, at) => VerifierKey.parse(key, message('committee.nth-key', { number: at + 1 })));
  if (parsed.length < 2) throw new LedgerError('refused', message('committee.too-small'));
  const material = (key: VerifierKey): string => key.toString().slice(key.name.length + key.id.length + 2);
  for (const identity of [(key: VerifierKey): string => personOf(key.name), material]) {
    const twice = [...groupBy(parsed, identity).values()].find((same) => same.length > 1);
    if (twice)
      throw new LedgerError('refused', message('committee.member-twice', { names: twice.map(({ name }) => name) }));
  }
  return parsed.map(String).sort();
}

/** Refuses a quorum larger than the committee, which could then never pass a decision, even one to lower the quorum. */
export function checkQuorumReachable({ seated, quorum, members }: Committee): void {
  if (!seated || quorum <= members.length) return;
  throw new LedgerError('refused', message('committee.quorum-unreachable', { quorum, members: members.length }));
}

export function planSeating(view: View, keys: readonly string[]): Plan<Committee> {
  const members = membersFrom(keys);
  const committee = committeeOf(view);
  if (committee.members.map(({ key }) => key).join() === members.join()) return { drafts: [], result: committee };
  if (committee.seated) {
    throw new LedgerError('refused', message('committee.already-seated'));
  }
  const drafts = [draft(committeeSeated, { members }, { command: 'committee seat' })];
  const result = { seated: true, quorum: committee.quorum, members: members.map(memberOf) };
  checkQuorumReachable(result);
  return { drafts, result };
}

/**
 * Seats the first committee. From then on a vote needs a member's signature, and only a decision can change the
 * members.
 */
export function seatCommittee(ledger: Ledger, actor: string, keys: readonly string[]): Promise<Written<Committee>> {
  return ledger.write(actor, (view) => planSeating(view, keys));
}
