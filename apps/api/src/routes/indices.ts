import { z } from 'zod';
import { dateSchema, LAST_DATE } from '#basics';
import * as lib from '#operations';
import { decimals, name, range } from '../routing/params.js';
import { Problem } from '../routing/problem.js';
import { query, type Route } from '../routing/route.js';

const index = name.describe("The index's id");
const ofDay = { index, date: dateSchema.describe('A published day'), decimals };
const published = { right: 'published', table: true } as const;

export const INDEX_ROUTES: readonly Route[] = [
  query({
    ...published,
    path: '/v1/indices',
    summary: "Every index: its names, last levels, day's return, and what its next close lacks",
    lane: 'queries',
    answer: (view, _, caller) => ({ table: { columns: lib.OVERVIEW_COLUMNS, rows: lib.overview(view, caller) } }),
  }),
  query({
    path: '/v1/indices/:index',
    summary: "An index's rule book",
    right: 'published',
    input: { index, date: dateSchema.optional().describe('The one in force on this date. Default: the newest') },
    answer(view, { index: id, date = LAST_DATE }) {
      const record = new lib.IndexRecord(view, id);
      const { start, closedThrough: closed_through, lastDay: last_day } = record;
      return { json: { index: id, start, closed_through, last_day, rulebook: record.bookOn(date) } };
    },
  }),
  query({
    ...published,
    path: '/v1/indices/:index/levels',
    summary: 'Levels and averages, day by day',
    input: { index, ...range, view: z.enum(lib.LEVEL_VIEWS).optional(), decimals },
    besideImports: true,
    lane: ({ view }) => (view === 'recomputed' ? 'audit' : undefined),
    answer(view, input, caller) {
      if (input.view === 'recomputed' && !lib.may(caller, 'inputs')) {
        throw new Problem('forbidden', 'A limited token sees only levels that were published.', { right: 'inputs' });
      }
      return { table: lib.levels(view, input) };
    },
  }),
  query({
    ...published,
    path: '/v1/indices/:index/weights',
    summary: "The weights behind a day's return",
    input: ofDay,
    lane: 'queries',
    answer: (view, input) => ({ table: lib.weights(view, input) }),
  }),
  query({
    ...published,
    path: '/v1/indices/:index/issuers',
    summary: "Each issuer's weight against its cap",
    input: ofDay,
    lane: 'queries',
    answer: (view, input) => ({ table: lib.issuerWeights(view, input) }),
  }),
  query({
    ...published,
    path: '/v1/indices/:index/pro-forma',
    summary: "The next day's basket, and the trades that lead to it",
    input: { index, decimals },
    lane: 'queries',
    answer: (view, input) => ({ table: lib.proForma(view, input) }),
  }),
  query({
    ...published,
    path: '/v1/indices/:index/changes',
    summary: 'Each entry, exit and change of face, with its rule',
    input: { index, ...range },
    lane: 'queries',
    answer: (view, input) => ({ table: lib.changes(view, input) }),
  }),
  query({
    ...published,
    path: '/v1/indices/:index/revisions',
    summary: 'Every publication of one day, first to last',
    input: ofDay,
    answer(view, input, caller) {
      const { columns, rows } = lib.revisions(view, input);
      return { table: { columns: columns.filter((column) => column !== 'actor' || !caller.limits), rows } };
    },
  }),
  query({
    ...published,
    path: '/v1/indices/:index/returns',
    summary: 'Returns over the usual periods, as fractions and not annualised',
    input: { index, date: dateSchema.optional().describe('The day that they end on. Default: the last published') },
    lane: 'queries',
    answer: (view, input) => ({ table: lib.periodReturns(view, input) }),
  }),
  query({
    ...published,
    path: '/v1/indices/:index/milestones',
    summary: 'The days with a rebalance, an exit for credit, or a restatement',
    input: { index },
    lane: 'queries',
    answer: (view, input) => ({ table: lib.milestones(view, input) }),
  }),
];
