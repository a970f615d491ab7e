import { LedgerError, message } from '#basics';
import type { FileColumn } from './contract.js';
import { DATE_COLUMN } from './kinds.js';
import { isSummaryId } from './layout/non-data-rows.js';
import { cashReaders, HOLDING_NAME, HOLDING_VALUE } from './layout/cash.js';
import { unitOf } from './layout/column-units.js';
import type { ReadContext } from './layout/read-context.js';
import { refuseMissingColumns } from './layout/missing-columns.js';
import { ColumnPlaces } from './layout/places.js';
import { holidayFilter, ownerFilter, withFilter } from './layout/row-filters.js';
import { selectSeries, type Selection } from './layout/series.js';
import { refusal } from './limits.js';
import { isBlank, quoted, scanAll, textOf, type Cell, type Row } from './table.js';
import { looksLikeDate } from './values/date-forms.js';
import { dateReader, timeReader } from './values/dates.js';
import { looksLikeNumber } from './values/number-forms.js';
import { numberReader } from './values/numbers.js';
import { CellFault, memoised, Skip, type Reader, type ColumnContext } from './values/reader.js';
import { choiceReader, choicesReader, readCurrency, readName, readRating, readText } from './values/texts.js';
import { multiplesIn, saysPercent } from './values/units.js';

/** How one of our columns gets its value from a row. */
export interface BoundColumn {
  readonly column: FileColumn;
  /** The column's index in `FileKind.columns`. */
  readonly index: number;
  /** The column's index in a row of the file, or -1 if its value is a constant. */
  readonly at: number;
  /** The file's header, or the constant. */
  readonly origin: string;
  readonly read: Reader;
}

/** Sorting a file can move its header below some data. Those rows would be skipped as titles, so it is refused. */
function refuseDataAbove({ file, kind, layout }: ReadContext, places: ColumnPlaces): void {
  const needed = kind.columns.filter(({ name, required }) => required && places.at.has(name));
  const isData = ({ cells }: Row): boolean =>
    needed.every(({ name, type }) => {
      const cell = cells[places.at.get(name) ?? -1];
      if (type === 'date' || type === 'time') return looksLikeDate(cell);
      return ['decimal', 'percent', 'amount', 'fraction'].includes(type) ? looksLikeNumber(cell) : !isBlank(cell);
    });
  const rows = layout.labelColumns === undefined ? layout.above.filter(isData) : [];
  if (rows[0] === undefined || (rows.length === 1 && needed.length === 1)) return;
  throw refusal(file, message('header.below-data', { line: layout.headerRows[0]?.line ?? 0 }), { line: rows[0].line });
}

/** How a table will be read: where each of our columns is, how its cells are parsed, and which rows are wanted. */
export class ReadPlan {
  readonly boundColumns: readonly BoundColumn[];
  readonly selection: Selection;
  readonly ignored: readonly string[];
  /** The columns of money for which the file has named no unit. */
  readonly unitless: string[] = [];
  readonly hasOwnDates: boolean;
  private readonly places: ColumnPlaces;

  constructor(
    readonly context: ReadContext,
    readonly delimiter: string | undefined,
  ) {
    const { kind, layout } = context;
    const places = (this.places = new ColumnPlaces(context));
    const filters = [ownerFilter(context, places), holidayFilter(context, places)];
    const selection = (this.selection = filters.reduce(withFilter, selectSeries(context, places)));
    if (kind.series !== undefined && selection.nameOf && !places.has(kind.series)) {
      places.at.set(kind.series, selection.places[0] ?? 0);
    }
    refuseMissingColumns(context, places);
    this.hasOwnDates = places.hasOwnDates;
    refuseDataAbove(context, places);
    const labels = ['id', HOLDING_NAME.name].flatMap((name) => places.at.get(name) ?? []);
    const cash = kind.cashRow ? cashReaders(labels, this.rowReaderOf(HOLDING_VALUE)) : {};
    this.boundColumns = kind.columns.flatMap((column, index) => {
      if (!places.has(column.name)) return [];
      const at = places.at.get(column.name) ?? -1;
      const origin = layout.headers[at]?.label ?? `= ${places.constants.get(column.name)}`;
      const read = this.readerOf(column);
      return [{ column, index, at, origin, read: cash[column.name]?.(read) ?? read }];
    });
    this.ignored = layout.headers.flatMap(({ parts, label }, at) =>
      parts.length > 0 && places.isFree(at) && !selection.places.includes(at) ? [label] : [],
    );
  }

  /**
   * Returns a function that reads `column` from a whole row, for use by another column's reader. For example, a time of
   * day needs the row's date.
   */
  private rowReaderOf(column: FileColumn): (row: readonly Cell[]) => ReturnType<Reader> {
    if (!this.places.has(column.name)) return () => undefined;
    const read = this.readerOf(column);
    const at = this.places.at.get(column.name) ?? -1;
    return (row) => read(row[at] ?? '', row);
  }

