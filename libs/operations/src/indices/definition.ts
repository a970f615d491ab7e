import { z } from 'zod';
import { dateSchema, LAST_DATE } from '#basics';
import { IndexRecord } from '#indices';
import { field, json, out, query } from '../declaration/index.js';
import { ruleBook } from '../schemas/rule-books.js';

export const definition = query({
  name: 'definition',
  summary: "An index's rule book",
  right: 'published',
  route: 'GET /v1/indices/:index',
  args: ['index'],
  input: () => ({
    index: field.index,
    date: dateSchema.optional().describe('The rule book in force on this date. Default: the newest'),
  }),
  output: json(() =>
    z.object({
      index: out.text,
      start: out.date.describe('The first close is the business day after this'),
      closed_through: out.date,
      last_day: out.date.optional().describe('Set once the committee has ended the index'),
      rulebook: ruleBook,
    }),
  ),
  pool: 'event-loop',
  handle({ index, date = LAST_DATE }, { view }) {
    const record = new IndexRecord(view, index);
    const { start, closedThrough: closed_through, lastDay: last_day } = record;
    return { index, start, closed_through, last_day, rulebook: record.bookOn(date) };
  },
});
