import type { IsoDate } from '#basics';
import type { CouponException } from '../calculation/coupons.js';
import type { CountedRedemption, Member, MemberPrices } from './member.js';
import type { ScreeningBasis } from './screen.js';
import type { Valuation } from './valuation.js';

/** By the member's id. Most members have none. */
export type CouponExceptions = ReadonlyMap<string, readonly CouponException[]>;

/** What a sleeve hands from one close to the next. A rate has only `through`. */
export interface SleeveState {
  /** The date that a rate has accrued to, or that a basket has settled to. Undefined before the first close. */
  readonly through?: IsoDate;
  /** In order of id. Undefined for a rate, and for a basket whose first members have not been chosen yet. */
  readonly members?: readonly Member[];
  /** Undefined in an opening state, whose prices are read at the first close. */
  readonly memberPrices?: MemberPrices;
  readonly coupons?: CouponExceptions;
  /** Redemptions that are counted but not yet due, so that a default can still undo them. In order of id. */
  readonly redemptions?: readonly CountedRedemption[];
  /**
   * Results that the next close can reuse to save time. They are never stored, and the close is the same without them.
   */
  readonly carried?: { readonly valuation: Valuation; readonly screeningBasis: ScreeningBasis | undefined };
}
