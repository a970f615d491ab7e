import { setImmediate } from 'node:timers/promises';
import { english, LedgerError, message, worded, type Message } from '#basics';
import { checkOptions } from './check-options.js';
import type { FileKind, RowSink, Source, ReadReport } from './contract.js';
import { openFile } from './formats/open.js';
import { layoutOf } from './layout/find-layout.js';
import { headerOf, labelsOf, lookUp, type Header } from './layout/headers.js';
import { MIB, refusal } from './limits.js';
import type { ReadOptions } from './options.js';
import { ReadPlan } from './read-plan.js';
import { RowReader } from './rows.js';
import { firstRows, type FileGrid } from './table.js';

const MOST_NOTES = 100;

interface Reading {
  readonly table: FileGrid;
  readonly plan: ReadPlan;
  /** Keyed by their English text, so that no note is repeated. */
  readonly notes: Map<string, Message>;
}

function readingOf(file: string, kind: FileKind, options: ReadOptions, table: FileGrid): Reading {
  const notes = new Map<string, Message>();
  const note = (text: Message): void => void (notes.size < MOST_NOTES && notes.set(english(text), text));
  table.notes?.forEach(note);
  const layout = layoutOf(table, kind, options);
  if (layout.labelColumns !== undefined) note(message('read.dates-across'));
  if (layout.headerRows.length > 1) note(message('read.header-rows', { rows: layout.headerRows.length }));
  return { table, notes, plan: new ReadPlan({ file, kind, options, layout, note }, table.delimiter) };
}

/** The sheet that the `sheet` option names or, without it, the only one that can be read as this kind. */
function chooseReading(file: string, kind: FileKind, options: ReadOptions, tables: readonly FileGrid[]): Reading {
  const namesOf = (some: readonly FileGrid[]): Header[] => some.map(({ sheet = '' }) => headerOf([sheet]));
  if (options.sheet !== undefined) {
    if (tables.every(({ sheet }) => sheet === undefined)) throw refusal(file, message('sheet.none'));
    const chosen = tables[lookUp(namesOf(tables), options.sheet, 'same')[0] ?? Number(options.sheet) - 1];
    if (chosen) return readingOf(file, kind, options, chosen);
    throw refusal(file, message('sheet.not-found', { asked: options.sheet, sheets: labelsOf(namesOf(tables)) }));
  }
  const filled = tables.filter((table) => firstRows(table, 1).length > 0);
  const [only, ...others] = filled;
  if (only === undefined) throw refusal(file, message('file.empty'));
  if (others.length === 0) return readingOf(file, kind, options, only);
  const readings = filled.flatMap((table) => {
    try {
      return [readingOf(file, kind, options, table)];
    } catch (error) {
      if (error instanceof LedgerError && error.kind === 'invalid') return [];
      throw error;
    }
  });
  const [reading, ...rivals] = readings.filter(({ plan }) => plan.context.layout.sample.length > 0);
  if (reading && rivals.length === 0) {
    reading.plan.context.note(
      message('read.only-sheet', { sheets: filled.length, sheet: reading.table.sheet ?? '', kind: kind.name }),
    );
    return reading;
  }
  const names = labelsOf(namesOf(reading ? readings.map(({ table }) => table) : filled));
  throw refusal(file, message('sheet.several', { sheets: names }));
}

/**
 * Streams a file's good rows to the sink. If any row is bad, it throws at the end with a list of the problems. `LIMITS`
 * bounds that list, and how many bad rows are read before it gives up.
 */
export async function readRows(
  kind: FileKind,
  source: Source,
  options: ReadOptions,
  sink: RowSink,
  onProgress?: (bytesDone: number) => void,
): Promise<ReadReport> {
  checkOptions(kind, options);
  const { tables, text } = await openFile(source, options.encoding);
  const { table, plan, notes } = chooseReading(source.name, kind, options, tables);
  const { layout } = plan.context;
  const reader = new RowReader(plan, sink);
  let reported = 0;
  for (const done of layout.scan(reader.visit)) {
    if (done - reported < MIB) continue;
    onProgress?.((reported = done));
    // A service must go on answering during a long import.
    await setImmediate();
  }
  onProgress?.(source.size);
  reader.finish();
  const header_line = table.keyed ? undefined : layout.headerRows[0]?.line;
  const above = layout.above.slice(0, 1).map(({ line }) => ({
    ...worded({ why: message('skipped.above-header') }),
    count: layout.above.length,
    first_line: line,
  }));
  return {
    format: table.format,
    ...(text && { encoding: text.encoding }),
    ...(table.sheet !== undefined && { sheet: table.sheet }),
    ...(header_line !== undefined && { header_line }),
    columns: Object.fromEntries(plan.boundColumns.map(({ column, origin }) => [column.name, origin])),
    ignored_columns: plan.ignored,
    rows: reader.rows,
    skipped: [...above, ...reader.unused.skipped],
    ...worded({ notes: [...notes.values()] }),
  };
}
