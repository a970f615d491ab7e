import { addDays, clockTimeOf, seoulDate, seoulTime, seoulTimeAt, type IsoDate, type SeoulTime } from '#basics';
import type { View } from '#ledger';
import { IndexRecord } from '#indices';

export interface NextClose {
  readonly index: string;
  /** The last date whose closing time has passed. */
  readonly through: IsoDate;
  /** Undefined if the index has ended, or if its calendar does not cover the next day. */
  readonly dueAt?: SeoulTime;
  readonly overdue: boolean;
}

function nextCloseOf(index: IndexRecord, now: number): NextClose {
  const today = seoulDate(now);
  const through = clockTimeOf(seoulTime(now)) >= index.bookOn(today).close_time ? today : addDays(today, -1);
  const known = { index: index.id, through };
  const { closedThrough } = index;
  try {
    const next = index.nextDay(closedThrough);
    if (next === undefined) return { ...known, overdue: false };
    return { ...known, dueAt: seoulTimeAt(next, index.bookOn(next).close_time), overdue: next <= through };
  } catch {
    // The calendar does not cover the next day. Reporting it as overdue starts a close, whose error says what to do.
    return { ...known, overdue: closedThrough < through };
  }
}

/** When each index is next due to be closed, by its rule book's `close_time`. */
export const closeSchedule = (view: View, now: number): NextClose[] =>
  IndexRecord.list(view).map((index) => nextCloseOf(index, now));
