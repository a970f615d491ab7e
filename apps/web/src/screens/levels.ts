import { param } from '../core/address.js';
import type { Table } from '../core/api.js';

export type LevelRow = { readonly date: string; readonly level: string; readonly status: string } & Readonly<
  Record<string, string | undefined>
>;

/** The base date and imported history have a level, but no calculation behind it. */
export const isCalculated = ({ status }: LevelRow): boolean => !/base|opening|imported/.test(status);

/** The columns of an index's levels that hold figures: the level, and whatever else its rule book publishes. */
export const figuresOf = ({ columns }: Table<LevelRow>): string[] =>
  columns.filter((name) => name !== 'date' && name !== 'status');

/** The chart's period, from the URL. */
export const chosenPeriod = (): { readonly from?: string; readonly to?: string } => ({
  from: param('from'),
  to: param('to'),
});

export function inChosenPeriod({ date }: LevelRow): boolean {
  const { from = date, to = date } = chosenPeriod();
  return from <= date && date <= to;
}
