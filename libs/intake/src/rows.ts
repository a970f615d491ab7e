import { counted, LedgerError, shellWord } from '#basics';
import type { Flaw, RowSink } from './contract.js';
import { isNote, isSummary, textsIn } from './layout/asides.js';
import type { Plan, Slot } from './plan.js';
import { isBlank, quoted, textOf, type Row } from './table.js';
import { Tally } from './tally.js';
import { Skip, type Fault } from './values/reader.js';
import { multiplesIn, notesUnit } from './values/units.js';

const NO_VALUE = 'no value';
/** More lines of prose than this in a row are no footnotes. */
const MOST_FOOTNOTES = 200;

/** Sorts each row into good, skipped or bad, and keeps the count. */
export class RowReader {
  rows = 0;
  readonly tally: Tally;
  private readonly values: (string | undefined)[];
  /** The cells of the current row that gave no value. */
  private readonly failures: { slot: Slot; fault: Fault | undefined }[] = [];
  /** Lines of prose: footnotes if the data has ended, and otherwise bad rows. */
  private readonly prose: { line: number; text: string }[] = [];
  private readonly oneOf: readonly Slot[];
  private readonly width: number;
  private readonly headerTexts: ReadonlySet<string>;
  /** The cells in each good row so far, or -1 once they have differed. */
  private usualWidth = 0;
  private lastGoodLine = 0;

  constructor(
    private readonly plan: Plan,
    private readonly sink: RowSink,
  ) {
    const { kind, layout } = plan.job;
    this.tally = new Tally(plan.job.file);
    this.values = kind.columns.map(() => undefined);
    this.oneOf = plan.slots.filter(({ column }) => kind.oneOf?.includes(column.name));
    // Empty headers at the end are only padding, under which a stray cell is still one too many.
    const named = Math.max(
      layout.headers.findLastIndex(({ parts }) => parts.length > 0),
      ...plan.slots.map(({ at }) => at),
    );
    this.width = layout.headerRows.length === 0 ? layout.headers.length : named + 1;
    this.headerTexts = new Set([...layout.above, ...layout.headerRows].map(({ cells }) => textsIn(cells).join('\n')));
  }

  readonly visit = (row: Row): void => {
    const { values, failures } = this;
    const { slots, selection } = this.plan;
    const { cells } = row;
    const why = selection.whySkipped?.(cells);
    if (why !== undefined && row.fault === undefined) return this.tally.skip(why, row.line);
    for (let index = 0; index < slots.length; index++) {
      const slot = slots[index] as Slot;
      const value = slot.read(slot.at < 0 ? '' : (cells[slot.at] ?? ''), cells);
      if (typeof value === 'string') values[slot.index] = value;
      else {
        values[slot.index] = undefined;
        if (value !== undefined || slot.column.required) failures.push({ slot, fault: value });
      }
    }
    const isPlain = cells.length === this.usualWidth && cells.length <= this.width && row.fault === undefined;
    if (isPlain && failures.length === 0 && this.oneOf.length === 0) return this.accept(row);
    this.examine(row);
    failures.length = 0;
  };

  /** Throws if any row was bad. */
  finish(): void {
    const { file } = this.plan.job;
    for (const { line } of this.prose.splice(0)) this.tally.skip('a note', line);
    this.tally.throwIfBad();
    if (this.rows > 0 || this.tally.skipped.every(({ why }) => why !== NO_VALUE)) return;
    const origin = this.slotOf(this.plan.job.kind.value)?.origin;
    throw new LedgerError('invalid', `No row of ${file} has a value under "${origin}". Choose another with --column.`);
  }

  private accept({ cells, line }: Row): void {
    if (this.prose.length > 0) this.rejectProse();
    if (cells.length !== this.usualWidth) this.usualWidth = this.usualWidth === 0 ? cells.length : -1;
    this.rows++;
    this.lastGoodLine = line;
    const flaw = this.sink(this.values, line);
    if (flaw !== undefined) this.tally.reject(line, [flaw]);
  }

  private examine(row: Row): void {
    const { failures, values, oneOf } = this;
    const lacksOneOf = oneOf.length > 0 && oneOf.every(({ index }) => values[index] === undefined);
    const lateUnit = failures.length > 0 ? this.lateUnit(row) : undefined;
    if (lateUnit !== undefined) return this.tally.reject(row.line, [{ message: lateUnit }]);
    const aside = failures.length > 0 || lacksOneOf ? this.asideOf(row) : undefined;
    if (aside !== undefined) return this.tally.skip(aside, row.line);
    if (failures.length > 0 && this.isProse(row)) {
      if (this.prose.push({ line: row.line, text: quoted(textsIn(row.cells)[0]) }) > MOST_FOOTNOTES) this.rejectProse();
      return;
    }
    const shape = row.fault ?? this.misshapen(row);
    if (shape !== undefined) return this.tally.reject(row.line, [{ message: shape }]);
    if (failures.length > 0 && failures.every(({ slot, fault }) => !fault && this.mayLack(slot, row))) {
      return this.tally.skip(NO_VALUE, row.line);
    }
    // Of two series side by side, each with its own dates, one ends first.
    const isEnded = this.plan.hasOwnDates && this.plan.slots.every(({ at }) => isBlank(row.cells[at]));
    if (isEnded) return this.tally.skip(NO_VALUE, row.line);
    const flaws = failures.map(({ slot, fault }) => this.flawOf(slot, fault, row));
    if (lacksOneOf && failures.every(({ slot }) => !oneOf.includes(slot))) {
      flaws.push({ message: `the row needs ${this.plan.job.kind.oneOf?.join(' or ')}` });
    }
    if (flaws.length > 0) this.tally.reject(row.line, flaws);
    else this.accept(row);
  }

