import { LedgerError, type Problem } from '#basics';
import { FILE_KINDS, readRows, type Understanding } from '#intake';
import { effect, type Effect } from '../history/event-type.js';
import type { View } from '../history/view.js';
import { PriceBook } from '../market/prices/price-book.js';
import { pricesRecorded } from '../market/prices/prices-recorded.js';
import {
  readId,
  rowsOf,
  SHEET_COLUMNS,
  sheetsOf,
  spellId,
  VALUE_COLUMNS,
  type PriceRow,
  type SheetData,
  type SheetKey,
  type ValueColumn,
} from '../market/prices/sheet-data.js';
import type { Progress, Table, TableRow } from '../table.js';
import {
  MOST_CONFLICTS_LISTED,
  type Comparison,
  type FileRequest,
  type Importer,
  type Intent,
  type ShowFilter,
  type Staged,
} from './importer.js';
import { PriceStaging, sayPriceDifference, type StagedDay } from './price-staging.js';
import { warnOfUnknown } from './securities.js';

const sameSheet = (a: SheetData, b: SheetData | undefined): boolean =>
  SHEET_COLUMNS.every((name) => a.values[name] === b?.values[name]);

/** Compares a file's days with the ledger's, and keeps only the sheets that would have to be written. */
class PriceComparison {
  fresh = 0;
  unchanged = 0;
  conflicting = 0;
  readonly conflicts: Problem[] = [];
  /** A day that is wholly new stays staged until it is written, so that a long history is never all in the heap. */
  private readonly changes: { readonly sheets: () => Iterable<SheetData>; readonly replaces: boolean }[] = [];

  constructor(
    private readonly book: PriceBook,
    private readonly staging: PriceStaging,
    private readonly file: string,
    private readonly columns: readonly ValueColumn[],
    private readonly intent: Intent,
  ) {}

  add(day: StagedDay): void {
    const held = this.book.sheets(day.key).reverse();
    const whole = this.intent !== 'void';
    if (whole && held.length === 0) {
      this.fresh += day.count;
      this.changes.push({ sheets: () => this.staging.sheets(day), replaces: false });
      return;
    }
    const sheets = [...this.staging.sheets(day)];
    const same = held.length === sheets.length && held.every(({ data }, at) => sameSheet(data, sheets[at]));
    if (whole && same) this.unchanged += day.count;
    else this.addRowByRow(day.key, sheets, this.staging.lines(day));
  }

  *effects(reason?: string): Generator<Effect> {
    for (const { sheets, replaces } of this.changes) {
      for (const data of sheets()) yield effect(pricesRecorded, replaces ? { ...data, reason } : data);
    }
  }

  private addRowByRow(key: SheetKey, sheets: readonly SheetData[], lines: readonly number[]): void {
    const held = new Map(this.book.all(key).map((price) => [price.row.id, price]));
    const before = this.conflicting;
    const changed: PriceRow[] = [];
    for (const [at, row] of sheets.flatMap(rowsOf).entries()) {
      const price = held.get(row.id);
      if (price === undefined) {
        this.fresh += 1;
        if (this.intent !== 'void') changed.push(row);
      } else if (this.intent !== 'void' && this.columns.every((name) => row[name] === price.row[name])) {
        this.unchanged += 1;
      } else {
        // Cash and accrued interest outlive a corrected price. Yield, duration and convexity go with the old one.
        const { coupon, accrued } = price.row;
        changed.push(this.intent === 'void' ? { id: row.id } : { coupon, accrued, id: row.id, ...this.given(row) });
        if (++this.conflicting > MOST_CONFLICTS_LISTED) continue;
        const message = sayPriceDifference(
          key,
          price.row,
          { ...price.row, ...this.given(row) },
          `at position ${price.position}`,
        );
        this.conflicts.push({ file: this.file, line: lines[at], message });
      }
    }
    const packed = sheetsOf(key, changed);
    this.changes.push({ sheets: () => packed, replaces: this.conflicting > before });
  }

  private given(row: PriceRow): Partial<PriceRow> {
    return Object.fromEntries(this.columns.map((name) => [name, row[name]]));
  }
}

/** Rows that contradict each other show only once a day is sorted, and are reported with intake's own faults. */
async function read(
  request: FileRequest,
  staging: PriceStaging,
  progress?: Progress,
): Promise<[Understanding, number]> {
  const { source } = request;
  const outcome = await readRows(FILE_KINDS.prices, source, request.read ?? {}, staging.take, (done) =>
    progress?.('Reading', done, source.size),
  ).catch((error: unknown) => {
    if (error instanceof LedgerError && error.problems.length > 0) return error;
    throw error;
  });
  const problems: Problem[] = [];
  const note = (problem: Problem): void => {
    if (problems.length < MOST_CONFLICTS_LISTED) problems.push({ ...problem, file: source.name });
  };
  const repeated = staging.finish(note);
  const failed = outcome instanceof LedgerError;
  if (problems.length === 0 && failed) throw outcome;
  if (problems.length === 0 && !failed) return [outcome, repeated];
  const all = [...(failed ? outcome.problems : []), ...problems].sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  throw new LedgerError('invalid', `Correct those rows of ${source.name} and import it again. Nothing was written.`, {
    problems: all,
  });
}

async function stage(request: FileRequest, progress?: Progress): Promise<Staged> {
  const staging = new PriceStaging();
  const [understanding, repeated] = await read(request, staging, progress);
  const { days } = staging;
  const [first, last] = [days[0], days.at(-1)];
  // A column that the file lacks says nothing, so it cannot disagree with the ledger.
  const columns = VALUE_COLUMNS.filter((name) => name in understanding.columns);
  const compare = (view: View, intent: Intent): Comparison => {
    const comparison = new PriceComparison(new PriceBook(view), staging, request.source.name, columns, intent);
    for (const day of days) comparison.add(day);
    const { fresh, unchanged, conflicting, conflicts } = comparison;
    const counts = staging.securities.map(({ id, prices }) => [id, prices] as const);
    const warnings = intent === 'void' ? [] : warnOfUnknown(view, counts, 'price');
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
      const prices = id === undefined ? book.all(key) : [book.find(key, spellId(id)) ?? []].flat();
      for (const { row } of prices) yield { date: key.date, source: key.source, ...row, id: readId(row.id) };
    }
  }
  const columns = FILE_KINDS.prices.columns.filter(({ name, required }) => required || used.has(name));
  return { columns: columns.map(({ name }) => name), rows: { [Symbol.iterator]: rows } };
}

export const pricesImporter: Importer = { stage, show };
