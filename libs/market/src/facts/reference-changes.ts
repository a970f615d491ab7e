import { compareText, dateOfTime, partitionPoint, type IsoDate } from '#basics';
import type { ReferenceChanges } from '#engine';
import type { FactTable, View } from '#ledger';
import { amounts, defaults, ratings, securities } from './kinds.js';
import { termsMaturingFrom } from './live-terms.js';
import { reinstatements } from './rulings.js';

interface ByDate<Row> {
  readonly count: number;
  readonly dates: readonly IsoDate[];
  readonly rows: readonly Row[];
}

const SORTED = new WeakMap<object, ByDate<unknown>>();

/** All the dated rows that a table has ever had, in order. */
function byDate<Row>(table: FactTable<Row>, dateOf: (row: Row) => IsoDate | undefined): ByDate<Row> {
  const known = SORTED.get(table) as ByDate<Row> | undefined;
  if (known?.count === table.versions.length) return known;
  const rows = table.versions.map(({ row }) => row).filter((row) => dateOf(row) !== undefined);
  rows.sort((a, b) => compareText(dateOf(a) ?? '', dateOf(b) ?? ''));
  const sorted = { count: table.versions.length, dates: rows.map((row) => dateOf(row) ?? ''), rows };
  SORTED.set(table, sorted);
  return sorted;
}

/**
 * Implements `Facts.referenceChanges`. The fingerprint is a list of counts: how many events of terms, amounts, ratings,
 * defaults and reinstatements are known, and how many of their dated rows have taken effect. Rows of amounts are not
 * counted, since `amountsAfter` reports those. If two days have the same counts, nothing else changed between them.
 */
export function referenceChangesOf(view: View): (previous: IsoDate, date: IsoDate) => ReferenceChanges {
  const known = [securities, amounts, ratings, defaults, reinstatements].map(
    ({ spec }) => view.entries(spec.name).length,
  );
  const others = [
    byDate(ratings.table(view, 'issuers'), ({ date }) => date),
    byDate(ratings.table(view, 'securities'), ({ date }) => date),
    byDate(defaults.table(view), ({ time }) => dateOfTime(time)),
    byDate(reinstatements.table(view), ({ from }) => from),
  ];
  return (previous, date) => {
    // A fact may take effect on its own date, on the next day, or on the day after that if it missed a cut-off. So each
    // list is counted at all three points.
    const tests = [(d: IsoDate) => d <= date, (d: IsoDate) => d < date, (d: IsoDate) => d < previous];
    const ofTerms = byDate(termsMaturingFrom(view, date), (row) => row.effective_date);
    const inForce = [ofTerms, ...others].flatMap(({ dates }) => tests.map((test) => partitionPoint(dates, test)));
    const amountsAfter = (after: IsoDate): string[] => {
      const { dates, rows } = byDate(amounts.table(view), ({ date: dated }) => dated);
      const through = (last: IsoDate): number => partitionPoint(dates, (dated) => dated <= last);
      return rows.slice(through(after), through(previous)).map(({ id }) => id);
    };
    return { fingerprint: [known, inForce].join(), amountsAfter };
  };
}
