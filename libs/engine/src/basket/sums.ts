import { divideHalfUp, ONE, type Column } from '#basics';
import type { Contribution, Day, Term } from '../day.js';
import type { Mark } from '../state.js';
import type { Group } from './caps.js';
import type { Outcome } from './close.js';
import { accruedOf, livesOf, RISK_FIGURES, risksOf } from './figures.js';
import type { OpenBasket } from './open.js';

/** A basket's rows at the day's close, in the order of its holdings. */
export interface ClosedRows {
  readonly outcomes: readonly Outcome[];
  readonly prices: Column;
  /** The marks of the members that count in the averages, and undefined for the others. */
  readonly counted: readonly (Mark | undefined)[];
}

/** One exact sum for each group. Those of face × a price have 36 decimals; those of value × a figure, 54. */
type Sums = readonly bigint[];

/** `Σ share × amount / value`: one division for each group rather than one for each bond. */
function weighted(groups: readonly Group[], amountOf: (group: number) => bigint, divisor = 1n): Term {
  return groups.reduce(
    (sum, { share, value }, group) => sum + divideHalfUp(share * amountOf(group), value * divisor),
    0n,
  );
}

const at = (sums: Sums | undefined, group: number): bigint => sums?.[group] ?? 0n;

/** For what few rows have. */
function sparseSums({ grouping }: OpenBasket, amountOf: (row: number) => bigint | undefined): Sums {
  const sums = new Array<bigint>(grouping.count).fill(0n);
  grouping.groupOf.forEach((group, row) => {
    const amount = amountOf(row);
    if (amount !== undefined) sums[group] = at(sums, group) + amount;
  });
  return sums;
}

export function returnsOf({ book }: Day, open: OpenBasket, { outcomes, prices }: ClosedRows): Contribution['returns'] {
  const { faces, grouping, groups, holdings } = open;
  const worth = faces.sums(grouping, prices);
  const cash = sparseSums(open, (row) => {
    const outcome = outcomes[row];
    return outcome?.cash ? outcome.face * outcome.cash : undefined;
  });
  const [accruedBefore, accruedAfter] = book.other_levels.includes('clean_price')
    ? [holdings.map(({ before }) => before), outcomes.map(({ mark }) => mark)].map((marks) =>
        faces.sums(grouping, accruedOf(marks)),
      )
    : [];
  const returnWith = (extra: (group: number) => bigint): Term =>
    weighted(groups, (group) => (at(worth, group) - (groups[group]?.value ?? 0n) + extra(group)) * ONE);
  return {
    level: returnWith((group) => at(cash, group)),
    gross_price: returnWith(() => 0n),
    clean_price: returnWith((group) => at(accruedBefore, group) - at(accruedAfter, group)),
  };
}

export function measuresOf({ book, date }: Day, open: OpenBasket, { counted }: ClosedRows): Contribution['measured'] {
  const { values, grouping, groups } = open;
  const uncounted = sparseSums(open, (row) => (counted[row] ? undefined : values.get(row)));
  const risks = risksOf(
    counted,
    RISK_FIGURES.filter((figure) => book.averages.includes(figure)),
  );
  const lives = book.averages.includes('remaining_life') ? livesOf(counted, date) : undefined;
  const measure = (column: Column | undefined, scale = 1n, divisor = 1n): Term => {
    const sums = column && values.sums(grouping, column);
    return sums ? weighted(groups, (group) => at(sums, group) * scale, divisor) : 0n;
  };
  return {
    weight: weighted(groups, (group) => ((groups[group]?.value ?? 0n) - at(uncounted, group)) * ONE),
    duration: measure(risks.get('duration')),
    convexity: measure(risks.get('convexity')),
    ytm: measure(risks.get('ytm')),
    remaining_life: measure(lives, ONE, 365n),
  };
}
