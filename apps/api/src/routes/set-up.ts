import { z } from 'zod';
import { dateSchema, parseOrRefuse } from '#basics';
import { BUILT_IN_RULE_BOOKS, ruleBookJsonSchema } from '#engine';
import * as lib from '#operations';
import { name, number } from '../routing/params.js';
import { Problem } from '../routing/problem.js';
import { query, task, type Route } from '../routing/route.js';
import { fileName, replaceInput, replacing } from './uploads.js';

const takeOverSchema = z.strictObject({ rulebook: z.union([z.string(), z.looseObject({})]), opening: z.unknown() });

/** The body is a rule book, or holds one (or a built-in one's id) beside the state to take the index over from. */
function definitionOf(document: lib.Document): Pick<lib.DefineRequest, 'rulebook' | 'opening'> {
  const { content, file = 'the body' } = document;
  if (typeof content !== 'object' || content === null || !('rulebook' in content)) return { rulebook: document };
  const { rulebook, opening } = parseOrRefuse(takeOverSchema.partial({ opening: true }), content, file);
  return {
    rulebook: typeof rulebook === 'string' ? rulebook : { ...document, content: rulebook },
    opening: opening === undefined ? undefined : { ...document, content: opening },
  };
}

export const SET_UP_ROUTES: readonly Route[] = [
  task({
    path: '/v1/indices',
    summary: 'Define an index, from a built-in rule book or one in YAML or JSON',
    right: 'operate',
    lane: 'writes',
    input: {
      rulebook: name.optional().describe("A built-in rule book's id, in place of a body"),
      baseDate: dateSchema.optional(),
      baseLevel: number.optional(),
      ...fileName,
      ...replaceInput,
    },
    body: 'document',
    async run({ ledger, caller, input, upload }) {
      const { rulebook, baseDate, baseLevel } = input;
      if ((rulebook === undefined) === (upload().size === 0)) {
        throw new Problem('usage', 'Either name a built-in rule book as ?rulebook=ID, or send one as the body.');
      }
      const given = rulebook === undefined ? definitionOf(await lib.documentOf(upload())) : { rulebook };
      const request = { ...given, baseDate, baseLevel, replace: replacing(input) };
      return { json: await lib.defineIndex(ledger, caller.name, request) };
    },
  }),
  query({
    path: '/v1/rulebooks',
    summary: 'The built-in rule books',
    right: 'inputs',
    table: true,
    answer() {
      const books = [...BUILT_IN_RULE_BOOKS.values()];
      const rows = books.map(({ id, method, base, name: en, name_ko }) => ({
        ...{ id, method: method.kind, base_date: base.date },
        ...{ name: en, name_ko },
      }));
      return { table: { columns: ['id', 'method', 'base_date', 'name', 'name_ko'], rows } };
    },
  }),
  query({
    path: '/v1/rulebooks/:id',
    summary: 'A built-in rule book, to copy and change',
    right: 'inputs',
    input: { id: name },
    answer: (_, { id }) => ({ json: { rulebook: lib.builtInRuleBook(id) } }),
  }),
  query({
    path: '/v1/rulebook-schema',
    summary: 'The JSON Schema of rule books',
    right: 'inputs',
    answer: () => ({ text: JSON.stringify(ruleBookJsonSchema()) }),
  }),
  query({
    path: '/v1/calendars',
    summary: 'The calendars and what they cover',
    right: 'inputs',
    table: true,
    answer: (view) => ({ table: lib.listCalendars(view) }),
  }),
  task({
    path: '/v1/calendars/:calendar/add',
    summary: 'Record the built-in years of KRX or TOKYO that the ledger lacks',
    right: 'operate',
    lane: 'writes',
    input: { calendar: name },
    run: async ({ ledger, caller, input }) => ({
      json: await lib.addBuiltInYears(ledger, caller.name, input.calendar),
    }),
  }),
  task({
    path: '/v1/calendars/:calendar/derive',
    summary: 'Make each weekday on which a series has no fixing a holiday',
    right: 'operate',
    lane: 'writes',
    input: { calendar: name },
    body: z.strictObject({ series: name, covers: z.string().max(40).optional() }),
    run: async ({ ledger, caller, input, body }) => ({
      json: await lib.deriveCalendar(ledger, caller.name, { ...input, ...body }),
    }),
  }),
];
