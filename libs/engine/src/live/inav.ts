import { divideHalfUp, message, ONE, toFixed, type Fixed } from '#basics';
import { HUNDRED_PERCENT, parOf } from '#bonds';
import type { Fixing } from '../inputs/facts.js';
import type { CreditRules, Timed } from './inputs.js';
import { roundedPrice } from './models.js';
import type { LivePrice, LivePrices, Unpriced } from './prices.js';

interface WriteDown extends Timed {
  /** The percentage of the principal that is written off. */
  readonly percent: Fixed;
}

/** A fund as its portfolio deposit file has it for one day. */
export interface Portfolio {
  readonly fund: string;
  readonly rules: CreditRules;
  readonly currency: string;
  readonly cash: Fixed;
  readonly shares: Fixed;
  /** A quantity is a face amount. */
  readonly holdings: readonly { readonly id: string; readonly quantity: Fixed }[];
  /** By security, in order of time. */
  readonly writeDowns: ReadonlyMap<string, readonly WriteDown[]>;
}

export interface ValuedHolding {
  readonly id: string;
  readonly quantity: Fixed;
  readonly price: LivePrice | Unpriced;
  /** Set for a holding in another currency than the fund's. */
  readonly exchange?: Fixing;
  /** Price × quantity and coupon × quantity in the fund's currency, each half-up at 18 decimals. 0 if unpriced. */
  readonly value: Fixed;
  readonly interest: Fixed;
}

export interface FundValue {
  readonly holdings: readonly ValuedHolding[];
  readonly interest: Fixed;
  /** Both are undefined if any holding is unpriced. */
  readonly assets: Fixed | undefined;
  readonly inav: Fixed | undefined;
}

/** The yen is quoted per 100, as in JPYKRW100; any other currency per unit, as in USDKRW. */
function exchangeSeries(from: string, to: string): { readonly series: string; readonly per: bigint } {
  return from === 'JPY' ? { series: `${from}${to}100`, per: 100n } : { series: `${from}${to}`, per: 1n };
}

/**
 * A security's price, with any write-down by the fund's manager. That applies only once pricing has stopped, and only
 * if it lowers the price.
 */
function writtenDown(prices: LivePrices, portfolio: Portfolio, id: string): LivePrice | Unpriced {
  const common = prices.of(id, portfolio.rules);
  const asked = common.stop && portfolio.writeDowns.get(id)?.findLast(({ at }) => at <= prices.instant);
  const security = asked && prices.close.live.facts.security(id, prices.close.date);
  if (!asked || !security) return common;
  const { position, at, percent } = asked;
  const price = roundedPrice(divideHalfUp(parOf(security) * (HUNDRED_PERCENT - percent), HUNDRED_PERCENT));
  if (common.source !== 'unpriced' && common.price <= price) return common;
  return { security, source: 'write-down', price, coupon: 0n, position, at, stop: common.stop };
}

function valueHolding(prices: LivePrices, portfolio: Portfolio, id: string, quantity: Fixed): ValuedHolding {
  const price = writtenDown(prices, portfolio, id);
  if (price.source === 'unpriced') return { id, quantity, price, value: 0n, interest: 0n };
  const { currency } = price.security;
  let [times, over] = [quantity, parOf(price.security)];
  let exchange: Fixing | undefined;
  if (currency !== portfolio.currency) {
    const { series, per } = exchangeSeries(currency, portfolio.currency);
    exchange = prices.fixing(series);
    if (exchange === undefined || toFixed(exchange.value) <= 0n) {
      const why = message('live.no-exchange-rate', { series, currency: portfolio.currency });
      return { id, quantity, price: { source: 'unpriced', why }, value: 0n, interest: 0n };
    }
    [times, over] = [times * toFixed(exchange.value), over * per * ONE];
  }
  const interest = price.coupon === 0n ? 0n : divideHalfUp(price.coupon * times, over);
  return { id, quantity, price, exchange, value: divideHalfUp(price.price * times, over), interest };
}

/** `iNAV = (cash + Σ price × quantity) / shares`, where cash includes the coupons that left the prices today. */
export function valueFund(prices: LivePrices, portfolio: Portfolio): FundValue {
  const holdings = portfolio.holdings.map(({ id, quantity }) => valueHolding(prices, portfolio, id, quantity));
  let [securities, interest, whole] = [0n, 0n, true];
  for (const holding of holdings) {
    securities += holding.value;
    if (holding.interest !== 0n) interest += holding.interest;
    whole &&= holding.price.source !== 'unpriced';
  }
  const assets = whole ? portfolio.cash + interest + securities : undefined;
  const inav = assets === undefined ? undefined : divideHalfUp(assets * ONE, portfolio.shares);
  return { holdings, interest, assets, inav };
}
