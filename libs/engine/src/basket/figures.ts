import { Column, dayNumber } from '#basics';
import { riskAt } from '#bonds';
import type { Figure, Quote } from '../facts.js';
import type { Mark } from '../state.js';

export const RISK_FIGURES = ['duration', 'convexity', 'ytm'] as const;
export type RiskFigure = (typeof RISK_FIGURES)[number];

/** False if there is no quote, or it lacks the figure. */
function copied(quote: Quote | undefined, figure: Figure, column: Column, row: number): boolean {
  if (quote?.copy) return quote.copy(figure, column, row);
  const value = quote?.figure(figure);
  if (value !== undefined) column.set(row, value);
  return value !== undefined;
}

/** Each mark's `price`. */
export function pricesOf(marks: readonly Mark[]): Column {
  const prices = new Column(marks.length);
  marks.forEach((mark, row) => copied(mark.quote, 'price', prices, row) || prices.set(row, mark.price));
  return prices;
}

/** Each mark's `accrued`. */
export function accruedOf(marks: readonly Mark[]): Column {
  const accrued = new Column(marks.length);
  marks.forEach(({ quote, security, settlement }, row) => {
    if (quote && !copied(quote, 'accrued', accrued, row)) security.flows.copyAccrued(settlement, accrued, row);
  });
  return accrued;
}

/** Values in the price row win; any that it lacks are worked out from the price. A row with no mark stays 0. */
export function risksOf(
  marks: readonly (Mark | undefined)[],
  figures: readonly RiskFigure[],
): ReadonlyMap<RiskFigure, Column> {
  const solved = new Map<Mark, ReturnType<typeof riskAt>>();
  const columnOf = (figure: RiskFigure): Column => {
    const column = new Column(marks.length);
    marks.forEach((mark, row) => {
      if (mark === undefined || copied(mark.quote, figure, column, row)) return;
      const risk = solved.get(mark) ?? riskAt(mark.security.flows, mark.settlement, mark.price);
      solved.set(mark, risk);
      column.set(row, risk[figure]);
    });
    return column;
  };
  return new Map(figures.map((figure) => [figure, columnOf(figure)]));
}

/** The days from the date to each maturity. A row with no mark stays 0. */
export function livesOf(marks: readonly (Mark | undefined)[], date: string): Column {
  const [lives, today] = [new Column(marks.length), dayNumber(date)];
  marks.forEach((mark, row) => mark && lives.setNumber(row, mark.security.maturityDay - today));
  return lives;
}
