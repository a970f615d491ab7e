import { message, type DecimalArray, type Fixed, type IsoDate, type Rows } from '#basics';
import type { Figure, Quote, QuoteTable } from '#engine';
import { BrokenLog } from '#log';
import { Cells } from './cells.js';
import { splitSheet, type SplitSheet } from './sheet-bytes.js';
import { escapeId, VALUE_COLUMNS, type PriceRow, type SheetData } from './sheet-data.js';

type Heading = Omit<SheetData, 'values'>;

/** What the quotes of one sheet share. */
interface Figures {
  readonly position: number;
  readonly source: string;
  readonly date: IsoDate;
  readonly cells: Readonly<Record<Figure, Cells | undefined>>;
}

/** A row of a sheet. Each figure is read from its cell when it is asked for. */
class SheetQuote implements Quote {
  constructor(
    private readonly figures: Figures,
    readonly row: number,
  ) {}

  get position(): number {
    return this.figures.position;
  }

  get source(): string {
    return this.figures.source;
  }

  get date(): IsoDate {
    return this.figures.date;
  }

  get price(): Fixed {
    return this.figure('price') as Fixed;
  }

  figure(figure: Figure): Fixed | undefined {
    return this.figures.cells[figure]?.fixed(this.row - 1);
  }
}

/** A price sheet from the log. Its ids and its figures are each indexed on first use. */
export class Sheet implements QuoteTable {
  private idCells: Cells | undefined;
  private figures: Figures | undefined;
  private lastFound = -1;

  private constructor(
    readonly position: number,
    readonly heading: Heading,
    private readonly columns: SplitSheet['columns'],
  ) {}

  static of(position: number, { values, ...heading }: SheetData): Sheet {
    const columns = Object.entries(values).flatMap(([name, text]) =>
      text === undefined ? [] : [[name, Buffer.from(text)]],
    );
    return new Sheet(position, heading, Object.fromEntries(columns) as SplitSheet['columns']);
  }

  /**
   * Makes a sheet directly on the bytes of a stored event that has been checked, without copying the prices. Undefined
   * if `splitSheet` cannot split the event, in which case the caller must parse it as JSON.
   */
  static inBytes(position: number, bytes: Buffer): Sheet | undefined {
    const split = splitSheet(bytes);
    if (split === undefined) return undefined;
    const { data } = JSON.parse(split.header.toString()) as { readonly data: Heading };
    return new Sheet(position, data, split.columns);
  }

  get data(): SheetData {
    const values = Object.entries(this.columns).map(([name, bytes]) => [name, bytes.toString()]);
    return { ...this.heading, values: Object.fromEntries(values) as SheetData['values'] };
  }

  ids(): string[] {
    return this.columns.id.toString().split(',');
  }

  /** The row of an id, counted from 0, or -1 if the sheet lacks it. `id` must have been escaped with `escapeId`. */
  find(id: string): number {
    const ids = (this.idCells ??= this.indexIds());
    const next = this.lastFound + 1;
    // The next row is tried before searching, because a whole day is looked up in order of id.
    const found = next < ids.count && ids.compare(next, id) === 0 ? next : this.search(ids, id);
    return found < 0 ? found : (this.lastFound = found);
  }

  locate(ids: readonly string[], likely: Rows): number[] {
    const cells = (this.idCells ??= this.indexIds());
    const rows = likely.slice();
    // `likely` has each id's row in yesterday's sheet. Today's row differs only by the number of ids added or removed
    // before it. `drift` is that difference for the last id found, and is used to guess the next id's row.
    for (let at = 0, drift = 0; at < rows.length; at++) {
      const guess = likely[at]! + drift;
      const right = likely[at]! >= 0 && guess >= 0 && guess < cells.count && cells.is(guess, ids[at]!);
      const row = (rows[at] = right ? guess : this.search(cells, escapeId(ids[at]!)));
      if (row >= 0 && likely[at]! >= 0) drift = row - likely[at]!;
    }
    return rows;
  }

  has(figure: Figure): boolean {
    return this.columns[figure === 'price' ? 'dirty_price' : figure] !== undefined;
  }

  copy(figure: Figure, rows: Rows, column: DecimalArray): Rows {
    const { cells } = (this.figures ??= this.indexFigures());
    return cells[figure]?.copy(rows, column) ?? rows.map((_, row) => row);
  }

  /** Undefined if the row voids a price. */
  quote(row: number): Quote | undefined {
    const figures = (this.figures ??= this.indexFigures());
    return figures.cells.price?.isEmpty(row) === false ? new SheetQuote(figures, row + 1) : undefined;
  }

  row(row: number, id: string): PriceRow {
    const { cells } = (this.figures ??= this.indexFigures());
    const texts = VALUE_COLUMNS.map((name) => [name, cells[name === 'dirty_price' ? 'price' : name]?.text(row)]);
    return { id, ...(Object.fromEntries(texts.filter(([, text]) => text)) as Omit<PriceRow, 'id'>) };
  }

  private search(ids: Cells, id: string): number {
    let low = 0;
    for (let high = ids.count; low < high;) {
      const middle = (low + high) >>> 1;
      const order = ids.compare(middle, id);
      if (order === 0) return middle;
      if (order < 0) low = middle + 1;
      else high = middle;
    }
    return -1;
  }

  private index(bytes: Buffer): Cells {
    const { rows } = this.heading;
    const cells = new Cells(bytes, new Int32Array(Math.min(rows, bytes.length + 1)));
    if (cells.count === rows) return cells;
    throw new BrokenLog(this.position, message('price-sheet.wrong-length'), `${rows}`, `${cells.count}`);
  }

  /**
   * Refuses repeated or unsorted ids: with a repeated one, the price that is shown might not be the one that was used.
   */
  private indexIds(): Cells {
    const ids = this.index(this.columns.id);
    const row = ids.firstOutOfOrder();
    if (row < 0) return ids;
    const fault = message('price-sheet.out-of-order', { row: row + 1 });
    throw new BrokenLog(
      this.position,
      fault,
      message('price-sheet.id-after', { id: ids.text(row - 1) }),
      ids.text(row),
    );
  }

  private indexFigures(): Figures {
    const { position, heading, columns } = this;
    const [price, accrued, coupon, ytm, duration, convexity] = VALUE_COLUMNS.map((name) => {
      const bytes = columns[name];
      return bytes && this.index(bytes);
    });
    const cells = { price, accrued, coupon, ytm, duration, convexity };
    return { position, source: heading.source ?? '', date: heading.date, cells };
  }
}
