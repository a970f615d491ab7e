import { absolute, addDays, daysBetween, type Fixed, type IsoDate } from '#basics';
import { isInflationLinked, type CashFlows, type Coupon } from '#bonds';

/**
 * A "stated" coupon is the `coupon` of a price row. It is matched to a scheduled coupon that is at most this many days
 * from the row's settlement date.
 */
export const STATED_COUPON_DAYS = 20;

/**
 * A coupon that is not counted on its scheduled date. One that is `counted` is not due yet, but has gone ex or was
 * stated early. One that is `unpaid` has fallen due, but the evaluator's price still includes it.
 */
export interface CouponException {
  readonly date: IsoDate;
  readonly status: 'counted' | 'unpaid';
}

export const NO_EXCEPTIONS: readonly CouponException[] = [];

/** What is needed to count one security's coupons between one close and the next. */
export interface CouponDay {
  readonly flows: CashFlows;
  /** The settlement dates of the previous price and of this one. */
  readonly from: IsoDate;
  readonly to: IsoDate;
  /** As the previous close left them. */
  readonly exceptions: readonly CouponException[];
  /** The `coupon` of the day's price row, and of the row before it. */
  readonly stated?: Fixed;
  readonly statedBefore?: Fixed;
  /** Whether it is redeemed, so that nothing can be paid later. */
  readonly redeemed?: boolean;
  /** Whether its default day has passed, so that only a price row can say that a coupon was paid. */
  readonly defaulted?: boolean;
  /** No coupon up to this date can have been counted, since the security was not held then. */
  readonly heldSince?: IsoDate;
}

/** Why a day's cash may be wrong. */
export type CouponDoubt =
  /** The stated coupon matches a scheduled one that has already been counted. */
  | { readonly kind: 'coupon-counted'; readonly coupon: Coupon }
  /** A coupon was not paid when due, and no price row has stated it in the `STATED_COUPON_DAYS` since. */
  | { readonly kind: 'coupon-unpaid'; readonly coupon: Coupon }
  /** The price rows repeat a `coupon` every day, and it looks more like a rate in percent than an amount. */
  | { readonly kind: 'coupon-like-rate'; readonly coupon: Coupon }
  /** A coupon fell due today, and was not paid. */
  | { readonly kind: 'coupon-withheld'; readonly coupon: Coupon }
  /** The stated coupon is near no scheduled one. */
  | { readonly kind: 'coupon-unscheduled' }
  /** The coupon is due, and only a price row can say how much it is. */
  | { readonly kind: 'coupon-unstated'; readonly coupon: Coupon };

export interface CouponOutcome {
  /** Per par. */
  readonly cash: Fixed;
  readonly exceptions: readonly CouponException[];
  readonly doubts: readonly CouponDoubt[];
  /** The scheduled coupons that `cash` pays. */
  readonly paid: readonly Coupon[];
  /** Whether the amount is the price row's. */
  readonly stated: boolean;
}

const total = (coupons: readonly Coupon[]): Fixed => coupons.reduce((sum, { amount }) => sum + amount, 0n);

const statusOf = ({ exceptions }: CouponDay, { date }: Coupon): CouponException['status'] | undefined =>
  exceptions.find((exception) => exception.date === date)?.status;

/** The coupons that fall due or go ex between the two settlement dates, except those that already have an exception. */
function fallingDue(day: CouponDay): Coupon[] {
  const { flows, from, to } = day;
  return flows.coupons(flows.dueBy(from), flows.detachedBy(to)).filter((coupon) => !statusOf(day, coupon));
}

function unpaidOf({ flows, exceptions }: CouponDay): Coupon[] {
  return exceptions
    .filter(({ status }) => status === 'unpaid')
    .map(({ date }) => ({ date, amount: flows.amountOf(flows.dueBy(addDays(date, -1))) }));
}

/** The scheduled coupon that a coupon stated for this settlement date matches: the nearest, or the earlier in a tie. */
export function nearestCoupon(flows: CashFlows, settlement: IsoDate): Coupon | undefined {
  const next = flows.dueBy(settlement);
  const distance = ({ date }: Coupon): number => Math.abs(daysBetween(settlement, date));
  const near = flows.coupons(next - 1, next + 1).filter((coupon) => distance(coupon) <= STATED_COUPON_DAYS);
  return near.sort((a, b) => distance(a) - distance(b))[0];
}

