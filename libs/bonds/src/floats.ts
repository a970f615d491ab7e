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
