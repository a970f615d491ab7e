import { later, message, type Fixed, type IsoDate } from '#basics';
import { isInflationLinked } from '#bonds';
import type { CouponOutcome } from '../calculation/coupons.js';
import { Blocked, type Contribution, type Day, type Fallback } from '../calculation/day.js';
import type { BasketMethod } from '../rulebook/basket-method.js';
import type { Sleeve } from '../rulebook/rulebook.js';
import { couponsOf } from './coupons.js';
import { couponHoldsOf, moveHoldsOf } from './holds.js';
import { PriceLookup } from './price-lookup.js';
import type { CountedRedemption } from './member.js';
import { openBasket, type OpenBasket } from './open.js';
import { mayBeRecalled, redemptionsNotYetDue } from './redemptions.js';
import { remarksOf } from './remarks.js';
import type { SleeveState } from './state.js';
import { measuresOf, returnsOf } from './sums.js';
import { Valuation } from './valuation.js';

export interface BasketResult extends Contribution, OpenBasket {
  readonly kind: 'basket';
  readonly method: BasketMethod;
  readonly after: Valuation;
  /** By row: the coupons counted on the day, per par. Most rows have none. */
  readonly cash: ReadonlyMap<number, Fixed>;
  /** By row: the details behind `cash`, such as which coupons it pays and any doubts about them. */
  readonly coupons: ReadonlyMap<number, CouponOutcome>;
  readonly redeemed: ReadonlySet<number>;
  readonly state: SleeveState;
}

function fallbacksOf({ name }: Sleeve, date: IsoDate, { membership }: OpenBasket, after: Valuation): Fallback[] {
  const carried = [...after.others.values()].filter(({ quote }) => quote && quote.date !== date);
  const fallbacks = [
    { kind: 'carried-price', id: name, date, count: carried.length },
    { kind: 'empty-seats', id: name, date, count: membership.emptySeats },
  ] as const;
  return fallbacks.filter(({ count }) => count > 0);
}

function requirePrices(
  { memberRows }: OpenBasket,
  priceLookup: PriceLookup,
  after: Valuation,
  inDefault: ReadonlySet<number>,
): void {
  const unpriced = after.unpriced.map((row) => {
    const security = memberRows.security(row);
    const repays = isInflationLinked(security) && security.maturityDay <= priceLookup.settlementDay;
    const { id } = security;
    if (inDefault.has(row)) return message('close.id-in-default', { id });
    return repays ? message('close.id-linker-redemption', { id }) : id;
  });
  if (unpriced.length > 0) throw new Blocked([priceLookup.lacking(unpriced)]);
}

export function closeBasket(day: Day, sleeve: Sleeve<BasketMethod>, state: SleeveState): BasketResult {
  const { method } = sleeve;
  const open = openBasket(day, sleeve, state);
  const { memberRows, membership } = open;
  const { opening, screeningBasis } = membership;
  const priceLookup = new PriceLookup(
    day,
    method,
    day.date,
    later(opening.settlement, opening.conventions.settlementOf(day.date)),
  );
  const inDefault = membership.rowsInDefault();
  const redeemed = new Set<number>();
  // An issuer in default cannot be taken to have repaid: it needs a price even on its last day.
  for (let row = 0; row < memberRows.length; row++) {
    if (memberRows.maturityDays[row]! <= priceLookup.settlementDay && !inDefault.has(row)) redeemed.add(row);
  }
  const after = new Valuation(memberRows, priceLookup, redeemed, state.carried?.valuation);
  requirePrices(open, priceLookup, after, inDefault);
  const coupons = couponsOf(day, method, state, open, priceLookup, after, { redeemed, inDefault });
  const { cash } = coupons;
  const counted = [...redeemed].flatMap((row): CountedRedemption[] => {
    const { id, face, security } = memberRows.holdings[row]!;
    const amount = after.prices.get(row) + (cash.get(row) ?? 0n);
    const maturity = security.maturityDate;
    return mayBeRecalled(day.calculation, method, security, day.date) ? [{ id, face, amount, maturity }] : [];
  });
  const measured = measuresOf(day, open, after, new Set([...inDefault, ...redeemed]));
  const moves = method.tolerance === undefined ? [] : moveHoldsOf(method.tolerance, open, after, cash);
  return {
    kind: 'basket',
    method,
    ...open,
    after,
    cash,
    coupons: coupons.outcomes,
    redeemed,
    returns: returnsOf(day, open, after, cash),
    measured,
    holds: [...moves, ...couponHoldsOf(open, coupons.unusual)],
    fallbacks: fallbacksOf(sleeve, day.date, open, after),
    remarks: remarksOf(day, open, after, coupons.unusual),
    state: {
      through: priceLookup.settlement,
      members: memberRows.holdings,
      memberPrices: after,
      coupons: coupons.exceptions,
      redemptions: redemptionsNotYetDue(day.date, state.redemptions ?? [], membership.recalled, counted),
      carried: { valuation: after, screeningBasis },
    },
  };
}
