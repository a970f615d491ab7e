import { dateOfTime, seoulTime } from '#basics';
import { instantOf, MINUTE } from '#engine';
import { minuteTicked, sentMinutes, tickRows } from '#intraday';
import { seesTick, visibleTick } from '#governance';
import { feed, type Feed, type FeedMessage } from './feed.js';

/**
 * Gives a `tick` message for each index and fund. If minutes were skipped since the day's previous tick, a `missed`
 * message that names them comes before each `tick`.
 */
export const TICK_FEEDS: readonly Feed[] = [
  feed(minuteTicked, (view, event, caller) => {
    const { time } = event.data;
    const before = sentMinutes(view, dateOfTime(time)).at(-2)?.key ?? time;
    const [from, to] = [seoulTime(instantOf(before) + MINUTE), seoulTime(instantOf(time) - MINUTE)];
    return tickRows(view, event)
      .filter(({ kind, id }) => seesTick(caller, kind, id))
      .flatMap((row): FeedMessage[] => {
        const about = { kind: row.kind, id: row.id, [row.kind]: row.id };
        const tick = { event: 'tick', data: { ...visibleTick(caller, row), ...about } };
        return from <= to ? [{ event: 'missed', data: { ...about, from, to } }, tick] : [tick];
      });
  }),
];
