import { z } from 'zod';
import { message } from '#basics';
import type { Written } from '#ledger';
import { fileRequestOf } from '#market';
import { checkReplacing, field, file, fileOptions, json, layout, out, task } from '../declaration/index.js';
import { importFile, type ImportReport } from '../importing/import-file.js';
import { IMPORT_KINDS } from '../importing/importers.js';

const LIVE_KINDS = ['trades', 'quotes', 'live-fixings', 'funds', 'holdings', 'ratings', 'defaults'] as const;

const dryRun = field.flag.describe('Say what would be recorded, and record nothing');

const report = json<Written<ImportReport>>(() =>
  z.object({
    kind: out.text,
    file: out.text,
    sha256: out.hash,
    dry_run: out.yesNo,
    understood: z.object({
      format: out.text,
      encoding: out.text.optional(),
      sheet: out.text.optional(),
      header_line: out.count.optional(),
      columns: z.record(z.string(), out.text).describe("For each of our columns, the file's header or the constant"),
      ignored_columns: out.texts,
      rows: out.count,
      skipped: out.list(z.object({ why: out.text, count: out.count, first_line: out.count })),
      notes: out.texts.describe('Each judgement that was made in reading the file'),
    }),
    dates: z.object({ from: out.date, to: out.date }).optional(),
    new: out.count,
    replaced: out.count,
    disregarded: out.count.describe('Rows that came too late to count'),
    unchanged: out.count,
    repeated: out.count.describe('Rows that only repeat an earlier row of the file'),
    skipped: out.count,
    warnings: out.texts,
    ...out.written,
  }),
);

export const importFacts = task({
  name: 'importFacts',
  summary: "Record a file's facts, whole or not at all",
  right: 'operate',
  command: 'import',
  route: 'POST /v1/imports/:kind',
  args: ['kind', 'file'],
  input: () => ({
    kind: z.enum(IMPORT_KINDS).describe('What the file holds'),
    file: file.describe('CSV, a workbook or JSON, as it was downloaded; "-" for standard input'),
    dryRun,
    ...field.replacing,
    ...fileOptions,
  }),
  // The file and its flags as they were typed, for the commands that a refusal suggests.
  localInput: () => ({ asTyped: z.string().optional() }),
  output: report,
  check: checkReplacing,
  handle({ kind, file: source, dryRun, reason, asTyped, ...options }, { ledger, caller, progress }) {
    const request = {
      ...fileRequestOf(kind, source, options, message('input.options')),
      dryRun,
      replace: reason,
      asTyped,
    };
    return importFile(ledger, caller.name, request, progress);
  },
});

export const importLive = task({
  name: 'importLive',
  summary: 'Record a batch of inputs during the day, as CSV or a JSON array. It does not queue behind imports',
  right: 'operate',
  route: 'POST /v1/live/:kind',
  input: () => ({ kind: z.enum(LIVE_KINDS), file, dryRun, ...field.replacing, ...layout }),
  output: report,
  pool: 'live',
  check: checkReplacing,
  handle: importFacts.handle,
});
