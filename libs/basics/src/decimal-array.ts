import { powerOfTen, toFixed } from './fixed.js';

const LIMB_DIGITS = 6;
const BASE = 10 ** LIMB_DIGITS;
const BIG_BASE = BigInt(BASE);
/** The place of the limb that holds a `Fixed`'s units digit. Its 18 decimals fill the three limbs below that. */
const UNITS = 3;
/**
 * A limb is under 2 × `BASE`, so a sum of this many products of two limbs stays below 2^53, where doubles are exact.
 */
const EXACT_TERMS = 2048;

const [COMMA, MINUS, POINT, ZERO] = [44, 45, 46, 48];
const TENS = [1, 10, 100, 1000, 10_000, 100_000, 1_000_000];

/**
 * The largest relative error of `estimates()`: two roundings for each of the 51 limbs that a double's range can hold.
 */
export const ESTIMATE_ERROR = 2 ** -46;

/** A list of row indices, counted from 0. The type is also used for plain arrays that hold one number for each row. */
export type Rows = readonly number[];

export const zeros = (length: number): number[] => new Array<number>(length).fill(0);

/** A new array whose row i is `items[origins[i]]`, or `absent` where that origin is -1. */
export function gathered<T>(items: readonly T[], origins: Rows, absent: T): T[] {
  const all = new Array<T>(origins.length);
  for (let row = 0; row < origins.length; row++) all[row] = origins[row]! < 0 ? absent : items[origins[row]!]!;
  return all;
}

/** The rows whose origin is -1, in order: those that `gathered` leaves to be filled. */
export function withoutOrigin(origins: Rows): Rows {
  const rows: number[] = [];
  for (let row = origins.indexOf(-1); row >= 0; row = origins.indexOf(-1, row + 1)) rows.push(row);
  return rows;
}

let scratch = new Float64Array(0);

function zeroedScratch(length: number): Float64Array {
  if (scratch.length < length) scratch = new Float64Array(2 * length);
  return scratch.fill(0, 0, length);
}

function sumOf(rows: Rows, first: number, end: number, ours: Rows, theirs: Rows | undefined): number {
  let total = 0;
  if (theirs) for (let at = first; at < end; at++) total += ours[rows[at]!]! * theirs[rows[at]!]!;
  else for (let at = first; at < end; at++) total += ours[rows[at]!]!;
  return total;
}

/**
 * An array of whole numbers of any size, which can be multiplied and summed exactly. A replay does that millions of
 * times, and allocating a BigInt for each step would cost more than the arithmetic. So each number is split into limbs,
 * which are its digits in base 10^6, each with the number's sign. There is one plain array for each place, and none for
 * a place that is zero in every row. A row starts as 0 and may be set once.
 */
export class DecimalArray {
  private readonly places: (number[] | undefined)[] = [];

  constructor(readonly length: number) {}

  /** A new array whose row i is this array's row `origins[i]`, or 0 where that origin is -1. */
  gather(origins: Rows): DecimalArray {
    const column = new DecimalArray(origins.length);
    for (const limbs of this.places) {
      const some = limbs && gathered(limbs, origins, 0);
      column.places.push(some?.some(Boolean) ? some : undefined);
    }
    return column;
  }

  get(row: number): bigint {
    return this.places.reduceRight((value: bigint, limbs) => value * BIG_BASE + BigInt(limbs?.[row] ?? 0), 0n);
  }

  set(row: number, value: bigint): void {
    for (let rest = value, place = 0; rest !== 0n; rest /= BIG_BASE) this.put(row, place++, Number(rest % BIG_BASE));
  }

  /** `value` is a safe integer. */
  setNumber(row: number, value: number): void {
    for (let rest = value, place = 0; rest !== 0; rest = Math.trunc(rest / BASE)) this.put(row, place++, rest % BASE);
  }

  /** Sets each row to `amount × part / whole`, rounded half-up. It needs 0 ≤ amount and 0 ≤ part ≤ whole < 10^9. */
  setShares(amounts: DecimalArray, parts: Rows, wholes: Rows): void {
    const { length } = this;
    const rests = zeroedScratch(length);
    for (let place = amounts.places.length - 1; place >= 0; place--) {
      const [from, to] = [amounts.places[place], this.limbsAt(place)];
      for (let row = 0; row < length; row++) {
        const whole = wholes[row]!;
        const rest = rests[row]! * BASE + (from ? from[row]! * parts[row]! : 0) + (place === 0 ? whole >> 1 : 0);
        const limb = (rest / whole) | 0;
        to[row]! += limb;
        rests[row] = rest - limb * whole;
      }
    }
  }

