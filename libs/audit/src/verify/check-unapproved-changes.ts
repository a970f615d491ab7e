import { later, message, required, type IsoDate } from '#basics';
import { COMMITTEE_SOURCE } from '#engine';
import { BrokenLog, canonicalJson } from '#log';
import {
  effectOf,
  isInput,
  isOfType,
  type Effect,
  type EventTypes,
  type FactKind,
  type FactsData,
  type Recorded,
  type RequiredInputs,
  type View,
} from '#ledger';
import {
  amounts,
  constituents,
  coverage,
  defaults,
  fixings,
  holidays,
  importedLevels,
  pricesRecorded,
  ratings,
  RULINGS,
  securities,
} from '#market';
import { firstAlteredDay, indexDefined, indexIds, IndexRecord, levelPublished, levelWithdrawn } from '#indices';
import type { Check, CheckContext } from './check.js';

const EVERYTHING = { has: (): boolean => true };
const ONLY_BY_DECISION = new Set([...RULINGS, levelWithdrawn].map(({ name }) => name));

const ROW_KINDS = new Map(
  [fixings, holidays, securities, amounts, ratings, defaults, importedLevels, constituents].map((kind) => [
    kind.name,
    kind as FactKind<object>,
  ]),
);

export function needsDecision(event: Recorded): boolean {
  if (isOfType(event, pricesRecorded)) return event.data.source === COMMITTEE_SOURCE;
  if (isOfType(event, importedLevels) || isOfType(event, coverage)) return event.data.retired !== undefined;
  return ONLY_BY_DECISION.has(event.type);
}

/**
 * Checks that an event lists the true old values of the facts that it replaces. The guard relies on that list, so a
 * false one could hide a change.
 */
function retiredRowsFault(before: View, { type, position, data }: Recorded): BrokenLog | undefined {
  const kind = required(ROW_KINDS.get(type), type);
  for (const { row, retired } of kind.revisionsOf(data as FactsData<object>)) {
    const fact = row ?? retired ?? {};
    const [held, stated] = [kind.find(before, fact)?.row, retired].map((value) => canonicalJson(value ?? null));
    if (held !== stated)
      return new BrokenLog(position, message('verify.wrong-old-value', { fact: kind.spec.label(fact) }), held, stated);
  }
  return undefined;
}

/**
 * Checks that no published figure was changed without a decision, even by someone who wrote to the store directly.
 * Every input that could affect a day already published is put through the guard again.
 */
export function checkUnapprovedChanges(types: EventTypes): Check {
  const published = new Set<string>();
  const late: number[] = [];
  let closedThrough: IsoDate = '';
  let hasLists = false;
  let first: BrokenLog | undefined;
  /** The positions of events with rows of facts, and of those that replace a fixing. */
  const ofRows: number[] = [];
  const refixing: number[] = [];
  let write = { publishes: false, input: 0 };

  /**
   * Reports a fault if an input is in the same write as a close. The close would not have read that input, and the
   * guard would not treat it as arriving after the publication.
   */
  function checkNoInputInClose(event: Recorded, input: boolean): void {
    write.publishes ||= isOfType(event, levelPublished);
    if (input) write.input ||= event.position;
    if (write.publishes && write.input) first ??= new BrokenLog(write.input, message('verify.input-with-close'));
  }

  function inspect(event: Recorded): void {
    if (isOfType(event, levelPublished)) {
      closedThrough = later(closedThrough, event.data.date);
      published.add(event.data.index);
    }
    if (isOfType(event, indexDefined) && published.has(event.data.rulebook.id)) {
      first ??= new BrokenLog(event.position, message('verify.redefined', { index: event.data.rulebook.id }));
    }
    hasLists ||= event.type === constituents.name;
    if ('decision' in event.cause) return;
    if (needsDecision(event))
      first ??= new BrokenLog(event.position, message('verify.needs-decision', { type: event.type }));
    const candidate = effectOf(types, event);
    checkNoInputInClose(event, isInput(candidate));
    if (ROW_KINDS.has(event.type) && (closedThrough || event.type === importedLevels.name)) ofRows.push(event.position);
    if (isOfType(event, fixings) && event.data.retired) refixing.push(event.position);
    const anyIndex: RequiredInputs = {
      index: '',
      series: EVERYTHING,
      calendars: EVERYTHING,
      hasBaskets: true,
      suppliedIndices: { has: () => hasLists },
      closedThrough,
    };
    if (closedThrough && isInput(candidate) && candidate.type.affectingPart(event.data, anyIndex))
      late.push(event.position);
  }

  function visit(event: Recorded): void {
    inspect(event);
    if (event.end) write = { publishes: false, input: 0 };
  }

  function run({ view, history, indices }: CheckContext): Record<string, number> {
    for (const position of ofRows) {
      if (first && position >= first.position) break;
      first = retiredRowsFault(view.at(position - 1), history.event(position)) ?? first;
    }
    const writes = new Map(
      late.map((position) => history.writeAround(position)).map((write) => [write.first, write.last]),
    );
    for (const [start, end] of writes) {
      if (start > (first?.position ?? start)) break;
      const before = view.at(start - 1);
      const compareFixings = refixing.some((position) => start <= position && position <= end);
      function* effects(): Generator<Effect> {
        for (let position = start; position <= end; position++) {
          yield effectOf(types, history.event(position));
        }
      }
      for (const id of indexIds(before).filter((index) => indices.includes(index))) {
        const date = firstAlteredDay(new IndexRecord(before, id), effects(), compareFixings);
        if (date) throw new BrokenLog(start, message('verify.altered-without-decision', { index: id, date }));
      }
    }
    if (first) throw first;
    return { late_writes: writes.size };
  }

  return { visit, run };
}
