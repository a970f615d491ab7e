import { isIsoDate, LedgerError, parseTime, seoulTime, toDecimalText, type Problem } from '#basics';
import type { Column, FileKind, RowSink, Source, Understanding } from './contract.js';
import type { ReadOptions } from './options.js';
import { bytesOf } from './source.js';

function stored({ type }: Column, text: string): string | undefined {
  if (type === 'date') return isIsoDate(text) ? text : undefined;
  if (['decimal', 'percent', 'amount', 'fraction'].includes(type)) return toDecimalText(text);
  if (type !== 'time') return type === 'choices' ? text.split('|').sort().join('|') : text;
  const millis = parseTime(text);
  return millis === undefined ? undefined : seoulTime(millis);
}

export async function readRows(
  kind: FileKind,
  source: Source,
  options: ReadOptions,
  sink: RowSink,
  onProgress?: (bytesDone: number) => void,
): Promise<Understanding> {
  const { parse } = await import('csv-parse/sync');
  const [header = [], ...records] = parse(bytesOf(source), { bom: true, relax_column_count: true, trim: true });
  const headers = kind.columns.map(
    ({ name }) => (name === kind.value && options.column) || options.map?.[name] || name,
  );
  const problems: Problem[] = [];
  let rows = 0;
  for (const [index, record] of records.entries()) {
    const place = { file: source.name, line: index + 2 };
    const before = problems.length;
    const cells = kind.columns.map((column, at) => {
      const constant = column.name === kind.series ? options.series : options.set?.[column.name];
      const text = record[header.indexOf(headers[at] ?? '')] || constant;
      const value = text ? stored(column, text) : undefined;
      if (value === undefined && (text || column.required)) {
        problems.push({ ...place, column: column.name, message: `expected a ${column.type}, found "${text ?? ''}"` });
      }
      return value;
    });
    const fault = problems.length === before ? sink(cells, place.line) : undefined;
    if (fault) problems.push({ ...place, ...fault });
    rows++;
  }
  onProgress?.(source.size);
  if (problems.length > 0) throw new LedgerError('invalid', `${source.name} has bad rows.`, { problems });
  const columns = Object.fromEntries(kind.columns.map(({ name }, at) => [name, headers[at] ?? name]));
  return { format: 'CSV', columns, ignoredColumns: [], rows, skipped: [], notes: [] };
}
