import { counted, Decimal, groupBy, LedgerError, listed } from '#basics';
import { FILE_KINDS } from '#intake';
import { carriedTopic, levelPublished } from '../closing/events.js';
import { IndexRecord } from '../closing/index-record.js';
import type { View } from '../history/view.js';
import { fixings, type FixingRow } from '../market/kinds.js';
import { KnownFacts } from '../market/known-facts.js';
import { RowFault, RowImporter, type Review } from './row-importer.js';

const MOST_WARNINGS = 20;

/** The indices whose official publications carried an earlier fixing in place of this one. */
function indicesThatCarried(view: View, { series, date }: FixingRow): string[] {
  const carriers = view
    .entries(carriedTopic(series), date, date)
    .map(({ position }) => view.read(levelPublished, position))
    .filter(({ position, data }) => new IndexRecord(view, data.index).lastPublished(data.date)?.position === position);
  return [...new Set(carriers.map(({ data }) => data.index))].sort();
}

function setLateOnesAside(view: View, rows: readonly FixingRow[]): Review<FixingRow> {
  const warnings: string[] = [];
  const fresh = rows.map((row) => {
    const indices = indicesThatCarried(view, row);
    if (indices.length === 0) return row;
    warnings.push(
      `${fixings.spec.label(row)} came after ${listed(indices)} had published its fallback, so it is recorded as ` +
        'disregarded there. A decision to correct fixings with this file would make it count.',
    );
    return { ...row, disregarded_by: indices };
  });
  const unlisted = warnings.length - MOST_WARNINGS;
  const more = unlisted > 0 ? [`${counted(unlisted, 'more fixing is', 'more fixings are')} disregarded.`] : [];
  return { fresh, disregarded: warnings.length, warnings: [...warnings.slice(0, MOST_WARNINGS), ...more] };
}

/** No rate drops to a hundredth of itself overnight and stays there: the file is in fractions. */
function refuseFractions(view: View, rows: readonly FixingRow[], file: string): void {
  const facts = new KnownFacts(view);
  for (const [series, some] of groupBy(rows, (row) => row.series)) {
    const first = some.reduce((a, b) => (b.date < a.date ? b : a));
    const known =
      facts.lastFixing(series, first.date) ?? fixings.all(view).find(({ row }) => row.series === series)?.row;
    if (known === undefined || some.some(({ value }) => new Decimal(value).abs().gte(0.25))) continue;
    const nearest = known.date < first.date ? first : some.reduce((a, b) => (b.date > a.date ? b : a));
    const ratio = new Decimal(known.value).div(nearest.value);
    if (new Decimal(known.value).abs().lt(0.25) || !ratio.gte(50) || !ratio.lte(200)) continue;
    throw new LedgerError(
      'invalid',
      `${file} has ${series} at ${nearest.value} on ${nearest.date}, but it was ${known.value} on ${known.date}: these ` +
        'look like fractions, where the series is in percent. Nothing was written. Add --unit fraction to multiply ' +
        'them by 100, or --unit percent if they are right as they stand.',
    );
  }
}

export const fixingsImporter = new RowImporter<FixingRow, 'date' | 'series' | 'value'>({
  file: FILE_KINDS.fixings,
  facts: fixings,
  annotations: ['disregarded_by'],
  dateOf: (row) => row.date,

  toRow({ date, series, value, released }) {
    if (released !== undefined && released < date)
      return new RowFault('released', `${released} is before the fixing's date, ${date}.`);
    return { date, series, value, released };
  },

  review(view, fresh, { read, source }, intent) {
    if (read?.set?.['value:unit'] === undefined) refuseFractions(view, fresh, source.name);
    return intent === 'import' ? setLateOnesAside(view, fresh) : {};
  },

  shown(view, { disregarded }, rows) {
    if (disregarded) return { rows: rows.filter((row) => row.disregarded_by), columns: ['disregarded_by'] };
    const readers = IndexRecord.list(view).map(({ appetite }) => appetite);
    const counts = ({ series, disregarded_by: indices }: FixingRow): boolean =>
      !indices || readers.some((reader) => reader.series.has(series) && !indices.includes(reader.index));
    return { rows: rows.filter(counts) };
  },
});
