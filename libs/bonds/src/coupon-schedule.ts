import { addDays, daysBetween, earlier, type IsoDate } from '#basics';
import { COUPONS_EARNED, type Fraction } from './day-counts.js';
import { RegularDates } from './regular-dates.js';
import { USUAL_DAY_COUNT, type BondTerms } from './terms.js';

/**
 * How a first or last period that is not a regular one is paid.
 *
 * - `pro-rata`: interest runs from the issue date, and an odd period pays for its own days.
 * - `in-full`: dates are always counted back from maturity, and every coupon is a regular one. Real bonds do not pay
 *   so. It is here because published levels that were worked out this way must still be reproduced.
 */
export type OddPeriods = 'pro-rata' | 'in-full';

export type PeriodLength = 'regular' | 'short' | 'long';

const WHOLE: Fraction = [1, 1];

/** When a coupon bond pays, and for which days. Its coupons are numbered from 0. */
export class CouponSchedule {
  readonly dates: RegularDates;
  readonly count: number;
  /** The number of the first coupon's date among the regular dates. */
  readonly firstNumber: number;
  /** Whether maturity comes before the end of the last regular period. */
  readonly endsShort: boolean;
  private readonly interestFrom: IsoDate;
  private readonly firstLength: PeriodLength;

  constructor(
    private readonly terms: BondTerms,
    private readonly oddPeriods: OddPeriods,
  ) {
    const { issueDate, maturityDate, firstCouponDate, monthEnd } = terms;
    const fromMaturity = new RegularDates(maturityDate, 12 / terms.couponsPerYear, monthEnd);
    const runsForward =
      oddPeriods === 'pro-rata' && firstCouponDate !== undefined && !fromMaturity.includes(firstCouponDate);
    const dates = runsForward ? new RegularDates(firstCouponDate, fromMaturity.months, monthEnd) : fromMaturity;
    const afterIssue = dates.numberAfter(issueDate);
    const lastNumber = runsForward ? dates.numberAfter(addDays(maturityDate, -1)) : 0;
    const stated = firstCouponDate === undefined ? afterIssue : dates.numberAfter(addDays(firstCouponDate, -1));
    const regularStart = dates.date(afterIssue - 1);
    this.dates = dates;
    this.firstNumber = Math.min(lastNumber, Math.max(afterIssue, stated));
    this.count = lastNumber - this.firstNumber + 1;
    this.endsShort = runsForward && dates.date(lastNumber) !== maturityDate;
    this.interestFrom = oddPeriods === 'pro-rata' ? issueDate : regularStart;
    this.firstLength = this.firstNumber > afterIssue ? 'long' : this.interestFrom > regularStart ? 'short' : 'regular';
  }

  /** The day that a coupon is due. No date is moved for a holiday. */
  dateOf(coupon: number): IsoDate {
    return earlier(this.dates.date(this.firstNumber + coupon), this.terms.maturityDate);
  }

  /** The day from which a coupon is earned. */
  startOf(coupon: number): IsoDate {
    return coupon === 0 ? this.interestFrom : this.dateOf(coupon - 1);
  }

  lengthOf(coupon: number): PeriodLength {
    if (coupon === 0) return this.firstLength;
    return this.endsShort && coupon === this.count - 1 ? 'short' : 'regular';
  }

  /** How many coupons are due on or before a date, which is also the number of the next one. */
  countBy(date: IsoDate): number {
    if (date >= this.terms.maturityDate) return this.count;
    return Math.max(0, this.dates.periodAt(date).endNumber - this.firstNumber);
  }

  /** A coupon's size as a multiple of a regular coupon. It is 1 for a regular period, whatever the day count. */
  sizeOf(coupon: number): Fraction {
    return this.lengthOf(coupon) === 'regular' ? WHOLE : this.earned(coupon, this.startOf(coupon), this.dateOf(coupon));
  }

  /** The interest earned between two dates of a coupon's period, as a multiple of a regular coupon. */
  earned(coupon: number, from: IsoDate, to: IsoDate): Fraction {
    if (this.oddPeriods === 'in-full' && this.lengthOf(coupon) === 'long') {
      return [daysBetween(from, to), daysBetween(this.startOf(coupon), this.dateOf(coupon))];
    }
    return COUPONS_EARNED[this.terms.dayCount ?? USUAL_DAY_COUNT](from, to, this.dates);
  }
}
