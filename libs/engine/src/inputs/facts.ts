import type {
  Calendar,
  DecimalArray,
  DecimalText,
  Feature,
  Fixed,
  IsoDate,
  RatingScale,
  Rows,
  Sector,
  SeoulTime,
} from '#basics';
import type { BondTerms } from '#bonds';
import type { LevelName } from '../rulebook/rulebook.js';

/** The event that a fact comes from, so that a result can cite it. */
export interface Cited {
  readonly position: number;
}

export interface Fixing extends Cited {
  readonly series: string;
  readonly date: IsoDate;
  readonly value: DecimalText;
  /** When it was made public, if that is known. */
  readonly released?: IsoDate;
}

export interface Suspension extends Cited {
  /** In percentage points. */
  readonly spread?: DecimalText;
}

export interface Security extends BondTerms, Cited {
  readonly id: string;
  readonly name?: string;
  readonly issuer: string;
  readonly sector: Sector;
  readonly features: readonly Feature[];
  /** The amount issued, which counts until an amount outstanding is known. */
  readonly amount: Fixed;
  /** The `dayNumber` of its issue and of its maturity, which are quicker to compare than dates. */
  readonly issueDay: number;
  readonly maturityDay: number;
}

/** A security may be priced, or be on a supplied list, this many days before it is issued. */
export const WHEN_ISSUED_DAYS = 31;

export type Figure = 'price' | 'accrued' | 'coupon' | 'ytm' | 'duration' | 'convexity';

/** An evaluator's row of prices, per the security's par. */
export interface Quote extends Cited {
  /** From 1, within the sheet at `position`. */
  readonly row: number;
  readonly source: string;
  readonly date: IsoDate;
  /** The dirty price, for settlement on the day that the rule book derives from `date`. */
  readonly price: Fixed;
  /** Undefined if the quote lacks it. A yield is in percent. */
  figure(figure: Figure): Fixed | undefined;
}

/** Many of one date's quotes, which can be read a column at a time. */
export interface QuoteTable {
  /**
   * Each id's row, or -1 if its quote is not to be taken from here. `likely` is a hint for speed: each id's row on the
   * day before, or -1.
   */
  locate(ids: readonly string[], likely: Rows): number[];
  quote(row: number): Quote | undefined;
  /** False if no row has the figure. */
  has(figure: Figure): boolean;
  /**
   * Sets each row of a column to a figure from the given row of this table. It returns the rows that had no such
   * figure.
   */
  copy(figure: Figure, rows: Rows, column: DecimalArray): Rows;
}

/** One date's prices. */
export interface Quotes {
  find(id: string): Quote | undefined;
  /** The same prices in a form that is quicker to read in bulk. It holds nothing that `find` would not give. */
  table?(): QuoteTable | undefined;
}

/** The source of a price that a decision set. It comes before every source that a rule book names. */
export const COMMITTEE_SOURCE = 'committee';

export interface Rating extends Cited {
  readonly date: IsoDate;
  /** The start of its date, unless the agency gave a time. */
  readonly time: SeoulTime;
  readonly scale: RatingScale;
  readonly agency: string;
  /** Or `WITHDRAWN`. */
  readonly grade: string;
}

export interface Default extends Cited {
  readonly time: SeoulTime;
  /** Set when it concerns one security and not all of the issuer's. */
  readonly id?: string;
  readonly reason?: string;
}

/** The committee's ruling that a security is in or out, whatever the rules say. */
export interface Forced extends Cited {
  readonly direction: 'in' | 'out';
  readonly sleeve?: string;
}

/** The constituents that were supplied for an index on one date. */
export interface SuppliedList {
  readonly date: IsoDate;
  /** By id, in order of id. */
  readonly members: ReadonlyMap<string, Cited & { readonly face: Fixed }>;
}

export interface LevelOverride extends Cited {
  readonly levels: Readonly<Partial<Record<LevelName, DecimalText>>>;
}

/**
 * Says whether reference data has changed between two business days, so that screening can be skipped if it has not.
 */
export interface ReferenceChanges {
  /**
   * Equal on two days only if no terms, rating or default came into force between them, and no amount outstanding was
   * recorded.
   */
  readonly fingerprint: string;
  /** The ids of the securities with an amount outstanding dated after `date`, up to the earlier of the two days. */
  amountsAfter(date: IsoDate): readonly string[];
}

/** All that the engine may know: the facts at one position of the log, as they apply to one index. */
export interface Facts {
  calendar(id: string): Calendar;

  fixing(series: string, date: IsoDate): Fixing | undefined;
  /** The latest that is dated, and was released, on or before the date, among those that pass `test`. */
  lastFixing(series: string, date: IsoDate, test?: (fixing: Omit<Fixing, 'position'>) => boolean): Fixing | undefined;
  /** Whether the series' fixing for that date is declared suspended. */
  suspension(series: string, date: IsoDate): Suspension | undefined;

  /** The terms in force on the date. `likely` is a hint for speed: the terms that it had a day earlier. */
  security(id: string, date: IsoDate, likely?: Security): Security | undefined;
  /** The terms in force on `date` of all that mature from `first` to `last`, in any order. */
  maturing(first: IsoDate, last: IsoDate, date: IsoDate): Iterable<Security>;
  /** As `maturing`, but only the securities that are issued on or after `since` and before `date`. */
  issued(since: IsoDate, first: IsoDate, last: IsoDate, date: IsoDate): Iterable<Security>;
  /** What was outstanding at the close of the date. */
  amount(security: Security, date: IsoDate): Fixed;

  /** Finds the prices of one date: the committee's, then each source's, then those with no source. */
  quotes(sources: readonly string[], date: IsoDate): Quotes;
  /** The latest price dated from `first` to `last`. */
  lastQuote(sources: readonly string[], id: string, first: IsoDate, last: IsoDate): Quote | undefined;
  /** The dates from `first` to `last` on which any source's prices have a `coupon`, in order. */
  datesStatingCoupons(first: IsoDate, last: IsoDate): readonly IsoDate[];

  /** In order of date, as is the result of `securityRatings`. */
  issuerRatings(issuer: string): readonly Rating[];
  securityRatings(id: string): readonly Rating[];
  /** The issuer's defaults, except those from before a decision that has made the issuer eligible again by the date. */
  defaults(issuer: string, date: IsoDate): readonly Default[];

  /** Optional, for speed. Without it, every security is screened afresh on every day. */
  referenceChanges?(previous: IsoDate, date: IsoDate): ReferenceChanges;

  /** The last list dated before the date. `sleeve` is given if the index has more than one supplied basket. */
  suppliedList(sleeve: string | undefined, date: IsoDate): SuppliedList | undefined;
  forced(date: IsoDate): ReadonlyMap<string, Forced>;
  override(date: IsoDate): LevelOverride | undefined;
}
