import {
  english,
  LedgerError,
  message,
  worded,
  type Calendar,
  type DecimalText,
  type IsoDate,
  type Message,
} from '#basics';
import type { Facts } from '../inputs/facts.js';
import type { AverageName, LevelName, RuleBook } from '../rulebook/rulebook.js';
import type { Calculation } from './versions.js';

/** Each division in a return or an average is rounded half-up to this many decimals. Sums and products are exact. */
export const TERM_DECIMALS = 36;

/** A whole number of 10^-TERM_DECIMALS. */
export type ScaledTerm = bigint;

/** The business day being closed. */
export interface Day {
  readonly calculation: Calculation;
  readonly book: RuleBook;
  readonly facts: Facts;
  readonly calendar: Calendar;
  readonly date: IsoDate;
  /** The date of the level that this day starts from: the previous business day, or the base date. */
  readonly start: IsoDate;
}

/** Something that is probably a wrong input. The day is published only if someone accepts it. */
export interface Hold {
  /**
   * - `move`: a rate or a price moved past the rule book's tolerance, `from` one value `to` another.
   * - `coupon-counted`: a price row states a coupon of `to`, but the matching scheduled coupon, of `from`, has already
   *   been counted.
   * - `coupon-unpaid`: a coupon of `from` was not paid when due, and no price row has stated it since.
   * - `coupon-like-rate`: the price rows repeat a `coupon` of `to`, which may be a rate in percent. The scheduled
   *   coupon is `from`.
   */
  readonly kind: 'move' | 'coupon-counted' | 'coupon-unpaid' | 'coupon-like-rate';
  /** A series or a security. */
  readonly id: string;
  readonly from: DecimalText;
  readonly to: DecimalText;
  /** The coupon's scheduled date. */
  readonly due?: IsoDate;
}

/** Something about a security that whoever closes the day should be told. Unlike a hold, it does not stop the close. */
export interface Remark {
  readonly kind: 'coupon-unscheduled' | 'coupon-withheld' | 'off-schedule' | 'not-repaid' | 'no-yield' | 'no-accrued';
  readonly id: string;
}

/** An input that was missing or suspended, and what the rule book put in its place. */
export interface Fallback {
  readonly kind: 'carried-fixing' | 'substitute-rate' | 'carried-price' | 'empty-seats';
  /** The series, or the sleeve. */
  readonly id: string;
  /** The date that was wanted. */
  readonly date: IsoDate;
  readonly usedSeries?: string;
  readonly usedDate?: IsoDate;
  /** Prices carried, or seats left empty. */
  readonly count?: number;
}

export type Measure = Exclude<AverageName, 'members'>;

/** A sleeve's results for a day, before they are multiplied by the sleeve's weight in the index. */
export interface Contribution {
  readonly returns: Readonly<Record<LevelName, ScaledTerm>>;
  /** For each average: the total weight of the members that count in it, and their sum of weight × figure. */
  readonly measured: Readonly<Record<Measure, { readonly weight: ScaledTerm; readonly sum: ScaledTerm }>>;
  readonly holds: readonly Hold[];
  readonly fallbacks: readonly Fallback[];
  readonly remarks: readonly Remark[];
}

/** The day cannot be closed on the facts known. Each reason says what is wrong and how to fix it. */
export class Blocked extends LedgerError {
  readonly reasons: readonly Message[];

  /** A reason that is given twice, as by two sleeves that lack the same input, is kept once. */
  constructor(given: readonly Message[]) {
    const reasons = [...new Map(given.map((reason) => [english(reason), reason])).values()];
    super('refused', message('close.blocked', { reasons }), { data: worded({ reasons }) });
    this.reasons = reasons;
  }
}

/** Does every piece of work even if some are blocked, so that one run names all that is missing. */
export function allOrBlocked<const T extends readonly unknown[]>(work: { readonly [K in keyof T]: () => T[K] }): T {
  const reasons: Message[] = [];
  const results = work.map((piece) => {
    try {
      return piece();
    } catch (error) {
      if (!(error instanceof Blocked)) throw error;
      reasons.push(...error.reasons);
      return undefined;
    }
  });
  if (reasons.length > 0) throw new Blocked(reasons);
  return results as unknown as T;
}
