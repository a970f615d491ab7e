import { z } from 'zod';
import { FILE_KINDS } from '#intake';
import type { TableRow } from '#ledger';
import { checkRange, field, out, query, table } from '../declaration/index.js';
import { IMPORT_KINDS, showFacts } from '../importing/importers.js';

const TEXT_COLUMNS = ['name', 'text', 'date', 'time', 'percent', 'amount', 'currency', 'rating'];

/** The columns of every kind of file. A row has those of its own kind, and any that the ledger adds. */
function factSchema(): z.ZodType<TableRow> {
  const cell = z.union([z.string(), z.number(), z.boolean()]);
  const columns = Object.values(FILE_KINDS).flatMap((kind) => kind.columns);
  const isText = (name: string): boolean =>
    columns.every((column) => column.name !== name || TEXT_COLUMNS.includes(column.type));
  const fields = columns.map(({ name }) => [name, (isText(name) ? out.text : cell).optional()] as const);
  return z.object(Object.fromEntries(fields)).catchall(cell.optional());
}

export const facts = query({
  name: 'facts',
  summary: 'Stored facts, in the columns that an import reads',
  right: 'inputs',
  command: 'show',
  route: 'GET /v1/facts/:kind',
  args: ['kind'],
  input() {
    const only = (column: string): z.ZodOptional<typeof field.name> =>
      field.name.optional().describe(`Only rows with this ${column}`);
    return {
      kind: z.enum(IMPORT_KINDS).describe('The kind of file that they came from'),
      ...field.range,
      series: only('series'),
      id: only('id'),
      issuer: only('issuer'),
      source: only('source'),
      calendar: only('calendar'),
      index: only('index'),
      fund: only('fund'),
      disregarded: field.flag.describe('List the rows that came too late to count'),
    };
  },
  output: table(factSchema),
  check: checkRange,
  handle: (input, { view }) => showFacts(view, input.kind, input),
});
