import { z } from 'zod';
import type { TrailEntry, TrailPage } from '#audit';
import { omit, operations } from '#operations';
import { adapted, commandFor, type CliCommand } from '../command.js';
import { explanationAnswer } from '../output/explanation.js';
import { diffAnswer, eventAnswer, trailAnswer } from '../output/trail.js';

function firstPage(rows: Iterable<TrailEntry>, limit: number): TrailPage {
  const entries: TrailEntry[] = [];
  for (const entry of rows) {
    if (entries.length === limit) return { entries, next: entry.position };
    entries.push(entry);
  }
  return { entries };
}

const audit = adapted(operations.auditTrail, {
  fields: (own) => ({
    ...own,
    actor: own.actor.describe('Events that this actor recorded; --actor does the same here'),
    limit: z.int().min(1).max(100_000).default(50).describe('Events on a page'),
  }),
  flags: { actor: 'by' },
  examples: [
    'audit --type decision',
    'audit --index kis-cd-1y --exceptions',
    'audit --by reviewer --from 2025-01-01 --format csv',
  ],
  async run({ limit, ...input }, session) {
    // This command records nothing, so a typed --actor is taken as a filter. INDEX_LEDGER_ACTOR is not.
    const isNamed = session.command.getOptionValueSourceWithGlobals('actor') === 'cli';
    const actor = input.actor ?? (isNamed ? session.actor.normalize('NFC') : undefined);
    const { rows } = await session.perform(operations.auditTrail, { ...input, actor });
    return trailAnswer(session.translate(firstPage(rows, limit)));
  },
});

export const AUDIT_COMMANDS: readonly CliCommand[] = [
  commandFor(operations.explain, { print: explanationAnswer }),
  audit,
  commandFor(operations.event, { print: ({ entry }) => eventAnswer(entry) }),
  commandFor(operations.diff, { print: (result) => diffAnswer(omit(result, 'position')) }),
];
