import { z } from 'zod';
import { message } from '#basics';
import { LEVEL_VIEWS, levels as levelsOf, type LevelRow } from '#indices';
import { checkRange, field, out, query, requireRight, table } from '../declaration/index.js';

export const levels = query({
  name: 'levels',
  summary: "An index's levels and averages, day by day",
  right: 'published',
  command: 'levels',
  route: 'GET /v1/indices/:index/levels',
  args: ['index'],
  input: () => ({
    index: field.index,
    ...field.range,
    view: z
      .enum(LEVEL_VIEWS)
      .default('official')
      .describe("As it stands, as first published, or calculated again from today's facts"),
    decimals: field.decimals,
  }),
  output: table<LevelRow>(() =>
    z.object({
      date: out.date,
      level: out.figure.describe('The total return level'),
      gross_price: out.figure.optional(),
      clean_price: out.figure.optional(),
      duration: out.figure.optional(),
      convexity: out.figure.optional(),
      ytm: out.figure.optional(),
      remaining_life: out.figure.optional(),
      members: out.figure.optional(),
      status: out.text.describe('Some of: base, opening, imported, live, back-tested, restated, overridden'),
    }),
  ),
  pool: ({ view }) => (view === 'recomputed' ? 'audit' : 'event-loop'),
  besideImports: true,
  check: checkRange,
  handle(input, { view, caller }) {
    if (input.view === 'recomputed') requireRight(caller, 'inputs', message('access.published-levels-only'));
    return levelsOf(view, input);
  },
});
