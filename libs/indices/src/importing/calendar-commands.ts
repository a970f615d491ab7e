import {
  addDays,
  daysBetween,
  english,
  isWeekend,
  LedgerError,
  message,
  worded,
  type DateRange,
  type IsoDate,
} from '#basics';
import { caused, type Effect, type Ledger, type Plan, type Table, type View, type Written } from '#ledger';
import {
  BUILT_IN_CALENDAR_IDS,
  calendarIds,
  checkCalendarId,
  cover,
  coverageOf,
  fixings,
  holidays,
  loadBuiltInCalendars,
  parseCovers,
  describeRanges,
  seedCalendar,
} from '#market';
import { alteredBy, describeAltered } from '../closing/guard.js';

export interface CalendarSummary {
  readonly calendar: string;
  readonly covers: string;
  readonly holidays: number;
  readonly warnings?: readonly string[];
}

function summaryOf(view: View, calendar: string): Omit<CalendarSummary, 'warnings'> {
  return {
    calendar,
    covers: describeRanges(coverageOf(view, calendar))
      .map((range) => english(range))
      .join(', '),
    holidays: holidays.of(view, calendar).length,
  };
}

export function listCalendars(view: View): Table<Omit<CalendarSummary, 'warnings'>> {
  return {
    columns: ['calendar', 'covers', 'holidays'],
    rows: calendarIds(view).map((id) => summaryOf(view, id)),
  };
}

function planCalendar(view: View, calendar: string, effects: readonly Effect[]): Plan<CalendarSummary> {
  const altered = alteredBy(view, () => effects);
  if (altered.length > 0) {
    throw new LedgerError('refused', message('calendar.alters-published', { altered: describeAltered(altered) }));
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
  throw new LedgerError('not-found', message('calendar.not-built-in', { calendar, builtIn: BUILT_IN_CALENDAR_IDS }));
}

export interface DeriveRequest {
  readonly calendar: string;
  readonly series: string;
  /** FROM..TO. Days before the first fixing or after the last are taken to be open. */
  readonly covers?: string;
}

/** Korea's Chuseok of 2017 and Japan's Golden Week of 2019 each left 11 days between two fixings. */
const LONGEST_GAP_DAYS = 14;

/** Missing data must not turn into weeks of holidays. */
function refuseLongGap(series: string, dates: readonly IsoDate[], range: DateRange): void {
  for (const [at, date] of dates.entries()) {
    const before = dates[at - 1] ?? date;
    if (date <= range.from || before >= range.to || daysBetween(before, date) <= LONGEST_GAP_DAYS) continue;
    throw new LedgerError('refused', message('calendar.gap-too-long', { series, before, after: date }));
  }
}

/** For a rate whose business days are simply those with a fixing: each weekday without one becomes a holiday. */
export async function deriveCalendar(
  ledger: Ledger,
  actor: string,
  request: DeriveRequest,
): Promise<Written<CalendarSummary>> {
  const { series } = request;
  const calendar = checkCalendarId(request.calendar);
  if (BUILT_IN_CALENDAR_IDS.includes(calendar)) {
    throw new LedgerError('refused', message('calendar.cannot-derive-built-in', { calendar, series }));
  }
  const covers = request.covers === undefined ? undefined : parseCovers(request.covers);
  return ledger.write(actor, (view) => {
    const dates = fixings.all(view).flatMap(({ row }) => (row.series === series ? row.date : []));
    const [first, last] = [dates[0], dates.at(-1)];
    if (first === undefined || last === undefined) {
      throw new LedgerError('not-found', message('calendar.no-fixings', { series }));
    }
    const range = covers ?? { from: first, to: last };
    const open = new Set(dates);
    const closed: IsoDate[] = [];
    for (let date = first; date < last; date = addDays(date, 1)) {
      if (!isWeekend(date) && !open.has(date) && range.from <= date && date <= range.to) closed.push(date);
    }
    const rows = closed.map((date) => ({ calendar, date, name: `no ${series} fixing` }));
    const fresh = rows.filter((row) => holidays.find(view, row) === undefined);
    refuseLongGap(series, dates, range);
    const plan = planCalendar(view, calendar, [...cover(view, calendar, range), ...holidays.put(view, fresh)]);
    const warning = message('calendar.open-after-last-fixing', { series, last });
    return { ...plan, result: { ...plan.result, ...worded({ warnings: range.to > last ? [warning] : [] }) } };
  });
}
