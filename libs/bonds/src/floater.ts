import type { Fixed, IsoDate, Message } from '#basics';
import type { CashFlows } from './cash-flows.js';
import { priceOf } from './price.js';
import { remainingFlows, type RemainingFlows } from './remaining.js';
import { riskOf } from './risk.js';

/** A floater's coupons after the running one are projected at `reference + quotedMargin`, both in percent a year. */
export interface FloatingRate {
  readonly reference: Fixed;
  readonly quotedMargin: Fixed;
  /** The rate fixed for the running coupon, where it is not the one in the terms. */
  readonly runningRate?: Fixed;
}

interface DiscountMargin {
  /** In percent a year, over the reference rate. */
  readonly margin: Fixed;
  /** Set when no margin within the solver's bounds gives the price. See `Risk.note`. */
  readonly note?: Message;
}

function projected(flows: CashFlows, settlement: IsoDate, floating: FloatingRate): RemainingFlows {
  const { reference, quotedMargin, runningRate = flows.terms.couponRate } = floating;
  // A projected rate below zero gives a coupon of zero, since a holder never pays the issuer.
  const couponAt = (rate: Fixed): Fixed => flows.regularCouponAt(rate > 0n ? rate : 0n);
  return remainingFlows(flows, settlement, {
    running: couponAt(runningRate),
    later: couponAt(reference + quotedMargin),
  });
}

/** The dirty price with every payment discounted at the reference rate plus the discount margin. */
export function floaterPrice(flows: CashFlows, settlement: IsoDate, floating: FloatingRate, margin: Fixed): Fixed {
  return priceOf(projected(flows, settlement, floating), floating.reference + margin);
}

/** The discount margin at which `floaterPrice` gives this price. */
export function discountMarginAt(
  flows: CashFlows,
  settlement: IsoDate,
  floating: FloatingRate,
  dirtyPrice: Fixed,
): DiscountMargin {
  const { ytm, note } = riskOf(projected(flows, settlement, floating), dirtyPrice);
  return { margin: ytm - floating.reference, ...(note !== undefined && { note }) };
}
