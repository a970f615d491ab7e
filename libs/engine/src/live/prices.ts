import {
  addDays,
  LedgerError,
  message,
  seoulDate,
  seoulTime,
  textOfError,
  type Fixed,
  type IsoDate,
  type Message,
  type Phrase,
} from '#basics';
import { Curve, distressedValue, isInflationLinked, parOf, ZeroCurve } from '#bonds';
import { COMMITTEE_SOURCE, type Facts, type Fixing, type Quote, type Security } from '../inputs/facts.js';
import { instantAt, type CreditRules, type DistressRuling, type Instant, type Observation } from './inputs.js';
import type { LiveCoupons } from './coupons.js';
import { modelOf, dirtyPriceFrom, priceOnCurve, roundedPrice } from './models.js';
import { SESSION } from './parameters.js';
import type { PreviousClose } from './previous-close.js';
import { stopOf, type PricingStop } from './stops.js';
import type { LiveObservations } from './live-observations.js';

type PriceSource =
  | 'trade'
  | 'quote'
  | 'curve'
  | 'floater-model'
  | 'option-model'
  | 'committee'
  | 'close'
  | 'previous-close'
  | 'redemption'
  | 'default'
  | 'distressed'
  | 'write-down';

export interface LivePrice {
  readonly security: Security;
  readonly source: PriceSource;
  /** Dirty, per par, for the day's settlement date. */
  readonly price: Fixed;
  /** The coupons that left the price today. */
  readonly coupon: Fixed;
  readonly ytm?: Fixed;
  /** The curve's move that is in the yield. */
  readonly move?: Fixed;
  /** The position of the event that the price comes from, and the time of that trade or ruling. */
  readonly position?: number;
  readonly at?: Instant;
  /** Set where it is the day's own closing price. */
  readonly closing?: Quote;
  readonly stop?: PricingStop;
}

export interface Unpriced {
  readonly source: 'unpriced';
  readonly why: Phrase;
  readonly stop?: PricingStop;
}

/** The facts about a security that do not change during the day. */
export interface Listing {
  readonly security: Security;
  readonly mayStop: boolean;
  /** Whether the ledger has its closing price of the day itself. */
  readonly closed: boolean;
}

/** The day's market, as far as one instant's prices need it. */
export interface MarketDay {
  readonly close: PreviousClose;
  readonly coupons: LiveCoupons;
  /** Undefined for a security without terms. */
  listing(id: string): Listing | undefined;
  on(date: IsoDate): MarketDay;
  at(instant: Instant): LivePrices;
}

const FROM_A_YIELD: readonly PriceSource[] = ['curve', 'floater-model', 'option-model'];

/** Whether a price is worked out from the previous close's yield, and not given by anyone. */
export const isModelled = ({ source }: Pick<LivePrice, 'source'>): boolean => FROM_A_YIELD.includes(source);

type FoundPrice = Omit<LivePrice, 'security' | 'coupon'> & { readonly coupon?: Fixed };

const UNSTATED_PAYMENT = message('live.payment-unstated');

const unpriced = (why: Phrase, stop?: PricingStop): Unpriced => ({ source: 'unpriced', why, stop });

function ofQuote(quote: Quote, source: 'close' | 'previous-close'): FoundPrice {
  const { price, position } = quote;
  const ytm = quote.figure('ytm');
  return { source: quote.source === COMMITTEE_SOURCE ? 'committee' : source, price, ytm, position };
}

/**
 * Every security's price at one instant. `waterfall` tries the usual sources in order: redemption, a recent trade or
 * quote, the committee's price, and the previous close moved with the curve. Once a security's pricing has stopped,
 * KAP's or KIS's rules for credit events apply instead.
 */
export class LivePrices {
  readonly close: PreviousClose;
  private readonly known = {
    KAP: new Map<string, LivePrice | Unpriced>(),
    KIS: new Map<string, LivePrice | Unpriced>(),
  };

  constructor(
    private readonly market: MarketDay,
    private readonly liveObservations: LiveObservations,
    readonly instant: Instant,
  ) {
    this.close = market.close;
  }

  of(id: string, rules: CreditRules): LivePrice | Unpriced {
    const known = rules === 'KAP' ? this.known.KAP : this.known.KIS;
    let price = known.get(id);
    if (price === undefined) known.set(id, (price = this.find(id, rules)));
    return price;
  }

