import { LAST_DATE, remembered } from '#basics';
import { effectOf, isInput, isOfType, type Effect, type Recorded, type View } from '#ledger';
import { securities, escapeId } from '#market';
import { IndexRecord } from '#indices';
import { decisionClosed, decisionOf, decisionProposed, decisionVoted, effectProposed, effectsOf } from '#governance';
import type { Row } from './fact-changes.js';

export type EventFilter = (event: Recorded) => boolean;

/** Whether any object within a value passes a test. It needs no knowledge of an event's type. */
function within(value: unknown, test: (row: Row) => boolean): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return (!Array.isArray(value) && test(value as Row)) || Object.values(value).some((part) => within(part, test));
}

function decisionIn(event: Recorded): string | undefined {
  if (isOfType(event, decisionProposed)) return event.data.id;
  const isPart = isOfType(event, decisionVoted) || isOfType(event, decisionClosed) || isOfType(event, effectProposed);
  return isPart ? event.data.decision : undefined;
}

/**
 * Extends a test of effects to decisions: a proposal, vote or closing matches if any of that decision's effects does.
 */
function withDecisions(view: View, test: (effect: Effect) => boolean): EventFilter {
  const decisions = new Map<string, boolean>();
  return (event) => {
    const id = decisionIn(event);
    if (id === undefined) return test(effectOf(view.history.types, event));
    return remembered(decisions, id, () => effectsOf(view, decisionOf(view, id).proposal).some(test));
  };
}

/** The events that name an index, and the inputs of the kinds that it reads. */
export function concernsIndex(view: View, id: string): EventFilter {
  const requiredInputs = { ...new IndexRecord(view, id).requiredInputs, closedThrough: LAST_DATE };
  const names = ({ index, rulebook, indices, disregarded_by }: Row): boolean =>
    index === id ||
    (rulebook as Row | undefined)?.id === id ||
    [indices, disregarded_by].some((list) => Array.isArray(list) && list.includes(id));
  return withDecisions(
    view,
    (effect) =>
      (isInput(effect) && effect.type.affectingPart(effect.data, requiredInputs) !== undefined) ||
      within(effect.data, names),
  );
}

/**
 * Returns a test of whether a row concerns `id`. A row does if it names `id` as its security, series or issuer, or if
 * it applies to the whole issuer of the security `id`.
 */
export function rowsAbout(view: View, id: string): (row: Row) => boolean {
  const issuers = new Set<unknown>(securities.of(view, id).map(({ row }) => row.issuer));
  return (row) =>
    row.id === id || row.series === id || row.issuer === id || (row.id === undefined && issuers.has(row.issuer));
}

export function concernsSecurity(view: View, id: string): EventFilter {
  const isAbout = rowsAbout(view, id);
  const cell = `,${escapeId(id)},`;
  const names = (row: Row): boolean =>
    isAbout(row) ||
    (Array.isArray(row.ids) && row.ids.includes(id)) ||
    (typeof row.id === 'string' && `,${row.id},`.includes(cell));
  // Once a month a rebalance event lists every member. Only its changes are searched, or that event would match every
  // member's id.
  return withDecisions(view, ({ data }) => within('changes' in data ? data.changes : data, names));
}
