import { z } from 'zod';
import { overview, OVERVIEW_COLUMNS, type OverviewRow } from '#governance';
import { out, query, table } from '../declaration/index.js';
import { statusShape } from '../schemas/status.js';

export const indices = query({
  name: 'indices',
  summary: "Every index: its names, last levels, day's return, and what its next close lacks",
  right: 'published',
  route: 'GET /v1/indices',
  output: table<OverviewRow>(
    () =>
      z.object({
        ...statusShape(),
        name: out.text,
        name_ko: out.text.optional(),
        publisher: out.text.optional(),
        currency: out.text,
        method: z.enum(['rate', 'basket', 'composite']),
        close_time: out.text,
        day_return: out.figure.optional().describe('A fraction'),
        recent: out.list(z.object({ date: out.date, level: out.figure })).describe('The last 45 calendar days'),
      }),
    { columns: OVERVIEW_COLUMNS },
  ),
  handle: (_, { view, caller }) => ({ rows: overview(view, caller) }),
});
