import { DecimalArray, dayNumber, divideHalfUp, ONE, type Fixed } from '#basics';
import type { Contribution, Day, ScaledTerm } from '../calculation/day.js';
import type { Group } from './caps.js';
import type { OpenBasket } from './open.js';
import type { RiskFigure, Valuation } from './valuation.js';

/** `Σ share × amount / value`: one division for each group rather than one for each bond. */
function weighted(groups: readonly Group[], amountOf: (at: number, group: Group) => bigint, divisor = 1n): ScaledTerm {
  let sum = 0n;
  groups.forEach((group, at) => (sum += divideHalfUp(group.share * amountOf(at, group), group.value * divisor)));
  return sum;
}

/** Each group's sum of a figure that only a few rows have, such as a coupon paid on the day. */
function sparseSums({ groups, groupOf }: OpenBasket, rows: Iterable<number>, of: (row: number) => bigint): bigint[] {
  const sums = groups.map(() => 0n);
  for (const row of rows) sums[groupOf[row]!]! += of(row);
  return sums;
}

/** The basket's return for each kind of level. Sums of face × a price have 36 decimals, like `OpenBasket.values`. */
export function returnsOf(
  { book }: Day,
  open: OpenBasket,
  after: Valuation,
  cash: ReadonlyMap<number, Fixed>,
): Contribution['returns'] {
  const { memberRows, groups, groupRows, before } = open;
  const timesFace = (column: DecimalArray): bigint[] => memberRows.faces.sums(groupRows, column);
  const worth = timesFace(after.prices);
  const paid = sparseSums(open, cash.keys(), (row) => memberRows.faces.get(row) * cash.get(row)!);
  const returnWith = (extra: (at: number) => bigint): ScaledTerm =>
    weighted(groups, (at, { value }) => (worth[at]! - value + extra(at)) * ONE);
  const clean = (): ScaledTerm => {
    const [was, is] = [timesFace(before.accrued), timesFace(after.accrued)];
    return returnWith((at) => was[at]! - is[at]!);
  };
  return {
    level: returnWith((at) => paid[at]!),
    gross_price: book.other_levels.includes('gross_price') ? returnWith(() => 0n) : 0n,
    clean_price: book.other_levels.includes('clean_price') ? clean() : 0n,
  };
}

/**
 * The basket's weighted sums for the averages, without the `leftOut` rows. Sums of value × a figure have 54 decimals.
 */
export function measuresOf(
  { book, date }: Day,
  open: OpenBasket,
  after: Valuation,
  leftOut: ReadonlySet<number>,
): Contribution['measured'] {
  const { memberRows, values, groups, groupRows } = open;
  const weightWithout = (rows: Iterable<number>): ScaledTerm => {
    const uncounted = sparseSums(open, rows, (row) => values.get(row));
    return weighted(groups, (at, { value }) => (value - uncounted[at]!) * ONE);
  };
  const weight = weightWithout(leftOut);
  const unmeasured = { weight, sum: 0n };
  const sumOf = (column: DecimalArray, scale = 1n, divisor = 1n): ScaledTerm => {
    const sums = values.sums(groupRows, column);
    return weighted(groups, (at) => sums[at]! * scale, divisor);
  };
  const risk = (figure: RiskFigure): Contribution['measured'][RiskFigure] => {
    if (!book.averages.includes(figure)) return unmeasured;
    const { column, unknown } = after.risk(figure, leftOut);
    return { weight: unknown.length > 0 ? weightWithout([...leftOut, ...unknown]) : weight, sum: sumOf(column) };
  };
  const life = (): ScaledTerm => {
    const [days, today] = [new DecimalArray(memberRows.length), dayNumber(date)];
    memberRows.maturityDays.forEach((maturity, row) => leftOut.has(row) || days.setNumber(row, maturity - today));
    return sumOf(days, ONE, 365n);
  };
  return {
    duration: risk('duration'),
    convexity: risk('convexity'),
    ytm: risk('ytm'),
    remaining_life: book.averages.includes('remaining_life') ? { weight, sum: life() } : unmeasured,
  };
}
