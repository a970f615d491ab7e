import { clockTimeOf, isWeekend, type SeoulTime } from '#basics';
import { SESSION } from '#engine';
import type { IndexRecord } from '#indices';
import type { TradingDay } from './trading-day.js';

/**
 * A day outside the calendar's coverage counts as open. The tick is then attempted, and records why it has no value.
 */
function isOpen(day: TradingDay, calendar: string): boolean {
  if (isWeekend(day.date)) return false;
  if (!day.live.hasCalendar(calendar)) return true;
  const known = day.live.facts.calendar(calendar);
  return !known.covers(day.date) || known.isBusinessDay(day.date);
}

export interface Hours {
  readonly from: string;
  readonly to: string;
}

/** When an index ticks on a day, if it does. */
export function indexHours(day: TradingDay, index: IndexRecord): Hours | undefined {
  const { date } = day;
  const book = index.bookOn(date);
  return date > index.start && date <= (index.lastDay ?? date) && isOpen(day, book.calendar) ? book.ticks : undefined;
}

export function fundHours(day: TradingDay): Hours | undefined {
  return isOpen(day, SESSION.calendar) ? { from: SESSION.opens, to: SESSION.ends } : undefined;
}

export const within = (hours: Hours | undefined, time: SeoulTime): boolean =>
  hours !== undefined && hours.from <= clockTimeOf(time) && clockTimeOf(time) <= hours.to;
