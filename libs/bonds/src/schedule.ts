import { addMonths, dayNumber, endOfMonth, monthOf, yearOf, type IsoDate } from '#basics';

/** The days from one scheduled date up to, but not including, the next. */
export interface Period {
  readonly start: IsoDate;
  readonly end: IsoDate;
  readonly startDay: number;
  readonly days: number;
  /** Whole periods from `end` to the schedule's anchor: negative past it. */
  readonly toAnchor: number;
}

/** Dates some months apart, without end on either side. Each is counted from the anchor itself, so none drifts. */
export class Schedule {
  private readonly monthEnd: boolean;
  private current: Period | undefined;

  constructor(
    private readonly anchor: IsoDate,
    private readonly months: number,
    monthEnd: boolean,
  ) {
    this.monthEnd = monthEnd && anchor === endOfMonth(anchor);
  }

  /** The date this many periods before the anchor. */
  before(periods: number): IsoDate {
    const date = addMonths(this.anchor, -periods * this.months);
    return this.monthEnd ? endOfMonth(date) : date;
  }

  /** How many scheduled dates lie in (date, anchor]. */
  countAfter(date: IsoDate): number {
    const months = (yearOf(this.anchor) - yearOf(date)) * 12 + monthOf(this.anchor) - monthOf(date);
    const periods = Math.floor(months / this.months);
    return this.before(periods) > date ? periods + 1 : periods;
  }

  /** Keeps its last answer, because a replay asks about the same period day after day. */
  periodAt(date: IsoDate): Period {
    const { current } = this;
    if (current !== undefined && current.start <= date && date < current.end) return current;
    const toAnchor = this.countAfter(date) - 1;
    const start = this.before(toAnchor + 1);
    const end = this.before(toAnchor);
    const startDay = dayNumber(start);
    this.current = { start, end, startDay, days: dayNumber(end) - startDay, toAnchor };
    return this.current;
  }
}
