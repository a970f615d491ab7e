import type { View } from '#ledger';
import type { FixingRow, FixingUsage } from '#market';
import { carriedTopic, levelPublished } from '../closing/events.js';
import { IndexRecord } from '../closing/index-record.js';

function indicesThatCarried(view: View, { series, date }: FixingRow): string[] {
  const carriers = view
    .entries(carriedTopic(series), date, date)
    .map(({ position }) => view.read(levelPublished, position))
    .filter(({ position, data }) => new IndexRecord(view, data.index).lastPublished(data.date)?.position === position);
  return [...new Set(carriers.map(({ data }) => data.index))].sort();
}

/** How the indices use fixings, for the importer of fixings. */
export const fixingUsage: FixingUsage = {
  indicesThatCarried,
  readers: (view) => IndexRecord.list(view).map(({ requiredInputs }) => requiredInputs),
};
