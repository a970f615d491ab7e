import { LRUCache } from 'lru-cache';
import type { IsoDate } from '#basics';
import {
  catchUp,
  FactKind,
  FactTable,
  type FactsData,
  type FactSpec,
  type History,
  type LoadedTable,
  type Tag,
  type View,
} from '#ledger';

const KEPT_ROWS = 300_000;

export const monthKey = (date: IsoDate): string => date.slice(0, 7);

/**
 * Facts of one trading day, which come by the thousand and which no close reads. They are filed under a topic for each
 * month and only the days in use stay in memory, so the cost of a day does not grow with the years before it.
 */
export class DayFacts<Row extends object> extends FactKind<Row> {
  private readonly days = new WeakMap<History, LRUCache<IsoDate, LoadedTable<Row>>>();

  constructor(
    spec: Omit<FactSpec<Row>, 'reach' | 'partition'>,
    readonly dateOf: (row: Row) => IsoDate,
  ) {
    super({ ...spec, partition: dateOf, reach: () => undefined });
  }

  override tags({ rows, retired = [] }: FactsData<Row>): Tag[] {
    const dates = [...new Set([...rows, ...retired].map(this.dateOf))];
    const months = [...new Set(dates.map(monthKey))];
    return [
      ...dates.map((date): Tag => [this.topicOf(date), date]),
      ...months.map((month): Tag => [this.spec.name, month]),
    ];
  }

  override table(view: View, date: IsoDate = ''): FactTable<Row> {
    const topic = this.topicOf(date);
    const history = view.history.projection(topic, (owner) => owner);
    const days = this.days.get(history) ?? new LRUCache<IsoDate, LoadedTable<Row>>({ maxSize: KEPT_ROWS });
    this.days.set(history, days);
    const day = days.get(date) ?? { table: new FactTable(this.keyed), through: 0 };
    if (day.through === history.head) return day.table;
    const table = catchUp(
      day,
      history,
      () => history.topic(topic).at(history.head, date),
      (row) => this.dateOf(row) === date,
    );
    // The LRU cache updates an entry's size only for a new value. This table grew in place, so it is deleted and set
    // again.
    days.delete(date);
    days.set(date, day, { size: Math.min(table.versions.length + 100, KEPT_ROWS / 2) });
    return table;
  }

  /** The dates that have had rows, in order. */
  override partitions(view: View, first?: IsoDate, last?: IsoDate): IsoDate[] {
    const months = new Set(view.entries(this.spec.name, first && monthKey(first), last).map(({ key }) => key));
    const entries = [...months].flatMap((month) => view.entries(this.topicOf(month), first, last));
    return [...new Set(entries.map(({ key }) => key))];
  }

  /** The position of the last event with rows of the date, or 0. */
  lastChange(view: View, date: IsoDate): number {
    return view.entries(this.topicOf(date), date, date).at(-1)?.position ?? 0;
  }

  private topicOf(date: IsoDate): string {
    return `${this.spec.name}/${monthKey(date)}`;
  }
}
