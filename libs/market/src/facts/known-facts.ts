import {
  dateOfTime,
  earlier,
  remembered,
  seoulTimeAt,
  toFixed,
  type Calendar,
  type Fixed,
  type IsoDate,
} from '#basics';
import type {
  Default,
  Facts,
  Fixing,
  Forced,
  LevelOverride,
  ReferenceChanges,
  Quote,
  Quotes,
  Rating,
  Security,
  SuppliedList,
  Suspension,
} from '#engine';
import type { FactTable, FactVersion, View } from '#ledger';
import { PriceBook } from '../prices/price-book.js';
import { calendarOf } from './calendars.js';
import { suppliedListBefore } from './constituents.js';
import {
  amounts,
  defaults,
  fixings,
  ratings,
  securities,
  yearKey,
  type AmountRow,
  type FixingRow,
  type RatingRow,
} from './kinds.js';
import { termsMaturingFrom } from './live-terms.js';
import { referenceChangesOf } from './reference-changes.js';
import { memberships, overrides, reinstatements, suspensions } from './rulings.js';
import { SecurityMaster } from './security-master.js';

const NO_RATINGS: readonly Rating[] = [];

function toRating({ row, position }: FactVersion<RatingRow>): Rating {
  const { date, time = seoulTimeAt(date, '00:00'), scale, agency = '', rating: grade } = row;
  return { date, time, scale, agency, grade, position };
}

function toFixing({ row: { series, date, value, released }, position }: FactVersion<FixingRow>): Fixing {
  return { series, date, value, released, position };
}

/** The engine's facts, read from a view. `index` says whose rulings and disregarded fixings apply. */
export class KnownFacts implements Facts {
  private readonly prices: PriceBook;
  private readonly calendars = new Map<string, Calendar>();
  private readonly ratingsByIssuer = new Map<string, readonly Rating[]>();
  private readonly lastLists = new Map<string | undefined, SuppliedList | undefined>();
  // These are cached in fields because they are used for every member on every day. They are loaded on first use, since
  // a rate index needs none of them.
  private securityMaster: { readonly from: IsoDate; readonly terms: SecurityMaster } | undefined;
  private amounts: FactTable<AmountRow> | undefined;
  private ownRatings: FactTable<RatingRow> | undefined;
  private referenceChangesOn: ReturnType<typeof referenceChangesOf> | undefined;

  constructor(
    readonly view: View,
    private readonly index: string = '',
  ) {
    this.prices = new PriceBook(view);
  }

  calendar(id: string): Calendar {
    return remembered(this.calendars, id, () => calendarOf(this.view, id));
  }

  fixing(series: string, date: IsoDate): Fixing | undefined {
    const found = fixings.find(this.view, { series, date, value: '' });
    return found && this.counts(found.row) ? toFixing(found) : undefined;
  }

  lastFixing(series: string, date: IsoDate, test?: (fixing: Omit<Fixing, 'position'>) => boolean): Fixing | undefined {
    const usable = (row: FixingRow): boolean =>
      this.counts(row) && (row.released ?? row.date) <= date && (test?.(row) ?? true);
    for (const { key } of this.view.history.topic(fixings.spec.name).backwards(this.view.position, yearKey(date))) {
      const found = fixings.table(this.view, key).last(series, date, this.view.position, usable);
      if (found) return toFixing(found);
    }
    return undefined;
  }

  suspension(series: string, date: IsoDate): Suspension | undefined {
    const found = suspensions.table(this.view).last(series, date, this.view.position, ({ to = date }) => date <= to);
    return found && { spread: found.row.spread, position: found.position };
  }

  security(id: string, date: IsoDate, likely?: Security): Security | undefined {
    const { position } = this.view;
    const live = this.terms(date).security(id, date, position, likely);
    return live ?? SecurityMaster.of(securities.table(this.view)).security(id, date, position);
  }

  maturing(first: IsoDate, last: IsoDate, date: IsoDate): Security[] {
    return this.terms(earlier(first, date)).maturing(first, last, date, this.view.position);
  }

  issued(since: IsoDate, first: IsoDate, last: IsoDate, date: IsoDate): Security[] {
    return this.terms(earlier(first, date)).maturing(first, last, date, this.view.position, since);
  }

  amount(security: Security, date: IsoDate): Fixed {
    const table = (this.amounts ??= amounts.table(this.view));
    const found = table.has(security.id) ? table.last(security.id, date, this.view.position) : undefined;
    return found ? toFixed(found.row.amount) : security.amount;
  }

  quotes(sources: readonly string[], date: IsoDate): Quotes {
    return this.prices.quotes(sources, date);
  }

  lastQuote(sources: readonly string[], id: string, first: IsoDate, last: IsoDate): Quote | undefined {
    return this.prices.lastQuote(sources, id, first, last);
  }

  datesStatingCoupons(first: IsoDate, last: IsoDate): IsoDate[] {
    return this.prices.datesStatingCoupons(first, last);
  }

  issuerRatings(issuer: string): readonly Rating[] {
    return remembered(this.ratingsByIssuer, issuer, () => ratings.of(this.view, issuer, 'issuers').map(toRating));
  }

  securityRatings(id: string): readonly Rating[] {
    const table = (this.ownRatings ??= ratings.table(this.view, 'securities'));
    return table.has(id) ? table.of(id, this.view.position).map(toRating) : NO_RATINGS;
  }

  defaults(issuer: string, date: IsoDate): readonly Default[] {
    const found = defaults.of(this.view, issuer);
    const lifted =
      found.length > 0 ? reinstatements.table(this.view).last(issuer, date, this.view.position) : undefined;
    return found
      .filter(({ row }) => dateOfTime(row.time) >= (lifted?.row.from ?? ''))
      .map(({ row, position }) => ({ ...row, position }));
  }

  referenceChanges(previous: IsoDate, date: IsoDate): ReferenceChanges {
    return (this.referenceChangesOn ??= referenceChangesOf(this.view))(previous, date);
  }

  suppliedList(sleeve: string | undefined, date: IsoDate): SuppliedList | undefined {
    const list = suppliedListBefore(this.view, this.index, sleeve, date, this.lastLists.get(sleeve));
    this.lastLists.set(sleeve, list);
    return list;
  }

  /** Where two rulings on a security overlap, the one that starts later applies. */
  forced(date: IsoDate): ReadonlyMap<string, Forced> {
    const running = memberships
      .of(this.view, this.index)
      .filter(({ row }) => row.from <= date && date <= (row.to ?? date));
    return new Map(
      running.map(({ row: { id, direction, sleeve }, position }) => [id, { direction, sleeve, position }]),
    );
  }

  override(date: IsoDate): LevelOverride | undefined {
    const found = overrides.find(this.view, { index: this.index, date, level: '' });
    return found && { levels: found.row, position: found.position };
  }

  private terms(maturingFrom: IsoDate): SecurityMaster {
    if (this.securityMaster?.from !== maturingFrom) {
      this.securityMaster = {
        from: maturingFrom,
        terms: SecurityMaster.of(termsMaturingFrom(this.view, maturingFrom)),
      };
    }
    return this.securityMaster.terms;
  }

  private counts(row: FixingRow): boolean {
    return !row.disregarded_by?.includes(this.index);
  }
}
