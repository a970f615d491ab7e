import { Decimal as Base } from 'decimal.js';
import type { DecimalText } from './fixed.js';

export const SIGNIFICANT_DIGITS = 34;

/** decimal.js as this program always uses it: each operation rounds half-up to 34 significant digits. */
export const Decimal = Base.clone({ precision: SIGNIFICANT_DIGITS, rounding: Base.ROUND_HALF_UP });
export type Decimal = Base;

export const decimalText = (value: Decimal): DecimalText => value.toFixed();

/** How far `value` is from `reference`, in basis points of the reference, to six decimals. */
export function basisPoints(reference: DecimalText, value: DecimalText): DecimalText {
  return decimalText(new Decimal(value).minus(reference).times(10_000).div(reference).toDecimalPlaces(6));
}
