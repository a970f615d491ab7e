import { z } from 'zod';
import type { AnchoredVerified, CheckedCheckpoint, EvidenceVerified, Failed, Outcome } from '#audit';
import { citedDecisionShape } from './decisions.js';
import { citationShape, count, date, figure, hash, list, position, text, texts, yesNo } from './values.js';

function checkpointSchema(): z.ZodType<CheckedCheckpoint> {
  return z.object({
    origin: text,
    size: count,
    root: hash,
    public_key: text.optional(),
    key_source: z.enum(['pinned', 'local', 'enclosed', 'none']).describe('Only `pinned` shows who signed'),
  });
}

function failedSchema(): z.ZodType<Failed> {
  return z.object({
    ok: z.literal(false),
    divergence: z.object({
      position: position.describe('0 if the fault is not at any one event'),
      fault: text,
      expected: text.optional(),
      found: text.optional(),
      message: text,
    }),
  });
}

export function verificationSchema(): z.ZodType<Outcome<AnchoredVerified>> {
  const difference = z.object({
    index: text,
    date,
    calculation: count.describe('The version that it was published under'),
    figures: texts.describe('The levels and averages that would differ, and `weights`'),
    difference_bp: figure.optional().describe("How far the day's own return would move the level"),
    stopped: texts.optional().describe('Why the newest version would hold the day, or could not close it'),
  });
  const verified = z.object({
    ok: z.literal(true),
    ledger: text,
    position,
    root: hash,
    indices: texts,
    checked: z.record(z.string(), count).describe('How many things of each kind were checked'),
    newest_calculation: z
      .object({ version: count, differences: list(difference) })
      .optional()
      .describe('The days of an older calculation version on which the newest would differ'),
    checkpoint: checkpointSchema().optional(),
  });
  return z.union([verified, failedSchema()]);
}

export function evidenceVerificationSchema(): z.ZodType<Outcome<EvidenceVerified>> {
  const citation = citationShape();
  const day = z.object({
    date,
    level: figure.optional(),
    revisions: list(z.object({ ...citation, level: figure.optional() })),
    notes: texts,
  });
  const decision = z.object({
    ...citedDecisionShape(),
    proposal: z.object(citation),
    quorum: count,
    votes: list(z.object({ ...citation, voter: text, vote: z.enum(['approve', 'reject']), signed: yesNo })),
    changes: texts,
    more_changes: count,
    restated_days: count,
  });
  const verified = z.object({
    ok: z.literal(true),
    index: text,
    from: date,
    to: date,
    ledger: text,
    synthetic: yesNo,
    name: text,
    name_ko: text.optional(),
    days: list(day),
    decisions: list(decision),
    last_decision: text.optional(),
    open_decisions: texts,
    files: list(z.object(citation)),
    checked: z.object({ events: count, publications: count, restated: count, decisions: count, votes: count }),
    sha256: hash,
    checkpoint: checkpointSchema(),
    kept_checkpoint: checkpointSchema().optional(),
    declaration: text,
    completeness: z.enum(['stated', 'checked']).describe('`checked`: the whole log confirms that nothing is left out'),
    restated_since: texts.optional(),
  });
  return z.union([verified, failedSchema()]);
}
