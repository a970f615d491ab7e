import { LRUCache } from 'lru-cache';
import { compareText, type IsoDate } from '#basics';
import { COMMITTEE_SOURCE, type Quote, type Quotes, type QuoteTable } from '#engine';
import type { TopicEntry, History, Recorded, View } from '#ledger';
import { Sheet } from './sheet.js';
import { rowsOf, escapeId, type PriceRow, type SheetData, type SheetKey } from './sheet-data.js';

export const PRICES_TOPIC = 'prices';
export const sheetTag = ({ date, source = '' }: SheetKey): string => `${date} ${source}`;

const KEPT_ROWS = 12_000;
const KEPT_IDS = 400_000;

/** Shared by all views of a history: the sheets last used, and the ids that each month has prices for. */
class SheetCache {
  private readonly sheets = new LRUCache<number, Sheet>({ maxSize: KEPT_ROWS });
  private readonly months = new LRUCache<string, ReadonlySet<string>>({ maxSize: KEPT_IDS });
  private readonly couponColumns = new Map<number, boolean>();

  constructor(private readonly history: History) {}

  sheet(position: number): Sheet {
    const known = this.sheets.get(position);
    if (known) return known;
    const { history } = this;
    const bytes = history.bytes?.(position);
    const sheet =
      (bytes && Sheet.inBytes(position, bytes)) ??
      Sheet.of(position, (history.event(position) as Recorded<SheetData>).data);
    this.couponColumns.set(position, sheet.has('coupon'));
    this.sheets.set(position, sheet, { size: sheet.heading.rows });
    return sheet;
  }

  /**
   * Whether a sheet has a `coupon` column. This is asked of a month of sheets whenever a bond enters a basket near a
   * coupon date, so the answer is kept even after the sheet has left the cache.
   */
  hasCoupons(position: number): boolean {
    return this.couponColumns.get(position) ?? this.sheet(position).has('coupon');
  }

  /**
   * The ids in all of a month's sheets, whenever they were recorded. An id that is not here has no price in that month.
   */
  idsIn(month: string): ReadonlySet<string> {
    const entries = this.history.topic(PRICES_TOPIC).between(this.history.head, month, `${month}~`);
    const key = `${month} ${entries.length}`;
    const known = this.months.get(key);
    if (known) return known;
    const ids = new Set<string>();
    for (const { position } of entries) for (const id of this.sheet(position).ids()) ids.add(id);
    this.months.set(key, ids, { size: ids.size + 1 });
    return ids;
  }
}

export interface CitedPrice {
  readonly row: PriceRow;
  readonly position: number;
}

/** The prices known at one position. */
export class PriceBook {
  private readonly sheetCache: SheetCache;
  /** The sheets of the last day asked for. A day too large for the cache would otherwise be read again for each id. */
  private last: { readonly tag: string; readonly sheets: readonly Sheet[] } | undefined;

  constructor(private readonly view: View) {
    this.sheetCache = view.history.projection(PRICES_TOPIC, (history) => new SheetCache(history));
  }

  /** Newest first, since a later sheet's row replaces an earlier one's. */
  sheets(key: SheetKey): Sheet[] {
    const tag = sheetTag(key);
    if (this.last?.tag !== tag) {
      const sheets = this.view.entries(PRICES_TOPIC, tag, tag).map(({ position }) => this.sheetCache.sheet(position));
      this.last = { tag, sheets: sheets.reverse() };
    }
    return [...this.last.sheets];
  }

  /** The dates and sources that have sheets, in order. */
  keys(first: IsoDate = '', last: IsoDate = '~'): SheetKey[] {
    const tags = new Set(this.entries(first, last).map(({ key }) => key));
    return [...tags].map((tag) => ({ date: tag.slice(0, 10), source: tag.slice(11) || undefined }));
  }

  /** `id` must have been escaped with `escapeId`. */
  find(key: SheetKey, id: string): CitedPrice | undefined {
    for (const sheet of this.sheets(key)) {
      const at = sheet.find(id);
      if (at < 0) continue;
      const row = sheet.row(at, id);
      return row.dirty_price === undefined ? undefined : { row, position: sheet.position };
    }
    return undefined;
  }

  /** One source's current prices for a date, in order of id. */
  all(key: SheetKey): CitedPrice[] {
    const sheets = this.sheets(key).reverse();
    const cited = sheets.flatMap(({ data, position }) => rowsOf(data).map((row) => ({ row, position })));
    const current = sheets.length > 1 ? [...new Map(cited.map((price) => [price.row.id, price])).values()] : cited;
    return current.filter(({ row }) => row.dirty_price !== undefined).sort((a, b) => compareText(a.row.id, b.row.id));
  }

  quotes(sources: readonly string[], date: IsoDate): Quotes {
    let found: Sheet[][] | undefined;
    const bySource = (): Sheet[][] =>
      (found ??= [COMMITTEE_SOURCE, ...sources, undefined].map((source) => this.sheets({ date, source })));
    return { find: (id) => firstQuote(bySource(), escapeId(id)), table: () => largestOf(bySource().flat()) };
  }

  lastQuote(sources: readonly string[], id: string, first: IsoDate, last: IsoDate): Quote | undefined {
    const dates = [...new Set(this.entries(first, last).map(({ key }) => key.slice(0, 10)))].reverse();
    for (const [tried, date] of dates.entries()) {
      // After the ten latest dates, skip any date whose month has no price for the id at all.
      if (tried >= 10 && !this.sheetCache.idsIn(date.slice(0, 7)).has(escapeId(id))) continue;
      const quote = this.quotes(sources, date).find(id);
      if (quote) return quote;
    }
    return undefined;
  }

  datesStatingCoupons(first: IsoDate, last: IsoDate): IsoDate[] {
    const stating = this.entries(first, last).filter(({ position }) => this.sheetCache.hasCoupons(position));
    return [...new Set(stating.map(({ key }) => key.slice(0, 10)))];
  }

  private entries(first: IsoDate, last: IsoDate): TopicEntry[] {
    return this.view.entries(PRICES_TOPIC, first, `${last}~`);
  }
}

/** The quote of the first source that has one. A source whose newest row for the id voids the price has none. */
function firstQuote(bySource: readonly (readonly Sheet[])[], id: string): Quote | undefined {
  for (const sheets of bySource) {
    for (const sheet of sheets) {
      const row = sheet.find(id);
      const quote = row < 0 ? undefined : sheet.quote(row);
      if (quote) return quote;
      if (row >= 0) break;
    }
  }
  return undefined;
}

/**
 * A quote table over the sheet with the most rows. `sheets` are in order of precedence, and the table treats an id as
 * absent if a sheet of higher precedence also has it.
 */
function largestOf(sheets: readonly Sheet[]): QuoteTable | undefined {
  const [largest] = sheets.toSorted((a, b) => b.heading.rows - a.heading.rows);
  if (largest === undefined || largest === sheets[0]) return largest;
  const preceding = sheets.slice(0, sheets.indexOf(largest));
  const precedes = (id = ''): boolean => preceding.some((sheet) => sheet.find(escapeId(id)) >= 0);
  return {
    locate: (ids, likely) => largest.locate(ids, likely).map((row, at) => (precedes(ids[at]) ? -1 : row)),
    quote: (row) => largest.quote(row),
    has: (figure) => largest.has(figure),
    copy: (figure, rows, column) => largest.copy(figure, rows, column),
  };
}
