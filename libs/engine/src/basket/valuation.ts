import { DecimalArray, type Fixed, type IsoDate, type Rows } from '#basics';
import { isInflationLinked, riskAt, type Risk } from '#bonds';
import type { Conventions } from '../calculation/conventions.js';
import type { Figure, QuoteTable } from '../inputs/facts.js';
import { Accruals } from './accruals.js';
import { MemberPrice, type MemberPrices } from './member.js';
import type { PriceLookup } from './price-lookup.js';
import type { MemberRows } from './member-rows.js';

export type RiskFigure = Extract<Figure, 'duration' | 'convexity' | 'ytm'>;

/** Members' prices that were found one by one. A row without one is 0 in each column. */
export class MemberPriceList implements MemberPrices {
  private priceColumn: DecimalArray | undefined;
  private accruedColumn: DecimalArray | undefined;

  constructor(private readonly memberPrices: readonly (MemberPrice | undefined)[]) {}

  get prices(): DecimalArray {
    return (this.priceColumn ??= this.columnOf(({ price }) => price));
  }

  get accrued(): DecimalArray {
    return (this.accruedColumn ??= this.columnOf(({ accrued }) => accrued));
  }

  memberPrice(row: number): MemberPrice | undefined {
    return this.memberPrices[row];
  }

  private columnOf(figureOf: (memberPrice: MemberPrice) => Fixed): DecimalArray {
    const column = new DecimalArray(this.memberPrices.length);
    this.memberPrices.forEach((memberPrice, row) => memberPrice && column.set(row, figureOf(memberPrice)));
    return column;
  }
}

/** The members' prices at a day's close. Most rows are read from one table of prices, a column at a time. */
export class Valuation implements MemberPrices {
  readonly prices: DecimalArray;
  readonly accruals: Accruals;
  /** The rows that have no price, in order. */
  readonly unpriced: number[] = [];
  /** The prices that are not in the table: redemptions, and those that are carried, live, or from another sheet. */
  readonly others = new Map<number, MemberPrice>();
  /** The inflation-linked rows that are left out of an average because their price row lacks the figure. */
  readonly withoutYield = new Set<number>();
  private readonly conventions: Conventions;
  private readonly settlement: IsoDate;
  private readonly table: QuoteTable | undefined;
  /** For each member, its row in `table`, or -1. */
  private readonly found: number[];
  private readonly solved = new Map<number, Risk>();
  private accruedColumn: DecimalArray | undefined;

  constructor(
    readonly memberRows: MemberRows,
    priceLookup: PriceLookup,
    redeemed: ReadonlySet<number>,
    before: Valuation | undefined,
  ) {
    this.settlement = priceLookup.settlement;
    this.conventions = priceLookup.conventions;
    this.accruals = new Accruals(memberRows, priceLookup.conventions, priceLookup.settlement, before?.accruals);
    this.prices = new DecimalArray(memberRows.length);
    this.table = priceLookup.table;
    const likely = memberRows.unchanged.map((origin) => (before && origin >= 0 ? before.found[origin]! : -1));
    this.found = this.table?.locate(memberRows.ids, likely) ?? likely.fill(-1);
    for (const row of redeemed) this.found[row] = -1;
    for (const row of this.copy('price', this.found, this.prices)) {
      const security = memberRows.security(row);
      const memberPrice = redeemed.has(row) ? priceLookup.redemption(security) : priceLookup.of(security);
      this.found[row] = -1;
      if (memberPrice === undefined) this.unpriced.push(row);
      else this.others.set(row, memberPrice);
      this.prices.set(row, memberPrice?.price ?? 0n);
    }
  }

  get accrued(): DecimalArray {
    if (this.accruedColumn) return this.accruedColumn;
    const accrued = new DecimalArray(this.memberRows.length);
    const lacking = this.copy('accrued', this.found, accrued);
    for (const [row, memberPrice] of this.others) accrued.set(row, memberPrice.accrued);
    this.accruals.accrue(this.others.size > 0 ? lacking.filter((row) => !this.others.has(row)) : lacking, accrued);
    return (this.accruedColumn = accrued);
  }

  memberPrice(row: number): MemberPrice {
    const found = this.found[row]!;
    const quote = found < 0 ? undefined : this.table?.quote(found);
    return (
      this.others.get(row) ?? new MemberPrice(this.memberRows.security(row), this.conventions, this.settlement, quote)
    );
  }

  /** The rows whose price row has a `coupon` other than 0. */
  rowsStatingCoupons(): Rows {
    const rows = [...this.others].filter(([, { quote }]) => quote?.figure('coupon')).map(([row]) => row);
    if (!this.table?.has('coupon')) return rows;
    const stated = new DecimalArray(this.memberRows.length);
    this.table.copy('coupon', this.found, stated);
    stated.estimates().forEach((amount, row) => amount !== 0 && rows.push(row));
    return rows;
  }

  /**
   * One risk figure for every member: from its price row if that has it, or else worked out from the price. It cannot
   * be worked out for an inflation-linked bond, whose row is then listed in `unknown`. `unknown` and `leftOut` rows are
   * 0.
   */
  risk(figure: RiskFigure, leftOut: ReadonlySet<number>): { readonly column: DecimalArray; readonly unknown: Rows } {
    const column = new DecimalArray(this.memberRows.length);
    const unknown: number[] = [];
    const found = leftOut.size > 0 ? this.found.map((at, row) => (leftOut.has(row) ? -1 : at)) : this.found;
    for (const row of this.copy(figure, found, column)) {
      if (leftOut.has(row)) continue;
      const given = this.others.get(row)?.quote?.figure(figure);
      if (given === undefined && isInflationLinked(this.memberRows.security(row))) unknown.push(row);
      else column.set(row, given ?? this.solve(row)[figure]);
    }
    for (const row of unknown) this.withoutYield.add(row);
    return { column, unknown };
  }

  /** Copies a figure from the table of prices into a column, and returns the rows for which the table has none. */
  private copy(figure: Figure, found: Rows, column: DecimalArray): Rows {
    return this.table?.copy(figure, found, column) ?? [...found.keys()];
  }

  private solve(row: number): Risk {
    const risk =
      this.solved.get(row) ??
      riskAt(this.conventions.flowsOf(this.memberRows.security(row)), this.settlement, this.prices.get(row));
    this.solved.set(row, risk);
    return risk;
  }
}
