import { remembered, type IsoDate } from '#basics';
import { LiveCoupons } from './coupons.js';
import type { Instant, LiveFacts } from './inputs.js';
import { LivePrices, type Listing, type MarketDay } from './prices.js';
import { PreviousClose, type PriceBasis } from './previous-close.js';
import { mayStop } from './stops.js';
import { LiveObservations } from './live-observations.js';

/**
 * One day's market, for one choice of calendar and price sources. It caches its work, so that each minute costs only
 * what is new in it. That gives the same answers as a fresh instance as long as nothing but the observations changes.
 */
export class LiveMarket implements MarketDay {
  readonly close: PreviousClose;
  readonly coupons: LiveCoupons;
  private liveObservations: LiveObservations;
  private readonly listings = new Map<string, Listing | undefined>();
  private readonly otherDays = new Map<IsoDate, LiveMarket>();

  constructor(live: LiveFacts, basis: PriceBasis, date: IsoDate) {
    this.close = new PreviousClose(live, basis, date);
    this.coupons = new LiveCoupons(this.close);
    this.liveObservations = new LiveObservations(this.close);
  }

  at(instant: Instant): LivePrices {
    const observations = this.close.live.observations(this.close.date);
    if (!this.liveObservations.leadsTo(observations)) this.liveObservations = new LiveObservations(this.close);
    this.liveObservations.advance(observations, instant);
    return new LivePrices(this, this.liveObservations, instant);
  }

  on(date: IsoDate): LiveMarket {
    const { live, basis } = this.close;
    return date === this.close.date ? this : remembered(this.otherDays, date, () => new LiveMarket(live, basis, date));
  }

  listing(id: string): Listing | undefined {
    return this.listings.get(id) ?? remembered(this.listings, id, () => this.list(id));
  }

  private list(id: string): Listing | undefined {
    const { live, date } = this.close;
    const security = live.facts.security(id, date);
    if (security === undefined) return undefined;
    return { security, mayStop: mayStop(live.facts, security, date), closed: !!this.close.quoteOn(date, id) };
  }
}
