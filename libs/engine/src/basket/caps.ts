import { fixedText, listed, ONE, toFixed, type Fixed } from '#basics';
import { Blocked } from '../day.js';
import type { Security } from '../facts.js';
import type { BasketMethod } from '../rulebook/basket-method.js';

/** Securities that share a weight in proportion to their values: one capped issuer's, or all the others'. */
export interface Group {
  /** Of the basket. */
  readonly share: Fixed;
  /** The sum of face × price, with 36 decimals. */
  readonly value: bigint;
  readonly capped: boolean;
}

export interface IssuerWeight {
  readonly issuer: string;
  readonly value: bigint;
  readonly cap: Fixed | undefined;
  readonly group: Group;
}

interface Valued {
  readonly security: Security;
  readonly value: bigint;
}

interface Total {
  value: bigint;
  cap: Fixed | undefined;
}

function totalsOf(caps: BasketMethod['caps'], holdings: readonly Valued[]): Map<string, Total> {
  const totals = new Map<string, Total & { sector: string }>();
  for (const { security, value } of holdings) {
    let total = totals.get(security.issuer);
    if (total === undefined) totals.set(security.issuer, (total = { value: 0n, cap: undefined, sector: '' }));
    total.value += value;
    if (total.sector === security.sector) continue;
    total.sector = security.sector;
    // An issuer with bonds in two sectors gets the lower cap.
    const limit = caps.find(({ sectors }) => sectors?.includes(security.sector) ?? true)?.limit;
    if (limit !== undefined && toFixed(limit) <= (total.cap ?? ONE)) total.cap = toFixed(limit);
  }
  return totals;
}

/** Spreads what is over a cap across the issuers under theirs, pro rata and repeatedly, with no rounding at all. */
export function capIssuers(caps: BasketMethod['caps'], holdings: readonly Valued[]): Map<string, IssuerWeight> {
  const totals = totalsOf(caps, holdings);
  const room = [...totals.values()].reduce((sum, { cap }) => sum + (cap ?? ONE), 0n);
  if (room < ONE) {
    const percent = (fraction: Fixed): string => `${fixedText(fraction * 100n)}%`;
    const issuers = [...totals].map(([issuer, { cap }]) => `${issuer} (${percent(cap ?? ONE)})`);
    throw new Blocked([
      `The caps of ${listed(issuers)} sum to ${percent(room)}, which is under 100%. ` +
        'The committee can amend the caps or force securities of other issuers in.',
    ]);
  }
  const pool = { share: ONE, value: 0n, capped: false };
  for (const { value } of totals.values()) pool.value += value;
  const groups = new Map<Total, Group>();
  // Each pass but the last caps another issuer. Capping one only ever raises the others, so order does not matter.
  for (let before = -1; groups.size > before;) {
    before = groups.size;
    for (const total of totals.values()) {
      const { value, cap } = total;
      if (cap === undefined || groups.has(total) || value * pool.share <= cap * pool.value) continue;
      groups.set(total, { share: cap, value, capped: true });
      pool.share -= cap;
      pool.value -= value;
    }
  }
  const weights = new Map<string, IssuerWeight>();
  for (const [issuer, total] of totals) {
    weights.set(issuer, { issuer, value: total.value, cap: total.cap, group: groups.get(total) ?? pool });
  }
  return weights;
}
