import { z } from 'zod';
import { dateSchema, LedgerError, message, parseOrRefuse } from '#basics';
import type { Source } from '#intake';
import { defineIndex, type DefineReport, type DefineRequest } from '#indices';
import type { Written } from '#ledger';
import { documentOf, type Document } from '#market';
import { checkReplacing, field, file, json, out, task } from '../declaration/index.js';

type Definition = Pick<DefineRequest, 'rulebook' | 'opening'>;

/** A body is either a rule book, or `{ rulebook, opening }` for an index that is taken over from an opening state. */
function definitionIn(body: Document): Definition {
  const { content, file: fileName = message('request.the-body') } = body;
  if (typeof content !== 'object' || content === null || !('rulebook' in content)) return { rulebook: body };
  const takeOver = z.strictObject({
    rulebook: z.union([z.string(), z.looseObject({})]),
    opening: z.unknown().optional(),
  });
  const { rulebook, opening } = parseOrRefuse(takeOver, content, fileName);
  return {
    rulebook: typeof rulebook === 'string' ? rulebook : { ...body, content: rulebook },
    opening: opening === undefined ? undefined : { ...body, content: opening },
  };
}

async function definitionOf(builtIn: string | undefined, body: Source | undefined): Promise<Definition> {
  if (builtIn !== undefined && !body?.size) return { rulebook: builtIn };
  if (builtIn === undefined && body?.size) return definitionIn(await documentOf(body));
  throw new LedgerError('usage', message('input.rule-book-or-body'));
}

export const define = task({
  name: 'define',
  summary: 'Record an index and its whole rule book: a built-in one, or one in YAML or JSON',
  right: 'operate',
  command: 'define',
  route: 'POST /v1/indices',
  upload: 'document',
  input: () => ({
    rulebook: field.name.optional().describe("A built-in rule book's id, in place of a body"),
    file: file.optional(),
    baseDate: dateSchema.optional().describe("In place of the rule book's"),
    baseLevel: field.number.optional().describe("In place of the rule book's"),
    ...field.replacing,
  }),
  // The command line and the library read their own files, and pass what they found.
  localInput: () => ({ definition: z.custom<Definition>().optional() }),
  output: json<Written<DefineReport>>(() =>
    z.object({
      index: out.text,
      name: out.text,
      base: z.object({ date: out.date, level: out.figure }),
      start: out.date.describe('The first close is the business day after this'),
      outcome: z.enum(['defined', 'unchanged', 'replaced']),
      warnings: out.texts,
      ...out.written,
    }),
  ),
  check: checkReplacing,
  async handle({ rulebook, file: body, definition, baseDate, baseLevel, reason }, { ledger, caller }) {
    const given = definition ?? (await definitionOf(rulebook, body));
    return defineIndex(ledger, caller.name, { ...given, baseDate, baseLevel, replace: reason });
  },
});
