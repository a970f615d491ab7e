import { LedgerError, message, problem, type Message } from '#basics';
import type { FileColumn, FileKind } from '../contract.js';
import { labelsOf } from './headers.js';
import type { ReadContext } from './read-context.js';
import type { ColumnPlaces } from './places.js';

const EXAMPLES: Readonly<Record<string, string>> = { date: 'YYYY-MM-DD', currency: 'KRW' };

function advice(kind: FileKind, { name, type, choices }: FileColumn): Message {
  if (name === kind.series) return message('header.no-series');
  if (name === kind.value) return message('header.no-value-column');
  return message('header.no-column', { column: name, example: choices?.join('|') ?? EXAMPLES[type] ?? 'VALUE' });
}

/** Refuses a file that lacks required columns, and names all of them at once. */
export function refuseMissingColumns({ file, kind, layout }: ReadContext, places: ColumnPlaces): void {
  const missing = kind.columns
    .filter(({ name, required }) => required && !places.has(name))
    .map((column) => ({ columns: [column.name], fault: advice(kind, column) }));
  if (kind.oneOf?.every((name) => !places.has(name))) {
    missing.push({
      columns: [...kind.oneOf],
      fault: message('header.no-alternative', { column: kind.oneOf[0] ?? '' }),
    });
  }
  if (missing.length === 0) return;
  const line = layout.headerRows[0]?.line;
  const summary = message('header.columns-missing', {
    kind: kind.name,
    file,
    missing: missing.map(({ columns }) => message('header.either', { columns })),
    headers: line === undefined ? undefined : labelsOf(layout.headers),
  });
  const problems = missing.map(({ columns, fault }) =>
    problem(fault, { file, ...(line !== undefined && { line }), column: columns.join(' or ') }),
  );
  throw new LedgerError('invalid', summary, { problems });
}
