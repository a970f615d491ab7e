import { z } from 'zod';
import { listed, message } from '#basics';
import { VerifierKey } from '#log';
import { effect } from '#ledger';
import { coverage } from '#market';
import { committeeOf, membersFrom, personOf } from '../../decisions/committee.js';
import { basisOf, decisionOf, effectsOf, reversalOf } from '../../decisions/decision.js';
import { committees, quorums } from '../../decisions/events.js';
import { decisionKind, refuse } from './kind.js';

const setQuorum = decisionKind('set-quorum', { quorum: z.int().min(1).max(99) }, ({ quorum }) => (view) => ({
  title: `Set the quorum to ${quorum}`,
  effects: committeeOf(view).quorum === quorum ? [] : quorums.put(view, [{ quorum }]),
}));

const changeCommittee = decisionKind(
  'change-committee',
  { add: z.array(z.string()).default([]), remove: z.array(z.string()).default([]) },
  ({ add, remove }) =>
    (view) => {
      const { seated, members } = committeeOf(view);
      if (!seated) refuse(message('proposal.no-committee'));
      const strangers = remove.filter((name) => !members.some((member) => personOf(member.name) === personOf(name)));
      if (strangers.length > 0) refuse(message('proposal.unknown-member', { names: strangers }));
      const staying = members
        .filter(({ name }) => !remove.map(personOf).includes(personOf(name)))
        .map(({ key }) => key);
      const next = membersFrom([...staying, ...add]);
      const same = next.join() === members.map(({ key }) => key).join();
      return {
        title: `Make the committee ${listed(next.map((key) => VerifierKey.parse(key).name))}`,
        effects: same ? [] : committees.put(view, [{ members: next }]),
      };
    },
);

const reverse = decisionKind('reverse', { decision: z.coerce.string() }, ({ decision }) => (view) => {
  const { proposal, closing } = decisionOf(view, decision);
  const { id, title } = proposal.data;
  if (closing?.data.outcome !== 'approved') refuse(message('proposal.never-approved', { id }));
  // Years that the decision added to a calendar are kept, because days may have been closed in them since.
  const all = effectsOf(view, proposal);
  const effects = all.filter(({ type }) => type.name !== coverage.name);
  if (basisOf(view, effects) !== basisOf(view.at(closing.position + all.length), effects)) {
    const reversal = reversalOf(view, id);
    refuse(
      reversal ? message('proposal.already-reversed', { id, reversal }) : message('proposal.changed-since', { id }),
    );
  }
  const before = view.at(closing.position);
  return {
    title: `Reverse ${id} (${title})`,
    reverses: id,
    effects: effects.map(({ type, data }) => effect(type, type.undo(before, data))),
  };
});

export const GOVERNANCE_KINDS = [reverse, setQuorum, changeCommittee];
