import { RecentlyUsed, type IsoDate } from '#basics';
import { FactKind, type FactsData, type FactSpec } from '../facts/fact-kind.js';
import { FactTable } from '../facts/fact-table.js';
import type { Recorded, Tag } from '../history/event-type.js';
import type { History } from '../history/history.js';
import type { View } from '../history/view.js';

const KEPT_ROWS = 300_000;

interface Day<Row> {
  readonly table: FactTable<Row>;
  loadedThrough: number;
}

export const monthKey = (date: IsoDate): string => date.slice(0, 7);

/**
 * Facts of one trading day, which come by the thousand and which no close reads. They are filed under a topic for each
 * month and only the days in use stay in memory, so the cost of a day does not grow with the years before it.
 */
export class DayFacts<Row extends object> extends FactKind<Row> {
  private readonly days = new WeakMap<History, RecentlyUsed<IsoDate, Day<Row>>>();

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
    const days = this.days.get(history) ?? new RecentlyUsed<IsoDate, Day<Row>>(KEPT_ROWS);
    this.days.set(history, days);
    const day = days.get(date) ?? { table: new FactTable(this.keyed), loadedThrough: 0 };
    if (day.loadedThrough === history.head) return day.table;
    const { table, loadedThrough } = day;
    for (const { position } of history.topic(topic).at(history.head, date)) {
      if (position <= loadedThrough) continue;
      const { rows, retired = [] } = (history.event(position) as Recorded<FactsData<Row>>).data;
      for (const row of retired) if (this.dateOf(row) === date) table.retire(row, position);
      for (const row of rows) if (this.dateOf(row) === date) table.add(row, position);
    }
    day.loadedThrough = history.head;
    return days.set(date, day, Math.min(table.versions.length + 100, KEPT_ROWS / 2)).table;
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