  private readerOf(column: FileColumn): Reader {
    const { nameOf } = this.selection;
    const at = this.places.at.get(column.name);
    const constant = this.constantOf(column);
    if (nameOf && column.name === this.context.kind.series) {
      const read = memoised(readName);
      return (_, row) => (nameOf(row) === '' ? undefined : (constant ?? read(nameOf(row))));
    }
    if (at === undefined) return () => constant;
    const read = this.translating(column, this.typeReader(this.contextOf(column, at)));
    if (constant === undefined) return read;
    return (cell, row) => {
      const value = read(cell, row) ?? constant;
      if (value === constant || value instanceof CellFault) return value;
      return new CellFault(message('cell.differs-from-constant', { found: quoted(cell), constant }));
    };
  }

  private constantOf(column: FileColumn): string | undefined {
    const written = this.places.constants.get(column.name);
    if (written === undefined) return undefined;
    const context = { ...this.contextOf(column, -1), unit: '', delimiter: undefined };
    const { dateOrder } = context.options;
    const options = { decimal: 'point' as const, ...(dateOrder && { dateOrder }) };
    const value = this.typeReader({ ...context, options })(written, []);
    if (typeof value === 'string') return value;
    const isGiven = this.context.options.set?.[column.name] !== undefined || column.name === this.context.kind.series;
    const fault = { column: column.name, file: this.context.file, fault: value?.message };
    throw new LedgerError(isGiven ? 'usage' : 'invalid', message('read-option.bad-constant', fault));
  }

  /** Applies entries of the `map` option such as `sector:금융채=bank`, which say what a word of the file means. */
  private translating({ name }: FileColumn, read: Reader): Reader {
    const entries = Object.entries(this.context.options.map ?? {}).filter(([key]) => key.startsWith(`${name}:`));
    const words = new Map(entries.map(([key, meaning]) => [textOf(key.slice(name.length + 1)), meaning]));
    return words.size === 0 ? read : (cell, row) => read(words.get(textOf(cell)) ?? cell, row);
  }

  private typeReader(context: ColumnContext): Reader {
    const { kind } = this.context;
    switch (context.column.type) {
      case 'name':
        if (context.column.name !== kind.subject && context.column.name !== 'id') return memoised(readName);
        return memoised((cell) => (isSummaryId(cell) ? new Skip(message('skipped.summary')) : readName(cell)));
      case 'text':
        return readText;
      case 'date':
        return dateReader(context);
      case 'time':
        return timeReader(context, this.rowReaderOf(kind.columns.find(({ name }) => name === 'date') ?? DATE_COLUMN));
      case 'currency':
        return memoised(readCurrency);
      case 'rating':
        return memoised(readRating);
      case 'flag':
      case 'choice':
        return choiceReader(context);
      case 'choices':
        return choicesReader(context);
      default:
        return numberReader(context);
    }
  }

  private contextOf(column: FileColumn, at: number): ColumnContext {
    const { file, options, layout, note } = this.context;
    const header = layout.headers[at]?.label ?? column.name;
    const given = options.set?.[`${column.name}:unit`];
    const unit = given ?? unitOf(this.context, column, header);
    const isStated = given !== undefined || unit === header || multiplesIn(unit).length > 0;
    if (column.type === 'amount' && at >= 0 && !isStated) this.unitless.push(column.name);
    const { whySkipped } = this.selection;
    return {
      ...{ file, column, header, at, unit, options, note, delimiter: this.delimiter },
      isRate: column.type === 'percent' && (!column.orLevel || saysPercent(header)),
      similar: this.similarColumns(column, at),
      survey: (visit) => scanAll(layout, (row) => whySkipped?.(row.cells) === undefined && visit(row)),
    };
  }

  /** The other columns that may show how the file writes dates, or numbers, if this column does not settle it. */
  private similarColumns(column: FileColumn, at: number): number[] {
    const { kind, layout } = this.context;
    const placesOf = (types: readonly string[]): number[] =>
      kind.columns.flatMap(({ name, type }) => (types.includes(type) ? (this.places.at.get(name) ?? []) : []));
    if (column.type === 'date' || column.type === 'time')
      return placesOf(['date', 'time']).filter((place) => place !== at);
    const words = placesOf(['date', 'time', 'name', 'text']);
    const first = (place: number): Cell | undefined =>
      layout.sample.find(({ cells }) => !isBlank(cells[place]))?.cells[place];
    const others = [...layout.headers.keys()].slice(0, 50).filter((place) => place !== at && !words.includes(place));
    return others.filter((place) => !looksLikeDate(first(place)));
  }
}
