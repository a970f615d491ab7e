import { z } from 'zod';
import { diff as diffOf, type LedgerDiff } from '#audit';
import { field, json, out, task } from '../declaration/index.js';
import { decisionStatus } from '../schemas/decisions.js';
import { factChangeShape } from '../schemas/fact-changes.js';

export const diff = task({
  name: 'diff',
  summary: 'The facts, levels and decisions that differ between two positions',
  right: 'trail',
  command: 'diff',
  route: 'GET /v1/diff',
  args: ['from', 'to'],
  input: () => ({
    from: field.moment.describe('A position, a time or the end of a date'),
    to: field.moment.describe('A later one'),
    limit: z.int().min(0).max(100_000).default(100).describe('How many differences of each kind are listed'),
  }),
  output: json<LedgerDiff & { readonly position: number }>(() =>
    z.object({
      position: out.position,
      from: out.position,
      to: out.position,
      counts: out.list(z.object({ of: out.text, change: out.text, count: out.count, listed: out.count })),
      defined: out.texts,
      facts: out.list(z.object(factChangeShape())),
      levels: out.list(
        z.object({
          index: out.text,
          date: out.date,
          change: z.enum(['published', 'restated', 'withdrawn']),
          old: out.figure.optional(),
          new: out.figure.optional(),
          difference_bp: out.figure.optional(),
          position: out.position.optional(),
          decision: out.text.optional(),
        }),
      ),
      decisions: out.list(
        z.object({
          id: out.text,
          title: out.text,
          before: decisionStatus.optional(),
          after: decisionStatus,
          new_votes: out.count,
        }),
      ),
    }),
  ),
  pool: 'audit',
  async handle(input, { ledger }) {
    const difference = await diffOf(ledger, input);
    return { position: difference.to, ...difference };
  },
});
