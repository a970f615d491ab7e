import { Calendar, LedgerError, mergeRanges, remembered, shellWord, type DateRange } from '#basics';
import type { FactTable, View } from '#ledger';
import { coverage, holidays, type HolidayRow } from './kinds.js';

/** A calendar remembers the steps that it has taken, so it is kept for as long as its facts stay the same. */
const BUILT = new WeakMap<FactTable<HolidayRow>, Map<string, Calendar>>();

export function coverageOf(view: View, id: string): DateRange[] {
  return mergeRanges(coverage.of(view, id).map(({ row }) => row));
}

export function calendarIds(view: View): string[] {
  return [...new Set(coverage.all(view).map(({ row }) => row.calendar))].sort();
}

export function calendarOf(view: View, id: string): Calendar {
  const ranges = coverageOf(view, id);
  if (ranges.length === 0) throw unknownCalendar(id);
  const table = holidays.table(view);
  const built = BUILT.get(table) ?? new Map<string, Calendar>();
  BUILT.set(table, built);
  const key = JSON.stringify([id, view.entries(holidays.spec.name).at(-1)?.position, ranges]);
  return remembered(
    built,
    key,
    () => new Calendar(id, ranges, new Set(holidays.of(view, id).map(({ row }) => row.date))),
  );
}

export function unknownCalendar(id: string): LedgerError {
  return new LedgerError(
    'not-found',
    `The ledger has no calendar ${id}. KRX and TOKYO are built in; load any other first:\n` +
      `  index-ledger import holidays FILE --calendar ${shellWord(id)}`,
  );
}
