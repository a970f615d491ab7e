import { z } from 'zod';
import { dateSchema } from '#basics';
import { closeIndices, type CloseReport } from '#indices';
import type { Written } from '#ledger';
import { field, json, out, task } from '../declaration/index.js';

export const close = task({
  name: 'close',
  summary: 'Publish every open day through a date',
  right: 'operate',
  command: 'close',
  route: 'POST /v1/closes',
  input: () => ({
    through: dateSchema.describe('The last day to publish; never a future one'),
    indices: field.names.describe('Default: all'),
    dryRun: field.flag.describe('Calculate the days, and publish nothing'),
    accept: field.reason.describe("Why one index's first held day is to be published, although it moves too far"),
  }),
  output: json<Written<CloseReport> & { readonly complete: boolean }>(() =>
    z.object({
      dry_run: out.yesNo,
      indices: out.list(
        z.object({
          index: out.text,
          days: out.count.describe('How many days this close published, or would publish'),
          closed_through: out.date,
          level: out.figure,
          notes: out.texts,
          stop: z
            .object({ kind: z.enum(['blocked', 'held']), date: out.date, reasons: out.texts })
            .optional()
            .describe('Why the index could go no further'),
        }),
      ),
      complete: out.yesNo.describe('False if any index has a `stop`'),
      ...out.written,
    }),
  ),
  async handle(input, { ledger, caller, progress }) {
    const report = await closeIndices(ledger, caller.name, input, progress);
    return { ...report, complete: report.indices.every(({ stop }) => !stop) };
  },
});
