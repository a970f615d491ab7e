import type { DecimalArray, Fixed, IsoDate } from '#basics';
import type { CashFlows } from '#bonds';
import type { Conventions } from '../calculation/conventions.js';
import type { Quote, Security } from '../inputs/facts.js';

export interface Member {
  readonly id: string;
  readonly face: Fixed;
  /** The last day of its grace period, in which it stays although it is rated below the minimum. */
  readonly graceUntil: IsoDate | undefined;
  /** Its terms at the close. Undefined in an opening state. */
  readonly security: Security | undefined;
}

/** What a member was worth at a close: where its next return starts. */
export class MemberPrice {
  constructor(
    readonly security: Security,
    private readonly conventions: Conventions,
    readonly settlement: IsoDate,
    /** Undefined for a redemption. */
    readonly quote: Quote | undefined,
    /** For a redemption that was counted and then not paid: the amount counted, with its last coupon. */
    private readonly counted?: Fixed,
  ) {}

  get flows(): CashFlows {
    return this.conventions.flowsOf(this.security);
  }

  get price(): Fixed {
    return this.quote?.price ?? this.counted ?? this.flows.redemption;
  }

  get accrued(): Fixed {
    return this.quote ? (this.quote.figure('accrued') ?? this.flows.accruedAt(this.settlement)) : 0n;
  }
}

/** The prices of a basket's members at a close, row by row. */
export interface MemberPrices {
  readonly prices: DecimalArray;
  readonly accrued: DecimalArray;
  memberPrice(row: number): MemberPrice | undefined;
}

/** A redemption that has been counted in a level although the money is not due yet. */
export interface CountedRedemption {
  readonly id: string;
  readonly face: Fixed;
  /** Per par, including the coupon that was counted with the redemption. */
  readonly amount: Fixed;
  readonly maturity: IsoDate;
}
