import { dayNumber, daysBetween, type Fixed, type IsoDate } from '#basics';
import type { CashFlows } from './cash-flows.js';

export const DAYS_A_YEAR = 365;

/**
 * What is still to be paid, in the one shape that every yield convention has. With i = yield / perYear,
 *
 *     price = (Σ coupon / (1 + i)^k + redemption / (1 + i)^periods) / (1 + i × days / periodDays)
 *
 * for k from `firstCoupon` to `periods`.
 */
export interface RemainingFlows {
  readonly perYear: number;
  readonly days: number;
  readonly periodDays: number;
  readonly periods: number;
  readonly firstCoupon: number;
  readonly coupon: Fixed;
  readonly redemption: Fixed;
}

/** For a settlement before maturity. A coupon on the settlement date is the seller's. */
export function remainingFlows(flows: CashFlows, settlement: IsoDate): RemainingFlows {
  const { terms, coupon, redemption, paysCoupons } = flows;
  if (!paysCoupons && terms.kind === 'bill' && terms.currency === 'JPY') {
    const days = daysBetween(settlement, terms.maturityDate);
    return { perYear: 1, days, periodDays: DAYS_A_YEAR, periods: 0, firstCoupon: 0, coupon, redemption };
  }
  const period = flows.periodAt(settlement);
  const days = period.startDay + period.days - dayNumber(settlement);
  const periods = period.toAnchor;
  if (paysCoupons) {
    const firstCoupon = Math.max(0, periods + 1 - flows.couponCount);
    return { perYear: terms.couponsPerYear, days, periodDays: period.days, periods, firstCoupon, coupon, redemption };
  }
  // A year that holds a leap day is one whole year, not 366/365 of one.
  const whole = Math.min(days, DAYS_A_YEAR);
  return { perYear: 1, days: whole, periodDays: DAYS_A_YEAR, periods, firstCoupon: 0, coupon, redemption };
}
