import { message } from '#basics';
import type { FileColumn, FileKind } from '../contract.js';
import { DATE_COLUMN } from '../kinds.js';
import { scanAll, textOf } from '../table.js';
import { isSerial, looksLikeDate } from '../values/date-forms.js';
import { looksLikeNumber } from '../values/number-forms.js';
import { saysPercent } from '../values/units.js';
import { HOLDING_NAME, HOLDING_VALUE } from './cash.js';
import { matchKey, headerOf, keysOf, labelsOf, lookUp, rankOf } from './headers.js';
import { headerFault, NOT_IN_FILE, type ReadContext } from './read-context.js';
import { isDatedList, isSureDate } from './layout.js';

/** Headers of numeric columns that are never the value: row numbers, and the change from the day before. */
const NOT_VALUES = /^(?:no|번호|순번|連番|(?:전일)?대비|전일비|등락[률폭]?|前日比|change|chg|)(?:bps?|p)?$/;

/**
 * Columns that are not stored, but are needed to read others: a date for a time of day that has none, and a name and
 * market value for a cash row.
 */
export function extrasOf(kind: FileKind): FileColumn[] {
  const hasBareTimes = kind.columns.some(({ type }) => type === 'time');
  const extras = [...(hasBareTimes ? [DATE_COLUMN] : []), ...(kind.cashRow ? [HOLDING_NAME, HOLDING_VALUE] : [])];
  return extras.filter((extra) => kind.columns.every(({ name }) => name !== extra.name));
}

/**
 * Matches the kind's columns ("our" columns) to the file's. `at` gives each one's place, which is its index in a row of
 * the file. `constants` gives the value of each one that is the same in every row.
 */
export class ColumnPlaces {
  readonly at = new Map<string, number>();
  readonly constants = new Map<string, string>();
  /** The `column` option matched no header, so it may name one of the series that are listed in the rows. */
  columnMayNameSeries = false;
  /** The file has series side by side, each with its own column of dates. */
  hasOwnDates = false;
  private readonly keys: string[][][];

  constructor(private readonly context: ReadContext) {
    const { kind, options, layout } = context;
    const columns = [...kind.columns, ...extrasOf(kind)];
    this.keys = layout.headers.map(keysOf);
    for (const { name } of columns) {
      const [header, constant] = [options.map?.[name], options.set?.[name]];
      if (header !== undefined && header !== NOT_IN_FILE) this.at.set(name, this.placeOfGiven(header, 'map', name));
      if (constant !== undefined) this.constants.set(name, constant);
    }
    this.placeChosenValue();
    if (kind.timeSeries) this.placeOwnDates();
    if (isDatedList(kind)) this.placeDates();
    this.placeByName(columns.filter(({ name }) => options.map?.[name] !== NOT_IN_FILE));
    if (isDatedList(kind)) this.placeOnlyValue();
    for (const column of columns) if (!this.has(column.name)) this.placeByHint(column);
  }

  has(name: string): boolean {
    return this.at.has(name) || this.constants.has(name);
  }

  isFree(place: number): boolean {
    return ![...this.at.values()].includes(place);
  }

  private free(): number[] {
    return [...this.context.layout.headers.keys()].filter((place) => this.isFree(place));
  }

  /** The place of the header that the user gave in an option: in `column`, or in `map` for one of our columns. */
  private placeOfGiven(header: string, option: 'column' | 'map', column?: string): number {
    const { headers } = this.context.layout;
    const found = lookUp(headers, header, 'part');
    const numbered = /^column (\d+)$/i.exec(header)?.[1];
    if (numbered !== undefined && headers[Number(numbered) - 1]) return Number(numbered) - 1;
    if (found.length === 1 && lookUp(headers, header, 'same').length === 0) {
      this.context.note(message('read.partial-header', { asked: header, header: labelsOf(headers, found).join() }));
    }
    if (found.length === 1) return found[0] ?? 0;
    const request = { name: option, column, asked: header };
    const fault =
      found.length === 0
        ? message('header.not-found', { ...request, headers: labelsOf(headers) })
        : message('header.several-fit', { ...request, headers: labelsOf(headers, found), place: (found[0] ?? 0) + 1 });
    throw headerFault(this.context, fault);
  }

  private placeChosenValue(): void {
    const { kind, options, layout } = this.context;
    if (kind.value === undefined || this.at.has(kind.value)) return;
    const { column, series } = options;
    if (column !== undefined) {
      const isHeader = lookUp(layout.headers, column, 'part').length > 0 || /^column \d+$/i.test(column);
      this.columnMayNameSeries = kind.timeSeries === true && (!isHeader || layout.labelColumns !== undefined);
      if (!this.columnMayNameSeries) this.at.set(kind.value, this.placeOfGiven(column, 'column'));
    } else if (series !== undefined && layout.labelColumns === undefined) {
      const [place, ...others] = lookUp(layout.headers, series, 'short');
      if (place !== undefined && others.length === 0) this.at.set(kind.value, place);
    }
  }

