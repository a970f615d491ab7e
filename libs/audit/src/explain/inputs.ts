import { fixedText, remembered, type IsoDate } from '#basics';
import {
  calendarsOf,
  isScreened,
  Screen,
  SuppliedMembership,
  type BasketResult,
  type DayResult,
  type Default,
  type Fixing,
  type Quote,
  type RateResult,
  type Rating,
  type Security,
} from '#engine';
import type { FactKind, FactVersion } from '#ledger';
import {
  amendments,
  amounts,
  constituents,
  defaults,
  fixings,
  holidays,
  ratings,
  reinstatements,
  securities,
  termsMaturingFrom,
} from '#market';
import { INDICES_TOPIC, type IndexRecord } from '#indices';
import { citationOf, type Citation } from '../citation.js';
import type { CitedInput, InputKind } from './explanation.js';

type Described = Pick<CitedInput, 'id' | 'date' | 'value' | 'row'>;

/** Finds the event behind each input of one day's close. `index` is as it was known when those inputs were read. */
export class DayInputs {
  readonly date: IsoDate;
  /** The previous business day. The close uses the amounts outstanding on that day. */
  readonly previous: IsoDate;
  private readonly citations = new Map<number, Citation>();
  private readonly rows = new Map<number, ReadonlyMap<string, number>>();

  constructor(
    readonly index: IndexRecord,
    readonly result: DayResult,
    private readonly start: IsoDate,
  ) {
    this.date = result.state.date;
    const hasBaskets = result.sleeves.some(({ kind }) => kind === 'basket');
    this.previous = hasBaskets ? index.facts.calendar(result.book.calendar).previous(this.date) : start;
  }

  /**
   * The basket's own filters, followed by those of each fallback. They are built here if the basket did not choose
   * members on this day.
   */
  screens({ membership, method }: BasketResult): readonly Screen[] {
    if (membership.screens.length > 0 || !isScreened(method)) return membership.screens;
    const { facts } = this.index;
    const { book, calculation } = this.result;
    const day = {
      calculation,
      book,
      facts,
      calendar: facts.calendar(book.calendar),
      date: this.date,
      start: this.start,
    };
    return Screen.stepsOf(day, method, membership.credit, membership.opening.settlement);
  }

  cite(kind: InputKind, position: number, described: Described): CitedInput {
    const { view } = this.index;
    const citation = remembered(this.citations, position, () =>
      citationOf(view.at(view.history.head), view.history.event(position)),
    );
    return { kind, ...described, ...citation };
  }

  fixing({ series, date, value, position }: Fixing): CitedInput {
    return this.cite('fixing', position, {
      id: series,
      date,
      value,
      row: this.rowOf(fixings, position, { series, date, value }),
    });
  }

  price(id: string, quote: Quote | undefined): CitedInput[] {
    if (quote === undefined) return [];
    return [
      this.cite('price', quote.position, { id, date: quote.date, value: fixedText(quote.price), row: quote.row }),
    ];
  }

  terms({ id }: Security): CitedInput[] {
    const { view } = this.index;
    const live = termsMaturingFrom(view, this.date).last(id, this.date, view.position);
    const found = live ?? securities.table(view).last(id, this.date, view.position);
    return this.version('terms', securities, found, (row) => ({ id, date: row.effective_date }));
  }

  /** Empty if no amount outstanding has been recorded, in which case the amount in the security's terms applies. */
  amount({ id }: Security): CitedInput[] {
    const { view } = this.index;
    const found = amounts.table(view).last(id, this.previous, view.position);
    return this.version('amount', amounts, found, (row) => ({ id, date: row.date, value: row.amount }));
  }

  /** A security's row in the supplied list that applies, if the basket has one and the security is on it. */
  listing({ membership }: BasketResult, id: string): CitedInput[] {
    const list = membership instanceof SuppliedMembership ? membership.list : undefined;
    const listed = list?.members.get(id);
    if (!list || !listed) return [];
    const { rows } = this.index.view.read(constituents, listed.position).data;
    const row = this.rowOf(constituents, listed.position, { ...rows[0]!, id });
    return [this.cite('constituent', listed.position, { id, date: list.date, value: fixedText(listed.face), row })];
  }

  credit({ id, issuer }: Security, cause: Rating | Default | undefined): CitedInput[] {
    if (cause === undefined) return [];
    const { view } = this.index;
    if (!('grade' in cause)) {
      const found = defaults.of(view, issuer).find(({ row }) => row.time === cause.time && row.id === cause.id);
      return this.version('default', defaults, found, (row) => ({
        id: row.id ?? issuer,
        date: row.time,
        value: row.reason,
      }));
    }
    const found = [...ratings.of(view, id, 'securities'), ...ratings.of(view, issuer, 'issuers')].find(
      ({ position, row: { date, scale, agency = '', rating } }) =>
        position === cause.position &&
        date === cause.date &&
        scale === cause.scale &&
        agency === cause.agency &&
        rating === cause.grade,
    );
    return this.version('rating', ratings, found, (row) => ({
      id: row.id ?? issuer,
      date: row.date,
      value: row.rating,
    }));
  }

