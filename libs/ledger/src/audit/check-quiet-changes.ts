import { later, type IsoDate } from '#basics';
import { COMMITTEE_SOURCE } from '#engine';
import { BrokenLog } from '#log';
import { firstAlteredDay } from '../closing/compare.js';
import { indexDefined, levelPublished, levelWithdrawn } from '../closing/events.js';
import { indexIds, IndexRecord } from '../closing/index-record.js';
import { EVENT_TYPES } from '../event-types.js';
import { isInput, type Appetite } from '../facts/input-type.js';
import { effectOf, isOfType, type Effect, type Recorded } from '../history/event-type.js';
import { pricesRecorded } from '../market/prices/prices-recorded.js';
import { importedLevels, RULINGS } from '../market/rulings.js';
import type { Check, CheckContext } from './check.js';

const EVERYTHING = { has: (): boolean => true };
const ONLY_BY_DECISION = new Set([...RULINGS, levelWithdrawn].map(({ name }) => name));

function needsDecision(event: Recorded): boolean {
  if (isOfType(event, pricesRecorded)) return event.data.source === COMMITTEE_SOURCE;
  if (isOfType(event, importedLevels)) return event.data.retired !== undefined;
  return ONLY_BY_DECISION.has(event.type);
}

/**
 * Promise 4, checked after the fact: whoever can write to the store must not be able to slip in what the commands
 * would have refused. Every input that came after a day it could bear on was published is put to the same test again.
 */
export function checkQuietChanges(): Check {
  const published = new Set<string>();
  const late: number[] = [];
  let closedThrough: IsoDate = '';
  let first: BrokenLog | undefined;

  function visit(event: Recorded): void {
    if (isOfType(event, levelPublished)) {
      closedThrough = later(closedThrough, event.data.date);
      published.add(event.data.index);
    }
    if (isOfType(event, indexDefined) && published.has(event.data.rulebook.id)) {
      first ??= new BrokenLog(event.position, `${event.data.rulebook.id} is defined anew after it has published`);
    }
    if ('decision' in event.cause) return;
    if (needsDecision(event))
      first ??= new BrokenLog(event.position, `only a decision can record this ${event.type} event`);
    const candidate = effectOf(EVENT_TYPES, event);
    const anyIndex: Appetite = {
      index: '',
      series: EVERYTHING,
      calendars: EVERYTHING,
      hasBaskets: true,
      closedThrough,
    };
    if (closedThrough && isInput(candidate) && candidate.type.bearing(event.data, anyIndex)) late.push(event.position);
  }

  function run({ view, history, indices }: CheckContext): Record<string, number> {
    const writes = new Map(
      late.map((position) => history.writeAround(position)).map((write) => [write.first, write.last]),
    );
    for (const [start, end] of writes) {
      if (start > (first?.position ?? start)) break;
      const before = view.at(start - 1);
      function* effects(): Generator<Effect> {
        for (let position = start; position <= end; position++) {
          yield effectOf(EVENT_TYPES, history.event(position));
        }
      }
      for (const id of indexIds(before).filter((index) => indices.includes(index))) {
        const date = firstAlteredDay(new IndexRecord(before, id), effects());
        if (date)
          throw new BrokenLog(start, `this write alters what ${id} had published for ${date}, with no decision`);
      }
    }
    if (first) throw first;
    return { lateWrites: writes.size };
  }

  return { visit, run };
}
