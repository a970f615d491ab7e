import { addMonths, type IsoDate } from '#basics';
import { catchUp, FactTable, type View } from '#ledger';
import { securities, TERMS_BY_MATURITY, type SecurityRow } from './kinds.js';

/** Terms are loaded from this far back, because a close looks a few days into the past and a correction some weeks. */
const MONTHS_BACK = 3;

/**
 * A table that holds at least the terms of every security that matures on or after a date. Most securities of a long
 * history have matured, and a query about one day should not have to load them.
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
