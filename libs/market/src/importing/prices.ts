import { LedgerError, message, type Problem } from '#basics';
import { FILE_KINDS, type ReadReport } from '#intake';
import type { Progress, Table, TableRow, View } from '#ledger';
import { PriceBook } from '../prices/price-book.js';
import { unescapeId, escapeId, VALUE_COLUMNS } from '../prices/sheet-data.js';
import {
  MOST_CONFLICTS_LISTED,
  readRequested,
  type FileRequest,
  type Importer,
  type ShowFilter,
  type Staged,
} from './importer.js';
import { repeatsAnnualRate } from './annual-rates.js';
import { PriceComparison } from './price-comparison.js';
import { PriceStaging } from './price-staging.js';
import { warnOfUnknown } from './unknown-securities.js';

const SAMPLED_DAYS = 2;
const RATE_LEFT_OUT = message('prices.coupon-is-rate');

/**
 * Reads the file into `staging`. Rows that contradict each other are found only afterwards, when each day is sorted.
 * They are reported in one error together with the faults that `libs/intake` found while reading.
 */
async function read(
  request: FileRequest,
  staging: PriceStaging,
  progress?: Progress,
): Promise<{ understanding: ReadReport; repeated: number }> {
  const { source } = request;
  const outcome = await readRequested(FILE_KINDS.prices, request, staging.take, progress).catch((error: unknown) => {
    if (error instanceof LedgerError && error.problems.length > 0) return error;
    throw error;
  });
  const problems: Problem[] = [];
  const note = (problem: Problem): void => {
    if (problems.length < MOST_CONFLICTS_LISTED) problems.push({ ...problem, file: source.name });
  };
  const repeated = staging.finish(note);
  const failed = outcome instanceof LedgerError;
  if (problems.length === 0) {
    if (failed) throw outcome;
    return { understanding: outcome, repeated };
  }
  const all = [...(failed ? outcome.problems : []), ...problems].sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  throw new LedgerError('invalid', message('import.correct-rows', { file: source.name }), {
    problems: all,
  });
}

async function stage(request: FileRequest, progress?: Progress): Promise<Staged> {
  const staging = new PriceStaging();
  const { understanding, repeated } = await read(request, staging, progress);
  const { days } = staging;
  const [first, last] = [days[0], days.at(-1)];
  // Only the columns that the file has are compared with the ledger.
  const given = VALUE_COLUMNS.filter((name) => name in understanding.columns);
  // If the `coupon` column holds annual rates, it has one on every day. So the first and last few days are enough to
  // tell.
  const sample = days.filter((_, at) => at < SAMPLED_DAYS || at >= days.length - SAMPLED_DAYS);
  const compare: Staged['compare'] = (view, intent) => {
    const isRate =
      given.includes('coupon') &&
      repeatsAnnualRate(
        view,
        sample.flatMap((day) => [...staging.sheets(day)]),
      );
    const columns = given.filter((name) => name !== 'coupon' || !isRate);
    const comparison = new PriceComparison(new PriceBook(view), staging, request.source.name, columns, intent);
    for (const day of days) comparison.add(day);
    const { fresh, unchanged, conflicting, conflicts } = comparison;
    const counts = staging.securities.map(({ id, prices }) => [id, prices] as const);
    const warnings =
      intent === 'void' ? [] : [...(isRate ? [RATE_LEFT_OUT] : []), ...warnOfUnknown(view, counts, 'price')];
    return {
      fresh,
      disregarded: 0,
      unchanged,
      conflicting,
      conflicts,
      warnings,
      effects: (reason) => comparison.effects(reason),
    };
  };
  return { understanding, repeated, dates: first && last && { from: first.key.date, to: last.key.date }, compare };
}

function show(view: View, { from, to, id, source, disregarded }: ShowFilter): Table {
  const book = new PriceBook(view);
  const keys = disregarded ? [] : book.keys(from, to).filter((key) => source === undefined || key.source === source);
  const used = new Set(keys.flatMap((key) => book.sheets(key).flatMap(({ data }) => Object.keys(data.values))));
  if (keys.some((key) => key.source !== undefined)) used.add('source');
  function* rows(): Generator<TableRow> {
    for (const key of keys) {
      const prices = id === undefined ? book.all(key) : [book.find(key, escapeId(id)) ?? []].flat();
      for (const { row } of prices) yield { date: key.date, source: key.source, ...row, id: unescapeId(row.id) };
    }
  }
  const columns = FILE_KINDS.prices.columns.filter(({ name, required }) => required || used.has(name));
  return { columns: columns.map(({ name }) => name), rows: { [Symbol.iterator]: rows } };
}

export const pricesImporter: Importer = { stage, show };
