import { dateSchema } from '#basics';
import * as lib from '#ledger';
import { name } from '../routing/params.js';
import { query, type Route } from '../routing/route.js';

const index = name.describe("The index's id");
const published = { right: 'published', table: true, lane: 'queries' } as const;

export const PERFORMANCE_ROUTES: readonly Route[] = [
  query({
    ...published,
    path: '/v1/indices/:index/returns',
    summary: 'Returns over the usual periods, as fractions and not annualised',
    input: { index, date: dateSchema.optional().describe('The day that they end on. Default: the last published') },
    answer: (view, input) => ({ table: lib.periodReturns(view, input) }),
  }),
  query({
    ...published,
    path: '/v1/indices/:index/milestones',
    summary: 'The days with a rebalance, an exit for credit, or a restatement',
    input: { index },
    answer: (view, input) => ({ table: lib.milestones(view, input) }),
  }),
];