  /**
   * Matches headers to columns by name. Exact names are matched first and then aliases in their order, so that each
   * header goes to the column that it fits best.
   */
  private placeByName(columns: readonly FileColumn[]): void {
    const { headers } = this.context.layout;
    const fits = columns
      .flatMap((column) => this.keys.map((keys, place) => ({ column, place, rank: rankOf(column, keys) })))
      .filter(({ rank }) => rank < Infinity)
      // "Coupon (%)" in a price file is the rate, not the cash paid that day.
      .filter(
        ({ column, place }) =>
          !['decimal', 'amount'].includes(column.type) || !saysPercent(headers[place]?.label ?? ''),
      )
      .sort((a, b) => a.rank - b.rank);
    for (const { column, place, rank } of fits) {
      const { name } = column;
      if (this.at.has(name) || !this.isFree(place)) continue;
      if (rank > 0 && this.constants.has(name)) {
        this.context.note(message('read.constant-wins', { column: name, header: headers[place]?.label ?? '' }));
        continue;
      }
      const rivals = fits.filter((fit) => fit.column === column && fit.rank === rank && this.isFree(fit.place));
      if (rivals.length > 1) {
        const places = rivals.map((fit) => fit.place);
        throw headerFault(
          this.context,
          message('header.ambiguous', { headers: labelsOf(headers, places), column: name, place: place + 1 }),
        );
      }
      this.at.set(name, place);
      if (column.vague?.some((word) => this.keys[place]?.some((halves) => halves.includes(word)))) {
        this.context.note(message('read.vague-header', { header: headers[place]?.label ?? '', column: name }));
      }
    }
  }

  /** In "date, CD91, date, KOFR" each series goes with the dates on its left. */
  private placeOwnDates(): void {
    const { kind, layout } = this.context;
    const [date, value] = [kind.columns.find(({ name }) => name === 'date'), this.at.get(kind.value ?? '')];
    if (date === undefined || value === undefined || this.has('date')) return;
    const holds = (place: number, test: typeof looksLikeDate): boolean =>
      layout.sample.some(({ cells }) => test(cells[place]));
    const isNamed = (place: number): boolean =>
      rankOf(date, this.keys[place] ?? []) < Infinity || layout.headers[place]?.parts.length === 0;
    const dated = this.free().filter((place) => isNamed(place) && holds(place, isSureDate));
    const isApart = (place: number, at: number): boolean =>
      layout.headers
        .slice((dated[at - 1] ?? place) + 1, place)
        .some((_, back) => holds(place - 1 - back, looksLikeNumber));
    const own = dated.findLast((place) => place < value);
    if (own === undefined || dated.length < 2 || !dated.slice(1).every((place, at) => isApart(place, at + 1))) return;
    this.at.set('date', own);
    this.hasOwnDates = true;
    this.context.note(message('read.own-dates', { place: own + 1 }));
  }

  /**
   * If no header names the dates, finds their column by its content. Its header may be anything, such as "Series ID".
   */
  private placeDates(): void {
    const { kind, layout } = this.context;
    const isNamed = (name: string, place: number): boolean =>
      kind.columns.some((column) => column.name === name && rankOf(column, this.keys[place] ?? []) < Infinity);
    const places = this.free();
    if (this.has('date') || places.some((place) => isNamed('date', place))) return;
    const dated = places.slice(0, 20).filter((place) => {
      const texts = layout.sample.map(({ cells }) => textOf(cells[place]));
      const dates = texts.filter((text) => looksLikeDate(text) || (place === 0 && isSerial(text)));
      return dates.length * 2 >= Math.max(1, texts.length);
    });
    // Skip a column whose header says that it holds release dates, since the values are not for those dates. If the
    // header has more than two rows, a match in one of them is not trusted.
    const place = dated.find((at) => !isNamed('released', at) || (layout.headers[at]?.parts.length ?? 0) > 2);
    if (place !== undefined) this.at.set('date', place);
  }

  private placeOnlyValue(): void {
    const { kind, layout } = this.context;
    if (kind.value === undefined || this.has(kind.value) || !this.has('date')) return;
    const places = this.withNumbers(this.free());
    if (places.length === 1) this.at.set(kind.value, places[0] ?? 0);
    if (places.length < 2) return;
    const asked = this.columnMayNameSeries ? this.context.options.column : undefined;
    throw headerFault(
      this.context,
      message('header.several-values', { asked, headers: labelsOf(layout.headers, places) }),
    );
  }

  /**
   * Those of the places that hold numbers. The whole file is scanned, since a series may start years after the others.
   */
  private withNumbers(places: readonly number[]): number[] {
    const found = new Set<number>();
    scanAll(this.context.layout, ({ cells }) => {
      for (const place of places) {
        if (place >= cells.length) break;
        if (!found.has(place) && looksLikeNumber(cells[place]) && !/^\d{8}$/.test(textOf(cells[place])))
          found.add(place);
      }
      return found.size === places.length;
    });
    const { headers, sample } = this.context.layout;
    // A data frame is saved with its row numbers under no header.
    const isRowNumbers =
      headers[0]?.parts.length === 0 && sample.every(({ cells }, at) => textOf(cells[0]) === `${at}`);
    const isNotValue = (place: number): boolean =>
      NOT_VALUES.test(matchKey(headers[place]?.label ?? '')) || (place === 0 && isRowNumbers);
    return places.filter((place) => places.length === 1 || (found.has(place) && !isNotValue(place)));
  }

  private placeByHint(column: FileColumn): void {
    const { layout, note } = this.context;
    const other = this.at.get(column.inferredFrom ?? '');
    const words = Object.values(column.words ?? {}).flat();
    if (other !== undefined && layout.sample.some(({ cells }) => words.includes(textOf(cells[other])))) {
      this.at.set(column.name, other);
      return;
    }
    // A portfolio deposit file gives its date and fund once, above the table.
    if (column.name !== 'date' && column.name !== 'fund') return;
    for (const { cells, line } of layout.above) {
      const pieces = cells.slice(0, 50).flatMap((cell) => textOf(cell).split(/ ?[:：] ?/));
      const texts = [...new Set(pieces.filter(Boolean))];
      const at = texts.findIndex((text) => rankOf(column, keysOf(headerOf([text]))) < Infinity);
      const value = at < 0 ? undefined : texts[at + 1]?.replace(/^([^(]*)\)$/, '$1');
      if (value === undefined) continue;
      this.constants.set(column.name, value);
      note(message('read.from-title', { column: column.name, value, line }));
      return;
    }
  }
}
