import { divideHalfUp, fixedText, LedgerError, message, ONE, type Fixed } from '#basics';
import { Curve, type CurvePoint } from './curve.js';
import { priceOf } from './price.js';
import { DAYS_A_YEAR, singlePayment } from './remaining.js';
import { riskOf } from './risk.js';
import { HUNDRED_PERCENT } from './terms.js';

/** Korean and Japanese government bonds pay twice a year. */
const PER_YEAR = 2;
const UNIT = HUNDRED_PERCENT * BigInt(PER_YEAR);
const FIRST_NODE = Math.ceil(DAYS_A_YEAR / PER_YEAR);
const LONGEST_LIFE = 100 * 366;

/** Zero rates at each half year, as far as the par curve goes. */
function bootstrap(par: Curve): CurvePoint[] {
  const longest = par.points.at(-1)?.days ?? 0;
  if (longest > LONGEST_LIFE) {
    throw new LedgerError('invalid', message('curve.too-long', { days: longest }));
  }
  // A bond with under half a year left has only one payment to come, so its yield is already a zero rate.
  const points = par.points.filter(({ days }) => days < FIRST_NODE);
  let annuity = 0n;
  for (let periods = 1, days = 0; days < Math.max(longest, FIRST_NODE); periods++) {
    days = Math.ceil((periods * DAYS_A_YEAR) / PER_YEAR);
    const rate = par.at(days);
    const factor = UNIT + rate > 0n ? divideHalfUp(ONE * UNIT - rate * annuity, UNIT + rate) : 0n;
    const zero = factor > 0n ? riskOf(singlePayment(ONE, PER_YEAR, periods, 0), factor) : undefined;
    if (zero === undefined || zero.note !== undefined) {
      throw new LedgerError('refused', message('curve.no-zero-rate', { rate: fixedText(rate), days }));
    }
    points.push({ days, rate: zero.ytm });
    annuity += factor;
  }
  return points;
}

/** Rates for single payments, compounded twice a year, bootstrapped from yields that are read as par yields. */
export class ZeroCurve {
  readonly rates: Curve;

  constructor(par: Curve) {
    this.rates = new Curve(bootstrap(par));
  }

  /** What an amount due in `days` is worth at the zero rate plus a spread in percent, half-up at 18 decimals. */
  presentValue(amount: Fixed, days: number, spread: Fixed = 0n): Fixed {
    const periods = Math.floor((days * PER_YEAR) / DAYS_A_YEAR);
    const payment = singlePayment(amount, PER_YEAR, periods, days * PER_YEAR - periods * DAYS_A_YEAR);
    return priceOf(payment, this.rates.at(days) + spread);
  }
}
