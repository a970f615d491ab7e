import { z } from 'zod';
import { changes as changesOf, type ChangeRow } from '#indices';
import { checkRange, field, out, query, table } from '../declaration/index.js';
import { memberChange, ruleSchema } from '../schemas/rule-books.js';

export const changes = query({
  name: 'changes',
  summary: 'Each entry, exit and change of face, with its rule',
  right: 'published',
  command: 'changes',
  route: 'GET /v1/indices/:index/changes',
  args: ['index'],
  input: () => ({ index: field.index, ...field.range }),
  output: table<ChangeRow>(() =>
    z.object({
      date: out.date,
      id: out.text,
      change: memberChange,
      face: out.figure,
      rule: ruleSchema(),
      reason: out.text.describe('The rule, in words'),
      sleeve: out.text,
      position: out.position.describe('Of the rebalance event'),
    }),
  ),
  check: checkRange,
  handle: (input, { view }) => changesOf(view, input),
});
