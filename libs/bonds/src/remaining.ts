import { dayNumber, daysBetween, LedgerError, message, type Fixed, type IsoDate, type YieldConvention } from '#basics';
import type { CashFlows } from './cash-flows.js';
import type { Fraction } from './day-counts.js';
import { isInflationLinked, USUAL_YIELD_CONVENTION } from './terms.js';

export const DAYS_A_YEAR = 365;

/**
 * What is still to be paid, in the one shape that every kind of bond has. With i = yield / perYear,
 *
 *     price = Σ payment(k) / (1 + i)^k / growth(stub), for k from 0 to `periods`
 *
 * where the convention says what 1 grows to over a part of a period. `nextCoupon` is paid at k = `firstCoupon`, and
 * `coupon` at each later k. `redemption` comes with the last of them, or a `shortLast` period after it.
 */
export interface RemainingFlows {
  readonly convention: YieldConvention;
  readonly perYear: number;
  /** The part of a period from settlement to k = 0. */
  readonly stub: Fraction;
  readonly periods: number;
  readonly firstCoupon: number;
  readonly nextCoupon: Fixed;
  readonly coupon: Fixed;
  readonly redemption: Fixed;
  readonly shortLast?: { readonly part: Fraction; readonly coupon: Fixed };
}

/** One payment, after some whole periods and `days / 365` of another. */
export function singlePayment(
  redemption: Fixed,
  perYear: number,
  periods: number,
  days: number,
  convention: YieldConvention = USUAL_YIELD_CONVENTION,
): RemainingFlows {
  const stub = [days, DAYS_A_YEAR] as const;
  return { convention, perYear, stub, periods, firstCoupon: 0, nextCoupon: 0n, coupon: 0n, redemption };
}

export function requireKnownPayments({ terms }: CashFlows): void {
  if (!isInflationLinked(terms)) return;
  throw new LedgerError('refused', message('bond.payments-unknown'));
}

export function requireOutstanding({ terms }: CashFlows, settlement: IsoDate): void {
  if (settlement < terms.maturityDate) return;
  throw new LedgerError('refused', message('bond.already-due', { maturity: terms.maturityDate, settlement }));
}

/** What a pricing model assumes that a coupon bond pays, where that differs from the bond's terms. */
export interface Projection {
  /** The amount of a regular coupon at the current period's rate (`running`), and at later periods' rate (`later`). */
  readonly running?: Fixed;
  readonly later?: Fixed;
  /** The number of the coupon with which it is redeemed. */
  readonly lastCoupon?: number;
}

/** The payments that a buyer gets. A coupon due on the settlement date is the seller's, as is one that has gone ex. */
export function remainingFlows(flows: CashFlows, settlement: IsoDate, projection: Projection = {}): RemainingFlows {
  requireOutstanding(flows, settlement);
  requireKnownPayments(flows);
  const { terms, redemption, schedule } = flows;
  const { yieldConvention: convention = USUAL_YIELD_CONVENTION, maturityDate } = terms;
  if (!schedule && terms.kind === 'bill' && terms.currency === 'JPY') {
    return singlePayment(redemption, 1, 0, daysBetween(settlement, maturityDate), convention);
  }
  const period = flows.periods.periodAt(settlement);
  const days = Math.min(period.startDay + period.days, dayNumber(maturityDate)) - dayNumber(settlement);
  // A year that holds a leap day is one whole year, not 366/365 of one.
  if (!schedule) return singlePayment(redemption, 1, 0 - period.endNumber, Math.min(days, DAYS_A_YEAR), convention);

  const { running = flows.coupon, later = flows.coupon, lastCoupon = schedule.count - 1 } = projection;
  const next = flows.detachedBy(settlement);
  const amountOf = (coupon: number): Fixed =>
    coupon < next ? 0n : flows.amountOf(coupon, coupon === flows.dueBy(settlement) ? running : later);
  /** The number of the coupon at k = 0. In a long first period there is none, and this is negative. */
  const atZero = period.endNumber - schedule.firstNumber;
  const shortLastIsAhead = schedule.endsShort && lastCoupon === schedule.count - 1 && lastCoupon > atZero;
  const lastWhole = shortLastIsAhead ? lastCoupon - 1 : lastCoupon;
  const first = Math.min(next, lastWhole);
  const left: RemainingFlows = {
    convention,
    perYear: terms.couponsPerYear,
    stub: [days, period.days],
    periods: lastWhole - atZero,
    firstCoupon: first - atZero,
    nextCoupon: amountOf(first),
    coupon: later,
    redemption,
  };
  if (!shortLastIsAhead) return left;
  const [from, regularEnd] = [schedule.startOf(lastCoupon), schedule.dates.date(schedule.firstNumber + lastCoupon)];
  const part = [daysBetween(from, maturityDate), daysBetween(from, regularEnd)] as const;
  return { ...left, shortLast: { part, coupon: amountOf(lastCoupon) } };
}
