import { compareText, dayNumber, partitionPoint, remembered, toFixed, type Fixed, type IsoDate } from '#basics';
import type { Security } from '#engine';
import { isCurrent, type FactTable, type FactVersion } from '#ledger';
import type { SecurityRow } from './kinds.js';

const NO_FEATURES: Security['features'] = [];
/** A day number beyond every valid date. It and its negative are the bounds when issue dates are not filtered. */
const ANY_DAY = 1_000_000;

/**
 * One version of a security's terms. Replay reads a thousand of these a day and is limited by memory access, so all
 * that the daily screening needs is in this one object, and strings that many securities share are interned.
 */
class Terms implements Security {
  readonly issueDay: number;
  readonly maturityDay: number;
  readonly position: number;
  /**
   * True if these are the only terms that the security has ever had, have no effective date, and have not been voided.
   */
  isOnlyVersion = false;
  readonly id: string;
  readonly issuer: string;
  readonly kind: Security['kind'];
  readonly sector: Security['sector'];
  readonly currency: string;
  readonly features: Security['features'];
  readonly amount: Fixed;
  readonly name: string | undefined;
  readonly issueDate: IsoDate;
  readonly maturityDate: IsoDate;
  readonly interest: Security['interest'];
  readonly couponRate: Fixed;
  readonly couponsPerYear: number;
  readonly monthEnd: boolean;
  readonly firstCouponDate: IsoDate | undefined;
  readonly callDate: IsoDate | undefined;
  readonly par: Fixed | undefined;
  readonly dayCount: Security['dayCount'];
  readonly exCouponDays: number | undefined;
  readonly yieldConvention: Security['yieldConvention'];

  constructor(
    { row, position }: FactVersion<SecurityRow>,
    readonly securityMaster: SecurityMaster,
  ) {
    this.issueDay = dayNumber(row.issue_date);
    this.maturityDay = dayNumber(row.maturity_date);
    this.position = position;
    this.id = Buffer.from(row.id).toString();
    this.issuer = securityMaster.shared(row.issuer);
    this.kind = securityMaster.shared(row.kind);
    this.sector = securityMaster.shared(row.sector);
    this.currency = securityMaster.shared(row.currency);
    this.features = row.features ?? NO_FEATURES;
    this.amount = toFixed(row.amount);
    this.name = row.name;
    this.issueDate = row.issue_date;
    this.maturityDate = row.maturity_date;
    this.interest = row.interest ?? (row.coupons_per_year > 0 ? 'coupon' : 'discount');
    this.couponRate = toFixed(row.coupon_rate);
    this.couponsPerYear = row.coupons_per_year;
    this.monthEnd = row.month_end ?? false;
    this.firstCouponDate = row.first_coupon_date;
    this.callDate = row.call_date;
    this.par = row.par === undefined ? undefined : toFixed(row.par);
    this.dayCount = row.day_count;
    this.exCouponDays = row.ex_coupon_days;
    this.yieldConvention = row.yield_convention;
  }
}

/** The securities' terms as the engine wants them, found by id or by maturity, at any position. */
export class SecurityMaster {
  private static readonly known = new WeakMap<FactTable<SecurityRow>, SecurityMaster>();
  private readonly words = new Map<string, string>();
  private readonly made = new Map<FactVersion<SecurityRow>, Terms>();
  private revision = 0;
  private byMaturity: FactVersion<SecurityRow>[] = [];
  /** The issue day of each entry of `byMaturity`. */
  private issueDays: number[] = [];
  /** The terms of each entry of `byMaturity`, made on first use. */
  private termsByMaturity: (Terms | undefined)[] = [];

  private constructor(private readonly table: FactTable<SecurityRow>) {}

  static of(table: FactTable<SecurityRow>): SecurityMaster {
    const securityMaster = SecurityMaster.known.get(table) ?? new SecurityMaster(table);
    SecurityMaster.known.set(table, securityMaster);
    return securityMaster;
  }

  shared<Word extends string>(word: Word): Word {
    return remembered(this.words, word, () => word) as Word;
  }

  security(id: string, date: IsoDate, knownAt: number, likely?: Security): Security | undefined {
    this.refresh();
    if (likely instanceof Terms && likely.securityMaster === this && likely.isOnlyVersion && likely.position <= knownAt)
      return likely;
    const version = this.table.last(id, date, knownAt);
    return version && this.termsOf(version);
  }

  /**
   * The securities that mature from `first` to `last`, with the terms in force on `date`. With `issuedSince`, only
   * those issued on or after that date and before `date`.
   */
  maturing(first: IsoDate, last: IsoDate, date: IsoDate, knownAt: number, issuedSince?: IsoDate): Security[] {
    this.refresh();
    const all = this.sorted();
    const found: Security[] = [];
    const [from, until] = issuedSince ? [dayNumber(issuedSince), dayNumber(date)] : [-ANY_DAY, ANY_DAY];
    const end = partitionPoint(all, ({ row }) => row.maturity_date <= last);
    for (let at = partitionPoint(all, ({ row }) => row.maturity_date < first); at < end; at++) {
      const issueDay = this.issueDays[at] as number;
      if (issueDay < from || issueDay >= until) continue;
      const version = all[at] as FactVersion<SecurityRow>;
      const terms = (this.termsByMaturity[at] ??= this.termsOf(version));
      const inForce = terms.isOnlyVersion
        ? terms.position <= knownAt
        : isCurrent(version, knownAt) && this.table.last(terms.id, date, knownAt) === version;
      if (inForce) found.push(terms);
    }
    return found;
  }

  private termsOf(version: FactVersion<SecurityRow>): Terms {
    let terms = this.made.get(version);
    if (terms === undefined) {
      this.made.set(version, (terms = new Terms(version, this)));
      terms.isOnlyVersion = this.hasOneVersion(version);
    }
    return terms;
  }

  private hasOneVersion({ row, until }: FactVersion<SecurityRow>): boolean {
    return until === Infinity && row.effective_date === undefined && this.table.history(row.id).length === 1;
  }

  private refresh(): void {
    if (this.revision === this.table.revision) return;
    this.revision = this.table.revision;
    for (const [version, terms] of this.made) terms.isOnlyVersion = this.hasOneVersion(version);
  }

  private sorted(): readonly FactVersion<SecurityRow>[] {
    const { versions } = this.table;
    if (versions.length === this.byMaturity.length) return this.byMaturity;
    this.byMaturity = this.byMaturity
      .concat(versions.slice(this.byMaturity.length))
      .sort((a, b) => compareText(a.row.maturity_date, b.row.maturity_date));
    this.issueDays = this.byMaturity.map(({ row }) => dayNumber(row.issue_date));
    this.termsByMaturity = this.byMaturity.map(() => undefined);
    return this.byMaturity;
  }
}
