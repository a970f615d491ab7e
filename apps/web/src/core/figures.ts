// Figures arrive as decimal text and are formatted as text, so no digit is lost. Only charts convert them to floats.

const DECIMAL = /^(-?)(\d+)(?:\.(\d+))?$/;

/** The figure × 10^decimals, rounded half away from zero. */
function scaled(text: string, decimals: number): bigint | undefined {
  const [, sign, whole, fraction = ''] = DECIMAL.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const size = (BigInt(whole + fraction.padEnd(decimals + 1, '0').slice(0, decimals + 1)) + 5n) / 10n;
  return sign ? -size : size;
}

function written(value: bigint, decimals: number): string {
  const digits = String(value < 0n ? -value : value).padStart(decimals + 1, '0');
  const point = digits.length - decimals;
  return `${value < 0n ? '-' : ''}${digits.slice(0, point)}${decimals > 0 ? '.' : ''}${digits.slice(point)}`;
}

export const rounded = (text: string, decimals: number): string => written(scaled(text, decimals) ?? 0n, decimals);

export type Given = string | number | undefined;

export const NONE = '–';

/**
 * Formats a figure with thousands separators, and every digit unless `decimals` is given. `shift` moves the point to
 * the right.
 */
export function figure(given: Given, decimals?: number, shift: number = 0): string {
  if (given === undefined) return NONE;
  const text = String(given);
  const places = decimals ?? Math.max(0, decimalsOf(text) - shift);
  const value = scaled(text, places + shift);
  if (value === undefined) return text;
  return written(value, places)
    .replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','))
    .replace('-', '−');
}

export const decimalsOf = (text: string): number => text.split('.')[1]?.length ?? 0;

export const signed = (shown: string): string => (/^[\d.,]*[1-9]/.test(shown) ? `+${shown}` : shown);

export const percent = (fraction: Given, decimals: number = 2): string =>
  fraction === undefined ? NONE : `${figure(fraction, decimals, 2)}%`;

/** A fraction as signed basis points: 0.0001 is +1.00. */
export const basisPoints = (fraction: Given, decimals: number = 2): string => signed(figure(fraction, decimals, 4));

/** More decimals than any figure has. */
const SORTED_DECIMALS = 40;

/** A whole number that sorts exactly as the decimal text's value does. */
export const sortKey = (given: string | number): bigint | undefined => scaled(String(given), SORTED_DECIMALS);
