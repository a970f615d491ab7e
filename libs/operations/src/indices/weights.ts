import { z } from 'zod';
import * as indices from '#indices';
import { field, out, query, table } from '../declaration/index.js';
import { memberChange, ruleSchema } from '../schemas/rule-books.js';

const ofDay = { index: field.index, date: field.publishedDay, decimals: field.decimals };

const weightShape = (): out.ShapeOf<indices.WeightRow> => ({
  id: out.text.describe("A security, or a rate sleeve's series"),
  weight: out.figure.describe('A fraction of the whole index'),
  sleeve: out.text,
  name: out.text.optional(),
  issuer: out.text.optional(),
  maturity_date: out.date.optional(),
  face: out.figure.optional(),
  capped: out.yesNo.optional(),
  grace_until: out.date.optional(),
});

export const weights = query({
  name: 'weights',
  summary: "The weights behind a day's return",
  right: 'published',
  command: 'weights',
  route: 'GET /v1/indices/:index/weights',
  args: ['index'],
  input: () => ofDay,
  output: table<indices.WeightRow>(() => z.object(weightShape())),
  handle: (input, { view }) => indices.weights(view, input),
});

export const issuerWeights = query({
  name: 'issuerWeights',
  summary: "Each issuer's weight against its cap",
  right: 'published',
  route: 'GET /v1/indices/:index/issuers',
  args: ['index'],
  input: () => ofDay,
  output: table<indices.IssuerRow>(() =>
    z.object({
      issuer: out.text,
      weight: out.figure.describe("A fraction of the issuer's basket"),
      uncapped: out.figure,
      cap: out.figure.optional(),
      capped: out.yesNo,
      securities: out.count,
      sleeve: out.text,
    }),
  ),
  handle: (input, { view }) => indices.issuerWeights(view, input),
});

export const proForma = query({
  name: 'proForma',
  summary: "The next day's basket, and the trades that lead to it",
  right: 'published',
  command: 'pro-forma',
  route: 'GET /v1/indices/:index/pro-forma',
  args: ['index'],
  input: () => ({ index: field.index, decimals: field.decimals }),
  output: table<indices.ProFormaRow>(() =>
    z.object({ date: out.date, ...weightShape(), change: memberChange.optional(), rule: ruleSchema().optional() }),
  ),
  handle: (input, { view }) => indices.proForma(view, input),
});
