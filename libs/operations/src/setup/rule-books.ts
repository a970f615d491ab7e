import { z } from 'zod';
import { ruleBookJsonSchema, type RuleBook } from '#engine';
import { builtInRuleBook as builtIn } from '#indices';
import { document, field, json, out, query, table } from '../declaration/index.js';
import { ruleBook } from '../schemas/rule-books.js';
import { builtInRows } from './built-in-rows.js';

export const builtInRuleBooks = query({
  name: 'builtInRuleBooks',
  summary: 'The built-in rule books',
  right: 'inputs',
  route: 'GET /v1/rulebooks',
  output: table(() =>
    z.object({
      id: out.text,
      method: z.enum(['rate', 'basket', 'composite']),
      base_date: out.date,
      name: out.text,
      name_ko: out.text.optional(),
    }),
  ),
  pool: 'event-loop',
  handle: () => ({ rows: builtInRows() }),
});

export const builtInRuleBook = query({
  name: 'builtInRuleBook',
  summary: 'A built-in rule book, to copy and change',
  right: 'inputs',
  route: 'GET /v1/rulebooks/:id',
  args: ['id'],
  input: () => ({ id: field.name }),
  output: json<{ readonly rulebook: RuleBook }>(() => z.object({ rulebook: ruleBook })),
  pool: 'event-loop',
  handle: ({ id }) => ({ rulebook: builtIn(id) }),
});

export const ruleBookSchema = query({
  name: 'ruleBookSchema',
  summary: 'The JSON Schema of rule books',
  right: 'inputs',
  route: 'GET /v1/rulebook-schema',
  output: document<object>(() =>
    z.looseObject({ $schema: out.text, title: out.text, properties: out.anyFields, required: out.texts }),
  ),
  pool: 'event-loop',
  handle: (_, { view }) => ({ position: view.position, content: ruleBookJsonSchema() }),
});
