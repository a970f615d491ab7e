import { message, OutsideCalendar, textOfError, type IsoDate, type Phrase } from '#basics';
import { Blocked, calculationOf, closeDay, type Calculation, type DayResult, type IndexState } from '#engine';
import { BrokenLog } from '#log';
import type { IndexRecord, Published } from './index-record.js';
import { publishedStateBefore } from './published-state.js';

export type Step =
  | { readonly kind: 'closed'; readonly date: IsoDate; readonly result: DayResult }
  | { readonly kind: 'blocked'; readonly date: IsoDate; readonly reasons: readonly Phrase[] }
  /** The index has no further day up to the limit. */
  | { readonly kind: 'done' };

/** Tries to close the day after a state, by default under the calculation version that applies to that day. */
export function step(index: IndexRecord, state: IndexState, limit?: IsoDate, calculation?: Calculation): Step {
  let date: IsoDate | undefined;
  try {
    date = index.nextDay(state.date, limit);
    if (date === undefined) return { kind: 'done' };
    const result = closeDay(calculation ?? index.calculationOn(date), index.bookOn(date), index.facts, state, date);
    return { kind: 'closed', date, result };
  } catch (error) {
    if (error instanceof Blocked && date !== undefined) return { kind: 'blocked', date, reasons: error.reasons };
    if (error instanceof OutsideCalendar)
      return { kind: 'blocked', date: date ?? error.date, reasons: [textOfError(error)] };
    throw error;
  }
}

/** Works a published day out again, with all of its detail, from what was known when it was published. */
export function recalculate(index: IndexRecord, published: Published): DayResult {
  const { date, inputsAt, levels, weightsDigest, calculation } = published.data;
  const then = index.at(inputsAt);
  const { state } = publishedStateBefore(index, published);
  const result = closeDay(calculationOf(calculation), then.bookOn(date), then.facts, state, date);
  for (const [expected, found] of [
    [result.state.levels.level, levels.level],
    [result.weightsDigest, weightsDigest],
  ]) {
    if (expected !== found)
      throw new BrokenLog(published.position, message('publication.does-not-replay'), expected, found);
  }
  return result;
}
