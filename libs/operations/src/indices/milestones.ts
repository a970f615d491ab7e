import { z } from 'zod';
import { milestones as milestonesOf, type Milestone } from '#indices';
import { field, out, query, table } from '../declaration/index.js';

export const milestones = query({
  name: 'milestones',
  summary: 'The days with a rebalance, an exit for credit, or a restatement',
  right: 'published',
  route: 'GET /v1/indices/:index/milestones',
  args: ['index'],
  input: () => ({ index: field.index }),
  output: table<Milestone>(() =>
    z.object({
      date: out.date,
      kind: z.enum(['rebalance', 'credit', 'restatement']),
      entries: out.count.optional(),
      exits: out.count.optional(),
      rule: out.text.optional(),
      issuer: out.text.optional(),
      decision: out.text.optional(),
      first: out.figure.optional().describe('The level as it was first published'),
      official: out.figure.optional(),
      difference_bp: out.figure.optional(),
    }),
  ),
  handle: (input, { view }) => milestonesOf(view, input),
});
