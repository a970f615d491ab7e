import { divideHalfUp, fixedText, LedgerError, type Fixed, type IsoDate } from '#basics';
import type { CashFlows } from './cash-flows.js';
import { remainingFlows, type RemainingFlows } from './remaining.js';
import { HUNDRED_PERCENT } from './terms.js';

/** The price formula as an exact fraction, whose quotient is a `Fixed`. */
export function priceFraction(left: RemainingFlows, ytm: Fixed): readonly [numerator: bigint, denominator: bigint] {
  const { coupon, nextCoupon, redemption } = left;
  // A period's growth, 1 + i, is grown / unit.
  const unit = HUNDRED_PERCENT * BigInt(left.perYear);
  const grown = unit + ytm;
  const stubUnit = unit * BigInt(left.periodDays);
  const stubGrown = stubUnit + ytm * BigInt(left.days);
  if (grown <= 0n || stubGrown <= 0n) {
    throw new LedgerError('invalid', `No price has a yield of ${fixedText(ytm)}%. Give the yield in percent a year.`);
  }
  const later = BigInt(left.periods - left.firstCoupon);
  const grownLater = grown ** later;
  const unitLater = unit ** later;
  // The later coupons are a geometric series, and this division leaves no remainder.
  const annuity = ytm === 0n ? later * unitLater : (unit * (grownLater - unitLater)) / ytm;
  const atNextCoupon = nextCoupon * grownLater + coupon * annuity + redemption * unitLater;
  const unpaid = BigInt(left.firstCoupon);
  return [atNextCoupon * unit ** unpaid * stubUnit, grownLater * grown ** unpaid * stubGrown];
}

export function priceOf(left: RemainingFlows, ytm: Fixed): Fixed {
  return divideHalfUp(...priceFraction(left, ytm));
}

/** The dirty price at a yield in percent, by the convention that fits the terms. Its one rounding is at 18 decimals. */
export function priceAt(flows: CashFlows, settlement: IsoDate, ytm: Fixed): Fixed {
  return priceOf(remainingFlows(flows, settlement), ytm);
}
