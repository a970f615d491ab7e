import { message, type IsoDate, type Message } from '#basics';
import type { Effect, View } from '#ledger';
import { firstAlteredDay } from './compare.js';
import { IndexRecord } from './index-record.js';

export interface Altered {
  readonly index: string;
  /** The first published day that would change. */
  readonly date: IsoDate;
}

/** The published figures that a write would alter. No write but an approval may alter any. */
export function alteredBy(view: View, effects: () => Iterable<Effect>, compareFixings = false): Altered[] {
  return IndexRecord.list(view).flatMap((index) => {
    const date = firstAlteredDay(index, effects(), compareFixings);
    return date === undefined ? [] : [{ index: index.id, date }];
  });
}

export const describeAltered = (altered: readonly Altered[]): Message[] =>
  altered.map(({ index, date }) => message('index.from-date', { index, date }));
