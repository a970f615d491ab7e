import { z } from 'zod';
import { listed } from '#basics';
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
      if (!seated) refuse('No committee is seated yet. See `index-ledger committee seat --help`.');
      const strangers = remove.filter((name) => !members.some((member) => personOf(member.name) === personOf(name)));
      if (strangers.length > 0) refuse(`The committee has no member named ${listed(strangers)}.`);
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
  if (closing?.data.outcome !== 'approved') refuse(`${id} was never approved, so there is nothing to reverse.`);
  // Days may have been closed since on the years that it added to a calendar, so those stay.
  const all = effectsOf(view, proposal);
  const effects = all.filter(({ type }) => type.name !== coverage.name);
  if (basisOf(view, effects) !== basisOf(view.at(closing.position + all.length), effects)) {
    const reversal = reversalOf(view, id);
    refuse(
      reversal
        ? `${id} was reversed already, by ${reversal}.`
        : `What ${id} changed has been changed again since. Reverse that later change first.`,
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
