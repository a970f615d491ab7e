import { LedgerError, message } from '#basics';
import type { Table, View } from '#ledger';
import {
  amountsImporter,
  defaultsImporter,
  fixingsImporter,
  holidaysImporter,
  pricesImporter,
  ratingsImporter,
  securitiesImporter,
  type FileRequest,
  type Importer,
  type ShowFilter,
} from '#market';
import { constituentsImporter, fixingUsage, levelsImporter } from '#indices';
import { INTRADAY_IMPORTERS } from '#intraday';

const IMPORTERS = new Map<string, Importer>([
  ['fixings', fixingsImporter(fixingUsage)],
  ['holidays', holidaysImporter],
  ['securities', securitiesImporter],
  ['amounts', amountsImporter],
  ['constituents', constituentsImporter],
  ['prices', pricesImporter],
  ['ratings', ratingsImporter],
  ['defaults', defaultsImporter],
  ['levels', levelsImporter],
  ...INTRADAY_IMPORTERS,
]);

export const IMPORT_KINDS: readonly string[] = [...IMPORTERS.keys()];

const KINDS_OF_FLAG = {
  calendar: ['holidays'],
  covers: ['holidays'],
  index: ['levels', 'constituents'],
  source: ['prices'],
  unit: ['fixings'],
};

/** A flag that would do nothing is refused, or the user would think that it had been applied. */
function checked(request: FileRequest): FileRequest {
  const { kind, read, unit } = request;
  // `--source` arrives as a constant for the column of that name. The request's own `source` is the file.
  const given: Readonly<Record<string, unknown>> = { ...request, source: read?.set?.source };
  for (const [flag, only] of Object.entries(KINDS_OF_FLAG)) {
    if (given[flag] === undefined || only.includes(kind)) continue;
    throw new LedgerError('usage', message('import.option-for-other-kind', { name: flag, kinds: only, kind }));
  }
  return unit === undefined ? request : { ...request, read: { ...read, set: { ...read?.set, 'value:unit': unit } } };
}

export function importerOf(kind: string): Importer {
  const importer = IMPORTERS.get(kind);
  if (importer === undefined) {
    throw new LedgerError('usage', message('import.unknown-kind', { kind, kinds: IMPORT_KINDS }));
  }
  return {
    published: importer.published,
    stage: async (request, progress) => importer.stage(checked(request), progress),
    show: (view, filter) => importer.show(view, filter),
  };
}

/** Stored facts, in the columns that an import reads. */
export function showFacts(view: View, kind: string, filter: ShowFilter = {}): Table {
  return importerOf(kind).show(view, filter);
}
