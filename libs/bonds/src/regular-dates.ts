import { addMonths, dayNumber, endOfMonth, monthOf, yearOf, type IsoDate } from '#basics';

/** The days from one regular date up to, but not including, the next. */
export interface Period {
  readonly start: IsoDate;
  readonly end: IsoDate;
  /** The `dayNumber` of `start`. */
  readonly startDay: number;
  readonly days: number;
  /** The number of `end` among the regular dates. */
  readonly endNumber: number;
}

/**
 * An endless series of dates, `months` apart. The anchor is number 0, and earlier dates have negative numbers. Each is
 * counted from the anchor itself, so that after 28 February the series returns to the anchor's day of the month.
 */
export class RegularDates {
  readonly keepsToMonthEnd: boolean;
  private current: Period | undefined;
  private previous: Period | undefined;

  constructor(
    readonly anchor: IsoDate,
    readonly months: number,
    monthEnd: boolean,
  ) {
    this.keepsToMonthEnd = monthEnd && anchor === endOfMonth(anchor);
  }

  date(number: number): IsoDate {
    const date = addMonths(this.anchor, number * this.months);
    return this.keepsToMonthEnd ? endOfMonth(date) : date;
  }

  /** The number of the first regular date after a date. */
  numberAfter(date: IsoDate): number {
    const months = (yearOf(date) - yearOf(this.anchor)) * 12 + monthOf(date) - monthOf(this.anchor);
    const number = Math.floor(months / this.months);
    return this.date(number) > date ? number : number + 1;
  }

  includes(date: IsoDate): boolean {
    return this.date(this.numberAfter(date) - 1) === date;
  }

  /** Keeps its last two answers: a replay asks about one period day after day, and about two when a coupon falls due. */
  periodAt(date: IsoDate): Period {
    const { current, previous } = this;
    if (current !== undefined && current.start <= date && date < current.end) return current;
    if (previous !== undefined && previous.start <= date && date < previous.end) return previous;
    const endNumber = this.numberAfter(date);
    const start = this.date(endNumber - 1);
    const end = this.date(endNumber);
    const startDay = dayNumber(start);
    this.previous = current;
    this.current = { start, end, startDay, days: dayNumber(end) - startDay, endNumber };
    return this.current;
  }
}
