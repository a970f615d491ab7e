import { z } from 'zod';
import { dateSchema } from '#basics';
import { periodReturns, type PeriodReturn } from '#indices';
import { field, out, query, table } from '../declaration/index.js';

export const returns = query({
  name: 'returns',
  summary: 'Returns over the usual periods, as fractions and not annualised',
  right: 'published',
  route: 'GET /v1/indices/:index/returns',
  args: ['index'],
  input: () => ({
    index: field.index,
    date: dateSchema.optional().describe('The day that they end on. Default: the last published'),
  }),
  output: table<PeriodReturn>(() =>
    z.object({ period: out.text.describe('Such as 1M, YTD or ALL'), from: out.date, to: out.date, return: out.figure }),
  ),
  handle: (input, { view }) => periodReturns(view, input),
});
