import type { DecimalArray, DecimalText, Fixed, IsoDate } from '#basics';
import type { Valuation } from './basket/valuation.js';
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

/** The marks of a basket's members at a close, row by row. */
export interface Valued {
  readonly prices: DecimalArray;
  readonly accrued: DecimalArray;
  mark(row: number): Mark | undefined;
}

export interface Member {
  readonly id: string;
  readonly face: Fixed;
  /** The last day that it may stay although it is rated below its floor. */
  readonly graceUntil: IsoDate | undefined;
  /** Its terms at the close. Undefined in an opening state. */
  readonly security: Security | undefined;
}

/** What a day's screening can spare the next. */
export interface Screened {
  readonly method: object;
  readonly epoch: string;
  readonly date: IsoDate;
  /** The business day before that, whose amounts it used. */
  readonly previous: IsoDate;
  readonly lastMaturity: IsoDate;
}

export interface SleeveState {
  /** The date that a rate has accrued to, or that a basket has settled to. Undefined before the first close. */
  readonly through?: IsoDate;
  /** In order of id. Undefined for a rate, and for a basket that has yet to be chosen. */
  readonly members?: readonly Member[];
  /** Undefined in an opening state, whose prices are read at the first close. */
  readonly marks?: Valued;
  /** Work that one close can spare the next. It is never stored, and a state without it gives the same result. */
  readonly carried?: { readonly valuation: Valuation; readonly screened: Screened | undefined };
}

/** All that one close hands to the next. */
export interface IndexState {
  readonly date: IsoDate;
  readonly levels: Levels;
  readonly sleeves: ReadonlyMap<string, SleeveState>;
}
