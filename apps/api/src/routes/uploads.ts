import { z } from 'zod';
import { reasonSchema } from '#basics';
import { readOptionsSchema, type ReadOptions, type Source } from '#intake';
import * as lib from '#operations';
import type { Answer } from '../routing/answer.js';
import { flag, name, repeated } from '../routing/params.js';
import { Problem } from '../routing/problem.js';
import type { Call } from '../routing/route.js';

const pairs = repeated(z.string().regex(/^[^=]+=./s, 'expected one of our columns, "=" and then its header or value'));

export const fileName = { name: name.optional().describe("The file's name, which the log records") };

/** The command line's flags that say how a file is laid out. */
export const layoutInput = {
  ...fileName,
  ...readOptionsSchema.shape,
  map: pairs.describe("COLUMN=HEADER: read one of our columns from the file's header"),
  set: pairs.describe('COLUMN=VALUE: give one of our columns a constant'),
};

/** All that an import or a correction can be told about its file. */
export const fileInput = {
  ...layoutInput,
  source: name.optional().describe('prices: the evaluator that they come from'),
  calendar: name.optional().describe('holidays: the calendar that they belong to'),
  covers: z.string().max(40).optional().describe('holidays: FROM..TO, what the file is complete for'),
  index: name.optional().describe('levels: the index whose earlier history they are'),
  unit: z.enum(['percent', 'fraction']).optional().describe('fixings: whether 0.035 means 0.035% or 3.5%'),
};
type FileInput = z.output<z.ZodObject<typeof fileInput>>;

export const replaceInput = { replace: flag, reason: reasonSchema.optional().describe('Why it is superseded') };
type Replacing = z.output<z.ZodObject<typeof replaceInput>>;

/** The reason, if `replace` was given. */
export function replacing({ replace, reason }: Replacing): string | undefined {
  if (Boolean(replace) === (reason !== undefined)) return reason;
  throw new Problem('usage', 'replace and reason go together.');
}

function recordOf(given: readonly string[] = []): Record<string, string> | undefined {
  const split = given.map(
    (pair) => [pair.slice(0, pair.indexOf('=')).trim(), pair.slice(pair.indexOf('=') + 1)] as const,
  );
  return split.length > 0 ? Object.fromEntries(split) : undefined;
}

const optionsOf = (input: FileInput): lib.FileOptions => ({
  ...input,
  map: recordOf(input.map),
  set: recordOf(input.set),
});

export const readOptionsOf = (input: FileInput): ReadOptions => lib.readOptionsOf(optionsOf(input), 'the address');

export const fileRequestOf = (kind: string, source: Source, input: FileInput): lib.FileRequest =>
  lib.fileRequestOf(kind, source, optionsOf(input), 'the address');

type ImportInput = FileInput & Replacing & { readonly kind: string; readonly dryRun?: boolean };

export async function importUpload({ ledger, caller, input, upload }: Call<ImportInput>): Promise<Answer> {
  const request = { ...fileRequestOf(input.kind, upload(), input), dryRun: input.dryRun, replace: replacing(input) };
  return { json: await lib.importFile(ledger, caller.name, request) };
}
