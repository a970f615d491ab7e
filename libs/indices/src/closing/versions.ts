import { basisPoints, worded, type DecimalText, type IsoDate } from '#basics';
import { NEWEST_CALCULATION, type DayResult, type IndexState } from '#engine';
import { describeHold } from './holds.js';
import type { IndexRecord, Published } from './index-record.js';
import { publishedStateBefore } from './published-state.js';
import { step, type Step } from './step.js';

/** A published day that the newest calculation version would work out otherwise. */
export interface VersionDifference {
  readonly index: string;
  readonly date: IsoDate;
  /** The version that it was published under. */
  readonly calculation: number;
  /** Which of its figures would differ: levels and averages by name, and `weights`. */
  readonly figures: readonly string[];
  /**
   * The change in the level from this day's return alone, in basis points. Differences on earlier days are left out.
   */
  readonly difference_bp?: DecimalText;
  /** Why the newest version would hold the day, or could not close it at all. */
  readonly stopped?: readonly string[];
}

function figuresThatDiffer({ data }: Published, { state, averages, weightsDigest }: DayResult): string[] {
  const was: Readonly<Record<string, unknown>> = { ...data.levels, ...data.averages, weights: data.weightsDigest };
  const is: Readonly<Record<string, unknown>> = { ...state.levels, ...averages, weights: weightsDigest };
  return Object.keys({ ...is, ...was }).filter((name) => was[name] !== is[name]);
}

function differenceOf(
  published: Published,
  next: Step,
): Omit<VersionDifference, 'index' | 'date' | 'calculation'> | undefined {
  if (next.kind !== 'closed')
    return { figures: [], ...worded({ stopped: next.kind === 'blocked' ? next.reasons : [] }) };
  const { result } = next;
  const figures = figuresThatDiffer(published, result);
  const held = result.holds.filter(({ kind }) => kind !== 'move').map(describeHold);
  if (figures.length + held.length === 0) return undefined;
  const difference = basisPoints(published.data.levels.level, result.state.levels.level);
  return { figures, difference_bp: difference, ...(held.length > 0 && worded({ stopped: held })) };
}

export const isOutdated = ({ data }: Published): boolean => data.calculation < NEWEST_CALCULATION.version;

/**
 * Recalculates one index's days under the newest calculation version, to see where it differs from the older one that
 * published them. Each day starts from the levels published the day before, so a difference is listed only on the day
 * that it arises. Members and coupon exceptions are instead carried on from the previous recalculated day, so that a
 * coupon which the newest version counts early is not counted again.
 */
export class VersionComparison {
  readonly differences: VersionDifference[] = [];
  /** Where a restatement must start if it is to give all the differences. Undefined while there is none. */
  restateFrom: IsoDate | undefined;
  private followed: IndexState | undefined;
  /** The last day that started with no coupon exceptions, and so from the same state as under the older version. */
  private lastPlainStart: IsoDate | undefined;

  constructor(private readonly index: IndexRecord) {}

  /** Takes official publications in order of date. */
  add(published: Published): void {
    const { index } = this;
    const { date, calculation, inputsAt, levels } = published.data;
    const start = this.followed ?? publishedStateBefore(index, published).state;
    if (!this.followed || [...start.sleeves.values()].every(({ coupons }) => !coupons)) this.lastPlainStart = date;
    const next = step(index.at(inputsAt), start, date, NEWEST_CALCULATION);
    this.followed = next.kind === 'closed' ? { ...next.result.state, levels } : undefined;
    const found = differenceOf(published, next);
    if (found === undefined) return;
    this.differences.push({ index: index.id, date, calculation, ...found });
    this.restateFrom ??= this.lastPlainStart;
  }
}
