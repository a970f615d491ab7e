import { Calendar, LedgerError, mergeRanges, message, remembered, type DateRange } from '#basics';
import type { FactTable, View } from '#ledger';
import { coverage, holidays, type HolidayRow } from './kinds.js';

/**
 * A `Calendar` caches its next and previous business days, so one is reused for as long as its holidays are the same.
 */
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
  return new LedgerError('not-found', message('calendar.not-found', { calendar: id }));
}
