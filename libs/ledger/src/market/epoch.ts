import { dateOfTime, partitionPoint, type IsoDate } from '#basics';
import type { FactTable } from '../facts/fact-table.js';
import type { View } from '../history/view.js';
import { amounts, defaults, ratings, securities } from './kinds.js';
import { termsMaturingFrom } from './live-terms.js';
import { reinstatements } from './rulings.js';

const DATES = new WeakMap<object, { readonly count: number; readonly dates: readonly IsoDate[] }>();

/** The dates of all the rows that a table has ever had, in order. */
function datesIn<Row>(table: FactTable<Row>, dateOf: (row: Row) => IsoDate | undefined): readonly IsoDate[] {
  const known = DATES.get(table);
  if (known?.count === table.versions.length) return known.dates;
  const dates = table.versions.flatMap(({ row }) => dateOf(row) ?? []).sort();
  DATES.set(table, { count: table.versions.length, dates });
  return dates;
}

/** See `Facts.epoch`. An epoch is how many such facts are known, and how many of them have come into force. */
export function epochsOf(view: View): (previous: IsoDate, date: IsoDate) => string {
  const known = [securities, amounts, ratings, defaults, reinstatements].map(
    ({ spec }) => view.entries(spec.name).length,
  );
  const ofAmounts = datesIn(amounts.table(view), ({ date }) => date);
  const others = [
    datesIn(ratings.table(view, 'issuers'), ({ date }) => date),
    datesIn(ratings.table(view, 'securities'), ({ date }) => date),
    datesIn(defaults.table(view), ({ time }) => dateOfTime(time)),
    datesIn(reinstatements.table(view), ({ from }) => from),
  ];
  return (previous, date) => {
    // One of these may count from its own date, from its cut-off, or only from the day after that.
    const tests = [(d: IsoDate) => d <= date, (d: IsoDate) => d < date, (d: IsoDate) => d < previous];
    const ofTerms = datesIn(termsMaturingFrom(view, date), (row) => row.effective_date);
    const inForce = [ofTerms, ...others].flatMap((dates) => tests.map((test) => partitionPoint(dates, test)));
    return [known, partitionPoint(ofAmounts, (d) => d <= previous), inForce].join();
  };
}
