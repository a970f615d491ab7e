import { Decimal, groupBy, LedgerError, message, type Message } from '#basics';
import { FILE_KINDS } from '#intake';
import type { RequiredInputs, View } from '#ledger';
import { fixings, type FixingRow } from '../facts/kinds.js';
import { KnownFacts } from '../facts/known-facts.js';
import type { Importer } from './importer.js';
import { RowFault, RowImporter, type Review } from './row-importer.js';

/** What this importer needs to know about the indices. `libs/indices` supplies it. */
export interface FixingUsage {
  /** The indices that have officially published a day with an earlier fixing as the fallback for this one. */
  indicesThatCarried(view: View, row: FixingRow): string[];
  /** The inputs that each index reads. */
  readers(view: View): RequiredInputs[];
}

const MOST_WARNINGS = 20;

function disregardLateRows(usage: FixingUsage, view: View, rows: readonly FixingRow[]): Review<FixingRow> {
  const warnings: Message[] = [];
  const fresh = rows.map((row) => {
    const indices = usage.indicesThatCarried(view, row);
    if (indices.length === 0) return row;
    warnings.push(message('fixings.disregarded', { fixing: fixings.spec.label(row), indices }));
    return { ...row, disregarded_by: indices };
  });
  const unlisted = warnings.length - MOST_WARNINGS;
  const more = unlisted > 0 ? [message('fixings.more-disregarded', { count: unlisted })] : [];
  return { fresh, disregarded: warnings.length, warnings: [...warnings.slice(0, MOST_WARNINGS), ...more] };
}

/**
 * Refuses a file whose values are about a hundredth of the stored ones. No rate falls that far, so the file must be
 * giving fractions (0.035) instead of percentages (3.5).
 */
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
      message('fixings.look-like-fractions', {
        file,
        series,
        value: nearest.value,
        date: nearest.date,
        known: known.value,
        knownDate: known.date,
      }),
    );
  }
}

export const fixingsImporter = (usage: FixingUsage): Importer =>
  new RowImporter<FixingRow, 'date' | 'series' | 'value'>({
    file: FILE_KINDS.fixings,
    facts: fixings,
    annotations: ['disregarded_by'],
    dateOf: (row) => row.date,

    toRow({ date, series, value, released }) {
      if (released !== undefined && released < date)
        return new RowFault('released', message('fixings.released-early', { released, date }));
      return { date, series, value, released };
    },

    review(view, fresh, { read, source }, intent) {
      if (read?.set?.['value:unit'] === undefined) refuseFractions(view, fresh, source.name);
      return intent === 'import' ? disregardLateRows(usage, view, fresh) : {};
    },

    shown(view, { disregarded }, rows) {
      if (disregarded) return { rows: rows.filter((row) => row.disregarded_by), columns: ['disregarded_by'] };
      const readers = usage.readers(view);
      const counts = ({ series, disregarded_by: indices }: FixingRow): boolean =>
        !indices || readers.some((reader) => reader.series.has(series) && !indices.includes(reader.index));
      return { rows: rows.filter(counts) };
    },
  });
