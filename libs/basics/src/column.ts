import { powerOfTen, toFixed } from './fixed.js';

const LIMB_DIGITS = 6;
const BASE = 10 ** LIMB_DIGITS;
const BIG_BASE = BigInt(BASE);
/** The place of a `Fixed`'s units. Its 18 decimals take the three below. */
const UNITS = 3;
/** A limb is under 2 × `BASE`, so this many products of two add up to less than 2^53, where doubles are still exact. */
const EXACT_TERMS = 2048;

const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const TENS = [1, 10, 100, 1000, 10_000, 100_000];

/** A whole number as its digits in base 10^6, the least first. All have its sign. */
export type Limbs = readonly number[];

export function limbsOf(value: bigint): Limbs {
  const limbs: number[] = [];
  for (let rest = value; rest !== 0n; rest /= BIG_BASE) limbs.push(Number(rest % BIG_BASE) | 0);
  return limbs;
}

/** Which of `count` groups each row belongs to, from 0. */
export interface Grouping {
  readonly groupOf: readonly number[];
  readonly count: number;
}

let scratch = new Float64Array(0);

function zeroedScratch(length: number): Float64Array {
  if (scratch.length < length) scratch = new Float64Array(2 * length);
  return scratch.fill(0, 0, length);
}

/**
 * Whole numbers of any size, one for each row, multiplied and summed exactly. A replay does that millions of times, and
 * a BigInt for each step would cost more to allocate than to work out. So each number is kept as limbs, and places that
 * are zero in every row cost nothing. A row starts as 0, and is set at most once.
 */
export class Column {
  private readonly places: (number[] | undefined)[] = [];

  constructor(readonly length: number) {}

  set(row: number, value: bigint): void {
    if (value !== 0n) this.setLimbs(row, limbsOf(value));
  }

  setLimbs(row: number, limbs: Limbs): void {
    for (let place = 0; place < limbs.length; place++) this.put(row, place, limbs[place] as number);
  }

  /** `value` is a safe integer. */
  setNumber(row: number, value: number): void {
    for (let rest = value, place = 0; rest !== 0; rest = Math.trunc(rest / BASE)) this.put(row, place++, rest % BASE);
  }

  /** `limbs × part / whole`, half-up. No number is negative, and `part` ≤ `whole` < 10^9. */
  setShare(row: number, limbs: Limbs, part: number, whole: number): void {
    let rest = 0;
    for (let place = limbs.length - 1; place >= 0; place--) {
      rest = rest * BASE + (limbs[place] as number) * part + (place === 0 ? whole >> 1 : 0);
      const limb = Math.floor(rest / whole);
      this.put(row, place, limb);
      rest -= limb * whole;
    }
  }

  /** Sets a row to `toFixed` of the decimal that these bytes spell. */
  read(row: number, bytes: Buffer, start: number, end: number): void {
    const sign = bytes[start] === MINUS ? -1 : 1;
    let limb = 0;
    let digits = 0;
    let place = UNITS;
    for (let at = sign < 0 ? start + 1 : start; at < end; at++) {
      const byte = bytes[at] as number;
      const isDigit = byte >= ZERO && byte <= ZERO + 9;
      if (place === UNITS ? byte === POINT : isDigit && digits === LIMB_DIGITS && place > 0) {
        this.put(row, place--, sign * limb);
        limb = isDigit ? byte - ZERO : 0;
        digits = isDigit ? 1 : 0;
      } else if (isDigit && digits < LIMB_DIGITS) {
        limb = limb * 10 + byte - ZERO;
        digits++;
      } else return this.reset(row, toFixed(bytes.toString('latin1', start, end)));
    }
    this.put(row, place, sign * limb * (place === UNITS ? 1 : (TENS[LIMB_DIGITS - digits] ?? 0)));
  }

  get(row: number): bigint {
    return this.places.reduceRight(
      (value: bigint, limbs, place) => value + BigInt(limbs?.[row] ?? 0) * powerOfTen(place * LIMB_DIGITS),
      0n,
    );
  }

  /** The row as a double, within `ESTIMATE_ERROR` of it. It may spare an exact step, but never stands in for one. */
  estimate(row: number): number {
    const { places } = this;
    let value = 0;
    for (let place = places.length - 1; place >= 0; place--) {
      const limbs = places[place];
      value = limbs === undefined ? value * BASE : value * BASE + (limbs[row] as number);
    }
    return value;
  }

  /** Row by row. */
  times(other: Column): Column {
    const { length } = this;
    const product = new Column(length);
    const pending = zeroedScratch(length);
    const last = this.places.length + other.places.length;
    for (let place = 0, started = false; place <= last; place++) {
      for (const [ours, theirs] of this.pairsAt(place, other)) {
        for (let row = 0; row < length; row++) pending[row]! += ours[row]! * theirs[row]!;
        started = true;
      }
      for (let row = 0; started && row < length; row++) {
        const carry = Math.trunc(pending[row]! / BASE);
        product.put(row, place, pending[row]! - carry * BASE);
        pending[row] = carry;
      }
    }
    return product;
  }

  /** The sum of each group's rows, each times the same row of `other` if there is one. */
  sums({ groupOf, count }: Grouping, other?: Column): bigint[] {
    const sums = new Array<bigint>(count).fill(0n);
    const places = this.places.length + (other?.places.length ?? 0);
    for (let place = 0; place < places; place++) {
      const pairs = other ? this.pairsAt(place, other) : this.places[place] ? [[this.places[place]] as const] : [];
      const step = Math.max(1, Math.floor(EXACT_TERMS / pairs.length));
      for (let first = 0; pairs.length > 0 && first < this.length; first += step) {
        const [totals, end] = [zeroedScratch(count), Math.min(this.length, first + step)];
        for (const [ours, theirs] of pairs) addUp(totals, groupOf, first, end, ours as number[], theirs);
        const unit = powerOfTen(place * LIMB_DIGITS);
        for (let group = 0; group < count; group++) if (totals[group]) sums[group]! += BigInt(totals[group]!) * unit;
      }
    }
    return sums;
  }

  /** The limbs of this column and of another whose products belong at a place. */
  private pairsAt(place: number, other: Column): (readonly [number[], number[]])[] {
    const pairs: (readonly [number[], number[]])[] = [];
    for (let at = Math.max(0, place - other.places.length + 1); at <= place && at < this.places.length; at++) {
      const ours = this.places[at];
      const theirs = other.places[place - at];
      if (ours && theirs) pairs.push([ours, theirs]);
    }
    return pairs;
  }

  private reset(row: number, value: bigint): void {
    for (const limbs of this.places) if (limbs) limbs[row] = 0;
    this.set(row, value);
  }

  private put(row: number, place: number, limb: number): void {
    if (limb === 0) return;
    const { places } = this;
    while (places.length <= place) places.push(undefined);
    (places[place] ??= new Array<number>(this.length).fill(0))[row] = limb | 0;
  }
}

function addUp(
  totals: Float64Array,
  groupOf: readonly number[],
  first: number,
  end: number,
  ours: readonly number[],
  theirs: readonly number[] | undefined,
): void {
  for (let row = first; row < end; row++) totals[groupOf[row]!]! += theirs ? ours[row]! * theirs[row]! : ours[row]!;
}

/** The most that an `estimate` is off, as a fraction: two roundings for each place, over the 51 that a double can span. */
export const ESTIMATE_ERROR = 2 ** -46;
