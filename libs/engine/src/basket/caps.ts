import {
  fixedText,
  message,
  ONE,
  remembered,
  toFixed,
  zeros,
  type DecimalArray,
  type Fixed,
  type Rows,
  type Sector,
} from '#basics';
import { Blocked } from '../calculation/day.js';
import type { BasketMethod } from '../rulebook/basket-method.js';
import type { MemberRows } from './member-rows.js';

/** Securities that share a weight in proportion to their values: one capped issuer's, or all the others'. */
export interface Group {
  /** The group's fraction of the basket. */
  readonly share: Fixed;
  /** The sum of face × price, with 36 decimals. */
  readonly value: bigint;
  readonly capped: boolean;
}

export interface IssuerWeight {
  readonly issuer: string;
  readonly rows: Rows;
  readonly value: bigint;
  readonly cap: Fixed | undefined;
  readonly group: Group;
}

/** A basket's weights, issuer by issuer and group by group. */
export interface Capped {
  readonly issuers: readonly IssuerWeight[];
  readonly groups: readonly Group[];
  /** Each group's rows. */
  readonly groupRows: readonly Rows[];
  /** Each row's place in `groups`. */
  readonly groupOf: readonly number[];
}

interface Total {
  readonly issuer: string;
  readonly rows: number[];
  value: bigint;
  cap: Fixed | undefined;
  /** The sector of the issuer's previous row, so that the cap is looked up again only when the sector differs. */
  sector: Sector | undefined;
  group: Group;
}

/** Each issuer's value and cap. Every issuer starts in `pool`, the group of those that are not capped. */
function totalsOf(
  caps: BasketMethod['caps'],
  { issuers, sectors }: MemberRows,
  values: DecimalArray,
  pool: Group,
): Total[] {
  const byIssuer = new Map<string, Total>();
  const limits = new Map<Sector, Fixed | undefined>();
  const limitOf = (sector: Sector): Fixed | undefined => {
    const limit = caps.find((cap) => cap.sectors?.includes(sector) ?? true)?.limit;
    return limit === undefined ? undefined : toFixed(limit);
  };
  for (let row = 0; row < issuers.length; row++) {
    const issuer = issuers[row]!;
    const sector = sectors[row]!;
    let total = byIssuer.get(issuer);
    if (total === undefined) {
      total = { issuer, rows: [], value: 0n, cap: undefined, sector: undefined, group: pool };
      byIssuer.set(issuer, total);
    }
    // An issuer with bonds in two sectors gets the lower cap.
    const limit = total.sector === sector ? undefined : remembered(limits, sector, limitOf);
    if (limit !== undefined && limit <= (total.cap ?? ONE)) total.cap = limit;
    total.sector = sector;
    total.rows.push(row);
  }
  const totals = [...byIssuer.values()];
  values.sums(totals.map(({ rows }) => rows)).forEach((value, at) => (totals[at]!.value = value));
  return totals;
}

function checkRoom(totals: readonly Total[]): void {
  const room = totals.reduce((sum, { cap }) => sum + (cap ?? ONE), 0n);
  if (room >= ONE) return;
  const percent = (fraction: Fixed): string => `${fixedText(fraction * 100n)}%`;
  const issuers = totals.map(({ issuer, cap }) => `${issuer} (${percent(cap ?? ONE)})`);
  throw new Blocked([message('close.caps-too-low', { issuers, sum: percent(room) })]);
}

/** Spreads what is over a cap across the issuers under theirs, pro rata and repeatedly, with no rounding at all. */
export function capIssuers(caps: BasketMethod['caps'], memberRows: MemberRows, values: DecimalArray): Capped {
  const pool = { share: ONE, value: 0n, capped: false };
  const totals = totalsOf(caps, memberRows, values, pool);
  checkRoom(totals);
  for (const { value } of totals) pool.value += value;
  const groups: Group[] = [pool];
  const cappedRows: Rows[] = [];
  const groupOf = zeros(memberRows.length);
  // Each pass but the last caps another issuer. Capping one only ever raises the others, so order does not matter.
  for (let before = 0; groups.length > before;) {
    before = groups.length;
    for (const total of totals) {
      const { value, cap } = total;
      if (cap === undefined || total.group !== pool || value * pool.share <= cap * pool.value) continue;
      total.group = { share: cap, value, capped: true };
      for (const row of total.rows) groupOf[row] = groups.length;
      groups.push(total.group);
      cappedRows.push(total.rows);
      pool.share -= cap;
      pool.value -= value;
    }
  }
  const pooled: number[] = [];
  for (let row = 0; row < groupOf.length; row++) if (groupOf[row] === 0) pooled.push(row);
  return { issuers: totals, groups, groupRows: [pooled, ...cappedRows], groupOf };
}
