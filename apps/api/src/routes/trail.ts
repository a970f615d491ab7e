import { z } from 'zod';
import { dateSchema } from '#basics';
import * as lib from '#operations';
import { flag, moment, name, position, repeated, whole } from '../routing/params.js';
import { Problem } from '../routing/problem.js';
import { query, task, type Route } from '../routing/route.js';

const PAGE_EVENTS = 50;

function* trailOf(view: lib.View, history: lib.LoggedHistory, asked: lib.TrailQuery): Generator<object> {
  let { start } = asked;
  do {
    // One more than a page, which is what shows that there is another.
    const page = lib.auditTrail(view, history, { ...asked, start, limit: PAGE_EVENTS + 1 });
    yield* page.entries;
    start = page.next;
  } while (start !== undefined);
}

/** A webhook's address often has the receiver's own key in it. */
export function checkMayRead(caller: lib.Caller, { data }: { readonly data: object }): void {
  const secret = 'tokenHash' in data ? "a token's hash" : 'secretDigest' in data ? "a webhook's address" : undefined;
  if (secret === undefined || lib.may(caller, 'export')) return;
  throw new Problem('forbidden', `The role ${caller.role} may not read ${secret}.`, { right: 'export' });
}

export const TRAIL_ROUTES: readonly Route[] = [
  query({
    path: '/v1/indices/:index/explain',
    summary: "A day's formula, with each input and where it came from",
    right: 'inputs',
    lane: 'queries',
    input: { index: name, date: dateSchema, id: name.optional().describe('Say why this security was in or out') },
    answer: (view, input) => ({ json: lib.explain(view, input) }),
  }),
  query({
    path: '/v1/events',
    summary: 'Who did what, when and why',
    right: 'trail',
    lane: 'queries',
    table: true,
    pageRows: PAGE_EVENTS,
    input: {
      index: name.optional().describe('Events that name an index, and inputs that it can read'),
      id: name.optional().describe('Events about a security, an issuer or a series'),
      actor: name.optional(),
      type: repeated(name).describe('Types of event, or their first words'),
      from: moment.optional().describe('Recorded at or after a time, or on or after a date'),
      to: moment.optional().describe('Recorded at or before a time, or on or before a date'),
      exceptions: flag.describe('Only values that were replaced, voided or disregarded'),
      order: z.enum(['newest', 'oldest']).optional(),
      start: position.optional().describe('The position that the list starts at'),
    },
    answer(view, { type, ...filters }, _, history) {
      const asked = { ...filters, types: type?.flatMap((types) => types.split(',')) };
      const rows = { [Symbol.iterator]: () => trailOf(view, history, asked) };
      return { table: { columns: lib.TRAIL_COLUMNS, rows, csvRow: (row) => lib.trailRow(row as lib.TrailEntry) } };
    },
  }),
  query({
    path: '/v1/events/:position',
    summary: "One event in full. One that holds a token's hash or a webhook's address is only for those who may export",
    right: 'trail',
    lane: 'queries',
    input: { position },
    answer(view, input, caller, history) {
      const entry = lib.showEvent(view, history, input.position);
      checkMayRead(caller, entry.event);
      return { json: { entry } };
    },
  }),
  task({
    method: 'GET',
    path: '/v1/diff',
    summary: 'The facts, levels and decisions that differ between two positions',
    right: 'trail',
    lane: 'audit',
    input: {
      from: moment,
      to: moment,
      limit: whole(0, 100_000).optional().describe('How many of each kind are listed'),
    },
    async run({ ledger, input }) {
      const difference = await lib.diff(ledger, input);
      return { json: { position: difference.to, ...difference } };
    },
  }),
];
