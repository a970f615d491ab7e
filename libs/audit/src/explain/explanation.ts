import type { DecimalText, IsoDate } from '#basics';
import type { Averages, Fallback, Hold, LevelName, Remark, Rule } from '#engine';
import type { DecisionStatus, Treatment } from '#governance';
import type { Citation } from '../citation.js';

// Each `text` says in English what the fields beside it hold. Returns and weights are fractions.

export type InputKind =
  | 'rule-book'
  | 'previous-level'
  | 'holiday'
  | 'fixing'
  | 'suspension'
  | 'price'
  | 'terms'
  | 'amount'
  | 'constituent'
  | 'rating'
  | 'default'
  | 'ruling'
  | 'override';

export type CitedInput = Citation & {
  readonly kind: InputKind;
  /** The index, calendar, series, security or issuer. */
  readonly id: string;
  readonly date?: string;
  readonly value?: string;
  /** The input's row number within its event, counted from 1. */
  readonly row?: number;
};

/**
 * How one level was calculated: `carried = previous × (1 + return)`, unless the committee overrode it. `carried` is the
 * value that the next day starts from, and `shown` is that value rounded for display.
 */
export interface Formula {
  readonly name: LevelName;
  readonly previous: DecimalText;
  readonly return: DecimalText;
  readonly carried: DecimalText;
  readonly shown: string;
  readonly overridden: boolean;
  readonly text: string;
}

/** `return = rate / 100 × days / basis`, where `rate = fixing + spread`, and the extra rate if it is earned. */
export interface Accrual {
  readonly series: string;
  readonly fixing_date: IsoDate;
  readonly fixing: DecimalText;
  readonly spread?: DecimalText;
  readonly extra?: {
    readonly series: string;
    readonly before: DecimalText;
    readonly now: DecimalText;
    readonly rise_percent: DecimalText;
    readonly needed_percent: DecimalText;
    readonly rate: DecimalText;
    readonly earned: boolean;
  };
  readonly rate: DecimalText;
  readonly from: IsoDate;
  readonly to: IsoDate;
  readonly days: number;
  readonly basis: number;
}

export interface ExplainedSleeve {
  readonly name: string;
  readonly kind: 'rate' | 'basket';
  readonly weight: DecimalText;
  readonly return: DecimalText;
  readonly accrual?: Accrual;
  readonly members?: number;
  readonly settlement?: IsoDate;
  readonly text: string;
}

/** `contribution = weight × return`. For a security, `return = (price + cash − price_before) / price_before`. */
export type ExplainedConstituent = {
  readonly id: string;
  readonly sleeve: string;
  readonly weight: DecimalText;
  readonly return: DecimalText;
  readonly contribution: DecimalText;
  readonly name?: string;
  readonly issuer?: string;
  readonly face?: DecimalText;
  readonly price_before?: DecimalText;
  readonly price?: DecimalText;
  readonly cash?: DecimalText;
  /** Where `cash` comes from: the terms, or the `coupon` of the price row. */
  readonly cash_from?: 'terms' | 'price-row';
  /**
   * The scheduled date of the coupon that `cash` pays. It is after the settlement date if the bond trades ex-coupon.
   */
  readonly coupon_date?: IsoDate;
  readonly redeemed?: boolean;
  readonly capped?: boolean;
  readonly grace_until?: IsoDate;
};

/** An issuer whose weight was reduced to its cap. `uncapped` and `cap` are fractions of the basket. */
export type AppliedCap = {
  readonly issuer: string;
  readonly sleeve: string;
  readonly uncapped: DecimalText;
  readonly cap: DecimalText;
};

export type ExplainedChange = {
  readonly id: string;
  readonly sleeve: string;
  readonly change: 'entry' | 'exit' | 'face';
  readonly face: DecimalText;
  readonly rule: Rule;
  readonly text: string;
};

export interface AffectingDecision {
  readonly id: string;
  /**
   * - `republished`: it restated the day
   * - `input`: it recorded something that the day read
   * - `left-standing`: it corrected such a thing, forward only
   * - `pending`: it is open and not stale, and would change the day
   */
  readonly bearing: 'republished' | 'input' | 'left-standing' | 'pending';
  readonly status: DecisionStatus;
  readonly kind: string;
  readonly title: string;
  readonly treatment: Treatment;
  readonly reason: string;
  readonly reason_ko?: string;
  readonly minutes?: string;
  readonly proposer: string;
  /** Those whose approval counts. */
  readonly approvers: readonly string[];
  readonly position: number;
}

/** The result of testing one security against one of a basket's rules. */
export interface RuleTest {
  readonly test:
    | 'issued'
    | 'currency'
    | 'kind'
    | 'sector'
    | 'features'
    | 'maturity'
    | 'amount'
    | 'default'
    | 'rating'
    | 'price'
    | 'seat';
  readonly passed: boolean;
  readonly found?: string;
  /** What the rule requires: inclusive bounds (`least`, `most`), or a list (`allowed`, `excluded`). */
  readonly least?: string;
  readonly most?: string;
  readonly allowed?: readonly string[];
  readonly excluded?: readonly string[];
  /**
   * For a failed `seat` test. A seat is one of the fixed number of places in a basket that selects its members. The
   * rival is the member from the same issuer, or if there is none, the member furthest from the target maturity.
   * `found` and `most` are then the security's and the rival's distances from that target, in days.
   */
  readonly rival?: string;
  readonly text: string;
  readonly inputs: readonly CitedInput[];
}

export interface SleeveVerdict {
  readonly sleeve: string;
  readonly member: boolean;
  readonly rule: Rule | 'grace' | 'default-day' | 'between-choices' | 'rate-series';
  readonly change?: ExplainedChange['change'];
  readonly grace_until?: IsoDate;
  /** Which filters were tested: 0 for the basket's own, or the number of one of its selection's fallbacks, from 1. */
  readonly fallback?: number;
  readonly ruling?: CitedInput;
  readonly tests: readonly RuleTest[];
  readonly text: string;
}

export interface SecurityVerdict {
  readonly id: string;
  readonly name?: string;
  readonly issuer?: string;
  readonly member: boolean;
  /** Empty if the index holds no securities. */
  readonly sleeves: readonly SleeveVerdict[];
  readonly text: string;
}

export interface Explanation {
  readonly index: string;
  readonly name: string;
  readonly name_ko?: string;
  readonly date: IsoDate;
  readonly previous_date: IsoDate;
  /** Rounded to the rule book's decimals. */
  readonly level: string;
  readonly publication: Citation & {
    readonly inputs_at: number;
    readonly calculation: number;
    readonly weights_digest: string;
  };
  /** The day's earlier publications, oldest first. A withdrawal has no level. */
  readonly superseded: readonly (Citation & { readonly level?: string })[];
  readonly formulas: readonly Formula[];
  readonly averages: Averages;
  readonly sleeves: readonly ExplainedSleeve[];
  readonly constituents: readonly ExplainedConstituent[];
  readonly caps: readonly AppliedCap[];
  readonly changes: readonly ExplainedChange[];
  readonly fallbacks: readonly (Omit<Fallback, 'usedSeries' | 'usedDate'> & {
    readonly used_series?: string;
    readonly used_date?: IsoDate;
    readonly text: string;
  })[];
  readonly holds: readonly (Hold & { readonly reason: string; readonly text: string })[];
  /** Notes on individual securities that the rules treated in a way that a reader might not expect. */
  readonly remarks: readonly (Remark & { readonly text: string })[];
  readonly decisions: readonly AffectingDecision[];
  readonly inputs: readonly CitedInput[];
  readonly security?: SecurityVerdict;
}
