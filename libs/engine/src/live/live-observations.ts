import {
  absolute,
  fixedText,
  message,
  partitionPoint,
  remembered,
  shown,
  toFixed,
  type Fixed,
  type Message,
} from '#basics';
import { isInflationLinked } from '#bonds';
import type { Security } from '../inputs/facts.js';
import { CurveMoves } from './curve-moves.js';
import {
  instantAt,
  MINUTE,
  type CommitteeLevel,
  type TradeOrQuote,
  type Instant,
  type LiveFixing,
  type Observation,
  type Timed,
} from './inputs.js';
import { futuresYield, modelOf, dirtyPriceFrom } from './models.js';
import { SESSION, type LiveParameters } from './parameters.js';
import { isGovernment, type PreviousClose } from './previous-close.js';

interface AcceptedTradeOrQuote extends Timed {
  readonly kind: TradeOrQuote['kind'];
  readonly price: Fixed;
  readonly ytm: Fixed | undefined;
}

/** A security's yield at one time, estimated from the curve's move. */
interface CurveYield {
  readonly ytm: Fixed;
  /** The part of `ytm` that is today's move: the government curve's, or for a floater its reference rate's. */
  readonly move: Fixed;
}

interface Ruling extends Timed {
  readonly price: Fixed;
  readonly ytm: Fixed | undefined;
  readonly move: Fixed;
}

const FLOATER_RESET_DAYS = 91;

function lastBy<T extends Timed>(items: readonly T[] | undefined, instant: Instant): T | undefined {
  return items?.[partitionPoint(items, ({ at }) => at <= instant) - 1];
}

/**
 * The day's trades, quotes and live fixings in order of time. Each is accepted or rejected by its distance from the
 * yield curve, as the earlier ones have moved that curve.
 */
export class LiveObservations {
  /** The observations that were rejected, each with the reason. */
  readonly rejections = new Map<Observation, Message>();
  private readonly parameters: LiveParameters;
  private readonly taken: Observation[] = [];
  private through: Instant = -Infinity;
  private readonly deals = new Map<string, AcceptedTradeOrQuote[]>();
  private readonly fixings = new Map<string, LiveFixing[]>();
  private readonly curves = new Map<string, CurveMoves>();
  private readonly rulings = new Map<string, Ruling | undefined>();
  private readonly maxAge: number;
  private readonly maxDistance: Fixed;
  private readonly previousCloseAt: Instant;

  constructor(private readonly close: PreviousClose) {
    this.parameters = close.live.parameters(close.date);
    this.maxAge = this.parameters.max_age_minutes * MINUTE;
    this.maxDistance = toFixed(this.parameters.max_distance_bp) / 100n;
    this.previousCloseAt = instantAt(close.previous, SESSION.close);
  }

  /**
   * Whether the list starts with the observations processed so far, and adds only later ones. If not, the caller must
   * start again with a new instance.
   */
  leadsTo(observations: readonly Observation[]): boolean {
    const next = observations[this.taken.length];
    return this.taken.every((taken, at) => taken === observations[at]) && (next?.at ?? Infinity) > this.through;
  }

  advance(observations: readonly Observation[], through: Instant): void {
    const end = partitionPoint(observations, ({ at }) => at <= through);
    for (const next of observations.slice(this.taken.length, end)) {
      const rejection = next.kind === 'fixing' ? this.takeFixing(next) : this.takeDeal(next);
      if (rejection !== undefined) this.rejections.set(next, rejection);
      this.taken.push(next);
    }
    this.through = Math.max(this.through, through);
  }

  lastDeal(id: string, instant: Instant): AcceptedTradeOrQuote | undefined {
    const deal = lastBy(this.deals.get(id), instant);
    return deal && instant - deal.at <= this.maxAge ? deal : undefined;
  }

  lastFixing(series: string, instant: Instant): LiveFixing | undefined {
    return lastBy(this.fixings.get(series), instant);
  }

  /** The price that the committee has set for the security since the previous close, if any. */
  ruling(security: Security, instant: Instant): Ruling | undefined {
    const set = lastBy(this.close.live.committeeLevels(security.id), instant);
    if (set === undefined || set.at < this.previousCloseAt) return undefined;
    return remembered(this.rulings, `${set.at} ${security.id}`, () => this.rulingOf(security, set));
  }

  /** The yield at the previous close, or at the committee's ruling, plus the move since. Spreads stay as they were. */
  curveYield(security: Security, instant: Instant): CurveYield | undefined {
    const ruling = this.ruling(security, instant);
    const from = ruling ? ruling.ytm : this.close.start(security)?.ytm;
    if (from === undefined) return undefined;
    const move = this.move(security, instant);
    return { ytm: from + move - (ruling?.move ?? 0n), move };
  }

