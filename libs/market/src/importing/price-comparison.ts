import { message, problem, type Problem } from '#basics';
import { effect, type Effect } from '#ledger';
import type { PriceBook } from '../prices/price-book.js';
import { pricesRecorded } from '../prices/prices-recorded.js';
import {
  rowsOf,
  SHEET_COLUMNS,
  sheetsOf,
  type PriceRow,
  type SheetData,
  type SheetKey,
  type ValueColumn,
} from '../prices/sheet-data.js';
import { MOST_CONFLICTS_LISTED, type Intent } from './importer.js';
import { describePriceDifference, type PriceStaging, type StagedDay } from './price-staging.js';

const sameSheet = (a: SheetData, b: SheetData | undefined): boolean =>
  SHEET_COLUMNS.every((name) => a.values[name] === b?.values[name]);

/** Compares a file's days with the ledger's, and keeps only the sheets that would have to be written. */
export class PriceComparison {
  fresh = 0;
  unchanged = 0;
  conflicting = 0;
  readonly conflicts: Problem[] = [];
  /**
   * The sheets to write, as functions. The sheets of a wholly new day are built from `PriceStaging` only when they are
   * written, so that a long history is never all in the heap.
   */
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
    const isRecording = this.intent !== 'void';
    if (isRecording && held.length === 0) {
      this.fresh += day.count;
      this.changes.push({ sheets: () => this.sheetsOf(day), replaces: false });
      return;
    }
    const sheets = [...this.sheetsOf(day)];
    const same = held.length === sheets.length && held.every(({ data }, at) => sameSheet(data, sheets[at]));
    if (isRecording && same) this.unchanged += day.count;
    else this.addRowByRow(day.key, sheets, this.staging.lines(day));
  }

  *effects(reason?: string): Generator<Effect> {
    for (const { sheets, replaces } of this.changes) {
      for (const data of sheets()) yield effect(pricesRecorded, replaces ? { ...data, reason } : data);
    }
  }

  /** The day's sheets. Their `coupon` column is dropped if it was found to hold annual rates instead of cash paid. */
  private *sheetsOf(day: StagedDay): Generator<SheetData> {
    for (const sheet of this.staging.sheets(day)) {
      yield this.columns.includes('coupon') ? sheet : { ...sheet, values: { ...sheet.values, coupon: undefined } };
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
        // A corrected price keeps the old coupon and accrued interest if the file has no columns for them. It does not
        // keep the old yield, duration and convexity, which were derived from the old price.
        const { coupon, accrued } = price.row;
        changed.push(this.intent === 'void' ? { id: row.id } : { coupon, accrued, id: row.id, ...this.given(row) });
        if (++this.conflicting > MOST_CONFLICTS_LISTED) continue;
        const difference = describePriceDifference(
          key,
          price.row,
          { ...price.row, ...this.given(row) },
          message('conflict.at-position', { position: price.position }),
        );
        this.conflicts.push(problem(difference, { file: this.file, line: lines[at] }));
      }
    }
    const packed = sheetsOf(key, changed);
    this.changes.push({ sheets: () => packed, replaces: this.conflicting > before });
  }

  private given(row: PriceRow): Partial<PriceRow> {
    return Object.fromEntries(this.columns.map((name) => [name, row[name]]));
  }
}
