import { absolute, fixedText, ONE, toFixed, type Fixed } from '#basics';
import type { CouponOutcome } from '../calculation/coupons.js';
import type { Hold } from '../calculation/day.js';
import { COMMITTEE_SOURCE } from '../inputs/facts.js';
import type { OpenBasket } from './open.js';
import type { Valuation } from './valuation.js';

/**
 * A move whose float estimate is this far inside the tolerance is not checked exactly. The estimate's error is far
 * smaller.
 */
const MARGIN = 1e-9;

/**
 * A hold for each member whose price, with the cash that it paid, moved by more than `percent`. There is none for a
 * price that the committee set, or on the member's default day.
 */
export function moveHoldsOf(
  percent: string,
  open: OpenBasket,
  after: Valuation,
  cash: ReadonlyMap<number, Fixed>,
): Hold[] {
  const [was, is] = [open.before.prices.estimates(), after.prices.estimates()];
  for (const [row, paid] of cash) is[row]! += Number(paid);
  const safe = Number(percent) / 100 / (1 + MARGIN) - MARGIN;
  const holds: Hold[] = [];
  for (let row = 0; row < was.length; row++) {
    if (Math.abs(is[row]! - was[row]!) < safe * was[row]!) continue;
    const { security, price, quote } = after.memberPrice(row);
    const [from, to] = [open.before.prices.get(row), price + (cash.get(row) ?? 0n)];
    if (absolute(to - from) * 100n * ONE <= toFixed(percent) * from || quote?.source === COMMITTEE_SOURCE) continue;
    if (open.membership.credit.event(security)?.when === 'today') continue;
    holds.push({ kind: 'move', id: security.id, from: fixedText(from), to: fixedText(to) });
  }
  return holds;
}

/** The coupons that would be counted twice, never or at a wrong size if the day were published as it stands. */
export function couponHoldsOf({ memberRows }: OpenBasket, outcomes: ReadonlyMap<number, CouponOutcome>): Hold[] {
  return [...outcomes].flatMap(([row, { doubts, cash }]) =>
    doubts.flatMap((doubt): Hold[] => {
      const { kind } = doubt;
      if (kind !== 'coupon-counted' && kind !== 'coupon-unpaid' && kind !== 'coupon-like-rate') return [];
      const { coupon } = doubt;
      const to = kind === 'coupon-unpaid' ? '0' : fixedText(cash);
      return [{ kind, id: memberRows.ids[row]!, from: fixedText(coupon.amount), to, due: coupon.date }];
    }),
  );
}
