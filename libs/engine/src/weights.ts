import { createHash } from 'node:crypto';
import { FIXED_DECIMALS, powerOfTen, rescale, toFixed } from '#basics';
import type { Group } from './basket/caps.js';
import type { Holding } from './basket/open.js';
import type { Sleeve } from './rulebook/rulebook.js';

/** The digest covers each weight rounded half-up to this many decimals. */
export const DIGEST_DECIMALS = 12;

export interface Weighted {
  readonly sleeve: Sleeve;
  /** Undefined for a rate, which is its own one holding. */
  readonly holdings?: readonly Holding[];
}

/**
 * Visits each constituent with its fraction of the whole index, as a whole number of 10^-`decimals`. The fraction is
 * exact until this one rounding, half-up. `decimals` is at most 36.
 */
export function eachWeight(
  { sleeve, holdings = [] }: Weighted,
  decimals: number,
  visit: (id: string, weight: bigint, holding?: Holding) => void,
): void {
  const weight = toFixed(sleeve.weight);
  if (sleeve.method.kind === 'rate') visit(sleeve.method.series, rescale(weight, FIXED_DECIMALS, decimals));
  const ratios = new Map<Group, { readonly times: bigint; readonly half: bigint; readonly over: bigint }>();
  for (const holding of holdings) {
    const { group } = holding;
    let ratio = ratios.get(group);
    if (ratio === undefined) {
      const over = group.value * powerOfTen(2 * FIXED_DECIMALS - decimals);
      ratios.set(group, (ratio = { times: weight * group.share, half: over >> 1n, over }));
    }
    visit(holding.security.id, (holding.value * ratio.times + ratio.half) / ratio.over, holding);
  }
}

/** SHA-256 of one line `id,weight` for each constituent, sleeve by sleeve, with the weight in units of 10^-12. */
export function weightsDigest(sleeves: readonly Weighted[]): string {
  let lines = '';
  for (const sleeve of sleeves) eachWeight(sleeve, DIGEST_DECIMALS, (id, weight) => (lines += `${id},${weight}\n`));
  return createHash('sha256').update(lines).digest('hex');
}
