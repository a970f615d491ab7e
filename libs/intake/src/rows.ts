import { LedgerError, message, type Message } from '#basics';
import type { RowFault, RowSink } from './contract.js';
import { isNote, isSummary, textsIn } from './layout/non-data-rows.js';
import type { ReadPlan, BoundColumn } from './read-plan.js';
import { isBlank, quoted, textOf, type Row } from './table.js';
import { UnusedRows } from './unused-rows.js';
import { Skip, type CellFault } from './values/reader.js';
import { multiplesIn, notesUnit } from './values/units.js';

const NO_VALUE = message('skipped.no-value');
const NOTE = message('skipped.note');
/** A longer run of text lines than this is not taken for footnotes. */
const MOST_FOOTNOTES = 200;

/** Sorts each row into good, skipped or bad, and keeps the count. */
export class RowReader {
  rows = 0;
  readonly unused: UnusedRows;
  private readonly values: (string | undefined)[];
  /** The cells of the current row that gave no value. */
  private readonly failures: { bound: BoundColumn; fault: CellFault | undefined }[] = [];
  /** Lines of plain text since the last good row. They are footnotes if no data follows, and otherwise bad rows. */
  private readonly prose: { line: number; text: string }[] = [];
  private readonly oneOf: readonly BoundColumn[];
  private readonly width: number;
  private readonly headerTexts: ReadonlySet<string>;
  /** How many cells every good row so far has had, or -1 once two have differed. */
  private usualWidth = 0;
  private lastGoodLine = 0;

  constructor(
    private readonly plan: ReadPlan,
    private readonly sink: RowSink,
  ) {
    const { kind, layout } = plan.context;
    this.unused = new UnusedRows(plan.context.file);
    this.values = kind.columns.map(() => undefined);
    this.oneOf = plan.boundColumns.filter(({ column }) => kind.oneOf?.includes(column.name));
    // Empty headers at the end are padding and do not count as columns, so a value under one is a stray cell.
    const named = Math.max(
      layout.headers.findLastIndex(({ parts }) => parts.length > 0),
      ...plan.boundColumns.map(({ at }) => at),
    );
    this.width = layout.headerRows.length === 0 ? layout.headers.length : named + 1;
    this.headerTexts = new Set([...layout.above, ...layout.headerRows].map(({ cells }) => textsIn(cells).join('\n')));
  }

  readonly visit = (row: Row): void => {
    const { values, failures } = this;
    const { boundColumns, selection } = this.plan;
    const { cells } = row;
    const why = selection.whySkipped?.(cells);
    if (why !== undefined && row.fault === undefined) return this.unused.skip(why, row.line);
    for (let index = 0; index < boundColumns.length; index++) {
      const bound = boundColumns[index] as BoundColumn;
      const value = bound.read(bound.at < 0 ? '' : (cells[bound.at] ?? ''), cells);
      if (typeof value === 'string') values[bound.index] = value;
      else {
        values[bound.index] = undefined;
        if (value !== undefined || bound.column.required) failures.push({ bound, fault: value });
      }
    }
    const isPlain = cells.length === this.usualWidth && cells.length <= this.width && row.fault === undefined;
    if (isPlain && failures.length === 0 && this.oneOf.length === 0) return this.accept(row);
    this.examine(row);
    failures.length = 0;
  };

  /** Throws if any row was bad. */
  finish(): void {
    const { file } = this.plan.context;
    for (const { line } of this.prose.splice(0)) this.unused.skip(NOTE, line);
    this.unused.throwIfBad();
    if (this.rows > 0 || !this.unused.hasSkipped(NO_VALUE)) return;
    const origin = this.boundColumnOf(this.plan.context.kind.value)?.origin ?? '';
    throw new LedgerError('invalid', message('header.no-values', { file, header: origin }));
  }

  private accept({ cells, line }: Row): void {
    if (this.prose.length > 0) this.rejectProse();
    if (cells.length !== this.usualWidth) this.usualWidth = this.usualWidth === 0 ? cells.length : -1;
    this.rows++;
    this.lastGoodLine = line;
    const rowFault = this.sink(this.values, line);
    if (rowFault !== undefined) this.unused.reject(line, [rowFault]);
  }

  private examine(row: Row): void {
    const { failures, values, oneOf } = this;
    const lacksOneOf = oneOf.length > 0 && oneOf.every(({ index }) => values[index] === undefined);
    const lateUnit = failures.length > 0 ? this.lateUnit(row) : undefined;
    if (lateUnit !== undefined) return this.unused.reject(row.line, [{ message: lateUnit }]);
    const whyNotData = failures.length > 0 || lacksOneOf ? this.whyNotData(row) : undefined;
    if (whyNotData !== undefined) return this.unused.skip(whyNotData, row.line);
    if (failures.length > 0 && this.isProse(row)) {
      if (this.prose.push({ line: row.line, text: quoted(textsIn(row.cells)[0]) }) > MOST_FOOTNOTES) this.rejectProse();
      return;
    }
    const shape = row.fault ?? this.shapeFault(row);
    if (shape !== undefined) return this.unused.reject(row.line, [{ message: shape }]);
    if (failures.length > 0 && failures.every(({ bound, fault }) => !fault && this.mayLack(bound, row))) {
      return this.unused.skip(NO_VALUE, row.line);
    }
    // If series stand side by side, each with its own dates, the shorter one has blank cells at its end.
    const isEnded = this.plan.hasOwnDates && this.plan.boundColumns.every(({ at }) => isBlank(row.cells[at]));
    if (isEnded) return this.unused.skip(NO_VALUE, row.line);
    const rowFaults = failures.map(({ bound, fault }) => this.rowFaultOf(bound, fault, row));
    if (lacksOneOf && failures.every(({ bound }) => !oneOf.includes(bound))) {
      rowFaults.push({ message: message('row.needs-one-of', { columns: this.plan.context.kind.oneOf ?? [] }) });
    }
    if (rowFaults.length > 0) this.unused.reject(row.line, rowFaults);
    else this.accept(row);
  }

