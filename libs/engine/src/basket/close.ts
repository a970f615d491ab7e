import { later, listed, type Fixed, type IsoDate } from '#basics';
import { Blocked, type Contribution, type Day, type Fallback } from '../day.js';
import type { BasketMethod } from '../rulebook/basket-method.js';
import type { Sleeve } from '../rulebook/rulebook.js';
import type { SleeveState } from '../state.js';
import { holdsOf } from './holds.js';
import { Marks } from './marks.js';
import { openBasket, type OpenBasket } from './open.js';
import { measuresOf, returnsOf } from './sums.js';
import { Valuation } from './valuation.js';

export interface BasketResult extends Contribution, OpenBasket {
  readonly kind: 'basket';
  readonly method: BasketMethod;
  readonly after: Valuation;
  /** By row: the coupons that settlement has just crossed, per par. Most rows have none. */
  readonly cash: ReadonlyMap<number, Fixed>;
  readonly state: SleeveState;
}

/** A price row's `coupon` is all the cash of the dates crossed, in place of the regular coupon. */
function couponsPaid(from: IsoDate, marks: Marks, after: Valuation): Map<number, Fixed> {
  const cash = new Map<number, Fixed>();
  for (const row of after.coupons.turned) {
    const { id, flows } = after.roster.security(row);
    const due = flows.couponsDue(from, marks.settlement);
    if (due === 0) continue;
    const quote = after.mark(row).quote ?? marks.quote(id);
    cash.set(row, (quote?.date === marks.date ? quote.figure('coupon') : undefined) ?? flows.coupon * BigInt(due));
  }
  return cash;
}

function fallbacksOf({ name }: Sleeve, date: IsoDate, { membership }: OpenBasket, after: Valuation): Fallback[] {
  const carried = [...after.others.values()].filter(({ quote }) => quote && quote.date !== date);
  const fallbacks = [
    { kind: 'carried-price', id: name, date, count: carried.length },
    { kind: 'empty-seats', id: name, date, count: membership.emptySeats },
  ] as const;
  return fallbacks.filter(({ count }) => count > 0);
}

export function closeBasket(day: Day, sleeve: Sleeve<BasketMethod>, state: SleeveState): BasketResult {
  const { method } = sleeve;
  const open = openBasket(day, sleeve, state);
  const { roster, membership } = open;
  const { opening, screened } = membership;
  const marks = new Marks(day, method, day.date, later(opening.settlement, day.calendar.next(day.date)));
  const inDefault = membership.rowsInDefault();
  const redeemed = new Set<number>();
  // An issuer in default cannot be taken to have repaid: it needs a price even on its last day.
  for (let row = 0; row < roster.length; row++) {
    if (roster.maturityDays[row]! <= marks.settlementDay && !inDefault.has(row)) redeemed.add(row);
  }
  const after = new Valuation(roster, marks, redeemed, state.carried?.valuation);
  const unpriced = after.unpriced.map((row) => `${roster.ids[row]}${inDefault.has(row) ? ' (in default)' : ''}`);
  if (unpriced.length > 0) throw new Blocked([marks.lacking(listed(unpriced))]);
  const cash = couponsPaid(opening.settlement, marks, after);
  return {
    kind: 'basket',
    method,
    ...open,
    after,
    cash,
    returns: returnsOf(day, open, after, cash),
    measured: measuresOf(day, open, after, new Set([...inDefault, ...redeemed])),
    holds: method.tolerance === undefined ? [] : holdsOf(method.tolerance, open, after, cash),
    fallbacks: fallbacksOf(sleeve, day.date, open, after),
    state: {
      through: marks.settlement,
      members: roster.holdings,
      marks: after,
      carried: { valuation: after, screened },
    },
  };
}
