import { LedgerError, message } from '#basics';
import type { OddPeriods } from '#bonds';
import { ownRatingFirst, ownRatingUntilIssuerIsCut, type RatingRule } from '../inputs/ratings.js';
import { releasedNextMonth, releasedOnItsDate, type LatestRelease } from '../inputs/releases.js';
import type { StatedCoupons } from './coupons.js';

/**
 * A calculation version: all that differs between the ways in which levels have been worked out. Every publication
 * and tick names the one that made it, and is replayed under that one, so a released version never changes.
 *
 * Only readings of the same inputs differ here. A term or a rule book field that came later, such as `par` or
 * `settlement`, means the same under every version, since no earlier publication can have rested on it.
 */
export interface Calculation {
  readonly version: number;
  readonly oddPeriods: OddPeriods;
  readonly statedCoupons: StatedCoupons;
  /** Whether a security whose redemption was counted comes back if its issuer then fails to pay. */
  readonly recallsUnpaidRedemptions: boolean;
  /** Which of a security's own and its issuer's ratings counts. */
  readonly ratingOf: RatingRule;
  /** Decides which fixing of a substitute rate had been released by a date. */
  readonly latestRelease: LatestRelease;
  /** Whether a public notice names each substitute rate when it is first used. */
  readonly announcesSubstitutes: boolean;
}

const VERSION_1: Calculation = {
  version: 1,
  oddPeriods: 'in-full',
  statedCoupons: 'on-schedule',
  recallsUnpaidRedemptions: false,
  ratingOf: ownRatingFirst,
  latestRelease: releasedOnItsDate,
  announcesSubstitutes: false,
};

const VERSION_2: Calculation = {
  version: 2,
  oddPeriods: 'pro-rata',
  statedCoupons: 'on-their-day',
  recallsUnpaidRedemptions: true,
  ratingOf: ownRatingUntilIssuerIsCut,
  latestRelease: releasedNextMonth,
  announcesSubstitutes: true,
};

/** New days and ticks use this one. */
export const NEWEST_CALCULATION = VERSION_2;

export const CALCULATIONS: readonly Calculation[] = [VERSION_1, VERSION_2];

export function calculationOf(version: number): Calculation {
  const calculation = CALCULATIONS[version - 1];
  if (calculation) return calculation;
  throw new LedgerError('refused', message('calculation.newer', { version }));
}
