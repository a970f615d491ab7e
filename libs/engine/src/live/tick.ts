import { message, seoulTime, type IsoDate, type Message } from '#basics';
import { closeDay, type DayResult } from '../closing/close.js';
import { Blocked } from '../calculation/day.js';
import type { Facts, Quote } from '../inputs/facts.js';
import { basketsOf, type RuleBook } from '../rulebook/rulebook.js';
import type { IndexState } from '../closing/state.js';
import type { Calculation } from '../calculation/versions.js';
import type { Settlement } from '../rulebook/basket-method.js';
import type { Instant } from './inputs.js';
import type { PriceBasis } from './previous-close.js';
import { isModelled, type LivePrice, type LivePrices } from './prices.js';

/**
 * A live price as a price row. Under `on-their-day`, the row also states the coupons that left the price, where the
 * close could not tell otherwise: the scheduled ones for a modelled price, and 0 for a price carried from the previous
 * close.
 */
function quoteOf(live: LivePrice, date: IsoDate, { statedCoupons }: Calculation): Quote {
  const { closing, source, price, coupon, position = 0 } = live;
  if (closing?.price === price) return closing;
  const states = statedCoupons === 'on-their-day' && (source === 'previous-close' || isModelled(live));
  const figure: Quote['figure'] = (name) =>
    name === 'price' ? price : name === 'coupon' && states ? coupon : undefined;
  return { position, row: 0, source, date, price, figure };
}

export interface IndexTick {
  readonly result: DayResult;
  /** The live price of each member that needed one. */
  readonly prices: ReadonlyMap<string, LivePrice>;
}

/**
 * The close as it would be if the day ended at this instant. It is `closeDay` itself, on facts in which the day's
 * prices and fixings are the live ones and nothing later has happened yet. Throws `Blocked`.
 */
export function tickIndex(
  calculation: Calculation,
  book: RuleBook,
  facts: Facts,
  state: IndexState,
  date: IsoDate,
  instant: Instant,
  pricesOn: (basis: PriceBasis) => LivePrices,
): IndexTick {
  const now = seoulTime(instant);
  const used = new Map<string, LivePrice>();
  const lacking: Message[] = [];
  const live = (sources: readonly string[], settlement?: Settlement): LivePrices =>
    pricesOn({ calendar: book.calendar, settlement, sources, anySource: false });
  const soFar = <T extends { readonly time: string }>(events: readonly T[]): readonly T[] =>
    events.some(({ time }) => time > now) ? events.filter(({ time }) => time <= now) : events;

  function liveQuotes(sources: readonly string[]): (id: string) => Quote | undefined {
    // Each basket asks with its own list of sources, so the list tells which basket's settlement applies.
    const asking = basketsOf(book).find(({ method }) => method.sources === sources);
    const prices = live(sources, asking?.method.settlement);
    // A basket that keeps a defaulted issuer through the day values it as KIS does.
    const keeps = basketsOf(book).some(
      ({ method }) => method.sources.join() === sources.join() && method.default.leaves === 'after-return',
    );
    return (id) => {
      const found = prices.of(id, keeps ? 'KIS' : 'KAP');
      if (found.source === 'unpriced') return void lacking.push(message('close.no-live-price', { id, why: found.why }));
      used.set(id, found);
      return quoteOf(found, date, calculation);
    };
  }

  const overlay: Facts = {
    fixing: (series, on) => (on === date ? live([]).fixing(series, facts) : facts.fixing(series, on)),
    quotes: (sources, on) => (on === date ? { find: liveQuotes(sources) } : facts.quotes(sources, on)),
    defaults: (issuer, on) => soFar(facts.defaults(issuer, on)),
    issuerRatings: (issuer) => soFar(facts.issuerRatings(issuer)),
    securityRatings: (id) => soFar(facts.securityRatings(id)),
    override: () => undefined,
    calendar: (id) => facts.calendar(id),
    lastFixing: (series, on, test) => facts.lastFixing(series, on, test),
    suspension: (series, on) => facts.suspension(series, on),
    security: (id, on) => facts.security(id, on),
    maturing: (first, last, on) => facts.maturing(first, last, on),
    issued: (since, first, last, on) => facts.issued(since, first, last, on),
    amount: (security, on) => facts.amount(security, on),
    lastQuote: (sources, id, first, last) => facts.lastQuote(sources, id, first, last),
    datesStatingCoupons: (first, last) => facts.datesStatingCoupons(first, last),
    suppliedList: (sleeve, on) => facts.suppliedList(sleeve, on),
    forced: (on) => facts.forced(on),
  };
  try {
    // A tick has no averages, and they would cost a solved yield for each member.
    return { result: closeDay(calculation, { ...book, averages: [] }, overlay, state, date), prices: used };
  } catch (error) {
    throw error instanceof Blocked && lacking.length > 0 ? new Blocked(lacking) : error;
  }
}
