/** A decimal in the canonical form that is stored: no exponent, no plus sign, no needless zeros. 3.50 is "3.5". */
export type DecimalText = string;

/** A decimal as a whole number of 10^-18. Prices, faces and rates are summed and multiplied in this form, exactly. */
export type Fixed = bigint;

export const FIXED_DECIMALS = 18;

const POWERS: readonly bigint[] = Array.from({ length: 128 }, (_, exponent) => 10n ** BigInt(exponent));

export function powerOfTen(exponent: number): bigint {
  return POWERS[exponent] ?? 10n ** BigInt(exponent);
}

export const ONE: Fixed = powerOfTen(FIXED_DECIMALS);

const DECIMAL_TEXT = /^(?:0|-?(?:[1-9]\d*(?:\.\d*[1-9])?|0\.\d*[1-9]))$/;
const PLAIN_NUMBER = /^-?\d*(?:\.\d*)?$/;
const NUMBER = /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d{1,2}))?$/;

export const isDecimalText = (text: string): boolean => DECIMAL_TEXT.test(text);

/**
 * Converts a number's text, which may have a sign, a point or an exponent, to `DecimalText`. Undefined if the text is
 * not a number.
 */
export function toDecimalText(text: string): DecimalText | undefined {
  if (DECIMAL_TEXT.test(text)) return text;
  const [, sign, whole = '', fraction = '', exponent = '0'] = NUMBER.exec(text) ?? [];
  if (whole + fraction === '') return undefined;
  const digits = BigInt(`${sign}${whole}${fraction}`);
  const decimals = fraction.length - Number(exponent);
  return decimals < 0 ? String(digits * powerOfTen(-decimals)) : scaledText(digits, decimals);
}

export function decimalsOf(text: DecimalText): number {
  const point = text.indexOf('.');
  return point < 0 ? 0 : text.length - point - 1;
}

/** `numerator / denominator` to the nearest whole number, halves away from zero. The denominator is positive. */
export function divideHalfUp(numerator: bigint, denominator: bigint): bigint {
  const half = denominator >> 1n;
  return (numerator < 0n ? numerator - half : numerator + half) / denominator;
}

/** Converts an integer scaled by 10^`from` to one scaled by 10^`to`, rounding half-up. */
export function rescale(value: bigint, from: number, to: number): bigint {
  return to >= from ? value * powerOfTen(to - from) : divideHalfUp(value, powerOfTen(from - to));
}

/** The decimal as a whole number of 10^-`decimals`, rounded half-up. */
export function toScaled(text: DecimalText, decimals: number): bigint {
  return rescale(BigInt(text.replace('.', '')), decimalsOf(text), decimals);
}

export function toFixed(text: DecimalText): Fixed {
  if (!PLAIN_NUMBER.test(text)) throw new SyntaxError(`${text} is not a decimal`);
  return toScaled(text, FIXED_DECIMALS);
}

function padded(value: bigint, decimals: number): string {
  if (decimals === 0) return String(value);
  const digits = String(value < 0n ? -value : value).padStart(decimals + 1, '0');
  return `${value < 0n ? '-' : ''}${digits.slice(0, -decimals)}.${digits.slice(-decimals)}`;
}

/** The `DecimalText` of `value` × 10^-`decimals`. */
export function scaledText(value: bigint, decimals: number): DecimalText {
  const text = padded(value, decimals);
  let end = text.length;
  while (decimals > 0 && text[end - 1] === '0') end--;
  return text.slice(0, text[end - 1] === '.' ? end - 1 : end);
}

export const fixedText = (value: Fixed): DecimalText => scaledText(value, FIXED_DECIMALS);

/** Formats a decimal for display: rounded half-up, with exactly this many decimals. */
export function shown(text: DecimalText, decimals: number): string {
  return padded(toScaled(text, decimals), decimals);
}

export const absolute = (value: bigint): bigint => (value < 0n ? -value : value);
