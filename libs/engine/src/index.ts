export type { Group, IssuerWeight } from './basket/caps.js';
export type { BasketResult } from './basket/close.js';
export type { CountedRedemption, MemberPrice, Member } from './basket/member.js';
export type { Change, Membership } from './basket/membership.js';
export type { OpenBasket } from './basket/open.js';
export type { Holding } from './basket/member-rows.js';
export * from './basket/rules.js';
export { Screen } from './basket/screen.js';
export type { SleeveState } from './basket/state.js';
export { SuppliedMembership } from './basket/supplied-membership.js';
export { Conventions } from './calculation/conventions.js';
export {
  isAnnualRate,
  nearestCoupon,
  resemblesAnnualRate,
  STATED_COUPON_DAYS,
  type CouponException,
  type CouponOutcome,
} from './calculation/coupons.js';
export * from './calculation/day.js';
export * from './calculation/versions.js';
export * from './closing/close.js';
export * from './closing/state.js';
export * from './closing/weights.js';
export * from './inputs/facts.js';
export { lowestRating } from './inputs/ratings.js';
export * from './live/index.js';
export type { RateResult, AppliedRate } from './rate/rate.js';
export { isScreened, type BasketMethod, type ScreenedMethod } from './rulebook/basket-method.js';
export * from './rulebook/built-in.js';
export { level as writtenLevel, positive as writtenPositive } from './rulebook/numbers.js';
export type { RateMethod } from './rulebook/rate-method.js';
export * from './rulebook/rulebook.js';
