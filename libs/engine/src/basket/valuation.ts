import { DecimalArray, type Fixed, type IsoDate, type Rows } from '#basics';
import { riskAt } from '#bonds';
import type { Figure, QuoteTable } from '../facts.js';
import { Mark, type Valued } from '../state.js';
import { Coupons } from './coupons.js';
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
  readonly coupons: Coupons;
  /** The rows that have no mark, in order. */
  readonly unpriced: number[] = [];
  /** The marks that are not in the table: redemptions, and prices that are carried, live, or from another sheet. */
  readonly others = new Map<number, Mark>();
  private readonly settlement: IsoDate;
  private readonly table: QuoteTable | undefined;
  /** Each row's row in the table, or -1. */
  private readonly found: number[];
  private readonly solved = new Map<number, ReturnType<typeof riskAt>>();
  private accruedColumn: DecimalArray | undefined;

  constructor(
    readonly roster: Roster,
    marks: Marks,
    redeemed: ReadonlySet<number>,
    before: Valuation | undefined,
  ) {
    this.settlement = marks.settlement;
    this.coupons = new Coupons(roster, marks.settlement, before?.coupons);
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
    this.coupons.accrue(this.others.size > 0 ? lacking.filter((row) => !this.others.has(row)) : lacking, accrued);
    return (this.accruedColumn = accrued);
  }

  mark(row: number): Mark {
    const found = this.found[row]!;
    const quote = found < 0 ? undefined : this.table?.quote(found);
    return this.others.get(row) ?? new Mark(this.roster.security(row), this.settlement, quote);
  }

  /** A value in the price row wins; any that it lacks is worked out from the price. Rows that are left out stay 0. */
  risk(figure: RiskFigure, leftOut: ReadonlySet<number>): DecimalArray {
    const column = new DecimalArray(this.roster.length);
    const found = leftOut.size > 0 ? this.found.map((at, row) => (leftOut.has(row) ? -1 : at)) : this.found;
    for (const row of this.copy(figure, found, column)) {
      if (!leftOut.has(row)) column.set(row, this.others.get(row)?.quote?.figure(figure) ?? this.solve(row)[figure]);
    }
    return column;
  }

  /** Gives the rows that it did not set. */
  private copy(figure: Figure, found: Rows, column: DecimalArray): Rows {
    return this.table?.copy(figure, found, column) ?? [...found.keys()];
  }

  private solve(row: number): ReturnType<typeof riskAt> {
    const risk = this.solved.get(row) ?? riskAt(this.roster.security(row).flows, this.settlement, this.prices.get(row));
    this.solved.set(row, risk);
    return risk;
  }
}