  reinstatement({ issuer }: Security): CitedInput[] {
    const { view } = this.index;
    const found = reinstatements.table(view).last(issuer, this.date, view.position);
    return this.version('ruling', reinstatements, found, (row) => ({
      id: issuer,
      date: row.from,
      value: 'reinstated',
    }));
  }

  ruling(id: string): CitedInput | undefined {
    const forced = this.index.facts.forced(this.date).get(id);
    return forced && this.cite('ruling', forced.position, { id, value: forced.direction });
  }

  /** Lists each of the day's inputs once. It omits the data of securities that were not members and did not exit. */
  all(previous: { readonly position: number | null; readonly level: string }): CitedInput[] {
    const { view, id } = this.index;
    const { override, sleeves } = this.result;
    const defined = view.entries(INDICES_TOPIC, id, id).at(-1)?.position ?? 1;
    const amended = amendments.table(view).last(id, this.date, view.position);
    const inputs = [
      this.cite('rule-book', amended?.position ?? defined, { id, date: amended?.row.effective }),
      this.cite('previous-level', previous.position ?? defined, { id, date: this.start, value: previous.level }),
      ...(override
        ? [this.cite('override', override.position, { id, date: this.date, value: override.levels.level })]
        : []),
      ...this.holidays(),
      ...sleeves.flatMap((part) => (part.kind === 'rate' ? this.ofRate(part) : this.ofBasket(part))),
    ];
    return [
      ...new Map(inputs.map((input) => [`${input.kind} ${input.position} ${input.row} ${input.id}`, input])).values(),
    ];
  }

  /** The holidays after the previous level's date, up to the latest date to which any sleeve accrues or settles. */
  private holidays(): CitedInput[] {
    const last =
      this.result.sleeves
        .map(({ state }) => state.through ?? this.date)
        .sort()
        .at(-1) ?? this.date;
    return calendarsOf(this.result.book)
      .flatMap((calendar) => holidays.of(this.index.view, calendar))
      .filter(({ row }) => row.date > this.start && row.date <= last)
      .flatMap((found) =>
        this.version('holiday', holidays, found, (row) => ({ id: row.calendar, date: row.date, value: row.name })),
      );
  }

  private ofRate({ appliedRate, extra, method }: RateResult): CitedInput[] {
    const { suspension } = appliedRate;
    return [
      ...[appliedRate, extra?.before, extra?.now].flatMap((taken) => (taken ? this.fixing(taken.fixing) : [])),
      ...(suspension
        ? [this.cite('suspension', suspension.position, { id: method.series, value: suspension.spread })]
        : []),
    ];
  }

  private ofBasket(basket: BasketResult): CitedInput[] {
    const { memberRows, before, after, membership } = basket;
    const { facts } = this.index;
    const widest = this.screens(basket).at(-1);
    const left = membership.changes.flatMap(
      ({ id, change }) => (change === 'exit' && facts.security(id, this.date)) || [],
    );
    const judged = [...memberRows.holdings.map(({ security }) => security), ...left].flatMap((security) => {
      const group = widest?.groupOf(security);
      return [
        ...this.terms(security),
        ...(isScreened(basket.method) ? this.amount(security) : this.listing(basket, security.id)),
        ...this.credit(
          security,
          group?.min_rating === undefined ? undefined : membership.credit.rating(security, group),
        ),
        ...this.credit(security, membership.credit.event(security)?.cause),
        ...this.reinstatement(security),
      ];
    });
    return [
      ...[before, after].flatMap((memberPrices) =>
        memberRows.ids.flatMap((id, row) => this.price(id, memberPrices.memberPrice(row).quote)),
      ),
      ...membership.screens.flatMap(({ exchangeRate }) => (exchangeRate ? this.fixing(exchangeRate) : [])),
      ...[...facts.forced(this.date).keys()].flatMap((id) => this.ruling(id) ?? []),
      ...judged,
    ];
  }

  private version<Row extends object>(
    kind: InputKind,
    type: FactKind<Row>,
    found: FactVersion<Row> | undefined,
    describe: (row: Row) => Described,
  ): CitedInput[] {
    if (found === undefined) return [];
    return [
      this.cite(kind, found.position, { ...describe(found.row), row: this.rowOf(type, found.position, found.row) }),
    ];
  }

  private rowOf<Row extends object>(type: FactKind<Row>, position: number, row: Row): number | undefined {
    const numbered = (): Map<string, number> =>
      new Map(this.index.view.read(type, position).data.rows.map((each, at) => [type.identity(each), at + 1]));
    return remembered(this.rows, position, numbered).get(type.identity(row));
  }
}
