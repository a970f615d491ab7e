import { addMonths, type IsoDate } from '#basics';
import type { FactsData } from '../facts/fact-kind.js';
import { FactTable } from '../facts/fact-table.js';
import type { Recorded } from '../history/event-type.js';
import type { View } from '../history/view.js';
import { securities, TERMS_BY_MATURITY, type SecurityRow } from './kinds.js';

/** Questions about one day go a few days back, and a correction's some weeks. */
const MONTHS_BACK = 3;

/**
 * A table with all the terms of what matures on or after a date, and perhaps of no more. Most of a long history has
 * matured, and a question about one day should not pay for loading it.
 */
export function termsMaturingFrom(view: View, date: IsoDate): FactTable<SecurityRow> {
  const live = view.history.projection(TERMS_BY_MATURITY, (history) => ({
    history,
    from: addMonths(date, -MONTHS_BACK),
    table: new FactTable(securities.keyed),
    loadedThrough: 0,
  }));
  const { history, from, table } = live;
  if (date < from) return securities.table(view);
  if (live.loadedThrough === history.head) return table;
  const positions = history
    .topic(TERMS_BY_MATURITY)
    .between(history.head, from)
    .map(({ position }) => position);
  for (const position of positions.filter((at) => at > live.loadedThrough).sort((a, b) => a - b)) {
    const { rows, retired = [] } = (history.event(position) as Recorded<FactsData<SecurityRow>>).data;
    for (const row of retired) table.retire(row, position);
    for (const row of rows) table.add(row, position);
    live.loadedThrough = position;
  }
  live.loadedThrough = history.head;
  return table;
}
