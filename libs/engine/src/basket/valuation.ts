import { DecimalArray, type Fixed, type IsoDate, type Rows } from '#basics';
import { isInflationLinked, riskAt, type Risk } from '#bonds';
import type { Conventions } from '../calculation/conventions.js';
import type { Figure, QuoteTable } from '../inputs/facts.js';
import { Accruals } from './accruals.js';
import { Mark, type Valued } from './member.js';
import type { Marks } from './marks.js';
import type { Roster } from './roster.js';

export type RiskFigure = Extract<Figure, 'duration' | 'convexity' | 'ytm'>;

/** Marks that were found one by one. A row without one is 0 in each column. */
export class MarkList implements Valued {
  private priceColumn: DecimalArray | undefined;
  private accruedColumn: DecimalArray | undefined;

  constructor(private readonly marks: readonly (Mark | undefined)[]) {}

  get prices(): DecimalArray {
    return (this.priceColumn ??= this.columnOf(({ price }) => price));
  }

  get accrued(): DecimalArray {
    return (this.accruedColumn ??= this.columnOf(({ accrued }) => accrued));
  }

  mark(row: number): Mark | undefined {
    return this.marks[row];
  }

  private columnOf(figureOf: (mark: Mark) => Fixed): DecimalArray {
    const column = new DecimalArray(this.marks.length);
    this.marks.forEach((mark, row) => mark && column.set(row, figureOf(mark)));
    return column;
  }
}

/** A roster at a day's close. Most of its rows are read from one table of prices, a column at a time. */
export class Valuation implements Valued {
  readonly prices: DecimalArray;
  readonly accruals: Accruals;
  /** The rows that have no mark, in order. */
  readonly unpriced: number[] = [];
  /** The marks that are not in the table: redemptions, and prices that are carried, live, or from another sheet. */
  readonly others = new Map<number, Mark>();
  /** The inflation-linked rows that an average has had to leave out. */
  readonly withoutYield = new Set<number>();
  private readonly conventions: Conventions;
  private readonly settlement: IsoDate;
  private readonly table: QuoteTable | undefined;
  /** Each row's row in the table, or -1. */
  private readonly found: number[];
  private readonly solved = new Map<number, Risk>();
  private accruedColumn: DecimalArray | undefined;

  constructor(
    readonly roster: Roster,
    marks: Marks,
    redeemed: ReadonlySet<number>,
    before: Valuation | undefined,
  ) {
    this.settlement = marks.settlement;
    this.conventions = marks.conventions;
    this.accruals = new Accruals(roster, marks.conventions, marks.settlement, before?.accruals);
    this.prices = new DecimalArray(roster.length);
    this.table = marks.table;
    const likely = roster.unchanged.map((origin) => (before && origin >= 0 ? before.found[origin]! : -1));
    this.found = this.table?.locate(roster.ids, likely) ?? likely.fill(-1);
    for (const row of redeemed) this.found[row] = -1;
    for (const row of this.copy('price', this.found, this.prices)) {
      const security = roster.security(row);
      const mark = redeemed.has(row) ? marks.redemption(security) : marks.of(security);
      this.found[row] = -1;
      if (mark === undefined) this.unpriced.push(row);
      else this.others.set(row, mark);
      this.prices.set(row, mark?.price ?? 0n);
    }
  }

  get accrued(): DecimalArray {
    if (this.accruedColumn) return this.accruedColumn;
    const accrued = new DecimalArray(this.roster.length);
    const lacking = this.copy('accrued', this.found, accrued);
    for (const [row, mark] of this.others) accrued.set(row, mark.accrued);
    this.accruals.accrue(this.others.size > 0 ? lacking.filter((row) => !this.others.has(row)) : lacking, accrued);
    return (this.accruedColumn = accrued);
  }

  mark(row: number): Mark {
    const found = this.found[row]!;
    const quote = found < 0 ? undefined : this.table?.quote(found);
    return this.others.get(row) ?? new Mark(this.roster.security(row), this.conventions, this.settlement, quote);
  }

  /** The rows whose price row has a `coupon` other than 0. */
  rowsStatingCoupons(): Rows {
    const rows = [...this.others].filter(([, { quote }]) => quote?.figure('coupon')).map(([row]) => row);
    if (!this.table?.has('coupon')) return rows;
    const stated = new DecimalArray(this.roster.length);
    this.table.copy('coupon', this.found, stated);
    stated.estimates().forEach((amount, row) => amount !== 0 && rows.push(row));
    return rows;
  }

  /**
   * A value in the price row wins, and any that it lacks is worked out from the price. That cannot be done for an
   * inflation-linked bond, whose row is then `unknown`. Such rows, and those that are left out, stay 0.
   */
  risk(figure: RiskFigure, leftOut: ReadonlySet<number>): { readonly column: DecimalArray; readonly unknown: Rows } {
    const column = new DecimalArray(this.roster.length);
    const unknown: number[] = [];
    const found = leftOut.size > 0 ? this.found.map((at, row) => (leftOut.has(row) ? -1 : at)) : this.found;
    for (const row of this.copy(figure, found, column)) {
      if (leftOut.has(row)) continue;
      const given = this.others.get(row)?.quote?.figure(figure);
      if (given === undefined && isInflationLinked(this.roster.security(row))) unknown.push(row);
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
      riskAt(this.conventions.flowsOf(this.roster.security(row)), this.settlement, this.prices.get(row));
    this.solved.set(row, risk);
    return risk;
  }
}
