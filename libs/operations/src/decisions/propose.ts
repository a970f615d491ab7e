import { z } from 'zod';
import { LedgerError, message } from '#basics';
import { documentOf, fileOptionIn, fileRequestOf, type Document } from '#market';
import { propose as recordProposal } from '../connect.js';
import { field, file, fileOptions, json, task } from '../declaration/index.js';
import { IMPORT_KINDS } from '../importing/importers.js';
import { proposedSchema, treatment } from '../schemas/decisions.js';

export const propose = task({
  name: 'propose',
  summary: "Propose a decision and see its impact, from a vendor's file or a decision document",
  right: 'propose',
  command: 'decision propose',
  route: 'POST /v1/decisions',
  args: ['file'],
  input: () => ({
    file: file.describe("The vendor's file, or a decision document"),
    correct: z.enum(IMPORT_KINDS).optional().describe('Make the ledger agree with the file, which is of this kind'),
    void: z.enum(IMPORT_KINDS).optional().describe('Take out the facts that the file names'),
    reason: field.reason,
    reasonKo: field.reason.describe('The reason for the Korean notice'),
    minutes: field.reason.describe('The minutes that record the discussion'),
    treatment: treatment.optional().describe('Republish the affected days (the default), or leave them standing'),
    dryRun: field.flag.describe('Show the impact, and propose nothing'),
    ...fileOptions,
  }),
  // The command line and the library may have read or built the decision document themselves.
  localInput: () => ({ document: z.custom<Document>().optional() }),
  output: json(proposedSchema),
  check(input) {
    if (input.correct && input.void) {
      throw new LedgerError('usage', message('input.either-or', { one: 'correct', other: 'void' }));
    }
    const idle = !(input.correct ?? input.void) && fileOptionIn(input);
    if (idle) throw new LedgerError('usage', message('input.not-for-document', { name: idle }));
  },
  async handle({ file: source, document, ...input }, { ledger, caller, progress }) {
    const { reason, reasonKo: reason_ko, minutes, treatment, dryRun } = input;
    const kind = input.correct ?? input.void;
    const facts = kind === undefined ? undefined : fileRequestOf(kind, source, input, message('input.options'));
    const subject =
      facts === undefined
        ? { document: document ?? (await documentOf(source)) }
        : input.void
          ? { void: facts }
          : { correct: facts };
    return recordProposal(ledger, caller.name, { ...subject, reason, reason_ko, minutes, treatment, dryRun }, progress);
  },
});
