import { FIXED_DECIMALS, powerOfTen, rescale, toFixed, type Fixed } from '#basics';
import type { Group } from './basket/caps.js';
import type { Holding, OpenBasket } from './basket/open.js';
import type { Sleeve } from './rulebook/rulebook.js';

/** A rate has neither `holdings` nor `values`: it is its own one holding. */
export type Weighted = { readonly sleeve: Sleeve } & Partial<Pick<OpenBasket, 'holdings' | 'values'>>;

/** A value's fraction of the whole index, as a whole number of 10^-`decimals`: exact until this one rounding, half-up. */
export function weightOf(sleeveWeight: Fixed, group: Group, value: bigint, decimals: number): bigint {
  const over = group.value * powerOfTen(2 * FIXED_DECIMALS - decimals);
  return (value * sleeveWeight * group.share + (over >> 1n)) / over;
}

/** Visits each constituent with its `weightOf`. `decimals` is at most 36. */
export function eachWeight(
  { sleeve, holdings, values }: Weighted,
  decimals: number,
  visit: (id: string, weight: bigint, holding?: Holding) => void,
): void {
  const weight = toFixed(sleeve.weight);
  if (sleeve.method.kind === 'rate') visit(sleeve.method.series, rescale(weight, FIXED_DECIMALS, decimals));
  holdings?.forEach((holding, row) => {
    visit(holding.security.id, weightOf(weight, holding.group, values?.get(row) ?? 0n, decimals), holding);
  });
}
