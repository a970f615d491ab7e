import { dateOfTime, seoulTime, type IsoDate } from '#basics';
import { instantOf, MINUTE } from '#engine';
import { feed, type Feed, type Message } from '../access/feed.js';
import { seesFund, seesIndex, type Caller } from '../access/rights.js';
import type { View } from '../history/view.js';
import { funds, type FundRow } from './kinds.js';
import { minuteTicked, sentMinutes, type Gap } from './tick-event.js';
import { tickRows, type TickRow } from './tick-queries.js';
import { rulesOf } from './trading-day.js';

/** The latest date with a deposit file. */
export const lastFundDay = (view: View): IsoDate | undefined => funds.partitions(view).at(-1);

export function fundsOn(view: View, date: IsoDate): (FundRow & { readonly rules: string })[] {
  return funds.all(view, date, date).map(({ row }) => ({ ...row, rules: rulesOf(row) }));
}

export const seesTick = (caller: Caller, kind: Gap['kind'], id: string): boolean =>
  kind === 'index' ? seesIndex(caller, id) : seesFund(caller, id);

/** Why an index has a gap may name a vendor's figures. A fund's names only its own holdings. */
export const visibleTick = ({ limits }: Caller, row: TickRow): TickRow =>
  limits && row.kind === 'index' ? { ...row, why: undefined } : row;

/** A `tick` for each index and fund, after a `missed` for the minutes since the day's last tick, if there are any. */
export const TICK_FEEDS: readonly Feed[] = [
  feed(minuteTicked, (view, event, caller) => {
    const { time } = event.data;
    const before = sentMinutes(view, dateOfTime(time)).at(-2)?.key ?? time;
    const [from, to] = [seoulTime(instantOf(before) + MINUTE), seoulTime(instantOf(time) - MINUTE)];
    return tickRows(view, event)
      .filter(({ kind, id }) => seesTick(caller, kind, id))
      .flatMap((row): Message[] => {
        const about = { kind: row.kind, id: row.id, [row.kind]: row.id };
        const tick = { event: 'tick', data: { ...visibleTick(caller, row), ...about } };
        return from <= to ? [{ event: 'missed', data: { ...about, from, to } }, tick] : [tick];
      });
  }),
];
