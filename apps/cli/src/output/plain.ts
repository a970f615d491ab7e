// How a result is printed when its command has no printing of its own.
import type { Table, TableRow } from '#ledger';
import { columnsOf, flatTable, type Output, type Rows, type TableOutput } from '#operations';
import type { Answer } from './answer.js';

/** A table's result with one cell for each column: lists are joined by "|". */
export const tableOf = (output: TableOutput, result: Rows): Table =>
  flatTable(columnsOf(output, result), result.rows, output.csvRow);

const isListOfRows = (value: unknown): value is TableRow[] => Array.isArray(value) && typeof value[0] === 'object';

/** A line for each field, and then a table for each list of objects. */
export function fieldLines(result: object): (string | Table)[] {
  const fields = Object.entries(result).filter(([, value]) => value !== undefined) as [string, unknown][];
  const width = Math.max(12, ...fields.map(([name]) => name.length));
  const lines = fields
    .filter(([, value]) => !isListOfRows(value))
    .map(([name, value]) => `${name.padEnd(width)} ${typeof value === 'string' ? value : JSON.stringify(value)}`);
  const tables = fields.flatMap(([name, rows]) =>
    isListOfRows(rows) ? [`\n${name}`, flatTable([...new Set(rows.flatMap(Object.keys))], rows)] : [],
  );
  return [...lines, ...tables];
}

export function plainAnswer(output: Output, result: object): Answer {
  if (output.kind === 'table') return { table: tableOf(output, result as Rows) };
  if (output.kind === 'document' && 'content' in result) return documentAnswer(result.content);
  return { json: result, text: fieldLines(result) };
}

/** A document has one form, whatever the format. */
export const documentAnswer = (content: unknown): Answer => ({ raw: `${JSON.stringify(content, null, 2)}\n` });
