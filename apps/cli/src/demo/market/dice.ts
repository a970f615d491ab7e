import { required } from '#basics';

/** Seeded random numbers from integer arithmetic alone, so that a seed gives the same market on every machine. */
export class Dice {
  private state: number;

  /** Each `purpose` has a stream of its own, so that drawing more for one leaves the others as they were. */
  constructor(seed: number, purpose: string) {
    this.state = 0;
    for (const letter of `${seed} ${purpose}`) this.state = Dice.mix(this.state + letter.charCodeAt(0));
  }

  private static mix(value: number): number {
    const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
    const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
    return (twice ^ (twice >>> 16)) >>> 0;
  }

  /** From 0 up to 1. */
  fraction(): number {
    this.state = (this.state + 0x9e3779b9) >>> 0;
    return Dice.mix(this.state) / 0x1_0000_0000;
  }

  /** A whole number, both ends included. */
  between(low: number, high: number): number {
    return low + Math.floor(this.fraction() * (high - low + 1));
  }

  pick<T>(items: readonly T[]): T {
    return required(items[this.between(0, items.length - 1)], 'an item to pick');
  }

  /** Bell-shaped noise around 0. It never exceeds three deviations, so it cannot move a level past its tolerance. */
  noise(deviation: number): number {
    return (this.fraction() + this.fraction() + this.fraction() - 1.5) * 2 * deviation;
  }
}
