import { LedgerError } from '#basics';
import type { FileColumn } from './contract.js';
import { DATE_COLUMN } from './kinds.js';
import { isSummaryId } from './layout/asides.js';
import { cashReaders, HOLDING_NAME, HOLDING_VALUE } from './layout/cash.js';
import { unitOf } from './layout/column-units.js';
import type { Job } from './layout/job.js';
import { refuseMissingColumns } from './layout/missing-columns.js';
import { Places } from './layout/places.js';
import { holidaySieve, ownerSieve, sifted } from './layout/sieves.js';
import { selectSeries, type Selection } from './layout/series.js';
import { refusal } from './limits.js';
import { isBlank, quoted, scanAll, textOf, type Cell, type Row } from './table.js';
import { looksLikeDate } from './values/date-forms.js';
import { dateReader, timeReader } from './values/dates.js';
import { looksLikeNumber } from './values/number-forms.js';
import { numberReader } from './values/numbers.js';
import { Fault, memoised, Skip, type Reader, type Setting } from './values/reader.js';
import { choiceReader, choicesReader, readCurrency, readName, readRating, readText } from './values/texts.js';
import { multiplesIn, saysPercent } from './values/units.js';

/** How one of our columns gets its value from a row. */
export interface Slot {
  readonly column: FileColumn;
  /** The column's place among the kind's. */
  readonly index: number;
  /** Its place in the file, or -1. */
  readonly at: number;
  /** The file's header, or the constant. */
  readonly origin: string;
  readonly read: Reader;
}

/** Sorting a file can sink its header, and the rows above it would then pass for titles. */
function refuseDataAbove({ file, kind, layout }: Job, places: Places): void {
  const needed = kind.columns.filter(({ name, required }) => required && places.at.has(name));
  const isData = ({ cells }: Row): boolean =>
    needed.every(({ name, type }) => {
      const cell = cells[places.at.get(name) ?? -1];
      if (type === 'date' || type === 'time') return looksLikeDate(cell);
      return ['decimal', 'percent', 'amount', 'fraction'].includes(type) ? looksLikeNumber(cell) : !isBlank(cell);
    });
  const rows = layout.labelColumns === undefined ? layout.above.filter(isData) : [];
  if (rows[0] === undefined || (rows.length === 1 && needed.length === 1)) return;
  const message = `this row looks like data, but the header is below it, on line ${layout.headerRows[0]?.line}. Move the header up`;
  throw refusal(file, message, { line: rows[0].line });
}

/** Everything that is settled before the first row is read. */
export class Plan {
  readonly slots: readonly Slot[];
  readonly selection: Selection;
  readonly ignored: readonly string[];
  /** The columns of money for which the file has named no unit. */
  readonly unitless: string[] = [];
  readonly hasOwnDates: boolean;
  private readonly places: Places;

  constructor(
    readonly job: Job,
    readonly delimiter: string | undefined,
  ) {
    const { kind, layout } = job;
    const places = (this.places = new Places(job));
    const sieves = [ownerSieve(job, places), holidaySieve(job, places)];
    const selection = (this.selection = sieves.reduce(sifted, selectSeries(job, places)));
    if (kind.series !== undefined && selection.nameOf && !places.has(kind.series)) {
      places.at.set(kind.series, selection.places[0] ?? 0);
    }
    refuseMissingColumns(job, places);
    this.hasOwnDates = places.hasOwnDates;
    refuseDataAbove(job, places);
    const labels = ['id', HOLDING_NAME.name].flatMap((name) => places.at.get(name) ?? []);
    const cash = kind.cashRow ? cashReaders(labels, this.rowReaderOf(HOLDING_VALUE)) : {};
    this.slots = kind.columns.flatMap((column, index) => {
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

  /** For a column that another's reader consults. */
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
    if (nameOf && column.name === this.job.kind.series) {
      const read = memoised(readName);
      return (_, row) => (nameOf(row) === '' ? undefined : (constant ?? read(nameOf(row))));
    }
    if (at === undefined) return () => constant;
    const read = this.translating(column, this.typeReader(this.settingOf(column, at)));
    if (constant === undefined) return read;
    return (cell, row) => {
      const value = read(cell, row) ?? constant;
      if (value === constant || value instanceof Fault) return value;
      return new Fault(`the file says ${quoted(cell)}, but ${constant} was given for every row`);
    };
  }

  private constantOf(column: FileColumn): string | undefined {
    const written = this.places.constants.get(column.name);
    if (written === undefined) return undefined;
    const setting = { ...this.settingOf(column, -1), unit: '', delimiter: undefined };
    const { dateOrder } = setting.options;
    const options = { decimal: 'point' as const, ...(dateOrder && { dateOrder }) };
    const value = this.typeReader({ ...setting, options })(written, []);
    if (typeof value === 'string') return value;
    const isGiven = this.job.options.set?.[column.name] !== undefined || column.name === this.job.kind.series;
    const message = `The ${column.name} for every row of ${this.job.file} is wrong: ${value?.message ?? 'it is empty'}.`;
    throw new LedgerError(isGiven ? 'usage' : 'invalid', message);
  }

  /** `--map sector:금융채=bank` says what a word of the file means. */
  private translating({ name }: FileColumn, read: Reader): Reader {
    const entries = Object.entries(this.job.options.map ?? {}).filter(([key]) => key.startsWith(`${name}:`));
    const words = new Map(entries.map(([key, meaning]) => [textOf(key.slice(name.length + 1)), meaning]));
    return words.size === 0 ? read : (cell, row) => read(words.get(textOf(cell)) ?? cell, row);
  }

  private typeReader(setting: Setting): Reader {
    const { kind } = this.job;
    switch (setting.column.type) {
      case 'name':
        if (setting.column.name !== kind.subject && setting.column.name !== 'id') return memoised(readName);
        return memoised((cell) => (isSummaryId(cell) ? new Skip('a summary row') : readName(cell)));
      case 'text':
        return readText;
      case 'date':
        return dateReader(setting);
      case 'time':
        return timeReader(setting, this.rowReaderOf(kind.columns.find(({ name }) => name === 'date') ?? DATE_COLUMN));
      case 'currency':
        return memoised(readCurrency);
      case 'rating':
        return memoised(readRating);
      case 'flag':
      case 'choice':
        return choiceReader(setting);
      case 'choices':
        return choicesReader(setting);
      default:
        return numberReader(setting);
    }
  }

  private settingOf(column: FileColumn, at: number): Setting {
    const { file, options, layout, note } = this.job;
    const header = layout.headers[at]?.label ?? column.name;
    const given = options.set?.[`${column.name}:unit`];
    const unit = given ?? unitOf(this.job, column, header);
    const isStated = given !== undefined || unit === header || multiplesIn(unit).length > 0;
    if (column.type === 'amount' && at >= 0 && !isStated) this.unitless.push(column.name);
    const { whySkipped } = this.selection;
    return {
      ...{ file, column, header, at, unit, options, note, delimiter: this.delimiter },
      isRate: column.type === 'percent' && (!column.orLevel || saysPercent(header)),
      kin: this.kinOf(column, at),
      survey: (visit) => scanAll(layout, (row) => whySkipped?.(row.cells) === undefined && visit(row)),
    };
  }

  private kinOf(column: FileColumn, at: number): number[] {
    const { kind, layout } = this.job;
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
