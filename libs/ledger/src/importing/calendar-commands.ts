import { addDays, isWeekend, LedgerError, listed, type IsoDate } from '#basics';
import { alteredBy, sayAltered } from '../closing/guard.js';
import { caused, type Effect } from '../history/event-type.js';
import type { View } from '../history/view.js';
import type { Ledger, Plan, Written } from '../ledger.js';
import { BUILT_IN_CALENDAR_IDS, loadBuiltInCalendars, seedCalendar } from '../market/built-in-calendars.js';
import { calendarIds, coverageOf } from '../market/calendars.js';
import { fixings, holidays } from '../market/kinds.js';
import type { Table } from '../table.js';
import { checkCalendarId, cover, parseCovers, sayRanges } from './holidays.js';

export interface CalendarSummary {
  readonly calendar: string;
  readonly covers: string;
  readonly holidays: number;
}

function summaryOf(view: View, calendar: string): CalendarSummary {
  return { calendar, covers: sayRanges(coverageOf(view, calendar)), holidays: holidays.of(view, calendar).length };
}

export function listCalendars(view: View): Table {
  return {
    columns: ['calendar', 'covers', 'holidays'],
    rows: calendarIds(view).map((id) => ({ ...summaryOf(view, id) })),
  };
}

function planCalendar(view: View, calendar: string, effects: readonly Effect[]): Plan<CalendarSummary> {
  const altered = alteredBy(view, () => effects);
  if (altered.length > 0) {
    throw new LedgerError(
      'refused',
      `Those holidays would alter what is published for ${sayAltered(altered)}. Nothing was written. ` +
        'Only a committee decision can do that: see `index-ledger decision propose --help`.',
    );
  }
  const drafts = [...caused(effects, { command: 'calendar' })];
  return { drafts, result: summaryOf(view.suppose(drafts), calendar) };
}

/** Records the built-in years that the ledger's calendar lacks. */
export async function addBuiltInYears(
  ledger: Ledger,
  actor: string,
  calendar: string,
): Promise<Written<CalendarSummary>> {
  const [builtIn] = await loadBuiltInCalendars([calendar]);
  if (builtIn) return ledger.write(actor, (view) => planCalendar(view, calendar, seedCalendar(view, builtIn)));
  throw new LedgerError(
    'not-found',
    `Only ${listed(BUILT_IN_CALENDAR_IDS)} are built in. Load ${calendar} with \`index-ledger import holidays\`.`,
  );
}

export interface DeriveRequest {
  readonly calendar: string;
  readonly series: string;
  /** FROM..TO. Days before the first fixing or after the last are taken to be open. */
  readonly covers?: string;
}

/** For a rate whose business days are simply those with a fixing: each weekday without one becomes a holiday. */
export function deriveCalendar(
  ledger: Ledger,
  actor: string,
  request: DeriveRequest,
): Promise<Written<CalendarSummary>> {
  const { series } = request;
  const calendar = checkCalendarId(request.calendar);
  const covers = request.covers === undefined ? undefined : parseCovers(request.covers);
  return ledger.write(actor, (view) => {
    const dates = fixings.all(view).flatMap(({ row }) => (row.series === series ? row.date : []));
    const [first, last] = [dates[0], dates.at(-1)];
    if (first === undefined || last === undefined) {
      throw new LedgerError('not-found', `The ledger has no fixings of ${series}. Import them first.`);
    }
    const range = covers ?? { from: first, to: last };
    const open = new Set(dates);
    const closed: IsoDate[] = [];
    for (let date = first; date < last; date = addDays(date, 1)) {
      if (!isWeekend(date) && !open.has(date) && range.from <= date && date <= range.to) closed.push(date);
    }
    const rows = closed.map((date) => ({ calendar, date, name: `no ${series} fixing` }));
    const fresh = rows.filter((row) => holidays.find(view, row) === undefined);
    return planCalendar(view, calendar, [...cover(view, calendar, range), ...holidays.put(view, fresh)]);
  });
}
