import { LedgerError, listed } from '#basics';
import type { View } from '../history/view.js';
import { INTRADAY_IMPORTERS } from '../intraday/importers.js';
import type { Table } from '../table.js';
import { defaultsImporter, ratingsImporter } from './credit.js';
import { fixingsImporter } from './fixings.js';
import { holidaysImporter } from './holidays.js';
import type { Importer, ShowFilter } from './importer.js';
import { levelsImporter } from './levels.js';
import { pricesImporter } from './prices.js';
import { amountsImporter, securitiesImporter } from './securities.js';

const IMPORTERS = new Map<string, Importer>([
  ['fixings', fixingsImporter],
  ['holidays', holidaysImporter],
  ['securities', securitiesImporter],
  ['amounts', amountsImporter],
  ['prices', pricesImporter],
  ['ratings', ratingsImporter],
  ['defaults', defaultsImporter],
  ['levels', levelsImporter],
  ...INTRADAY_IMPORTERS,
]);

export const IMPORT_KINDS: readonly string[] = [...IMPORTERS.keys()];

export function importerOf(kind: string): Importer {
  const importer = IMPORTERS.get(kind);
  if (importer) return importer;
  throw new LedgerError('usage', `There is no kind of file "${kind}". The kinds are ${listed(IMPORT_KINDS, 30)}.`);
}

/** Stored facts, in the columns that an import reads. */
export function showFacts(view: View, kind: string, filter: ShowFilter = {}): Table {
  return importerOf(kind).show(view, filter);
}
