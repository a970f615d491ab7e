import { FIXED_DECIMALS, powerOfTen, rescale, toFixed, type Fixed } from '#basics';
import type { Group } from '../basket/caps.js';
import type { OpenBasket } from '../basket/open.js';
import type { Holding } from '../basket/member-rows.js';
import type { Sleeve } from '../rulebook/rulebook.js';
import type { MemberPrice } from '../basket/member.js';

/** A sleeve with its basket. A rate sleeve has no basket: its series counts as its only constituent. */
export type OpenSleeve = { readonly sleeve: Sleeve } & (OpenBasket | { readonly [K in keyof OpenBasket]?: undefined });

export interface WeightedHolding extends Holding {
  readonly row: number;
  readonly before: MemberPrice;
  readonly group: Group;
}

/** A value's fraction of the whole index, as a whole number of 10^-`decimals`. It is rounded only once, half-up. */
export function weightOf(sleeveWeight: Fixed, group: Group, value: bigint, decimals: number): bigint {
  const over = group.value * powerOfTen(2 * FIXED_DECIMALS - decimals);
  return (value * sleeveWeight * group.share + (over >> 1n)) / over;
}

/** Visits each constituent with its `weightOf`. `decimals` is at most 36. */
export function eachWeight(
  part: OpenSleeve,
  decimals: number,
  visit: (id: string, weight: bigint, holding?: WeightedHolding) => void,
): void {
  const { method } = part.sleeve;
  const weight = toFixed(part.sleeve.weight);
  if (method.kind === 'rate') visit(method.series, rescale(weight, FIXED_DECIMALS, decimals));
  part.memberRows?.holdings.forEach((holding, row) => {
    const group = part.groups[part.groupOf[row]!]!;
    const weighted = { ...holding, row, before: part.before.memberPrice(row), group };
    visit(holding.id, weightOf(weight, group, part.values.get(row), decimals), weighted);
  });
}
