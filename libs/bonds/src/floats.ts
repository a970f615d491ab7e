import { FIXED_DECIMALS, powerOfTen, type Fixed } from '#basics';

/** Whatever is worked out in floats is rounded to this many decimals. */
export const SOLVED_DECIMALS = 10;

const SOLVED_UNIT = powerOfTen(FIXED_DECIMALS - SOLVED_DECIMALS);

export const toFloat = (value: Fixed): number => Number(value) / 1e18;

/** Half away from zero, at `SOLVED_DECIMALS`. */
export function fromFloat(value: number): Fixed {
  const units = Math.round(Math.abs(value) * 1e10);
  return BigInt(value < 0 ? -units : units) * SOLVED_UNIT;
}

/** More terms than either series below needs to reach the precision of a float. */
const SERIES_TERMS = 20;

function logarithm(value: number): number {
  let [near1, doublings] = [value, 0];
  for (; near1 > 1.5; near1 /= 2) doublings++;
  for (; near1 < 0.75; near1 *= 2) doublings--;
  const ratio = (near1 - 1) / (near1 + 1);
  let sum = 0;
  for (let odd = 2 * SERIES_TERMS - 1; odd > 0; odd -= 2) sum = sum * ratio * ratio + 1 / odd;
  return 2 * ratio * sum + doublings * Math.LN2;
}

function exponential(value: number): number {
  let [small, halvings] = [value, 0];
  for (; Math.abs(small) > 0.5; small /= 2) halvings++;
  let result = 1;
  for (let term = SERIES_TERMS; term > 0; term--) result = 1 + (result * small) / term;
  for (; halvings > 0; halvings--) result *= result;
  return result;
}

/**
 * Raises a finite, positive base to a power. It uses only + − × ÷, because the last digits of `Math.pow` differ between
 * machines.
 */
export const power = (base: number, exponent: number): number => exponential(exponent * logarithm(base));
