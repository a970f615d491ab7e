import { param } from '../core/address.js';
import type { OutputOf, RowOf } from '../core/routes.js';

export type Levels = OutputOf<'GET /v1/indices/:index/levels'>;
export type LevelRow = RowOf<'GET /v1/indices/:index/levels'>;

export type FigureName = Exclude<keyof LevelRow, 'date' | 'status'>;

/** The base date and imported history have a level, but no calculation behind it. */
export const isCalculated = ({ status }: LevelRow): boolean => !/base|opening|imported/.test(status);

/** The columns of an index's levels that hold figures: the level, and whatever else its rule book publishes. */
export const figuresOf = ({ columns }: Levels): FigureName[] =>
  columns.filter((name): name is FigureName => name !== 'date' && name !== 'status');

/** The chart's period, from the URL. */
export const chosenPeriod = (): { readonly from?: string; readonly to?: string } => ({
  from: param('from'),
  to: param('to'),
});

export function inChosenPeriod({ date }: LevelRow): boolean {
  const { from = date, to = date } = chosenPeriod();
  return from <= date && date <= to;
}
