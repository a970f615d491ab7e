import { z } from 'zod';
import { listDecisions, showDecision, type DecisionDetail, type DecisionSummary } from '#governance';
import { envelopeSchema } from '#log';
import { field, json, out, query, table } from '../declaration/index.js';
import { decisionStatus, impactSchema, treatment } from '../schemas/decisions.js';

const summaryShape = (): out.ShapeOf<DecisionSummary> => ({
  id: out.text,
  status: decisionStatus,
  proposer: out.text,
  treatment,
  days: out.count.describe('The days that it affected when it was proposed'),
  largest_bp: out.figure,
  title: out.text,
  kind: out.text,
  proposed_at: out.time,
  reason: out.text,
});

export const decisions = query({
  name: 'decisions',
  summary: 'The decisions, oldest first',
  right: 'decisions',
  command: 'decision list',
  route: 'GET /v1/decisions',
  input: () => ({ status: decisionStatus.optional().describe('Only these') }),
  output: table<DecisionSummary>(() => z.object(summaryShape())),
  pool: 'event-loop',
  handle: ({ status }, { view }) => ({ rows: listDecisions(view, status) }),
});

export const decision = query({
  name: 'decision',
  summary: 'A decision with its votes, its impact and the ballots to sign',
  right: 'decisions',
  command: 'decision show',
  route: 'GET /v1/decisions/:id',
  args: ['id'],
  input: () => ({ id: field.name.describe('Such as D-1') }),
  output: json<DecisionDetail>(() =>
    z.object({
      ...summaryShape(),
      reason_ko: out.text.optional(),
      minutes: out.text.optional(),
      cause: envelopeSchema.shape.cause,
      proposed_at_position: out.position,
      closed_at_position: out.position.optional(),
      withdrawal: z.object({ by: out.text, at: out.time, reason: out.text.optional() }).optional(),
      reversed_by: out.text.optional(),
      quorum: out.count,
      votes: out.list(
        z.object({
          voter: out.text,
          vote: z.enum(['approve', 'reject']),
          impact: out.hash,
          reason: out.text.optional(),
          signature: out.text.optional(),
          at: out.time,
          position: out.position,
          counts: out.yesNo,
        }),
      ),
      impact: impactSchema(),
      impact_moved: out.yesNo.describe('Whether the impact is no longer the one shown when it was proposed'),
      stale: out.yesNo.describe('A value that it would replace has changed, so it can no longer be approved'),
      ballots: z.object({ approve: out.text, reject: out.text }).optional().describe('The texts that members sign'),
      notices: out.texts,
    }),
  ),
  handle: ({ id }, { view }) => showDecision(view, id),
});