/** Counts some coupons, for the stated amount if there is one, and leaves others unpaid. */
function outcomeOf(
  day: CouponDay,
  paid: readonly Coupon[],
  stated: Fixed | undefined,
  withheld: readonly Coupon[] = [],
): CouponOutcome & { readonly doubts: CouponDoubt[] } {
  // Nearly every coupon is paid on its day and leaves nothing to remember.
  const isPlain = day.exceptions.length + withheld.length === 0 && paid.every(({ date }) => date <= day.to);
  if (isPlain && stated === undefined && !isInflationLinked(day.flows.terms)) {
    return { cash: total(paid), exceptions: NO_EXCEPTIONS, doubts: [], paid, stated: false };
  }
  const doubts: CouponDoubt[] = withheld.map((coupon) => ({ kind: 'coupon-withheld', coupon }));
  const statuses = new Map(day.exceptions.map(({ date, status }) => [date, status]));
  for (const { date } of withheld) statuses.set(date, 'unpaid');
  for (const { date } of paid) statuses.set(date, 'counted');
  for (const coupon of unpaidOf(day)) {
    if (statuses.get(coupon.date) !== 'unpaid' || daysBetween(coupon.date, day.to) < STATED_COUPON_DAYS) continue;
    doubts.push({ kind: 'coupon-unpaid', coupon });
    statuses.delete(coupon.date);
  }
  if (stated === undefined && isInflationLinked(day.flows.terms)) {
    doubts.push(...paid.map((coupon) => ({ kind: 'coupon-unstated', coupon }) as const));
  }
  const exceptions = [...statuses.keys()]
    .sort()
    .map((date) => ({ date, status: statuses.get(date) ?? 'counted' }))
    .filter(({ date, status }) => status === 'unpaid' || date > day.to);
  return { cash: stated ?? total(paid), exceptions, doubts, paid, stated: stated !== undefined };
}

/**
 * Counts coupons on their scheduled dates. A stated coupon gives the amount on such a day, and is ignored on others.
 */
function countOnSchedule(day: CouponDay): ReturnType<typeof outcomeOf> {
  const due = fallingDue(day);
  return outcomeOf(day, due, due.length > 0 ? day.stated : undefined);
}

/**
 * Whether the stated coupon is really the annual rate, as the `Coupon` column of many price files is. A bond with
 * annual coupons and a par of 100 does pay that amount, but states it on one day only, near its coupon date.
 */
export function isAnnualRate({ flows, to, stated, statedBefore }: Omit<CouponDay, 'from' | 'exceptions'>): boolean {
  if (!stated || stated !== flows.terms.couponRate) return false;
  return statedBefore === stated || nearestCoupon(flows, to)?.amount !== stated;
}

const isNear = (amount: Fixed, other: Fixed): boolean => absolute(amount - other) * 4n <= other;

/**
 * Whether a stated coupon looks like a rate in percent. The match is loose, because a vendor may round the rate or show
 * a floater's current one. It is never true of an inflation-linked bond, whose coupon can be of any size.
 */
export function resemblesAnnualRate({ terms, coupon }: CashFlows, stated: Fixed): boolean {
  if (stated <= 0n || isInflationLinked(terms) || isNear(stated, coupon)) return false;
  // On a par of 10,000, a rate in percent is far smaller than the coupon amount, even if a floater's rate has moved.
  return isNear(stated, terms.couponRate) || (stated * 5n < coupon && terms.couponRate * 5n < coupon);
}

function countRunningCoupon(day: CouponDay, stated: Fixed): CouponOutcome {
  const outcome = countOnSchedule(day);
  const suspect = outcome.paid.find(({ amount }) => !isNear(stated, amount) && resemblesAnnualRate(day.flows, stated));
  if (suspect) outcome.doubts.push({ kind: 'coupon-like-rate', coupon: suspect });
  return outcome;
}

/** A stated coupon is cash that left the price on that day, and takes the place of the nearest scheduled coupon. */
function countOnTheirDay(day: CouponDay): CouponOutcome {
  const { flows, statedBefore = 0n, heldSince = '' } = day;
  if (day.stated === undefined && !day.redeemed && !day.defaulted) return countOnSchedule(day);
  const stated = isAnnualRate(day) ? undefined : day.stated;
  const due = fallingDue(day);
  const isRunningCoupon = stated !== undefined && stated > 0n && statedBefore > 0n;
  if (day.redeemed) {
    // The previous price included any unpaid coupon, so that coupon is counted with the redemption.
    const owed = [...unpaidOf(day), ...due];
    const trusted = stated || isInflationLinked(flows.terms) ? stated : undefined;
    if (trusted && isRunningCoupon && owed.length === due.length) return countRunningCoupon(day, trusted);
    if (owed.length > 0) return outcomeOf(day, owed, trusted);
  }
  if (day.defaulted && (stated === undefined || isRunningCoupon)) return outcomeOf(day, [], undefined, due);
  if (stated === undefined) return countOnSchedule({ ...day, stated });
  if (isRunningCoupon) return countRunningCoupon(day, stated);
  if (stated === 0n) {
    const withheld = due.filter(({ amount }) => amount !== 0n || isInflationLinked(flows.terms));
    return outcomeOf(day, [], stated, withheld);
  }
  if (due.length > 0) return outcomeOf(day, due, stated);
  const coupon = nearestCoupon(flows, day.to);
  const outcome = outcomeOf(day, coupon ? [coupon] : [], stated);
  if (coupon === undefined) outcome.doubts.push({ kind: 'coupon-unscheduled' });
  else if (statusOf(day, coupon) === 'counted' || (!statusOf(day, coupon) && coupon.date <= day.from)) {
    if (coupon.date > heldSince) outcome.doubts.push({ kind: 'coupon-counted', coupon });
  }
  return outcome;
}

/** The ways to interpret the `coupon` of a price row. Each calculation version uses one of them. */
export const COUNT_COUPONS = {
  'on-schedule': countOnSchedule,
  'on-their-day': countOnTheirDay,
} as const satisfies Record<string, (day: CouponDay) => CouponOutcome>;

export type StatedCoupons = keyof typeof COUNT_COUPONS;
