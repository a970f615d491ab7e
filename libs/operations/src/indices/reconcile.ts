import { z } from 'zod';
import { message } from '#basics';
import { reconcile as reconcileFile } from '#indices';
import { readOptionsOf } from '#market';
import { field, file, layout, out, table, task } from '../declaration/index.js';

export const reconcile = task({
  name: 'reconcile',
  summary: "Compare with another administrator's file. It writes nothing",
  right: 'inputs',
  command: 'reconcile',
  route: 'POST /v1/indices/:index/reconcile/:kind',
  args: ['index', 'kind', 'file'],
  input: () => ({
    index: field.index,
    kind: z.enum(['levels', 'weights']).describe('What the file holds'),
    file: file.describe('date and level [gross_price, clean_price], or date, id and weight'),
    tolerance: field.number
      .optional()
      .describe('Let figures this many basis points apart agree. Default: ours must round to theirs'),
    knownAt: field.knownAt,
    ...layout,
  }),
  output: table(
    () =>
      z.object({
        date: out.date,
        figure: out.text.describe("A level's name, or a constituent's id"),
        ours: out.figure.optional(),
        theirs: out.figure.optional(),
        difference_bp: out.figure.optional().describe('Ours less theirs'),
        result: z.enum(['agrees', 'differs', 'only-ours', 'only-theirs']),
      }),
    {
      totals: () =>
        z.object({
          position: out.position,
          disagreements: out.count,
          dates_outside: out.count.describe('Dates of the file before the first close or after the last'),
        }),
    },
  ),
  pool: 'audit',
  async handle({ file: source, index, kind, tolerance, knownAt, ...options }, { ledger }) {
    const position = await ledger.read((view) => view.position, knownAt);
    const read = readOptionsOf(options, message('input.options'));
    return { position, ...(await reconcileFile(ledger, { index, kind, source, read, tolerance, knownAt: position })) };
  },
});
