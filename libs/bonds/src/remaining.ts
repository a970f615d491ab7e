import { dayNumber, daysBetween, LedgerError, type Fixed, type IsoDate } from '#basics';
import type { CashFlows } from './cash-flows.js';

export const DAYS_A_YEAR = 365;

/**
 * What is still to be paid, in the one shape that every yield convention has. With i = yield / perYear,
 *
 *     price = Σ payment(k) / (1 + i)^k / (1 + i × days / periodDays), for k from 0 to `periods`
 *
 * `nextCoupon` is paid at k = `firstCoupon`, `coupon` at each later k, and `redemption` with the last.
 */
export interface RemainingFlows {
  readonly perYear: number;
  readonly days: number;
  readonly periodDays: number;
  readonly periods: number;
  readonly firstCoupon: number;
  readonly nextCoupon: Fixed;
  readonly coupon: Fixed;
  readonly redemption: Fixed;
}

/** One payment, after some whole periods and `days / periodDays` of another. */
export function singlePayment(
  redemption: Fixed,
  perYear: number,
  periods: number,
  days: number,
  periodDays: number = DAYS_A_YEAR,
): RemainingFlows {
  return { perYear, days, periodDays, periods, firstCoupon: 0, nextCoupon: 0n, coupon: 0n, redemption };
}

export function requireOutstanding({ terms }: CashFlows, settlement: IsoDate): void {
  if (settlement < terms.maturityDate) return;
  throw new LedgerError(
    'refused',
    `A security due on ${terms.maturityDate} has no price or yield for settlement on ${settlement}. ` +
      'Value it at its redemption.',
  );
}

/** A coupon on the settlement date is the seller's. */
export function remainingFlows(flows: CashFlows, settlement: IsoDate): RemainingFlows {
  requireOutstanding(flows, settlement);
  const { terms, coupon, redemption, paysCoupons } = flows;
  if (!paysCoupons && terms.kind === 'bill' && terms.currency === 'JPY') {
    return singlePayment(redemption, 1, 0, daysBetween(settlement, terms.maturityDate));
  }
  const { startDay, days: periodDays, toAnchor: periods } = flows.periodAt(settlement);
  const days = startDay + periodDays - dayNumber(settlement);
  // A year that holds a leap day is one whole year, not 366/365 of one.
  if (!paysCoupons) return singlePayment(redemption, 1, periods, Math.min(days, DAYS_A_YEAR));
  const firstCoupon = Math.max(0, periods + 1 - flows.couponCount);
  const perYear = terms.couponsPerYear;
  return { perYear, days, periodDays, periods, firstCoupon, nextCoupon: coupon, coupon, redemption };
}
