import {
  absolute,
  addDays,
  daysBetween,
  divideHalfUp,
  groupBy,
  LAST_DATE,
  ONE,
  remembered,
  seoulTimeAt,
  WITHDRAWN,
  type Calendar,
  type Fixed,
  type IsoDate,
  type RatingScale,
} from '#basics';
import { Curve, isInflationLinked, type CashFlows, type CurvePoint } from '#bonds';
import { Conventions } from '../calculation/conventions.js';
import type { Quote, Quotes, Security } from '../inputs/facts.js';
import type { Settlement } from '../rulebook/basket-method.js';
import type { LiveFacts } from './inputs.js';
import { modelOf } from './models.js';

/** Whose closing prices a valuation starts from, and when a price settles. */
export interface PriceBasis {
  readonly calendar: string;
  readonly settlement?: Settlement;
  readonly sources: readonly string[];
  /** Whether another evaluator's price is used for a security that `sources` do not price. */
  readonly anySource: boolean;
}

/** Where a security starts the day. */
export interface OpeningQuote {
  /** Undefined for a new issue, whose opening yield is read from the curve of securities with the same rating. */
  readonly quote: Quote | undefined;
  /** Undefined if no yield can be solved from its closing price. */
  readonly ytm: Fixed | undefined;
}

/**
 * Yields are published at three decimals. A published yield that differs by more than this from the yield solved from
 * its price is assumed to follow another convention, and the solved one is used.
 */
const QUOTED_YIELD_STEP = ONE / 1000n;

export const isGovernment = ({ sector }: Security): boolean => sector === 'treasury' || sector === 'msb';
export const scaleOf = ({ kind }: Security): RatingScale => (kind === 'bond' ? 'long' : 'short');

function meanCurve(points: readonly CurvePoint[]): Curve | undefined {
  const means = [...groupBy(points, ({ days }) => days)].map(([days, some]) => {
    const total = some.reduce((sum, { rate }) => sum + rate, 0n);
    return { days, rate: divideHalfUp(total, BigInt(some.length)) };
  });
  return means.length > 0 ? new Curve(means) : undefined;
}

/** The market as the previous close left it. Nothing here changes during the day. */
export class PreviousClose {
  readonly calendar: Calendar;
  readonly previous: IsoDate;
  readonly conventions: Conventions;
  /** Live prices settle when the day's closing prices will. */
  readonly settlement: IsoDate;
  private readonly finders = new Map<IsoDate, Quotes>();
  private readonly starts = new Map<string, OpeningQuote | undefined>();
  private readonly curves = new Map<string, Curve | undefined>();
  private readonly dueDates = new Map<string, IsoDate>();

  constructor(
    readonly live: LiveFacts,
    readonly basis: PriceBasis,
    readonly date: IsoDate,
  ) {
    this.calendar = live.facts.calendar(basis.calendar);
    this.previous = this.calendar.previous(date);
    this.conventions = Conventions.of(live.facts, live.calculation, basis.calendar, basis.settlement);
    this.settlement = this.conventions.settlementOf(date);
  }

  flowsOf(security: Security): CashFlows {
    return this.conventions.flowsOf(security);
  }

  life(security: Security): number {
    return daysBetween(this.settlement, security.maturityDate);
  }

  /** Whether a currency's own market is open. Only the yen has a calendar of its own. */
  trades(currency: string, date: IsoDate): boolean {
    if (currency !== 'JPY' || !this.live.hasCalendar('TOKYO')) return true;
    const tokyo = this.live.facts.calendar('TOKYO');
    return !tokyo.covers(date) || tokyo.isBusinessDay(date);
  }

  /** The last day before this one on which closing prices in the currency were due. */
  dueDate(currency: string): IsoDate {
    return remembered(this.dueDates, currency, () => {
      let due = this.previous;
      while (!this.trades(currency, due)) due = this.calendar.previous(due);
      return due;
    });
  }

  quoteOn(date: IsoDate, id: string): Quote | undefined {
    return remembered(this.finders, date, () => {
      const { live, basis } = this;
      const own = live.facts.quotes(basis.sources, date);
      if (!basis.anySource) return own;
      const others = live.facts.quotes(live.priceSources(date), date);
      return { find: (wanted) => own.find(wanted) ?? others.find(wanted) };
    }).find(id);
  }

  /** The latest closing price from a date up to the previous close. */
  lastQuote(id: string, first: IsoDate): Quote | undefined {
    for (let date = this.previous; date >= first; date = addDays(date, -1)) {
      const quote = this.quoteOn(date, id);
      if (quote) return quote;
    }
    return undefined;
  }

  start(security: Security): OpeningQuote | undefined {
    return remembered(this.starts, security.id, () => {
      const quote = this.lastQuote(security.id, this.dueDate(security.currency));
      if (quote) return { quote, ytm: this.yieldOf(security, quote) };
      const isNew = security.issueDate > this.previous && !isInflationLinked(security);
      const ytm = isNew ? this.ratingCurveAt(security) : undefined;
      return ytm === undefined ? undefined : { quote, ytm };
    });
  }

  /** The closing yields of plain treasuries and MSBs, by remaining life. */
  governmentCurve(currency: string): Curve | undefined {
    return remembered(this.curves, currency, () => meanCurve(this.closingYields(currency, isGovernment)));
  }

  /** The government curve plus the closing spreads of the other securities with the same rating. */
  private ratingCurveAt(security: Security): Fixed | undefined {
    const { currency } = security;
    const government = this.governmentCurve(currency);
    if (government === undefined || isGovernment(security)) return government?.at(this.life(security));
    const grade = this.gradeOf(security);
    if (grade === undefined) return undefined;
    const spreads = remembered(this.curves, `${currency} ${grade}`, () => {
      const peers = this.closingYields(currency, (peer) => !isGovernment(peer) && this.gradeOf(peer) === grade);
      return meanCurve(peers.map(({ days, rate }) => ({ days, rate: rate - government.at(days) })));
    });
    return spreads && government.at(this.life(security)) + spreads.at(this.life(security));
  }

  private gradeOf(security: Security): string | undefined {
    if (this.live.facts.defaults(security.issuer, this.date).some(({ time }) => time < this.date)) return undefined;
    const rating = this.live.calculation.ratingOf(
      this.live.facts,
      security,
      scaleOf(security),
      seoulTimeAt(this.date, '00:00'),
    );
    return rating && rating.grade !== WITHDRAWN ? `${rating.scale} ${rating.grade}` : undefined;
  }

  private closingYields(currency: string, wanted: (security: Security) => boolean): CurvePoint[] {
    return [...this.live.facts.maturing(addDays(this.settlement, 1), LAST_DATE, this.date)].flatMap((security) => {
      const plain = security.currency === currency && security.features.length === 0 && !security.callDate;
      const quote = plain && wanted(security) ? this.lastQuote(security.id, this.dueDate(currency)) : undefined;
      const rate = quote && this.yieldOf(security, quote);
      return rate === undefined ? [] : [{ days: this.life(security), rate }];
    });
  }

  private yieldOf(security: Security, quote: Quote): Fixed | undefined {
    const [{ date, price }, ytm] = [quote, quote.figure('ytm')];
    const settlement = this.conventions.settlementOf(date);
    if (security.maturityDate <= settlement) return undefined;
    const flows = this.flowsOf(security);
    const solved = modelOf(flows).yield(flows, settlement, price, 0n);
    const agrees = solved !== undefined && ytm !== undefined && absolute(ytm - solved) <= QUOTED_YIELD_STEP;
    return agrees ? ytm : solved;
  }
}