  /** Why a row that does not read as data is none. */
  private asideOf({ cells, fault }: Row): string | undefined {
    const texts = textsIn(cells);
    if (texts.length === 0 || (texts.length === 1 && texts[0] === '\x1a')) return 'a blank row';
    if (fault !== undefined && texts.length > 1) return undefined;
    const skip = this.failures.find(({ fault }) => fault instanceof Skip)?.fault;
    if (skip) return skip.message;
    if (this.headerTexts.has(texts.join('\n'))) return 'the header again';
    const keys = this.failures.filter(({ slot }) => ['date', 'time', 'name'].includes(slot.column.type));
    const isUnkeyed = keys.some(({ slot }) => isBlank(cells[slot.at]) || isSummary(cells[slot.at]));
    if (isUnkeyed && texts.slice(0, 3).some(isSummary)) return 'a summary row';
    return isNote(texts[0]) && (keys.length > 0 || texts.length === 1) ? 'a note' : undefined;
  }

  /** A unit in a footnote comes too late for the rows above it. */
  private lateUnit({ cells }: Row): string | undefined {
    const [name] = this.plan.unitless;
    const texts = name === undefined ? [] : textsIn(cells);
    const note = texts.join(' ').slice(0, 300);
    const unit = texts.length <= 2 && notesUnit(note) ? multiplesIn(note)[0]?.word : undefined;
    return unit && `this note names a unit. Say which ${name} is in, as in --set ${shellWord(`${name}:unit=${unit}`)}`;
  }

  /** A footnote is a sentence, or stands apart from the data. */
  private isProse({ cells, line }: Row): boolean {
    const [text = '', ...others] = textsIn(cells);
    const isApart = line > this.lastGoodLine + 1 || text.length >= 20;
    const isWords = /^[^\d;|]\S* \S|^\p{L}+$/u.test(text);
    const isPlaced = textOf(cells[0]) === text || (this.plan.job.kind.timeSeries === true && this.rows > 0);
    return isApart && this.width > 1 && others.length === 0 && isWords && isPlaced;
  }

  private misshapen({ cells, unterminated }: Row): string | undefined {
    if (this.plan.delimiter === undefined) return undefined;
    const { headers, sample } = this.plan.job.layout;
    const padded = Math.max(headers.length, sample[0]?.cells.length ?? 0);
    const isStray = !cells.slice(this.width).every(isBlank);
    // One cell too many shifts the rest, even when what falls off the end is an empty one.
    const isShifted =
      cells.length > padded &&
      sample.some((row) => row.cells.length >= this.width && isBlank(row.cells[this.width - 1]));
    if (isStray || isShifted) {
      const counts = `the row has ${counted(cells.length, 'cell')}, but the table has ${counted(this.width, 'column')}`;
      return `${counts}. A value with a comma or other separator in it needs quotes around it`;
    }
    const isCut = unterminated && cells.length < this.usualWidth && this.rows > 1;
    return isCut ? 'the file ends in the middle of this row. Was it cut short?' : undefined;
  }

  private mayLack({ column, at }: Slot, { cells }: Row): boolean {
    const { kind, layout } = this.plan.job;
    if (column.name !== kind.value) return false;
    return (
      kind.timeSeries === true || layout.labelColumns !== undefined || (column.gaps === true && !isBlank(cells[at]))
    );
  }

  private slotOf(name: string | undefined): Slot | undefined {
    return this.plan.slots.find(({ column }) => column.name === name);
  }

  private flawOf(slot: Slot, fault: Fault | undefined, { cells }: Row): Flaw {
    const { kind, layout } = this.plan.job;
    const names = [kind.subject, ...(kind.oneOf ?? []).toReversed()];
    const subject = names.map((name) => this.values[this.slotOf(name)?.index ?? -1]).find(Boolean);
    const message = fault?.message ?? `${slot.column.name} is missing`;
    const inFile =
      layout.labelColumns === undefined || slot.at < layout.labelColumns ? slot.origin : textOf(cells.at(-2));
    return { column: slot.at < 0 ? slot.column.name : inFile, message: subject ? `${subject}: ${message}` : message };
  }

  private rejectProse(): void {
    for (const { line, text } of this.prose.splice(0))
      this.tally.reject(line, [{ message: `expected a row of data, found ${text}` }]);
  }
}
