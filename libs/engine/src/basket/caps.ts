import {
  fixedText,
  listed,
  ONE,
  remembered,
  toFixed,
  type Column,
  type Fixed,
  type Grouping,
  type Sector,
} from '#basics';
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

/** A basket's weights, issuer by issuer and group by group. */
export interface Capped {
  readonly issuers: ReadonlyMap<string, IssuerWeight>;
  readonly groups: readonly Group[];
  /** Each holding's place in `groups`. */
  readonly grouping: Grouping;
}

interface Total {
  readonly issuer: string;
  readonly number: number;
  value: bigint;
  cap: Fixed | undefined;
  /** That of the last of its securities to be looked at. */
  sector: Sector | undefined;
  group: Group;
}

/** Each issuer's value and cap, and each security's issuer. All start in the pool. */
function totalsOf(
  caps: BasketMethod['caps'],
  securities: readonly Security[],
  values: Column,
  pool: Group,
): { readonly totals: readonly Total[]; readonly issuerOf: readonly number[] } {
  const totals = new Map<string, Total>();
  const limits = new Map<Sector, Fixed | undefined>();
  const limitOf = (sector: Sector): Fixed | undefined => {
    const limit = caps.find(({ sectors }) => sectors?.includes(sector) ?? true)?.limit;
    return limit === undefined ? undefined : toFixed(limit);
  };
  const issuerOf = securities.map(({ issuer, sector }) => {
    let total = totals.get(issuer);
    if (total === undefined) {
      total = { issuer, number: totals.size, value: 0n, cap: undefined, sector: undefined, group: pool };
      totals.set(issuer, total);
    }
    // An issuer with bonds in two sectors gets the lower cap.
    const limit = total.sector === sector ? undefined : remembered(limits, sector, limitOf);
    if (limit !== undefined && limit <= (total.cap ?? ONE)) total.cap = limit;
    total.sector = sector;
    return total.number;
  });
  const sums = values.sums({ groupOf: issuerOf, count: totals.size });
  for (const total of totals.values()) total.value = sums[total.number] ?? 0n;
  return { totals: [...totals.values()], issuerOf };
}

function checkRoom(totals: readonly Total[]): void {
  const room = totals.reduce((sum, { cap }) => sum + (cap ?? ONE), 0n);
  if (room >= ONE) return;
  const percent = (fraction: Fixed): string => `${fixedText(fraction * 100n)}%`;
  const issuers = totals.map(({ issuer, cap }) => `${issuer} (${percent(cap ?? ONE)})`);
  throw new Blocked([
    `The caps of ${listed(issuers)} sum to ${percent(room)}, which is under 100%. ` +
      'The committee can amend the caps or force securities of other issuers in.',
  ]);
}

/** Spreads what is over a cap across the issuers under theirs, pro rata and repeatedly, with no rounding at all. */
export function capIssuers(caps: BasketMethod['caps'], securities: readonly Security[], values: Column): Capped {
  const pool = { share: ONE, value: 0n, capped: false };
  const { totals, issuerOf } = totalsOf(caps, securities, values, pool);
  checkRoom(totals);
  for (const { value } of totals) pool.value += value;
  const groups: Group[] = [pool];
  const groupOfIssuer = totals.map(() => 0);
  // Each pass but the last caps another issuer. Capping one only ever raises the others, so order does not matter.
  for (let before = 0; groups.length > before;) {
    before = groups.length;
    for (const total of totals) {
      const { value, cap } = total;
      if (cap === undefined || total.group !== pool || value * pool.share <= cap * pool.value) continue;
      total.group = { share: cap, value, capped: true };
      groupOfIssuer[total.number] = groups.push(total.group) - 1;
      pool.share -= cap;
      pool.value -= value;
    }
  }
  return {
    issuers: new Map(totals.map((total) => [total.issuer, total])),
    groups,
    grouping: { groupOf: issuerOf.map((issuer) => groupOfIssuer[issuer] ?? 0), count: groups.length },
  };
}
