import { setImmediate } from 'node:timers/promises';
import { LedgerError } from '#basics';
import { checkOptions } from './check-options.js';
import type { FileKind, RowSink, Source, Understanding } from './contract.js';
import { openFile } from './formats/open.js';
import { layoutOf } from './layout/find-layout.js';
import { headerOf, labelsOf, lookUp, type Header } from './layout/headers.js';
import { MIB, refusal } from './limits.js';
import type { ReadOptions } from './options.js';
import { Plan } from './plan.js';
import { RowReader } from './rows.js';
import { firstRows, type FileGrid } from './table.js';

const MOST_NOTES = 100;

interface Reading {
  readonly table: FileGrid;
  readonly plan: Plan;
  readonly notes: Set<string>;
}

function readingOf(file: string, kind: FileKind, options: ReadOptions, table: FileGrid): Reading {
  const notes = new Set(table.notes);
  const note = (text: string): void => void (notes.size < MOST_NOTES && notes.add(text));
  const layout = layoutOf(table, kind, options);
  if (layout.labelColumns !== undefined) note('dates run across the columns');
  if (layout.headerRows.length > 1) note(`the header has ${layout.headerRows.length} rows`);
  return { table, notes, plan: new Plan({ file, kind, options, layout, note }, table.delimiter) };
}

/** Without `--sheet`, the one sheet that can be read as this kind. */
function chooseReading(file: string, kind: FileKind, options: ReadOptions, tables: readonly FileGrid[]): Reading {
  const namesOf = (some: readonly FileGrid[]): Header[] => some.map(({ sheet = '' }) => headerOf([sheet]));
  if (options.sheet !== undefined) {
    if (tables.every(({ sheet }) => sheet === undefined)) throw refusal(file, 'it has no sheets, so leave out --sheet');
    const chosen = tables[lookUp(namesOf(tables), options.sheet, 'same')[0] ?? Number(options.sheet) - 1];
    if (chosen) return readingOf(file, kind, options, chosen);
    throw refusal(file, `--sheet asks for "${options.sheet}", but the sheets are ${labelsOf(namesOf(tables))}`);
  }
  const filled = tables.filter((table) => firstRows(table, 1).length > 0);
  const [only, ...others] = filled;
  if (only === undefined) throw refusal(file, 'the file is empty');
  if (others.length === 0) return readingOf(file, kind, options, only);
  const readings = filled.flatMap((table) => {
    try {
      return [readingOf(file, kind, options, table)];
    } catch (error) {
      if (error instanceof LedgerError && error.kind === 'invalid') return [];
      throw error;
    }
  });
  const [reading, ...rivals] = readings.filter(({ plan }) => plan.job.layout.sample.length > 0);
  if (reading && rivals.length === 0) {
    reading.notes.add(`of ${filled.length} sheets, only ${reading.table.sheet} reads as ${kind.name}`);
    return reading;
  }
  const names = labelsOf(namesOf(reading ? readings.map(({ table }) => table) : filled));
  throw refusal(file, `it has several sheets. Choose one with --sheet: ${names}`);
}

/** Streams a file's good rows to the sink. If any row is bad it throws at the end, with all of them. */
export async function readRows(
  kind: FileKind,
  source: Source,
  options: ReadOptions,
  sink: RowSink,
  onProgress?: (bytesDone: number) => void,
): Promise<Understanding> {
  checkOptions(kind, options);
  const { tables, text } = await openFile(source, options.encoding);
  const { table, plan, notes } = chooseReading(source.name, kind, options, tables);
  const { layout } = plan.job;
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
  const above = layout.above
    .slice(0, 1)
    .map(({ line }) => ({ why: 'above the header', count: layout.above.length, first_line: line }));
  return {
    format: table.format,
    ...(text && { encoding: text.encoding }),
    ...(table.sheet !== undefined && { sheet: table.sheet }),
    ...(header_line !== undefined && { header_line }),
    columns: Object.fromEntries(plan.slots.map(({ column, origin }) => [column.name, origin])),
    ignored_columns: plan.ignored,
    rows: reader.rows,
    skipped: [...above, ...reader.tally.skipped],
    notes: [...notes],
  };
}
