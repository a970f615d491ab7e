import { Decimal, decimalText, powerOfTen, toScaled, type YieldConvention } from '#basics';
import type { Fraction } from './day-counts.js';
import { power } from './floats.js';

export type Ratio = readonly [numerator: bigint, denominator: bigint];

/** What 1 grows to over a part of a period, in floats, and how its present value responds to the period's rate. */
export interface Growth {
  readonly factor: number;
  /** −(dV/dr) / V, where V is the present value and r the period's rate. */
  readonly slope: number;
  /** (d²V/dr²) / V, with V and r as above. */
  readonly curvature: number;
}

/** How a part of a period earns interest. Whole periods compound under every convention. */
interface StubInterest {
  /** What 1 grows to, given the rate of a whole period. */
  exact(rate: Ratio, part: Fraction): Ratio;
  approximate(rate: number, part: number): Growth;
}

/** Enough decimals to keep all 34 significant digits of the result of `Decimal.pow`. */
const POWER_DECIMALS = 50;

export const STUB_INTEREST: Readonly<Record<YieldConvention, StubInterest>> = {
  'simple-stub': {
    exact: ([rate, unit], [days, periodDays]) => [
      unit * BigInt(periodDays) + rate * BigInt(days),
      unit * BigInt(periodDays),
    ],
    approximate(rate, part) {
      const factor = 1 + rate * part;
      const slope = part / factor;
      return { factor, slope, curvature: 2 * slope * slope };
    },
  },
  compound: {
    exact([rate, unit], [days, periodDays]) {
      const factor = new Decimal(String(unit + rate)).div(String(unit)).pow(new Decimal(days).div(periodDays));
      return [toScaled(decimalText(factor), POWER_DECIMALS), powerOfTen(POWER_DECIMALS)];
    },
    approximate(rate, part) {
      const slope = part / (1 + rate);
      return { factor: power(1 + rate, part), slope, curvature: (slope * (part + 1)) / (1 + rate) };
    },
  },
};
