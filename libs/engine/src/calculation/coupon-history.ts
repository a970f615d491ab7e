import { addDays, daysBetween, OutsideCalendar, type Calendar, type IsoDate } from '#basics';
import type { CashFlows } from '#bonds';
import type { Facts, Quote, Security } from '../inputs/facts.js';
import type { Conventions } from './conventions.js';
import { COUNT_COUPONS, nearestCoupon, NO_EXCEPTIONS, STATED_COUPON_DAYS, type CouponException } from './coupons.js';

/** Far enough back to find any price row that states a coupon scheduled within `STATED_COUPON_DAYS` of settlement. */
const LOOK_BACK_DAYS = 31;

/** Adds the coupons that are ex-coupon at a settlement date, and drops the exceptions that have run out by then. */
function asOf(flows: CashFlows, settlement: IsoDate, known: readonly CouponException[]): CouponException[] {
  const running = known.filter(({ date, status }) =>
    status === 'counted' ? date > settlement : daysBetween(date, settlement) < STATED_COUPON_DAYS,
  );
  const exCoupon = flows
    .coupons(flows.dueBy(settlement), flows.detachedBy(settlement))
    .filter(({ date }) => !running.some((exception) => exception.date === date));
  return [...running, ...exCoupon.map(({ date }) => ({ date, status: 'counted' }) as const)];
}

/**
 * Works out the coupon exceptions of a security that has no state from a previous close: one that enters an index, or a
 * fund's holding. It reads the recent price rows as if the security had been held. Otherwise, if the evaluator took a
 * coupon out of the price early, the index would count it on its scheduled day and gain a coupon that it never got.
 */
export class CouponHistory {
  private dates: readonly IsoDate[] | undefined;

  constructor(
    private readonly facts: Facts,
    /** The days on which prices are due. */
    private readonly calendar: Calendar,
    private readonly conventions: Conventions,
    private readonly sources: readonly string[],
    private readonly date: IsoDate,
    private readonly settlement: IsoDate,
  ) {}

  exceptionsOf(security: Security): readonly CouponException[] {
    const flows = this.conventions.flowsOf(security);
    const { statedCoupons } = this.conventions.calculation;
    const worthReading = statedCoupons === 'on-their-day' && nearestCoupon(flows, this.settlement) !== undefined;
    if (!worthReading && !security.exCouponDays) return NO_EXCEPTIONS;
    let exceptions: readonly CouponException[] = [];
    for (const date of worthReading ? this.datesWithCoupons() : []) {
      try {
        exceptions = this.after(date, security, exceptions);
      } catch (error) {
        // A price from before the calendar begins has no settlement date, so it is skipped.
        if (!(error instanceof OutsideCalendar)) throw error;
      }
    }
    return asOf(flows, this.settlement, exceptions);
  }

  private datesWithCoupons(): readonly IsoDate[] {
    return (this.dates ??= this.facts.datesStatingCoupons(addDays(this.date, -LOOK_BACK_DAYS), this.date));
  }

  private after(date: IsoDate, security: Security, known: readonly CouponException[]): readonly CouponException[] {
    const { calendar, conventions } = this;
    const quoteOn = (day: IsoDate): Quote | undefined => this.facts.quotes(this.sources, day).find(security.id);
    const stated = quoteOn(date)?.figure('coupon');
    if (stated === undefined || !calendar.isBusinessDay(date)) return known;
    const previous = calendar.previous(date);
    // Some files repeat the current period's coupon on every row, which shows as a coupon on the previous day's row
    // too. If there is no previous row, the next day's is checked instead. If there is neither, the coupon is assumed
    // to be a repeated one, so coupons are counted on their scheduled dates.
    const neighbour = quoteOn(previous) ?? quoteOn(calendar.next(date)) ?? quoteOn(date);
    const statedBefore = neighbour?.figure('coupon');
    const flows = conventions.flowsOf(security);
    const [from, to] = [conventions.settlementOf(previous), conventions.settlementOf(date)];
    const day = { flows, from, to, exceptions: asOf(flows, from, known), stated, statedBefore };
    return COUNT_COUPONS[conventions.calculation.statedCoupons](day).exceptions;
  }
}
