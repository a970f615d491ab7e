import { message, withoutOrigin, type Fixed } from '#basics';
import { CouponHistory } from '../calculation/coupon-history.js';
import { COUNT_COUPONS, NO_EXCEPTIONS, type CouponException, type CouponOutcome } from '../calculation/coupons.js';
import { Blocked, type Day } from '../calculation/day.js';
import type { BasketMethod } from '../rulebook/basket-method.js';
import type { PriceLookup } from './price-lookup.js';
import type { OpenBasket } from './open.js';
import type { CouponExceptions, SleeveState } from './state.js';
import type { Valuation } from './valuation.js';

export interface BasketCoupons {
  /** By row, in order. It has only members with a coupon that is due, stated or an exception, or that are redeemed. */
  readonly outcomes: ReadonlyMap<number, CouponOutcome>;
  /** Those of the outcomes that have a doubt or an exception. */
  readonly unusual: ReadonlyMap<number, CouponOutcome>;
  /** By row, per par. */
  readonly cash: ReadonlyMap<number, Fixed>;
  /** The coupon exceptions to pass to the next close. Undefined if there are none. */
  readonly exceptions: CouponExceptions | undefined;
}

/**
 * The coupon exceptions that each row starts the day with. A member has those that the last close left. For a security
 * that enters, they are worked out from its recent price rows.
 */
function openingExceptions(
  day: Day,
  method: BasketMethod,
  state: SleeveState,
  { membership, memberRows }: OpenBasket,
): Map<number, readonly CouponException[]> {
  const { opening, origins } = membership;
  const { conventions, date, settlement } = opening;
  const history = new CouponHistory(day.facts, day.calendar, conventions, method.sources, date, settlement);
  const exceptions = new Map<number, readonly CouponException[]>();
  for (const row of state.memberPrices === undefined ? origins.keys() : withoutOrigin(origins)) {
    const found = history.exceptionsOf(memberRows.security(row));
    if (found.length > 0) exceptions.set(row, found);
  }
  for (const [id, kept] of state.coupons ?? []) {
    const row = memberRows.rowOf(id);
    if (row >= 0) exceptions.set(row, kept);
  }
  return exceptions;
}

function requireStated({ memberRows }: OpenBasket, outcomes: BasketCoupons['outcomes'], { date }: Day): void {
  const unstated = [...outcomes].filter(([, { doubts }]) => doubts.some(({ kind }) => kind === 'coupon-unstated'));
  if (unstated.length === 0) return;
  throw new Blocked([message('close.coupon-unstated', { ids: unstated.map(([row]) => memberRows.ids[row]!), date })]);
}

/** The cash that each member pays on a day. `priceLookup` has the day's price rows, and `after` the members' prices. */
export function couponsOf(
  day: Day,
  method: BasketMethod,
  state: SleeveState,
  open: OpenBasket,
  priceLookup: PriceLookup,
  after: Valuation,
  { redeemed, inDefault }: Readonly<Record<'redeemed' | 'inDefault', ReadonlySet<number>>>,
): BasketCoupons {
  const { memberRows, membership, before } = open;
  const [from, to] = [membership.opening.settlement, priceLookup.settlement];
  const known = openingExceptions(day, method, state, open);
  const falling = after.accruals.rowsInNewPeriod.filter((row) => {
    const flows = priceLookup.conventions.flowsOf(memberRows.security(row));
    return flows.detachedBy(to) > flows.dueBy(from);
  });
  const rows = new Set([...falling, ...known.keys(), ...after.rowsStatingCoupons(), ...redeemed]);
  const outcomes = new Map<number, CouponOutcome>();
  const unusual = new Map<number, CouponOutcome>();
  const cash = new Map<number, Fixed>();
  const exceptions = new Map<string, readonly CouponException[]>();
  for (const row of [...rows].sort((a, b) => a - b)) {
    const { flows, security, quote = priceLookup.quote(security.id) } = after.memberPrice(row);
    // If the price row is carried from an earlier day, its coupon was counted on that day.
    const stated = quote?.date === priceLookup.date ? quote.figure('coupon') : undefined;
    const outcome = COUNT_COUPONS[day.calculation.statedCoupons]({
      flows,
      from,
      to,
      exceptions: known.get(row) ?? NO_EXCEPTIONS,
      stated,
      statedBefore: stated && before.memberPrice(row).quote?.figure('coupon'),
      redeemed: redeemed.has(row),
      defaulted: inDefault.has(row) && membership.credit.event(security)?.when === 'past',
      heldSince: membership.origins[row]! < 0 ? from : day.book.base.date,
    });
    outcomes.set(row, outcome);
    if (outcome.doubts.length + outcome.exceptions.length > 0) unusual.set(row, outcome);
    if (outcome.cash !== 0n) cash.set(row, outcome.cash);
    if (outcome.exceptions.length > 0) exceptions.set(security.id, outcome.exceptions);
  }
  requireStated(open, unusual, day);
  return { outcomes, unusual, cash, exceptions: exceptions.size > 0 ? exceptions : undefined };
}
