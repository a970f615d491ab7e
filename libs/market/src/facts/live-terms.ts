import { addMonths, type IsoDate } from '#basics';
import { catchUp, FactTable, type View } from '#ledger';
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
    through: 0,
  }));
  const { history, from } = live;
  if (date < from) return securities.table(view);
  return catchUp(live, history, () => history.topic(TERMS_BY_MATURITY).between(history.head, from));
}
