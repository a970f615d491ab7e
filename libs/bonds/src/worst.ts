import { addDays, type Fixed, type IsoDate } from '#basics';
import type { CashFlows } from './cash-flows.js';
import { priceOf } from './price.js';
import { remainingFlows, type RemainingFlows } from './remaining.js';
import { riskOf, type Risk } from './risk.js';

interface WorstCase extends Risk {
  /** The date of the redemption that yields least: the call, or maturity. */
  readonly redeemedOn: IsoDate;
}

interface Outcome {
  readonly left: RemainingFlows;
  readonly redeemedOn: IsoDate;
}

/**
 * The payments left if the bond is called. A coupon bond is called at par on the first coupon date on or after
 * `callDate`. A bond without coupons is treated as maturing on `callDate`.
 */
function ifCalled(flows: CashFlows, settlement: IsoDate, callDate: IsoDate): Outcome | undefined {
  if (callDate <= settlement || callDate >= flows.terms.maturityDate) return undefined;
  const { schedule } = flows;
  if (!schedule) return { left: remainingFlows(flows.maturingOn(callDate), settlement), redeemedOn: callDate };
  const lastCoupon = schedule.countBy(addDays(callDate, -1));
  return { left: remainingFlows(flows, settlement, { lastCoupon }), redeemedOn: schedule.dateOf(lastCoupon) };
}

/**
 * The lower of the yields to the call and to maturity, with its duration and convexity. A past call date is ignored.
 */
export function yieldToWorst(flows: CashFlows, settlement: IsoDate, dirtyPrice: Fixed, callDate: IsoDate): WorstCase {
  const held = remainingFlows(flows, settlement);
  const toMaturity = { ...riskOf(held, dirtyPrice), redeemedOn: flows.terms.maturityDate };
  const called = ifCalled(flows, settlement, callDate);
  if (called === undefined) return toMaturity;
  const toCall = riskOf(called.left, dirtyPrice);
  return toCall.ytm < toMaturity.ytm ? { ...toCall, redeemedOn: called.redeemedOn } : toMaturity;
}

/** The lower of the dirty prices to the call and to maturity, which is the one whose yield to worst is `ytm`. */
export function priceToWorst(flows: CashFlows, settlement: IsoDate, ytm: Fixed, callDate: IsoDate): Fixed {
  const held = remainingFlows(flows, settlement);
  const toMaturity = priceOf(held, ytm);
  const called = ifCalled(flows, settlement, callDate);
  const toCall = called === undefined ? toMaturity : priceOf(called.left, ytm);
  return toCall < toMaturity ? toCall : toMaturity;
}
