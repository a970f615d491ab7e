import { fixedText, LedgerError, type Fixed, type IsoDate } from '#basics';
import type { CashFlows } from './cash-flows.js';
import { fromFloat, toFloat } from './floats.js';
import { remainingFlows, type RemainingFlows } from './remaining.js';

export interface Risk {
  /** In percent a year. */
  readonly ytm: Fixed;
  /** Macaulay's, in years. */
  readonly duration: Fixed;
  /** The price's second derivative by the yield as a fraction, over the price. */
  readonly convexity: Fixed;
  /** Set when no yield within the bounds gives the price, to say what stands in. */
  readonly note?: string;
}

/** The solver looks between these yields, in percent a year. */
const LOWEST_YIELD = -50;
const HIGHEST_YIELD = 1000;

const MOST_STEPS = 100;
/** Newton's method squares its error, so after a step this small the rate is as exact as a float can be. */
const LAST_STEP = 1e-11;

/** The price formula in floats, at one rate for a period at a time. */
class Discounting {
  readonly stub: number;
  private readonly nextCoupon: number;
  private readonly coupon: number;
  private readonly redemption: number;
  price = 0;
  /** The means of k and of k(k + 1) over the payments, weighted by present value. */
  meanPeriods = 0;
  meanProduct = 0;

  constructor(private readonly left: RemainingFlows) {
    this.stub = left.days / left.periodDays;
    this.coupon = toFloat(left.coupon);
    this.nextCoupon = toFloat(left.nextCoupon);
    this.redemption = toFloat(left.redemption);
  }

  at(rate: number): this {
    const { periods, firstCoupon } = this.left;
    const factor = 1 / (1 + rate);
    let sum = 0;
    let timed = 0;
    let squared = 0;
    for (let k = 0, discount = 1; k <= periods; k++, discount *= factor) {
      const coupon = k > firstCoupon ? this.coupon : k === firstCoupon ? this.nextCoupon : 0;
      const present = (k === periods ? coupon + this.redemption : coupon) * discount;
      sum += present;
      timed += present * k;
      squared += present * k * (k + 1);
    }
    this.price = sum / (1 + rate * this.stub);
    this.meanPeriods = timed / sum;
    this.meanProduct = squared / sum;
    return this;
  }

  /** Newton's method on 1 / price, which is a straight line for a last payment. It halves the bracket when astray. */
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
      const step = (this.price / price - 1) / (this.meanPeriods / (1 + rate) + this.stub / (1 + rate * this.stub));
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
    throw new LedgerError('invalid', `A price of ${fixedText(dirtyPrice)} has no yield. Give a price above zero.`);
  }
  const { perYear } = left;
  const formula = new Discounting(left);
  // Simple interest over more than a year must not take the divisor to zero.
  const lowest = LOWEST_YIELD / 100 / perYear / Math.max(1, formula.stub);
  const highest = HIGHEST_YIELD / 100 / perYear;
  const solved = formula.solve(toFloat(dirtyPrice), lowest, highest);
  const rate = Math.min(highest, Math.max(lowest, solved));
  const { meanPeriods, meanProduct, stub } = formula.at(rate);
  const whole = 1 / (1 + rate);
  const broken = stub / (1 + rate * stub);
  const bend = meanProduct * whole * whole + 2 * meanPeriods * whole * broken + 2 * broken * broken;
  const risk = {
    ytm: fromFloat(rate * perYear * 100),
    duration: fromFloat((meanPeriods + stub) / perYear),
    convexity: fromFloat(bend / (perYear * perYear)),
  };
  if (solved === rate) return risk;
  const note =
    `A price of ${fixedText(dirtyPrice)} needs a yield ${solved > rate ? 'above' : 'below'} ${fixedText(risk.ytm)}%. ` +
    'The yield is held at that bound, and duration and convexity are taken there.';
  return { ...risk, note };
}

const MATURED: Risk = {
  ytm: 0n,
  duration: 0n,
  convexity: 0n,
  note: 'Nothing is paid after settlement, so yield, duration and convexity are given as 0.',
};

/** Yield, duration and convexity at a dirty price, by the convention that fits the terms, each to 10 decimals. */
export function riskAt(flows: CashFlows, settlement: IsoDate, dirtyPrice: Fixed): Risk {
  return settlement >= flows.terms.maturityDate ? MATURED : riskOf(remainingFlows(flows, settlement), dirtyPrice);
}
