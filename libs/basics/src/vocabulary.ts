/** `stb` is an electronic short-term bond (전단채), `cp` commercial paper, `cd` a certificate of deposit. */
export const SECURITY_KINDS = ['bond', 'bill', 'stb', 'cp', 'cd'] as const;
export type SecurityKind = (typeof SECURITY_KINDS)[number];

/** `msb` is the Bank of Korea's monetary stabilisation bond (통안채). */
export const SECTORS = [
  'treasury',
  'msb',
  'regional',
  'public',
  'special-bank',
  'bank',
  'card',
  'capital',
  'securities',
  'other-financial',
  'corporate',
  'other',
] as const;
export type Sector = (typeof SECTORS)[number];

export const FEATURES = [
  'frn',
  'equity-linked',
  'subordinated',
  'private',
  'option',
  'guaranteed',
  'secured',
  'abs',
  'mbs',
  'inflation-linked',
] as const;
export type Feature = (typeof FEATURES)[number];

/** How interest is paid: in coupons, as a discount to par, or compounded and paid at maturity. */
export const INTEREST_KINDS = ['coupon', 'discount', 'compound'] as const;
export type InterestKind = (typeof INTEREST_KINDS)[number];

export const COUPON_FREQUENCIES = [0, 1, 2, 3, 4, 6, 12] as const;

/**
 * How days are counted for accrued interest, and for a coupon whose period is longer or shorter than the regular one.
 */
export const DAY_COUNTS = ['act/act', 'act/365', 'act/360', '30/360', '30e/360'] as const;
export type DayCount = (typeof DAY_COUNTS)[number];

/** Whether a part of a coupon period earns simple interest, as in Korea, or compounds like a whole one. */
export const YIELD_CONVENTIONS = ['simple-stub', 'compound'] as const;
export type YieldConvention = (typeof YIELD_CONVENTIONS)[number];
