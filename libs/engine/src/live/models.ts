import { addMonths, FIXED_DECIMALS, LedgerError, rescale, toFixed, type Fixed, type IsoDate } from '#basics';
import {
  CashFlows,
  discountMarginAt,
  floaterPrice,
  priceAt,
  priceOfQuote,
  priceToWorst,
  riskAt,
  yieldToWorst,
  type FloatingRate,
} from '#bonds';
import type { Security } from '../facts.js';
import type { Level } from './inputs.js';

/** A price that is worked out, not given, is rounded half-up to this many decimals before it is used. */
const LIVE_PRICE_DECIMALS = 6;

export const roundedPrice = (price: Fixed): Fixed =>
  rescale(rescale(price, FIXED_DECIMALS, LIVE_PRICE_DECIMALS), LIVE_PRICE_DECIMALS, FIXED_DECIMALS);

/** Takes a security from yield to price and back. `move` is how far a floater's reference rate has gone today. */
export interface Model {
  readonly source: 'curve' | 'floater-model' | 'option-model';
  price(security: Security, settlement: IsoDate, ytm: Fixed, move: Fixed): Fixed;
  /** Undefined for a price that no yield within the solver's bounds gives. */
  yield(security: Security, settlement: IsoDate, price: Fixed, move: Fixed): Fixed | undefined;
}

const solved = ({ ytm, note }: { readonly ytm: Fixed; readonly note?: string }): Fixed | undefined =>
  note === undefined ? ytm : undefined;

const PLAIN: Model = {
  source: 'curve',
  price: ({ flows }, settlement, ytm) => priceAt(flows, settlement, ytm),
  yield: ({ flows }, settlement, price) => solved(riskAt(flows, settlement, price)),
};

const TO_WORST: Model = {
  source: 'option-model',
  price: ({ flows, callDate = '' }, settlement, ytm) => priceToWorst(flows, settlement, ytm, callDate),
  yield: ({ flows, callDate = '' }, settlement, price) => solved(yieldToWorst(flows, settlement, price, callDate)),
};

/** Later coupons are the running one plus the reference rate's move, so the rate's own level drops out. */
const floating = ({ couponRate }: Security, move: Fixed): FloatingRate => ({
  reference: couponRate + move,
  quotedMargin: 0n,
});

const FLOATER: Model = {
  source: 'floater-model',
  price(security, settlement, ytm, move) {
    const rate = floating(security, move);
    return floaterPrice(security.flows, settlement, rate, ytm - rate.reference);
  },
  yield(security, settlement, price, move) {
    const rate = floating(security, move);
    const { margin, note } = discountMarginAt(security.flows, settlement, rate, price);
    return solved({ ytm: rate.reference + margin, note });
  },
};

export function modelOf({ features, callDate, flows }: Security): Model {
  if (features.includes('frn') && flows.paysCoupons) return FLOATER;
  return callDate === undefined ? PLAIN : TO_WORST;
}

/** Undefined where the rate gives no price, as a yield of -500% does not. */
export function priceOfLevel(security: Security, settlement: IsoDate, level: Level, move: Fixed): Fixed | undefined {
  if (typeof level === 'bigint') return level;
  try {
    const price = roundedPrice(
      level.basis === 'yield'
        ? modelOf(security).price(security, settlement, level.rate, move)
        : priceOfQuote(security.flows, settlement, level),
    );
    return price > 0n ? price : undefined;
  } catch (error) {
    if (error instanceof LedgerError) return undefined;
    throw error;
  }
}

interface CurvePrice {
  readonly settlement: IsoDate;
  readonly ytm: Fixed;
  readonly move: Fixed;
  readonly price: Fixed | undefined;
}
const LAST_CURVE_PRICES = new WeakMap<Security, CurvePrice>();

/** Each agency's funds and each index ask for much the same yield, and most yields outlast a minute. */
export function priceOnCurve(security: Security, settlement: IsoDate, ytm: Fixed, move: Fixed): Fixed | undefined {
  const last = LAST_CURVE_PRICES.get(security);
  if (last?.ytm === ytm && last.move === move && last.settlement === settlement) return last.price;
  const price = priceOfLevel(security, settlement, { basis: 'yield', rate: ytm }, move);
  LAST_CURVE_PRICES.set(security, { settlement, ytm, move, price });
  return price;
}

const DELIVERY = '2000-01-01';

/** The yield of a treasury future's notional bond, whose price is per 100. */
export function futuresYield(years: number, coupon: string, price: Fixed): Fixed | undefined {
  const notional = new CashFlows({
    kind: 'bond',
    currency: 'XXX',
    issueDate: DELIVERY,
    maturityDate: addMonths(DELIVERY, 12 * years),
    interest: 'coupon',
    couponRate: toFixed(coupon),
    couponsPerYear: 2,
    monthEnd: false,
  });
  return price > 0n ? solved(riskAt(notional, DELIVERY, price)) : undefined;
}