  /** Why an observation was rejected, if it was. */
  rejection(observation: Observation): Message | undefined {
    return this.liveObservations.rejections.get(observation);
  }

  /** The day's own fixing once it has been recorded, or else the latest live value, or else the last fixing before. */
  fixing(series: string, facts: Facts = this.close.live.facts): Fixing | undefined {
    const { date, live } = this.close;
    const final = facts.fixing(series, date);
    if (final && live.recordedAt(final.position) <= this.instant) return final;
    const latest =
      this.liveObservations.lastFixing(series, this.instant) ?? facts.lastFixing(series, addDays(date, -1));
    return latest && { series, date, value: latest.value, position: latest.position };
  }

  /** The payments less the haircut, on the live government zero curve plus the junk spread. */
  distressed(security: Security, ruling: DistressRuling): FoundPrice | Unpriced {
    const { currency } = security;
    const closed = this.close.governmentCurve(currency);
    if (!closed) return unpriced(message('live.no-government-curve', { currency }));
    try {
      const points = closed.points.map(({ days, rate }) => ({
        days,
        rate: rate + this.liveObservations.governmentMove(currency, this.instant, days),
      }));
      const value = distressedValue(
        this.close.flowsOf(security),
        this.close.settlement,
        new ZeroCurve(new Curve(points)),
        ruling,
      );
      const { position, at } = ruling;
      return { source: 'distressed', price: roundedPrice(value.dirtyPrice), ytm: value.risk?.ytm, position, at };
    } catch (error) {
      if (error instanceof LedgerError) return unpriced(textOfError(error));
      throw error;
    }
  }

  private find(id: string, rules: CreditRules): LivePrice | Unpriced {
    const { live, date } = this.close;
    const listing = this.market.listing(id);
    if (listing === undefined) return unpriced(message('live.no-terms'));
    const { security } = listing;
    const ruling =
      rules === 'KIS' ? live.distressRulings(id, date).findLast(({ at }) => at <= this.instant) : undefined;
    const stop =
      (listing.mayStop ? stopOf(live, security, rules, date, this.instant) : undefined) ??
      (ruling && { at: ruling.at, reason: message('pricing-stop.distressed'), position: ruling.position });
    if (stop === undefined) {
      const value = (listing.closed ? this.dayClose(security) : undefined) ?? this.waterfall(security);
      if (value.source === 'unpriced') return value;
      const coupon = this.couponOf(security, value);
      return coupon === undefined ? unpriced(UNSTATED_PAYMENT) : { security, ...value, coupon };
    }
    const value = rules === 'KAP' ? this.afterDefault(security, stop) : this.afterStop(security, stop, ruling);
    return value.source === 'unpriced' ? { ...value, stop } : { security, ...value, coupon: 0n, stop };
  }

  private couponOf(security: Security, value: FoundPrice): Fixed | undefined {
    const { coupons } = this.market;
    return (
      value.coupon ??
      (isModelled(value) ? coupons.bySchedule(security) : coupons.ofMarketPrice(security, value.closing))
    );
  }

  /**
   * The day's own closing price, if it counts. It counts only from when it was recorded, so that a past minute never
   * uses it, and a later ruling of the committee replaces it.
   */
  private dayClose({ id }: Security, distress?: DistressRuling): FoundPrice | undefined {
    const { live, date } = this.close;
    const closing = this.close.quoteOn(date, id);
    if (closing === undefined || live.recordedAt(closing.position) > this.instant) return undefined;
    const rulings = [distress, live.committeeLevels(id).findLast(({ at }) => at <= this.instant)];
    if (rulings.some((ruling) => ruling && ruling.position > closing.position)) return undefined;
    return { ...ofQuote(closing, 'close'), closing };
  }

