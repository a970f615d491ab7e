import { english, groupBy } from '#basics';
import { canonicalJson } from '#log';
import { changedFields, FactKind, type FactsData, type View } from '#ledger';
import { amendments } from '#market';
import { IndexRecord } from '#indices';
import { committeeOf } from './committee.js';
import type { Input } from './decision.js';
import { revisionsIn } from './effects.js';
import { committees, quorums } from './events.js';

const CHANGES_LISTED = 200;

/** Describes an amendment by the fields that change, which is easier to review than two whole rule books. */
function describeAmendment(view: View, after: View, effect: Input): string[] {
  const valueText = (value: unknown): string => (value === undefined ? 'empty' : canonicalJson(value));
  return revisionsIn([effect], amendments)
    .flatMap(({ row, retired }) => row ?? retired ?? [])
    .flatMap((row) => {
      const [was, is] = [view, after].map((side) => new IndexRecord(side, row.index).bookOn(row.effective));
      const fields = changedFields(was, is).map(
        (field) => `${field.path} ${valueText(field.before)} → ${valueText(field.after)}`,
      );
      return (fields.length > 0 ? fields : ['no field changes']).map(
        (field) => `${english(amendments.spec.label(row))}: ${field}`,
      );
    });
}

function describeMembers(view: View, after: View): string[] {
  const [was = [], is = []] = [view, after].map((side) => committeeOf(side).members.map(({ key }) => key));
  return [
    ...was.filter((key) => !is.includes(key)).map((key) => `leaves the committee: ${key}`),
    ...is.filter((key) => !was.includes(key)).map((key) => `joins the committee: ${key}`),
  ];
}

/** The old values come from the ledger and not from the proposal, so a proposer cannot misrepresent them. */
function describe(view: View, after: View, effect: Input): string[] {
  const { type, data } = effect;
  if (type.name === amendments.name) return describeAmendment(view, after, effect);
  if (type.name === committees.name) return describeMembers(view, after);
  if (type.name === quorums.name) return [`the quorum: ${committeeOf(view).quorum} → ${committeeOf(after).quorum}`];
  if (!(type instanceof FactKind)) return type.describe(view, data);
  const facts = data as FactsData<object>;
  return type.describe(view, { rows: facts.rows, retired: type.undo(view, facts).rows });
}

/**
 * One line for each changed fact. The limit applies to each event type separately, so that a long file of one kind
 * cannot push a change of another kind off the list.
 */
export function changesOf(view: View, after: View, effects: readonly Input[]): string[] {
  return [...groupBy(effects, ({ type }) => type.name).values()].flatMap((some) => {
    const lines = some.flatMap((effect) => describe(view, after, effect));
    return lines.length > CHANGES_LISTED
      ? [...lines.slice(0, CHANGES_LISTED), `and ${lines.length - CHANGES_LISTED} more of these`]
      : lines;
  });
}
