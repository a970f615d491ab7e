import { ONE, type Fixed, type InterestKind, type IsoDate, type SecurityKind } from '#basics';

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
  /** Whether coupon dates keep to the end of the month when maturity is at one. */
  readonly monthEnd: boolean;
  /** Set where the first period is long: scheduled dates before this one pay nothing. */
  readonly firstCouponDate?: IsoDate;
}

const PAR_IN_WON: Fixed = 10_000n * ONE;
const PAR_ELSEWHERE: Fixed = 100n * ONE;

/** The face that a price is quoted for: 10,000 in KRW and 100 otherwise. */
export function parOf(currency: string): Fixed {
  return currency === 'KRW' ? PAR_IN_WON : PAR_ELSEWHERE;
}

/** Rates and yields are in percent, so this stands for the whole. */
export const HUNDRED_PERCENT: Fixed = 100n * ONE;
