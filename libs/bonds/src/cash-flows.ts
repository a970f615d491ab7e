import {
  addDays,
  dayNumber,
  daysBetween,
  divideHalfUp,
  FIRST_DATE,
  LAST_DATE,
  type Fixed,
  type IsoDate,
} from '#basics';
import { Schedule, type Period } from './schedule.js';
import { HUNDRED_PERCENT, parOf, type BondTerms } from './terms.js';

/** Whole periods from the issue date compound, and a broken last one earns simple interest. */
function compounded(par: Fixed, terms: BondTerms): Fixed {
  const perYear = terms.couponsPerYear || 1;
  const last = new Schedule(terms.issueDate, 12 / perYear, terms.monthEnd).periodAt(terms.maturityDate);
  const periods = BigInt(Math.max(0, -last.toAnchor - 1));
  const unit = HUNDRED_PERCENT * BigInt(perYear);
  const wholeLast = unit * BigInt(last.days);
  const brokenLast = wholeLast + terms.couponRate * BigInt(daysBetween(last.start, terms.maturityDate));
  return divideHalfUp(par * (unit + terms.couponRate) ** periods * brokenLast, unit ** periods * wholeLast);
}

/** A stretch of days over which interest accrues evenly, from nothing on the first up to a coupon. */
export interface Accrual {
  readonly coupon: Fixed;
  /** A day number. */
  readonly startDay: number;
  readonly days: number;
}

const NEVER_ACCRUES: Accrual = {
  coupon: 0n,
  startDay: dayNumber(FIRST_DATE),
  days: daysBetween(FIRST_DATE, LAST_DATE) + 1,
};

/** What a security pays and when. Amounts are per `parOf(currency)` of face. */
export class CashFlows {
  /** Paid at maturity, without the last coupon: par, with all its interest for a compound bond. */
  readonly redemption: Fixed;
  /** The regular coupon, or 0 if it pays none. */
  readonly coupon: Fixed;
  readonly paysCoupons: boolean;
  private readonly schedule: Schedule;
  private count: number | undefined;

  constructor(readonly terms: BondTerms) {
    const par = parOf(terms.currency);
    const perYear = terms.couponsPerYear;
    this.paysCoupons = terms.interest === 'coupon' && perYear > 0;
    this.redemption = terms.interest === 'compound' ? compounded(par, terms) : par;
    this.coupon = this.couponAt(terms.couponRate);
    this.schedule = new Schedule(terms.maturityDate, this.paysCoupons ? 12 / perYear : 12, terms.monthEnd);
  }

  /** What a regular coupon would be at this rate, half-up at 18 decimals. */
  couponAt(rate: Fixed): Fixed {
    const { currency, couponsPerYear } = this.terms;
    return this.paysCoupons ? divideHalfUp(parOf(currency) * rate, HUNDRED_PERCENT * BigInt(couponsPerYear)) : 0n;
  }

  /** How many coupons it pays in its whole life. */
  get couponCount(): number {
    this.count ??= this.paysCoupons ? this.countCoupons() : 0;
    return this.count;
  }

  /** Every date on which a coupon is scheduled, in order. */
  couponDates(): IsoDate[] {
    return Array.from({ length: this.couponCount }, (_, at) => this.schedule.before(this.couponCount - 1 - at));
  }

  /** The regular period around a date, which may start before the issue. Without coupons, periods are years. */
  periodAt(date: IsoDate): Period {
    return this.schedule.periodAt(date);
  }

  /** How many scheduled coupon dates lie in (after, through], the one at maturity included. */
  couponsDue(after: IsoDate, through: IsoDate): number {
    if (!this.paysCoupons) return 0;
    const period = this.schedule.periodAt(after);
    if (through < period.end) return 0;
    return this.couponsLeft(period) - this.couponsLeft(this.schedule.periodAt(through));
  }

  /** The regular, paying period around a date, in which no other coupon falls due. Undefined if the date is in none. */
  evenAccrual(date: IsoDate): Accrual | undefined {
    if (!this.paysCoupons) return NEVER_ACCRUES;
    const period = this.schedule.periodAt(date);
    const regular = this.terms.firstCouponDate === undefined ? this.couponCount : this.couponCount - 1;
    if (period.toAnchor < 0 || period.toAnchor >= regular || this.coupon < 0n) return undefined;
    return { coupon: this.coupon, startDay: period.startDay, days: period.days };
  }

  /** The coupon times the part of its period that has run, half-up at 18 decimals. */
  accruedAt(settlement: IsoDate): Fixed {
    if (!this.paysCoupons) return 0n;
    const period = this.schedule.periodAt(settlement);
    if (period.toAnchor < 0) return 0n;
    if (period.toAnchor < this.couponCount - 1 || this.terms.firstCouponDate === undefined) {
      return period.toAnchor >= this.couponCount
        ? 0n
        : this.share(dayNumber(settlement) - period.startDay, period.days);
    }
    // A long first coupon accrues evenly over all the periods that it spans.
    const start = this.schedule.before(this.schedule.countAfter(this.terms.issueDate));
    const end = this.schedule.before(this.couponCount - 1);
    return settlement <= start ? 0n : this.share(daysBetween(start, settlement), daysBetween(start, end));
  }

  private share(days: number, of: number): Fixed {
    return (this.coupon * BigInt(days) + BigInt(of >> 1)) / BigInt(of);
  }

  private couponsLeft(period: Period): number {
    return Math.max(0, Math.min(this.couponCount, period.toAnchor + 1));
  }

  private countCoupons(): number {
    const { issueDate, firstCouponDate = issueDate } = this.terms;
    const unpaidThrough = firstCouponDate > issueDate ? addDays(firstCouponDate, -1) : issueDate;
    return Math.max(1, this.schedule.countAfter(unpaidThrough));
  }
}
