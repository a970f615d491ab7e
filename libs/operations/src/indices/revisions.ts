import { z } from 'zod';
import { revisions as revisionsOf } from '#indices';
import { field, out, query, table } from '../declaration/index.js';

export const revisions = query({
  name: 'revisions',
  summary: 'Every publication of one day, first to last',
  right: 'published',
  command: 'revisions',
  route: 'GET /v1/indices/:index/revisions',
  args: ['index'],
  input: () => ({ index: field.index, date: field.publishedDay, decimals: field.decimals }),
  output: table(() =>
    z.object({
      revision: out.count,
      level: out.figure.optional().describe('A withdrawal has none'),
      status: z.enum(['official', 'superseded', 'withdrawn']),
      position: out.position,
      recorded_at: out.time,
      actor: out.text.optional().describe('Not shown to a limited token'),
      decision: out.text.optional(),
    }),
  ),
  pool: 'event-loop',
  handle(input, { view, caller }) {
    const { columns, rows } = revisionsOf(view, input);
    return { columns: columns.filter((column) => column !== 'actor' || !caller.limits), rows };
  },
});
