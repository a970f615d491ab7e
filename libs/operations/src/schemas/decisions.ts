import { z } from 'zod';
import type { AffectingDecision } from '#audit';
import { TREATMENTS, type Committee, type Impact, type Proposed } from '#governance';
import type { Written } from '#ledger';
import { count, date, figure, hash, list, position, text, texts, written, yesNo, type ShapeOf } from './values.js';

export const treatment = z.enum(TREATMENTS);
export const decisionStatus = z.enum(['open', 'approved', 'rejected', 'withdrawn']);

export function impactSchema(): z.ZodType<Impact> {
  const day = z.object({
    date,
    old: figure.optional().describe('Left out for a day that the decision adds'),
    new: figure.optional().describe('Left out for a day that the decision withdraws'),
    difference_bp: figure.optional(),
    entered: texts.describe('Securities that are members on this day only with the decision'),
    left: texts.describe('Securities that are members on this day only without it'),
    holds: texts.describe('Moves past the tolerance, which approval accepts'),
  });
  const index = z.object({
    index: text,
    decimals: count,
    days: list(day),
    largest_bp: figure,
    remaining_bp: figure.optional().describe('What would stay in the level for good under the treatment `forward`'),
    recommended: treatment.optional(),
    blocked: texts.optional().describe('Why the days cannot all be calculated with the decision'),
    imported: z.literal(true).optional().describe("The days are an earlier administrator's"),
  });
  return z.object({
    digest: hash.describe('A vote is cast on this digest'),
    changes: texts.describe('The facts that change, a line for each'),
    indices: list(index),
    recommended: treatment.optional(),
  });
}

export function proposedSchema(): z.ZodType<Written<Proposed>> {
  return z.object({
    id: text.describe('For a dry run, the id that it would get'),
    kind: text,
    title: text,
    treatment,
    dry_run: yesNo,
    impact: impactSchema(),
    warnings: texts,
    ...written,
  });
}

export function committeeShape(): ShapeOf<Committee> {
  return {
    seated: yesNo,
    quorum: count.describe("How many votes, apart from the proposer's, approve or reject a decision"),
    members: list(z.object({ name: text, key: text })),
  };
}

/** A decision, as an explanation or an evidence file cites it. */
export function citedDecisionShape(): ShapeOf<Omit<AffectingDecision, 'bearing'>> {
  return {
    id: text,
    status: decisionStatus,
    kind: text,
    title: text,
    treatment,
    reason: text,
    reason_ko: text.optional(),
    minutes: text.optional(),
    proposer: text,
    approvers: texts,
    position,
  };
}
