import {
  addMonths,
  FIXED_DECIMALS,
  LedgerError,
  rescale,
  toFixed,
  type Fixed,
  type IsoDate,
  type Message,
} from '#basics';
import {
  CashFlows,
  discountMarginAt,
  floaterPrice,
  isInflationLinked,
  priceAt,
  priceOfQuote,
  priceToWorst,
  riskAt,
  yieldToWorst,
  type FloatingRate,
} from '#bonds';
import type { PriceOrRate } from './inputs.js';

/** A price that is worked out, not given, is rounded half-up to this many decimals before it is used. */
const LIVE_PRICE_DECIMALS = 6;

export const roundedPrice = (price: Fixed): Fixed =>
  rescale(rescale(price, FIXED_DECIMALS, LIVE_PRICE_DECIMALS), LIVE_PRICE_DECIMALS, FIXED_DECIMALS);

/** Takes a security from yield to price and back. `move` is how far a floater's reference rate has gone today. */
export interface Model {
  readonly source: 'curve' | 'floater-model' | 'option-model';
  price(flows: CashFlows, settlement: IsoDate, ytm: Fixed, move: Fixed): Fixed;
  /** Undefined for a price that no yield within the solver's bounds gives. */
  yield(flows: CashFlows, settlement: IsoDate, price: Fixed, move: Fixed): Fixed | undefined;
}

const solved = ({ ytm, note }: { readonly ytm: Fixed; readonly note?: Message }): Fixed | undefined =>
  note === undefined ? ytm : undefined;

const PLAIN: Model = {
  source: 'curve',
  price: (flows, settlement, ytm) => priceAt(flows, settlement, ytm),
  yield: (flows, settlement, price) => solved(riskAt(flows, settlement, price)),
};

const TO_WORST: Model = {
  source: 'option-model',
  price: (flows, settlement, ytm) => priceToWorst(flows, settlement, ytm, flows.terms.callDate ?? ''),
  yield: (flows, settlement, price) => solved(yieldToWorst(flows, settlement, price, flows.terms.callDate ?? '')),
};

/**
 * Projects later coupons at the current coupon rate plus today's move in the reference rate. The reference rate's own
 * value is therefore not needed.
 */
const floating = ({ terms }: CashFlows, move: Fixed): FloatingRate => ({
  reference: terms.couponRate + move,
  quotedMargin: 0n,
});

const FLOATER: Model = {
  source: 'floater-model',
  price(flows, settlement, ytm, move) {
    const rate = floating(flows, move);
    return floaterPrice(flows, settlement, rate, ytm - rate.reference);
  },
  yield(flows, settlement, price, move) {
    const rate = floating(flows, move);
    const { margin, note } = discountMarginAt(flows, settlement, rate, price);
    return solved({ ytm: rate.reference + margin, note });
  },
};

/**
 * An inflation-linked bond has no yield, so it cannot be priced from a curve. It keeps its last price until it trades.
 */
const NO_YIELD: Model = { ...PLAIN, yield: () => undefined };

export function modelOf({ terms, schedule }: CashFlows): Model {
  if (isInflationLinked(terms)) return NO_YIELD;
  if (terms.features?.includes('frn') && schedule) return FLOATER;
  return terms.callDate === undefined ? PLAIN : TO_WORST;
}

/** The dirty price for a price or a rate. Undefined if the rate gives no positive price, such as a yield of -500%. */
export function dirtyPriceFrom(
  flows: CashFlows,
  settlement: IsoDate,
  level: PriceOrRate,
  move: Fixed,
): Fixed | undefined {
  if (typeof level === 'bigint') return level;
  try {
    const price = roundedPrice(
      level.basis === 'yield'
        ? modelOf(flows).price(flows, settlement, level.rate, move)
        : priceOfQuote(flows, settlement, level),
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
const LAST_CURVE_PRICES = new WeakMap<CashFlows, CurvePrice>();

/**
 * The price at a yield. The last result is cached, because several funds and indices ask for the same yield, and it
 * seldom changes from one minute to the next.
 */
export function priceOnCurve(flows: CashFlows, settlement: IsoDate, ytm: Fixed, move: Fixed): Fixed | undefined {
  const last = LAST_CURVE_PRICES.get(flows);
  if (last?.ytm === ytm && last.move === move && last.settlement === settlement) return last.price;
  const price = dirtyPriceFrom(flows, settlement, { basis: 'yield', rate: ytm }, move);
  LAST_CURVE_PRICES.set(flows, { settlement, ytm, move, price });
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
