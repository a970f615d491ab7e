import { addDays, isWeekend, yearOf, type IsoDate } from './dates.js';
import { LedgerError } from './errors.js';
import { remembered } from './collections.js';
import { message } from './messages/index.js';

export interface DateRange {
  readonly from: IsoDate;
  readonly to: IsoDate;
}

/** Longer than any run of holidays. */
export const LONGEST_CLOSURE_DAYS = 31;

/** Thrown when a calendar is asked about a day outside the date ranges for which its holidays are recorded. */
export class OutsideCalendar extends LedgerError {
  constructor(
    readonly calendar: string,
    readonly date: IsoDate,
  ) {
    super('refused', message('calendar.not-covered', { calendar, date, year: yearOf(date) }));
  }
}

/** Business days: the weekdays that are not holidays, within the ranges that the calendar covers. */
export class Calendar {
  private readonly nextDays = new Map<IsoDate, IsoDate>();
  private readonly previousDays = new Map<IsoDate, IsoDate>();

  constructor(
    readonly id: string,
    readonly coverage: readonly DateRange[],
    private readonly holidays: ReadonlySet<IsoDate>,
  ) {}

  covers(date: IsoDate): boolean {
    return this.coverage.some(({ from, to }) => from <= date && date <= to);
  }

  isBusinessDay(date: IsoDate): boolean {
    if (isWeekend(date)) return false;
    if (!this.covers(date)) throw new OutsideCalendar(this.id, date);
    return !this.holidays.has(date);
  }

  next(date: IsoDate): IsoDate {
    return remembered(this.nextDays, date, () => this.step(date, 1));
  }

  previous(date: IsoDate): IsoDate {
    return remembered(this.previousDays, date, () => this.step(date, -1));
  }

  /** The business day `count` business days before `date`. If `count` is 0, `date` itself. */
  back(date: IsoDate, count: number): IsoDate {
    let day = date;
    for (let steps = 0; steps < count; steps++) day = this.previous(day);
    return day;
  }

  /**
   * The business day `count` business days after `date`. If `count` is 0, the first business day on or after `date`.
   */
  forward(date: IsoDate, count: number): IsoDate {
    let day = count === 0 ? this.onOrAfter(date) : date;
    for (let steps = 0; steps < count; steps++) day = this.next(day);
    return day;
  }

  onOrAfter(date: IsoDate): IsoDate {
    return this.isBusinessDay(date) ? date : this.next(date);
  }

  /**
   * The loop always ends, because `isBusinessDay` throws once it reaches a weekday that the calendar does not cover.
   */
  private step(date: IsoDate, direction: 1 | -1): IsoDate {
    let day = addDays(date, direction);
    while (!this.isBusinessDay(day)) day = addDays(day, direction);
    return day;
  }
}

/** Merges ranges that overlap or touch, and returns the result in date order. */
export function mergeRanges(ranges: readonly DateRange[]): DateRange[] {
  const merged: DateRange[] = [];
  for (const range of ranges.toSorted((a, b) => (a.from < b.from ? -1 : 1))) {
    const last = merged.at(-1);
    if (last === undefined || range.from > addDays(last.to, 1)) merged.push({ from: range.from, to: range.to });
    else if (range.to > last.to) merged[merged.length - 1] = { from: last.from, to: range.to };
  }
  return merged;
}
