import type { IsoDate } from '#basics';
import type { View } from '#ledger';
import { funds, type FundRow } from './kinds.js';
import { rulesOf } from './trading-day.js';

/** The latest date with a deposit file. */
export const lastFundDay = (view: View): IsoDate | undefined => funds.partitions(view).at(-1);

export function fundsOn(view: View, date: IsoDate): (FundRow & { readonly rules: string })[] {
  return funds.all(view, date, date).map(({ row }) => ({ ...row, rules: rulesOf(row) }));
}
