import { Decimal, decimalText, powerOfTen, toScaled, type YieldConvention } from '#basics';
import type { Fraction } from './day-counts.js';
import { power } from './floats.js';

export type Ratio = readonly [numerator: bigint, denominator: bigint];

/** What 1 grows to over a part of a period, in floats, and how its present value responds to the period's rate. */
export interface Growth {
  readonly factor: number;
  /** Minus the present value's first derivative by the rate, over the present value. */
  readonly slope: number;
  /** Its second derivative, over the present value. */
  readonly curvature: number;
}

/** How a part of a period earns interest. Whole periods compound under every convention. */
interface StubInterest {
  /** What 1 grows to, given the rate of a whole period. */
  exact(rate: Ratio, part: Fraction): Ratio;
  approximate(rate: number, part: number): Growth;
}

/** More than the 34 significant digits of a power can fill. */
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
