import {
  dateOf,
  isIsoDate,
  LedgerError,
  mergeRanges,
  message,
  nameSchema,
  yearOf,
  type DateRange,
  type Message,
} from '#basics';
import { FILE_KINDS } from '#intake';
import { caused, type Effect, type View } from '#ledger';
import { loadBuiltInCalendars, seedCalendar } from '../facts/built-in-calendars.js';
import { calendarOf, coverageOf } from '../facts/calendars.js';
import { coverage, holidays, type HolidayRow } from '../facts/kinds.js';
import { RowImporter } from './row-importer.js';

/** FROM..TO, where each is a year or a date. */
export function parseCovers(text: string): DateRange {
  const [first = '', last = first, ...rest] = text.split('..');
  const from = /^\d{4}$/.test(first) ? `${first}-01-01` : first;
  const to = /^\d{4}$/.test(last) ? `${last}-12-31` : last;
  if (rest.length === 0 && isIsoDate(from) && isIsoDate(to) && from <= to) return { from, to };
  throw new LedgerError('usage', message('calendar.bad-coverage', { found: text }));
}

export function checkCalendarId(calendar: string | undefined): string {
  if (calendar !== undefined && nameSchema.safeParse(calendar).success) return calendar;
  throw new LedgerError('usage', message('calendar.id-needed'));
}

export const describeRanges = (ranges: readonly DateRange[]): Message[] =>
  ranges.map(({ from, to }) => message('calendar.range', { from, to }));

/** The event that extends a calendar over a range, unless it covers all of that already. */
export function cover(view: View, calendar: string, range: DateRange): Effect[] {
  const covered = coverageOf(view, calendar).some(({ from, to }) => from <= range.from && range.to <= to);
  return covered ? [] : coverage.put(view, [{ calendar, ...range }]);
}

export const holidaysImporter = new RowImporter<HolidayRow, 'date'>({
  file: FILE_KINDS.holidays,
  facts: holidays,
  owner: 'calendar',
  cosmetic: ['name'],
  dateOf: (row) => row.date,
  toRow: ({ date, name }, { calendar = '' }) => ({ calendar, date, name }),

  async prepare(request) {
    const calendar = checkCalendarId(request.calendar);
    const covers = request.covers === undefined ? undefined : parseCovers(request.covers);
    const [builtIn] = await loadBuiltInCalendars([calendar]);
    return (view, dates) => {
      const isNew = coverageOf(view, calendar).length === 0;
      // A built-in calendar is recorded first, so that a file with one extra holiday does not become the whole
      // calendar.
      const seeded = isNew && builtIn ? seedCalendar(view, builtIn) : [];
      const years = dates && { from: dateOf(yearOf(dates.from), 1, 1), to: dateOf(yearOf(dates.to), 12, 31) };
      const range = covers ?? (isNew && !builtIn ? years : undefined);
      const before = view.suppose(caused(seeded, { command: 'import' }));
      const effects = [...seeded, ...(range ? cover(before, calendar, range) : [])];
      const ranges = mergeRanges([...coverageOf(before, calendar), ...(range ? [range] : [])]);
      return {
        effects,
        warnings:
          effects.length > 0 ? [message('calendar.now-covers', { calendar, ranges: describeRanges(ranges) })] : [],
      };
    };
  },

  review(view, fresh, { calendar = '' }) {
    const outside = fresh.filter(({ date }) => !calendarOf(view, calendar).covers(date));
    if (outside.length === 0) return {};
    const ranges = describeRanges(coverageOf(view, calendar));
    const warning = message('calendar.holidays-outside', { count: outside.length, calendar, ranges });
    return { warnings: [warning] };
  },
});
