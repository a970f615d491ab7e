import { divideHalfUp, fixedText, LedgerError, message, type Fixed, type IsoDate } from '#basics';
import type { CashFlows } from './cash-flows.js';
import type { Fraction } from './day-counts.js';
import { remainingFlows, type RemainingFlows } from './remaining.js';
import { HUNDRED_PERCENT } from './terms.js';
import { STUB_INTEREST, type Ratio } from './yield-conventions.js';

/**
 * The price at a yield, as a numerator and a denominator whose quotient is a `Fixed`. It is exact unless the yield
 * convention compounds over a part of a period.
 */
export function priceFraction(left: RemainingFlows, ytm: Fixed): Ratio {
  const { coupon, nextCoupon, redemption, shortLast } = left;
  // A period's growth, 1 + i, is grown / unit.
  const unit = HUNDRED_PERCENT * BigInt(left.perYear);
  const grown = unit + ytm;
  const growthOver = (part: Fraction): Ratio => {
    const growth = grown > 0n ? STUB_INTEREST[left.convention].exact([ytm, unit], part) : undefined;
    if (growth && growth[0] > 0n) return growth;
    throw new LedgerError('invalid', message('bond.no-price-at-yield', { ytm: fixedText(ytm) }));
  };
  const [stubGrown, stubUnit] = growthOver(left.stub);
  const [lastGrown, lastUnit] = shortLast ? growthOver(shortLast.part) : [1n, 1n];
  const later = BigInt(left.periods - left.firstCoupon);
  const grownLater = grown ** later;
  const unitLater = unit ** later;
  // The later coupons are a geometric series, and this division leaves no remainder.
  const annuity = ytm === 0n ? later * unitLater : (unit * (grownLater - unitLater)) / ytm;
  const coupons = (nextCoupon * grownLater + coupon * annuity) * lastGrown;
  const atNextCoupon = coupons + (redemption + (shortLast?.coupon ?? 0n)) * unitLater * lastUnit;
  const unpaid = BigInt(left.firstCoupon);
  return [atNextCoupon * unit ** unpaid * stubUnit, grownLater * lastGrown * grown ** unpaid * stubGrown];
}

export function priceOf(left: RemainingFlows, ytm: Fixed): Fixed {
  return divideHalfUp(...priceFraction(left, ytm));
}

/** The dirty price at a yield in percent, by the convention that fits the terms, rounded at 18 decimals. */
export function priceAt(flows: CashFlows, settlement: IsoDate, ytm: Fixed): Fixed {
  return priceOf(remainingFlows(flows, settlement), ytm);
}
