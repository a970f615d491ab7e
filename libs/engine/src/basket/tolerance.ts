import { absolute, ONE, toFixed, type Column, type Fixed } from '#basics';
import { COMMITTEE_SOURCE } from '../facts.js';
import type { Mark } from '../state.js';

/** An estimated move under this much of the tolerance needs no exact look. It is far more than estimates can be off. */
const MARGIN = 1e-9;

/** Tells whether a row's price, with the cash that it paid, moved by more than a percentage since the previous close. */
export function movesPast(
  percent: string,
  before: Column,
  after: Column,
): (row: number, mark: Mark, cash: Fixed) => boolean {
  const limit = toFixed(percent);
  const safe = Number(percent) / 100 / (1 + MARGIN) - MARGIN;
  return (row, mark, cash) => {
    const start = before.estimate(row);
    if (cash === 0n && Math.abs(after.estimate(row) - start) < safe * start) return false;
    const from = before.get(row);
    return absolute(mark.price + cash - from) * 100n * ONE > limit * from && mark.quote?.source !== COMMITTEE_SOURCE;
  };
}