  /**
   * Parses a decimal for each row, as `toFixed` would, from the bytes between the row's start and the next comma. A row
   * whose start is -1 is left as it is.
   */
  read(bytes: Buffer, starts: ArrayLike<number>): void {
    const [units, millionths, end] = [this.limbsAt(UNITS), this.limbsAt(UNITS - 1), bytes.length];
    for (let row = 0; row < this.length; row++) {
      const start = starts[row]!;
      if (start < 0) continue;
      const first = bytes[start] === MINUS ? start + 1 : start;
      let at = first;
      let point = -1;
      let digits = 0;
      for (; at < end; at++) {
        const digit = bytes[at]! - ZERO;
        if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
        else if (digit === POINT - ZERO && point < 0) point = at;
        else break;
      }
      const decimals = point < 0 ? 0 : at - point - 1;
      if (
        (at < end && bytes[at] !== COMMA) ||
        decimals > LIMB_DIGITS ||
        (point < 0 ? at : point) - first > LIMB_DIGITS
      ) {
        const comma = bytes.indexOf(COMMA, at);
        this.set(row, toFixed(bytes.toString('latin1', start, comma < 0 ? end : comma)));
        continue;
      }
      const value = digits * TENS[LIMB_DIGITS - decimals]! * (first > start ? -1 : 1);
      units[row] = (value / BASE) | 0;
      millionths[row] = (value - units[row]! * BASE) | 0;
    }
  }

  equals(other: DecimalArray): boolean {
    if (this.length !== other.length) return false;
    // Rows with equal limbs are equal. Rows with different limbs may still be, because `setShares` can leave a limb
    // above the base, so those are compared exactly.
    const longer = this.places.length >= other.places.length ? this : other;
    const sameLimbs = (row: number): boolean =>
      longer.places.every((_, place) => (this.places[place]?.[row] ?? 0) === (other.places[place]?.[row] ?? 0));
    for (let row = 0; row < this.length; row++) {
      if (!sameLimbs(row) && this.get(row) !== other.get(row)) return false;
    }
    return true;
  }

  /**
   * Each row as a double, with a relative error of at most `ESTIMATE_ERROR`. Estimates are used only to decide whether
   * an exact calculation can be skipped, and are never published.
   */
  estimates(): number[] {
    // Filling with a fraction first makes V8 store doubles from the start, instead of converting the array in the loop.
    const values = new Array<number>(this.length).fill(0.5).fill(0);
    let unit = 1;
    for (const limbs of this.places) {
      if (limbs) for (let row = 0; row < limbs.length; row++) values[row]! += limbs[row]! * unit;
      unit *= BASE;
    }
    return values;
  }

  /** Multiplies each row by the same row of `other`. */
  times(other: DecimalArray): DecimalArray {
    const { length } = this;
    const product = new DecimalArray(length);
    const pending = zeroedScratch(length);
    for (let place = 0, carrying = false; carrying || place < this.places.length + other.places.length; place++) {
      const pairs = this.pairsAt(place, other);
      if (pairs.length === 0 && !carrying) continue;
      for (const { ours, theirs } of pairs)
        for (let row = 0; row < length; row++) pending[row]! += ours[row]! * theirs![row]!;
      const limbs = product.limbsAt(place);
      carrying = false;
      for (let row = 0; row < length; row++) {
        const carry = Math.trunc(pending[row]! / BASE);
        limbs[row] = (pending[row]! - carry * BASE) | 0;
        pending[row] = carry;
        if (carry !== 0) carrying = true;
      }
    }
    return product;
  }

  /** The sum of each group of rows. With `other`, each row is first multiplied by the same row of `other`. */
  sums(groups: readonly Rows[], other?: DecimalArray): bigint[] {
    const sums = groups.map(() => 0n);
    for (let place = 0; place < this.places.length + (other?.places.length ?? 0); place++) {
      const pairs = this.pairsAt(place, other);
      const step = Math.ceil(EXACT_TERMS / pairs.length);
      for (let group = 0; pairs.length > 0 && group < groups.length; group++) {
        const rows = groups[group]!;
        for (let first = 0; first < rows.length; first += step) {
          let total = 0;
          for (const { ours, theirs } of pairs)
            total += sumOf(rows, first, Math.min(rows.length, first + step), ours, theirs);
          if (total !== 0) sums[group]! += BigInt(total) * powerOfTen(place * LIMB_DIGITS);
        }
      }
    }
    return sums;
  }

  /**
   * The pairs of limbs, one from each array, whose products fall at a place. Without `other`, this array's own limbs
   * there.
   */
  private pairsAt(
    place: number,
    other: DecimalArray | undefined,
  ): { readonly ours: Rows; readonly theirs: Rows | undefined }[] {
    const pairs = [];
    const lowest = Math.max(0, place + 1 - (other?.places.length ?? 1));
    for (let at = lowest; at <= place && at < this.places.length; at++) {
      const ours = this.places[at];
      const theirs = other?.places[place - at];
      if (ours && (theirs || !other)) pairs.push({ ours, theirs });
    }
    return pairs;
  }

  private put(row: number, place: number, limb: number): void {
    if (limb !== 0) this.limbsAt(place)[row] = limb | 0;
  }

  private limbsAt(place: number): number[] {
    const { places } = this;
    while (places.length <= place) places.push(undefined);
    return (places[place] ??= zeros(this.length));
  }
}