  governmentMove(currency: string, instant: Instant, days: number): Fixed {
    return this.curve(currency).at(instant, days);
  }

  private rulingOf(security: Security, { at, position, level }: CommitteeLevel): Ruling | undefined {
    const { settlement } = this.close;
    const move = this.move(security, at - 1);
    const flows = this.close.flowsOf(security);
    const price = dirtyPriceFrom(flows, settlement, level, move);
    if (price === undefined) return undefined;
    return { at, position, price, move, ytm: modelOf(flows).yield(flows, settlement, price, move) };
  }

  private move(security: Security, instant: Instant): Fixed {
    const { currency } = security;
    if (modelOf(this.close.flowsOf(security)).source !== 'floater-model')
      return this.governmentMove(currency, instant, this.close.life(security));
    const reference = currency === 'KRW' ? this.lastFixing(this.parameters.floater_reference, instant) : undefined;
    if (reference === undefined) return this.governmentMove(currency, instant, FLOATER_RESET_DAYS);
    return toFixed(reference.value) - this.opening(reference, currency);
  }

  private curve(currency: string): CurveMoves {
    return remembered(this.curves, currency, () => new CurveMoves(this.maxAge));
  }

  /** What a series' move is measured from: its fixing at the previous close, or else its first value of the day. */
  private opening(fixing: LiveFixing, currency: string): Fixed {
    const { live, previous } = this.close;
    const closed = live.facts.lastFixing(fixing.series, previous);
    const fresh = closed && closed.date >= this.close.dueDate(currency) ? closed : undefined;
    return toFixed((fresh ?? this.fixings.get(fixing.series)?.[0] ?? fixing).value);
  }

  private tooFar(distance: Fixed): Message | undefined {
    if (absolute(distance) <= this.maxDistance) return undefined;
    const points = shown(fixedText(absolute(distance) * 100n), 1);
    return message('rejected.too-far', { points, most: this.parameters.max_distance_bp });
  }

  private takeFixing(fixing: LiveFixing): Message | undefined {
    const { series, at } = fixing;
    const future = this.parameters.futures.find((one) => one.series === series);
    const point = future
      ? { currency: future.currency, days: future.years * 365 }
      : this.parameters.benchmarks.find((one) => one.series === series);
    if (point) {
      const [now, before] = [toFixed(fixing.value), this.opening(fixing, point.currency)].map((value) =>
        future ? futuresYield(future.years, future.coupon, value) : value,
      );
      if (now === undefined || before === undefined) return message('rejected.futures-price');
      const curve = this.curve(point.currency);
      const rejection = this.tooFar(now - before - curve.at(at, point.days));
      if (rejection !== undefined) return rejection;
      curve.add({ at, days: point.days, rate: now - before });
    }
    remembered(this.fixings, series, () => []).push(fixing);
    return undefined;
  }

  private takeDeal({ kind, id, at, position, quantity, level }: TradeOrQuote): Message | undefined {
    const { live, date, settlement } = this.close;
    const security = live.facts.security(id, date);
    if (security === undefined) return message('live.no-terms');
    if (security.maturityDate <= settlement) return message('rejected.redeemed');
    if (kind === 'quote' && security.currency !== 'JPY') return message('rejected.quote-not-yen');
    const least = this.parameters.min_quantity[security.currency] ?? '0';
    if (quantity !== undefined && quantity < toFixed(least)) return message('rejected.too-small', { least });
    const curve = this.curveYield(security, at);
    const move = curve?.move ?? 0n;
    const flows = this.close.flowsOf(security);
    const price = dirtyPriceFrom(flows, settlement, level, move);
    if (price === undefined) return message('rejected.no-price');
    const quoted = typeof level !== 'bigint' && level.basis === 'yield' ? level.rate : undefined;
    const ytm = quoted ?? modelOf(flows).yield(flows, settlement, price, move);
    if (ytm === undefined && !isInflationLinked(security)) return message('rejected.no-yield');
    const rejection = curve && ytm !== undefined ? this.tooFar(ytm - curve.ytm) : undefined;
    if (rejection !== undefined) return rejection;
    remembered(this.deals, id, () => []).push({ kind, at, position, price, ytm });
    if (curve && ytm !== undefined && this.movesCurve(security)) {
      this.curve(security.currency).add({ at, days: this.close.life(security), rate: ytm - curve.ytm + move });
    }
    return undefined;
  }

  /**
   * Whether a trade in the security moves the government curve. No yen trade does: only live fixings move that curve.
   */
  private movesCurve(security: Security): boolean {
    const plain = isGovernment(security) && modelOf(this.close.flowsOf(security)).source === 'curve';
    return plain && security.currency !== 'JPY' && this.close.life(security) >= this.parameters.curve_min_days;
  }
}
