import { addDays, addMonths, isIsoDate, isWeekend, LedgerError, required, sameMonth, type IsoDate } from '#basics';

export interface MarketPeriod {
  /** The base date, a Seoul business day. */
  readonly from: IsoDate;
  readonly to: IsoDate;
  readonly isSeoulOpen: (date: IsoDate) => boolean;
  readonly isTokyoOpen: (date: IsoDate) => boolean;
}

const LEAST_DAYS = 58;
const LONGEST_CLOSURE = 30;

export function weekdayFrom(date: IsoDate): IsoDate {
  return isWeekend(date) ? weekdayFrom(addDays(date, 1)) : date;
}

function checkPeriod({ from, to, isSeoulOpen }: MarketPeriod): void {
  if (!isIsoDate(from) || !isIsoDate(to)) {
    throw new LedgerError('usage', `A synthetic market cannot run from ${from} to ${to}. Give dates as 2024-01-05.`);
  }
  if (to < addDays(from, LEAST_DAYS)) {
    throw new LedgerError('usage', `A synthetic market needs two months. End it on ${addMonths(from, 2)} or later.`);
  }
  if (!isSeoulOpen(from)) throw new LedgerError('usage', `Seoul is closed on ${from}. Start on a business day.`);
}

/** The market's business days. The calendars are asked only about the period and the settlement just after it. */
export class Timeline {
  readonly from: IsoDate;
  readonly to: IsoDate;
  readonly days: IsoDate[] = [];
  /** The Seoul business days, after the base date, on which Tokyo is closed. */
  readonly tokyoHolidays: ReadonlySet<IsoDate>;
  private readonly lastSettlement: IsoDate;

  constructor(private readonly period: MarketPeriod) {
    checkPeriod(period);
    const { from, to, isSeoulOpen, isTokyoOpen } = period;
    this.from = from;
    this.to = to;
    for (let day = from; day <= to; day = addDays(day, 1)) if (isSeoulOpen(day)) this.days.push(day);
    this.tokyoHolidays = new Set(this.days.slice(1).filter((day) => !isTokyoOpen(day)));
    let after = 1;
    while (after < LONGEST_CLOSURE && !isSeoulOpen(addDays(to, after))) after++;
    this.lastSettlement = addDays(to, after);
  }

  day(at: number): IsoDate {
    return required(this.days[at], `business day ${at}`);
  }

  settlement(at: number): IsoDate {
    return this.days[at + 1] ?? this.lastSettlement;
  }

  /** The index in `days` of the business day that is `fraction` of the way through the period. */
  partWay(fraction: number): number {
    return Math.round((this.days.length - 1) * fraction);
  }

  /**
   * The index in `days` of the first business day of a month, choosing the one nearest to `fraction` of the way through
   * the period. It has at least five business days before it.
   */
  monthStartNear(fraction: number): number {
    const starts = [...this.days.keys()].filter((at) => at > 4 && !sameMonth(this.day(at), this.day(at - 1)));
    const distance = (at: number): number => Math.abs(at - this.partWay(fraction));
    return required(starts.sort((a, b) => distance(a) - distance(b))[0], 'the start of a month');
  }

  /** The first day from `date` on which an issue can have its first price. Outside the period, any weekday will do. */
  issueDay(date: IsoDate, inTokyo: boolean): IsoDate {
    const day = weekdayFrom(date);
    if (day <= this.from || day > this.to) return day;
    const open = this.period.isSeoulOpen(day) && !(inTokyo && this.tokyoHolidays.has(day));
    return open ? day : this.issueDay(addDays(day, 1), inTokyo);
  }
}
