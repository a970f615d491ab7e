import type { DecimalText, Fixed, IsoDate, Limbs } from '#basics';
import type { Quote, Security } from './facts.js';
import type { LevelName } from './rulebook/rulebook.js';

export type Levels = { readonly level: DecimalText } & Readonly<Partial<Record<LevelName, DecimalText>>>;

/** What a member was worth at a close: where its next return starts. */
export class Mark {
  constructor(
    readonly security: Security,
    readonly settlement: IsoDate,
    /** Undefined for a redemption. */
    readonly quote: Quote | undefined,
  ) {}

  get price(): Fixed {
    return this.quote?.price ?? this.security.flows.redemption;
  }

  get accrued(): Fixed {
    return this.quote ? (this.quote.figure('accrued') ?? this.security.flows.accruedAt(this.settlement)) : 0n;
  }
}

export interface Member {
  readonly id: string;
  readonly face: Fixed;
  /** The last day that it may stay although it is rated below its floor. */
  readonly graceUntil: IsoDate | undefined;
  /** Undefined in an opening state, whose prices are read at the first close. */
  readonly mark: Mark | undefined;
  /** The face as a column takes it, where that is at hand. */
  readonly faceLimbs?: Limbs;
}

/** What a day's screening can spare the next. It is never stored, and a state without it gives the same result. */
export interface Screened {
  readonly method: object;
  readonly epoch: string;
  readonly date: IsoDate;
  readonly lastMaturity: IsoDate;
}

export interface SleeveState {
  readonly screened?: Screened;
  /** The date that a rate has accrued to, or that a basket has settled to. Undefined before the first close. */
  readonly through?: IsoDate;
  /** In order of id. Undefined for a rate, and for a basket that has yet to be chosen. */
  readonly members?: readonly Member[];
}

/** All that one close hands to the next. */
export interface IndexState {
  readonly date: IsoDate;
  readonly levels: Levels;
  readonly sleeves: ReadonlyMap<string, SleeveState>;
}
