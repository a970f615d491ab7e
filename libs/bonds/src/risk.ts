import { fixedText, LedgerError, message, type Fixed, type IsoDate, type Message } from '#basics';
import type { CashFlows } from './cash-flows.js';
import type { Fraction } from './day-counts.js';
import { fromFloat, toFloat } from './floats.js';
import { remainingFlows, type RemainingFlows } from './remaining.js';
import { STUB_INTEREST, type Growth } from './yield-conventions.js';

export interface Risk {
  /** In percent a year. */
  readonly ytm: Fixed;
  /** Macaulay's, in years. */
  readonly duration: Fixed;
  /** −(dP/dy) / P, where P is the price and y is the yield as a fraction, not in percent. */
  readonly modifiedDuration: Fixed;
  /** (d²P/dy²) / P, with P and y as above. */
  readonly convexity: Fixed;
  /** Set when no yield within the solver's bounds gives the price. It says what the figures are instead. */
  readonly note?: Message;
}

/** The solver looks between these yields, in percent a year. */
const LOWEST_YIELD = -50;
const HIGHEST_YIELD = 1000;

const MOST_STEPS = 100;
/** Newton's method squares its error, so after a step this small the rate is as exact as a float can be. */
const LAST_STEP = 1e-11;

const NO_GROWTH: Growth = { factor: 1, slope: 0, curvature: 0 };

const toFloatPart = ([days, periodDays]: Fraction): number => days / periodDays;

/**
 * The price formula in floats. `at` evaluates it for a rate per period and keeps the results in the fields. Do not
 * reorder its operations: that could change the tenth decimal of figures published under any calculation version.
 */
class Discounting {
  readonly stub: number;
  private readonly nextCoupon: number;
  private readonly coupon: number;
  private readonly redemption: number;
  price = 0;
  stubGrowth: Growth = NO_GROWTH;
  /** The means of k and of k(k + 1) over the payments, weighted by present value. */
  meanPeriods = 0;
  meanProduct = 0;
  /** A short last period: its length, the last payment's share of the price, and the growth over it. */
  readonly lastPart: number;
  lastShare = 0;
  lastGrowth: Growth = NO_GROWTH;

  constructor(private readonly left: RemainingFlows) {
    this.stub = toFloatPart(left.stub);
    this.lastPart = left.shortLast ? toFloatPart(left.shortLast.part) : 0;
    this.coupon = toFloat(left.coupon);
    this.nextCoupon = toFloat(left.nextCoupon);
    this.redemption = toFloat(left.redemption);
  }

  at(rate: number): this {
    const { periods, firstCoupon, shortLast, convention } = this.left;
    const interest = STUB_INTEREST[convention];
    this.stubGrowth = interest.approximate(rate, this.stub);
    if (shortLast) this.lastGrowth = interest.approximate(rate, this.lastPart);
    const last = shortLast ? (this.redemption + toFloat(shortLast.coupon)) / this.lastGrowth.factor : this.redemption;
    const factor = 1 / (1 + rate);
    let sum = 0;
    let timed = 0;
    let squared = 0;
    for (let k = 0, discount = 1; k <= periods; k++, discount *= factor) {
      const coupon = k > firstCoupon ? this.coupon : k === firstCoupon ? this.nextCoupon : 0;
      const present = (k === periods ? coupon + last : coupon) * discount;
      sum += present;
      timed += present * k;
      squared += present * k * (k + 1);
      if (shortLast && k === periods) this.lastShare = (last * discount) / sum;
    }
    this.price = sum / this.stubGrowth.factor;
    this.meanPeriods = timed / sum;
    this.meanProduct = squared / sum;
    return this;
  }

  /** −(dP/dr) / P, where P is the price and r the rate. Call `at` with the same rate first. */
  slope(rate: number): number {
    return this.meanPeriods / (1 + rate) + this.stubGrowth.slope + this.lastShare * this.lastGrowth.slope;
  }

  /** (d²P/dr²) / P, where P is the price and r the rate. Call `at` with the same rate first. */
  curvature(rate: number): number {
    const { meanPeriods, meanProduct, stubGrowth: stub, lastGrowth: last } = this;
    const whole = 1 / (1 + rate);
    const ofShortLast = last.curvature + 2 * last.slope * (this.left.periods * whole + stub.slope);
    return (
      meanProduct * whole * whole + 2 * meanPeriods * whole * stub.slope + stub.curvature + this.lastShare * ofShortLast
    );
  }

  /**
   * Finds the rate by Newton's method on 1 / price, which is a straight line when one payment is left. If a step leaves
   * the bracket or does not shrink, it bisects instead. It returns ±Infinity if the rate is outside the bounds.
   */
  solve(price: number, lowest: number, highest: number): number {
    let low = lowest;
    let high = highest;
    let rate = this.coupon / this.redemption;
    let lastMove = Infinity;
    if (!(rate > low && rate < high)) rate = 0;
    for (let steps = 0; steps < MOST_STEPS; steps++) {
      this.at(rate);
      if (this.price > price) low = rate;
      else high = rate;
      const step = (this.price / price - 1) / this.slope(rate);
      if (Math.abs(step) < LAST_STEP) return Math.min(highest, Math.max(lowest, rate + step));
      let next = rate + step;
      if (next >= highest && high === highest && this.at(highest).price > price) return Infinity;
      if (next <= lowest && low === lowest && this.at(lowest).price < price) return -Infinity;
      if (!(next > low && next < high && Math.abs(step) <= lastMove / 2)) next = (low + high) / 2;
      lastMove = Math.abs(next - rate);
      rate = next;
    }
    return this.at(highest).price > price ? Infinity : this.at(lowest).price < price ? -Infinity : rate;
  }
}

/** Yield, duration and convexity of the payments left, at a price. */
export function riskOf(left: RemainingFlows, dirtyPrice: Fixed): Risk {
  if (dirtyPrice <= 0n) {
    throw new LedgerError('invalid', message('bond.price-not-positive', { price: fixedText(dirtyPrice) }));
  }
  const { perYear } = left;
  const formula = new Discounting(left);
  // Simple interest over more than a year must not take the divisor to zero.
  const lowest = LOWEST_YIELD / 100 / perYear / Math.max(1, formula.stub);
  const highest = HIGHEST_YIELD / 100 / perYear;
  const solved = formula.solve(toFloat(dirtyPrice), lowest, highest);
  const rate = Math.min(highest, Math.max(lowest, solved));
  const { meanPeriods, stub, lastShare, lastPart } = formula.at(rate);
  const risk = {
    ytm: fromFloat(rate * perYear * 100),
    duration: fromFloat((meanPeriods + stub + lastShare * lastPart) / perYear),
    modifiedDuration: fromFloat(formula.slope(rate) / perYear),
    convexity: fromFloat(formula.curvature(rate) / (perYear * perYear)),
  };
  if (solved === rate) return risk;
  const note = message('bond.yield-at-bound', {
    price: fixedText(dirtyPrice),
    ytm: fixedText(risk.ytm),
    isAbove: solved > rate,
  });
  return { ...risk, note };
}

const MATURED: Risk = {
  ytm: 0n,
  duration: 0n,
  modifiedDuration: 0n,
  convexity: 0n,
  note: message('bond.nothing-left'),
};

/** Yield, duration and convexity at a dirty price, by the convention that fits the terms, each to 10 decimals. */
export function riskAt(flows: CashFlows, settlement: IsoDate, dirtyPrice: Fixed): Risk {
  return settlement >= flows.terms.maturityDate ? MATURED : riskOf(remainingFlows(flows, settlement), dirtyPrice);
}