  /** For a row that could not be read: why it was never meant as data (a note, a total, the header again), if so. */
  private whyNotData({ cells, fault }: Row): Message | undefined {
    const texts = textsIn(cells);
    if (texts.length === 0 || (texts.length === 1 && texts[0] === '\x1a')) return message('skipped.blank');
    if (fault !== undefined && texts.length > 1) return undefined;
    const skip = this.failures.find(({ fault }) => fault instanceof Skip)?.fault;
    if (skip) return skip.message;
    if (this.headerTexts.has(texts.join('\n'))) return message('skipped.repeated-header');
    const keys = this.failures.filter(({ bound }) => ['date', 'time', 'name'].includes(bound.column.type));
    const isUnkeyed = keys.some(({ bound }) => isBlank(cells[bound.at]) || isSummary(cells[bound.at]));
    if (isUnkeyed && texts.slice(0, 3).some(isSummary)) return message('skipped.summary');
    return isNote(texts[0]) && (keys.length > 0 || texts.length === 1) ? NOTE : undefined;
  }

  /**
   * The fault for a footnote that gives the unit of an amount column. The rows above it have already been read without
   * that unit, so it cannot just be skipped.
   */
  private lateUnit({ cells }: Row): Message | undefined {
    const [name] = this.plan.unitless;
    const texts = name === undefined ? [] : textsIn(cells);
    const note = texts.join(' ').slice(0, 300);
    const unit = texts.length <= 2 && notesUnit(note) ? multiplesIn(note)[0]?.word : undefined;
    return name && unit ? message('unit.in-footnote', { column: name, unit }) : undefined;
  }

  /** Whether the row may be a footnote: a single cell of words, which is long or set apart from the data. */
  private isProse({ cells, line }: Row): boolean {
    const [text = '', ...others] = textsIn(cells);
    const isApart = line > this.lastGoodLine + 1 || text.length >= 20;
    const isWords = /^[^\d;|]\S* \S|^\p{L}+$/u.test(text);
    const isPlaced = textOf(cells[0]) === text || (this.plan.context.kind.timeSeries === true && this.rows > 0);
    return isApart && this.width > 1 && others.length === 0 && isWords && isPlaced;
  }

  private shapeFault({ cells, unterminated }: Row): Message | undefined {
    if (this.plan.delimiter === undefined) return undefined;
    const { headers, sample } = this.plan.context.layout;
    const padded = Math.max(headers.length, sample[0]?.cells.length ?? 0);
    const isStray = !cells.slice(this.width).every(isBlank);
    // An unquoted separator shifts the later cells right. If the last column is often empty, only the count shows it.
    const isShifted =
      cells.length > padded &&
      sample.some((row) => row.cells.length >= this.width && isBlank(row.cells[this.width - 1]));
    if (isStray || isShifted) {
      return message('row.too-many-cells', { cells: cells.length, columns: this.width });
    }
    const isCut = unterminated && cells.length < this.usualWidth && this.rows > 1;
    return isCut ? message('row.cut-short') : undefined;
  }

  private mayLack({ column, at }: BoundColumn, { cells }: Row): boolean {
    const { kind, layout } = this.plan.context;
    if (column.name !== kind.value) return false;
    return (
      kind.timeSeries === true || layout.labelColumns !== undefined || (column.gaps === true && !isBlank(cells[at]))
    );
  }

  private boundColumnOf(name: string | undefined): BoundColumn | undefined {
    return this.plan.boundColumns.find(({ column }) => column.name === name);
  }

  private rowFaultOf(bound: BoundColumn, fault: CellFault | undefined, { cells }: Row): RowFault {
    const { kind, layout } = this.plan.context;
    const names = [kind.subject, ...(kind.oneOf ?? []).toReversed()];
    const subject = names.map((name) => this.values[this.boundColumnOf(name)?.index ?? -1]).find(Boolean);
    const text = fault?.message ?? message('cell.missing', { column: bound.column.name });
    const inFile =
      layout.labelColumns === undefined || bound.at < layout.labelColumns ? bound.origin : textOf(cells.at(-2));
    return { column: bound.at < 0 ? bound.column.name : inFile, message: text, subject };
  }

  private rejectProse(): void {
    for (const { line, text } of this.prose.splice(0))
      this.unused.reject(line, [{ message: message('row.not-data', { found: text }) }]);
  }
}
