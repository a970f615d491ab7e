import {
  addDays,
  dayNumber,
  daysBetween,
  divideHalfUp,
  FIRST_DATE,
  LAST_DATE,
  LONGEST_CLOSURE_DAYS,
  required,
  type Calendar,
  type Fixed,
  type IsoDate,
} from '#basics';
import { CouponSchedule, type OddPeriods } from './coupon-schedule.js';
import type { Fraction } from './day-counts.js';
import { RegularDates } from './regular-dates.js';
import { HUNDRED_PERCENT, parOf, USUAL_DAY_COUNT, type BondTerms } from './terms.js';

/**
 * What a compound bond repays. Whole periods from the issue date compound, and a last partial period earns simple
 * interest.
 */
function compounded(par: Fixed, terms: BondTerms): Fixed {
  const perYear = terms.couponsPerYear || 1;
  const last = new RegularDates(terms.issueDate, 12 / perYear, terms.monthEnd).periodAt(terms.maturityDate);
  const periods = BigInt(Math.max(0, last.endNumber - 1));
  const unit = HUNDRED_PERCENT * BigInt(perYear);
  const wholeLast = unit * BigInt(last.days);
  const brokenLast = wholeLast + terms.couponRate * BigInt(daysBetween(last.start, terms.maturityDate));
  return divideHalfUp(par * (unit + terms.couponRate) ** periods * brokenLast, unit ** periods * wholeLast);
}

const times = (amount: Fixed, [numerator, denominator]: Fraction): Fixed =>
  numerator === denominator ? amount : divideHalfUp(amount * BigInt(numerator), BigInt(denominator));

/** A period over which accrued interest grows evenly, from 0 on its first day to `coupon` at its end. */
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

export interface Coupon {
  readonly date: IsoDate;
  readonly amount: Fixed;
}

/** What a bond's payments depend on besides its terms. */
export interface CashFlowBasis {
  /** Default: `pro-rata`. */
  readonly oddPeriods?: OddPeriods;
  /** The business days that `exCouponDays` are counted in. Only a bond with ex-coupon days needs it. */
  readonly calendar?: Calendar;
}

/** What a security pays and when. Amounts are for a face amount equal to its par, rounded half-up at 18 decimals. */
export class CashFlows {
  /** Paid at maturity, without the last coupon: par, with all its interest for a compound bond. */
  readonly redemption: Fixed;
  /** The regular coupon, or 0 if it pays none. */
  readonly coupon: Fixed;
  /** Undefined if it pays no coupons. */
  readonly schedule: CouponSchedule | undefined;
  private years: RegularDates | undefined;

  constructor(
    readonly terms: BondTerms,
    private readonly basis: CashFlowBasis = {},
  ) {
    const paysCoupons = terms.interest === 'coupon' && terms.couponsPerYear > 0;
    this.schedule = paysCoupons ? new CouponSchedule(terms, basis.oddPeriods ?? 'pro-rata') : undefined;
    this.redemption = terms.interest === 'compound' ? compounded(parOf(terms), terms) : parOf(terms);
    this.coupon = this.regularCouponAt(terms.couponRate);
  }

  /** The dates that its yield compounds between: its coupon periods, or else the anniversaries of its maturity. */
  get periods(): RegularDates {
    return this.schedule?.dates ?? (this.years ??= new RegularDates(this.terms.maturityDate, 12, this.terms.monthEnd));
  }

  /** The coupon that is paid with the redemption, or 0. */
  get lastCoupon(): Fixed {
    return this.schedule ? this.amountOf(this.schedule.count - 1) : 0n;
  }

  /** What a regular coupon would be at a rate in percent a year. */
  regularCouponAt(rate: Fixed): Fixed {
    const { terms } = this;
    return this.schedule ? divideHalfUp(parOf(terms) * rate, HUNDRED_PERCENT * BigInt(terms.couponsPerYear)) : 0n;
  }

  /** The amount of the coupon with this number (from 0), given the amount of a regular coupon. */
  amountOf(coupon: number, regular: Fixed = this.coupon): Fixed {
    return this.schedule && coupon < this.schedule.count ? times(regular, this.schedule.sizeOf(coupon)) : 0n;
  }

  /** How many coupons are due on or before a date. */
  dueBy(date: IsoDate): number {
    return this.schedule?.countBy(date) ?? 0;
  }

  /** How many coupons a buyer who settles on a date does not get: those that are due, and any that has gone ex. */
  detachedBy(settlement: IsoDate): number {
    const { schedule } = this;
    let count = this.dueBy(settlement);
    if (!schedule || !this.terms.exCouponDays) return count;
    while (count < schedule.count && this.isExCoupon(settlement, schedule.dateOf(count))) count++;
    return count;
  }

  /** The coupons with numbers from `first` up to, but not including, `end`. By default, all of them. */
  coupons(first: number = 0, end: number = Infinity): Coupon[] {
    const { schedule } = this;
    const coupons: Coupon[] = [];
    for (let at = Math.max(0, first); schedule && at < Math.min(end, schedule.count); at++) {
      coupons.push({ date: schedule.dateOf(at), amount: this.amountOf(at) });
    }
    return coupons;
  }

  /**
   * The period that contains a date, if interest accrues evenly through all of it and the bond does not go ex-coupon.
   */
  evenAccrual(date: IsoDate): Accrual | undefined {
    const { schedule, terms } = this;
    if (!schedule) return NEVER_ACCRUES;
    if (terms.exCouponDays || (terms.dayCount ?? USUAL_DAY_COUNT) !== 'act/act' || this.coupon < 0n) return undefined;
    const { startDay, days, endNumber } = schedule.dates.periodAt(date);
    const coupon = endNumber - schedule.firstNumber;
    const regular = coupon >= 0 && coupon < schedule.count && schedule.lengthOf(coupon) === 'regular';
    return regular ? { coupon: this.coupon, startDay, days } : undefined;
  }

  /** The interest earned in the running period. Ex-coupon it is negative: the seller keeps interest not yet earned. */
  accruedAt(settlement: IsoDate): Fixed {
    const { schedule } = this;
    const running = this.dueBy(settlement);
    if (!schedule || running === schedule.count) return 0n;
    const start = schedule.startOf(running);
    const detached = this.detachedBy(settlement);
    if (detached > running) {
      const from = settlement > start ? settlement : start;
      const unearned = times(this.coupon, schedule.earned(running, from, schedule.dateOf(running)));
      return this.coupons(running + 1, detached).reduce((sum, { amount }) => sum - amount, -unearned);
    }
    return settlement > start ? times(this.coupon, schedule.earned(running, start, settlement)) : 0n;
  }

  /** The same bond, had it been issued to mature on another date. */
  maturingOn(maturityDate: IsoDate): CashFlows {
    return new CashFlows({ ...this.terms, maturityDate }, this.basis);
  }

  /** Counts business days forward from settlement, so that the calendar need not cover a coupon that is months away. */
  private isExCoupon(settlement: IsoDate, couponDate: IsoDate): boolean {
    const { exCouponDays = 0 } = this.terms;
    if (daysBetween(settlement, couponDate) > 2 * exCouponDays + LONGEST_CLOSURE_DAYS) return false;
    const calendar = required(this.basis.calendar, 'the calendar for ex-coupon days');
    let businessDays = 0;
    for (let day = settlement; day < couponDate && businessDays < exCouponDays; day = addDays(day, 1)) {
      if (calendar.isBusinessDay(day)) businessDays++;
    }
    return businessDays < exCouponDays;
  }
}
