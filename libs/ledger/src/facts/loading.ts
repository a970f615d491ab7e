import type { Recorded } from '../history/event-type.js';
import type { History } from '../history/history.js';
import type { TopicEntry } from '../history/topic.js';
import type { FactsData, FactTable } from './fact-table.js';

/** A table, and the position up to which the log has been read into it. */
export interface LoadedTable<Row> {
  readonly table: FactTable<Row>;
  through: number;
}

/**
 * Reads a history's new events into a table. `entries` lists the table's events, and `keep` says which rows of those
 * events belong in the table.
 */
export function catchUp<Row>(
  loaded: LoadedTable<Row>,
  history: History,
  entries: () => readonly TopicEntry[],
  keep: (row: Row) => boolean = () => true,
): FactTable<Row> {
  if (loaded.through === history.head) return loaded.table;
  const positions = entries().map(({ position }) => position);
  for (const position of positions.filter((at) => at > loaded.through).sort((a, b) => a - b)) {
    const { rows, retired = [] } = (history.event(position) as Recorded<FactsData<Row>>).data;
    for (const row of retired) if (keep(row)) loaded.table.retire(row, position);
    for (const row of rows) if (keep(row)) loaded.table.add(row, position);
    loaded.through = position;
  }
  loaded.through = history.head;
  return loaded.table;
}
