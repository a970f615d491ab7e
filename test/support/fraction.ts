const size = (value: bigint) => (value < 0n ? -value : value);
const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? a : gcd(b, a % b));

type Operand = Fraction | string | number;

/** Exact arithmetic that shares nothing with the product's. Divisors are positive. */
export class Fraction {
  private constructor(
    readonly top: bigint,
    readonly bottom: bigint,
  ) {}

  static of(value: Operand) {
    if (value instanceof Fraction) return value;
    const [whole, decimals = ''] = String(value).split('.');
    return new Fraction(BigInt(whole + decimals), 10n ** BigInt(decimals.length));
  }

  static sum<T>(items: readonly T[], term: (item: T) => Operand) {
    return items.reduce((total, item) => total.plus(term(item)), Fraction.of(0));
  }

  plus(other: Operand) {
    const { top, bottom } = Fraction.of(other);
    const common = gcd(this.bottom, bottom);
    return new Fraction(this.top * (bottom / common) + top * (this.bottom / common), (this.bottom / common) * bottom);
  }

  minus(other: Operand) {
    return this.plus(Fraction.of(other).times(-1));
  }

  times(other: Operand) {
    const { top, bottom } = Fraction.of(other);
    return new Fraction(this.top * top, this.bottom * bottom);
  }

  over(other: Operand) {
    const { top, bottom } = Fraction.of(other);
    return new Fraction(this.top * bottom, this.bottom * top);
  }

  exceeds(other: Operand) {
    return this.minus(other).top > 0n;
  }

  /** Halves go away from zero. */
  round(decimals: number) {
    const unit = 10n ** BigInt(decimals);
    const rounded = (2n * size(this.top) * unit + this.bottom) / (2n * this.bottom);
    return new Fraction(this.top < 0n ? -rounded : rounded, unit);
  }

  /** For a value of 1 or more. */
  significant(digits: number) {
    return this.round(digits - String(this.top / this.bottom).length);
  }

  /** For a positive value of at most 40 decimals. */
  toString() {
    const digits = String(this.round(40).top).padStart(41, '0');
    return `${digits.slice(0, -40)}.${digits.slice(-40)}`.replace(/\.?0*$/, '');
  }
}
