import { explain as explainDay } from '#audit';
import { field, json, query } from '../declaration/index.js';
import { explanationSchema } from '../schemas/explanation.js';

export const explain = query({
  name: 'explain',
  summary: "A day's formula, with each input and where it came from",
  right: 'inputs',
  command: 'explain',
  route: 'GET /v1/indices/:index/explain',
  args: ['index'],
  input: () => ({
    index: field.index,
    date: field.publishedDay,
    id: field.name.optional().describe('Say why this security was in or out'),
  }),
  output: json(explanationSchema),
  handle: (input, { view }) => explainDay(view, input),
});
