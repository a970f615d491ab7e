import {
  ONE,
  type DayCount,
  type Feature,
  type Fixed,
  type InterestKind,
  type IsoDate,
  type SecurityKind,
  type YieldConvention,
} from '#basics';

/** What a bond is, apart from how it is priced. */
export interface BondTerms {
  readonly kind: SecurityKind;
  readonly currency: string;
  readonly issueDate: IsoDate;
  readonly maturityDate: IsoDate;
  readonly interest: InterestKind;
  /** In percent a year. */
  readonly couponRate: Fixed;
  /** Payments a year, or compoundings for a compound bond. 0 for discount paper. */
  readonly couponsPerYear: number;
  /** Whether every coupon date is a month's last day, if the date that they are counted from is a month's last day. */
  readonly monthEnd: boolean;
  /** Needed where the first period is long, or where the coupons run from this date and not back from maturity. */
  readonly firstCouponDate?: IsoDate;
  /** The first day on which the issuer may redeem it. */
  readonly callDate?: IsoDate;
  /** The face that prices and coupons are quoted for. Default: `usualPar`. */
  readonly par?: Fixed;
  /** Default: `act/act`. */
  readonly dayCount?: DayCount;
  /** A buyer who settles after the date this many business days before a coupon does not get it. Default: 0. */
  readonly exCouponDays?: number;
  /** Default: `simple-stub`. */
  readonly yieldConvention?: YieldConvention;
  readonly features?: readonly Feature[];
}

export const USUAL_DAY_COUNT: DayCount = 'act/act';
export const USUAL_YIELD_CONVENTION: YieldConvention = 'simple-stub';

const PAR_IN_WON: Fixed = 10_000n * ONE;
const PAR_ELSEWHERE: Fixed = 100n * ONE;

/** The face that prices are quoted for unless the terms say otherwise: 10,000 in KRW, and 100 in other currencies. */
export function usualPar(currency: string): Fixed {
  return currency === 'KRW' ? PAR_IN_WON : PAR_ELSEWHERE;
}

export function parOf({ par, currency }: Pick<BondTerms, 'par' | 'currency'>): Fixed {
  return par ?? usualPar(currency);
}

/** Such a bond's payments grow with a price index, so its terms give their dates but not their amounts. */
export function isInflationLinked({ features }: BondTerms): boolean {
  return features?.includes('inflation-linked') ?? false;
}

/** 100%, in the unit of rates and yields, which is percent. */
export const HUNDRED_PERCENT: Fixed = 100n * ONE;