  private waterfall(security: Security): FoundPrice | Unpriced {
    const { close, liveObservations, instant } = this;
    const flows = close.flowsOf(security);
    if (security.maturityDate <= close.settlement) {
      return isInflationLinked(security)
        ? unpriced(UNSTATED_PAYMENT)
        : { source: 'redemption', price: flows.redemption };
    }
    const ruling = liveObservations.ruling(security, instant);
    const deal = liveObservations.lastDeal(security.id, instant);
    if (deal && deal.at > (ruling?.at ?? -Infinity)) {
      return { source: deal.kind, price: deal.price, ytm: deal.ytm, position: deal.position, at: deal.at };
    }
    const curve = liveObservations.curveYield(security, instant);
    // From price to yield and back is not exact, so a price stands as given until something moves it.
    if (ruling && (curve === undefined || curve.move === ruling.move)) return { ...ruling, source: 'committee' };
    const quote = close.start(security)?.quote;
    if (quote && !ruling && (curve === undefined || !close.trades(security.currency, close.date))) {
      return { ...ofQuote(quote, 'previous-close'), coupon: 0n };
    }
    if (curve === undefined)
      return unpriced(message('live.no-closing-price', { date: close.dueDate(security.currency) }));
    const { ytm, move } = curve;
    const price = priceOnCurve(flows, close.settlement, ytm, move);
    if (price === undefined) return unpriced(message('live.no-curve-price'));
    if (ruling) return { source: 'committee', price, ytm, move, position: ruling.position, at: ruling.at };
    return { source: modelOf(flows).source, price, ytm, move, position: quote?.position };
  }

  /** The committee's price since the stop, unless a closing price has come after it. */
  private committeePrice(security: Security, stop: PricingStop, since: Quote | undefined): FoundPrice | undefined {
    const set = this.close.live.committeeLevels(security.id).findLast(({ at }) => at >= stop.at && at <= this.instant);
    if (set === undefined || (since && instantAt(since.date, SESSION.close) > set.at)) return undefined;
    const price = dirtyPriceFrom(this.close.flowsOf(security), this.close.settlement, set.level, 0n);
    return price === undefined ? undefined : { source: 'committee', price, position: set.position, at: set.at };
  }

  /** KAP: the lower of the last price and the principal. */
  private afterDefault(security: Security, stop: PricingStop): FoundPrice | Unpriced {
    const since = this.close.lastQuote(security.id, seoulDate(stop.at));
    const closed = this.dayClose(security);
    const ruled = closed?.source === 'committee' ? closed : this.committeePrice(security, stop, since);
    if (ruled) return ruled;
    const last = closed ?? (since ? ofQuote(since, 'previous-close') : this.lastBefore(security, stop));
    if (last.source === 'unpriced') return last;
    const par = parOf(security);
    return { source: 'default', price: last.price < par ? last.price : par, position: stop.position, at: stop.at };
  }

  private lastBefore(security: Security, stop: PricingStop): FoundPrice | Unpriced {
    const day = seoulDate(stop.at);
    const { calendar } = this.close;
    if (!calendar.covers(day)) return unpriced(message('live.no-price-since-default', { date: day }));
    const market = this.market.on(calendar.onOrAfter(day));
    const before = market.at(stop.at - 1);
    const last = before.waterfall(security);
    const closed = market.close.start(security)?.quote;
    // No price is taken from the curve before the open, so until then the last one is the previous close.
    const fromCurve = last.source === 'unpriced' || last.at === undefined;
    if (closed && fromCurve && stop.at <= instantAt(market.close.date, SESSION.opens)) {
      return ofQuote(closed, 'previous-close');
    }
    // A coupon that had just left the price may now never be paid either, so it is put back into the price.
    return last.source === 'unpriced' ? last : { ...last, price: last.price + (before.couponOf(security, last) ?? 0n) };
  }

  /** KIS: only the committee, or a closing price made after the stop, gives a price. */
  private afterStop(security: Security, stop: PricingStop, ruling: DistressRuling | undefined): FoundPrice | Unpriced {
    const closed = this.dayClose(security, ruling);
    if (closed) return closed;
    const last = this.close.lastQuote(security.id, seoulDate(stop.at));
    const since = last && instantAt(last.date, SESSION.close) > stop.at ? last : undefined;
    const ruled = this.committeePrice(security, stop, since);
    if (ruled && (ruled.at ?? 0) >= (ruling?.at ?? 0)) return ruled;
    if (ruling) return this.distressed(security, ruling);
    if (since) return ofQuote(since, 'previous-close');
    return unpriced(message('live.not-valued', { time: seoulTime(stop.at), reason: stop.reason }));
  }
}
