import { daysBetween, divideHalfUp, fixedText, LedgerError, message, type Fixed, type IsoDate } from '#basics';
import type { CashFlows } from './cash-flows.js';
import { requireKnownPayments } from './remaining.js';
import { riskAt, type Risk } from './risk.js';
import { HUNDRED_PERCENT } from './terms.js';
import type { ZeroCurve } from './zero-curve.js';

/** What a valuation committee sets, both in percent. */
export interface Distress {
  /** Added to every zero rate. */
  readonly junkSpread: Fixed;
  /** The part of every payment that is written off. */
  readonly haircut: Fixed;
}

interface DistressedValue {
  readonly dirtyPrice: Fixed;
  /** Solved from the price on the promised payments. A price of zero has none. */
  readonly risk?: Risk;
}

/** Past its maturity, a security in distress still owes its last payment, which is taken as due at once. */
export function distressedValue(
  flows: CashFlows,
  settlement: IsoDate,
  curve: ZeroCurve,
  { junkSpread, haircut }: Distress,
): DistressedValue {
  if (haircut < 0n || haircut > HUNDRED_PERCENT) {
    throw new LedgerError('invalid', message('bond.bad-haircut', { haircut: fixedText(haircut) }));
  }
  requireKnownPayments(flows);
  const { maturityDate } = flows.terms;
  const worth = (amount: Fixed, date: IsoDate): Fixed =>
    curve.presentValue(amount, Math.max(0, daysBetween(settlement, date)), junkSpread);
  const coupons = flows.coupons(flows.detachedBy(settlement));
  const lastCoupon = settlement >= maturityDate ? flows.lastCoupon : (coupons.pop()?.amount ?? 0n);
  let promised = worth(flows.redemption + lastCoupon, maturityDate);
  for (const { date, amount } of coupons) promised += worth(amount, date);
  const dirtyPrice = divideHalfUp(promised * (HUNDRED_PERCENT - haircut), HUNDRED_PERCENT);
  return dirtyPrice === 0n ? { dirtyPrice } : { dirtyPrice, risk: riskAt(flows, settlement, dirtyPrice) };
}
