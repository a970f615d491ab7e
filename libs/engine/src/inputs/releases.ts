import { addDays, addMonths, daysBetween, endOfMonth, type IsoDate } from '#basics';
import type { Facts, Fixing } from './facts.js';

/** Finds the latest figure of a series that was public on a date, unless it is more than `maxAge` days old by then. */
export type LatestRelease = (facts: Facts, series: string, date: IsoDate, maxAge?: number) => Fixing | undefined;

/** A figure is treated as monthly if its series has no other figure in this many days before it. */
const MONTHLY_GAP_DAYS = 20;
/** Where the rule book sets no `max_age_days`. */
const USUAL_MAX_AGE_DAYS = 100;

function unlessStale(
  fixing: Fixing | undefined,
  releaseOf: (fixing: Fixing) => IsoDate,
  date: IsoDate,
  maxAge: number,
): Fixing | undefined {
  return fixing && daysBetween(releaseOf(fixing), date) <= maxAge ? fixing : undefined;
}

/** A figure with no release date was public on its own date. */
export const releasedOnItsDate: LatestRelease = (facts, series, date, maxAge = Infinity) =>
  unlessStale(facts.lastFixing(series, date), (fixing) => fixing.released ?? fixing.date, date, maxAge);

/** A monthly figure with no release date was public on the last day of the next month: June's is not known in June. */
export const releasedNextMonth: LatestRelease = (facts, series, date, maxAge = USUAL_MAX_AGE_DAYS) => {
  const releaseOf = ({ released, date: dated }: Pick<Fixing, 'released' | 'date'>): IsoDate => {
    if (released !== undefined) return released;
    const before = facts.lastFixing(series, addDays(dated, -1));
    const monthly = before === undefined || daysBetween(before.date, dated) > MONTHLY_GAP_DAYS;
    return monthly ? endOfMonth(addMonths(dated, 1)) : dated;
  };
  const latest = facts.lastFixing(series, date, (fixing) => releaseOf(fixing) <= date);
  return unlessStale(latest, releaseOf, date, maxAge);
};
