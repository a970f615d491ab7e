import { z } from 'zod';
import { reasonSchema } from '#basics';
import { liveParametersSchema, type LiveParameters } from '#engine';
import * as intraday from '#intraday';
import { propose } from '../connect.js';
import { checkRange, field, json, out, query, table, task } from '../declaration/index.js';
import { proposedSchema } from '../schemas/decisions.js';
import { tradingDay, tradingDayOf } from './shared.js';

export const valuationItems = query({
  name: 'valuationItems',
  summary: "Credit events on funds' holdings. By default, those of the last month of deposit files",
  right: 'decisions',
  command: 'valuation items',
  route: 'GET /v1/valuation/items',
  input: () => ({ ...field.range, open: field.flag.describe('Only those that wait for a decision') }),
  output: table(() =>
    z.object({
      time: out.time,
      event: z.enum(['upgrade', 'downgrade', 'rating-withdrawn', 'default', 'early-redemption']),
      id: out.text,
      issuer: out.text,
      detail: out.text,
      timing: z.enum(['in-hours', 'before-close', 'after-close']),
      day: out.date.describe('The day whose close it affects'),
      funds: out.text.describe('The funds that hold the security, joined by "|"'),
      status: z.enum(['open', 'decided', 'automatic']),
      decision: out.text.optional(),
    }),
  ),
  check: checkRange,
  handle: (input, { view }) => intraday.itemsTable(intraday.valuationItems(view, input), input.open),
});

export const rejections = query({
  name: 'rejections',
  summary: 'The trades, quotes and live fixings that the filter turns down, and why',
  right: 'inputs',
  command: 'valuation rejected',
  route: 'GET /v1/valuation/rejected',
  input: () => ({
    date: tradingDay,
    agency: z.enum(['KAP', 'KIS']).default('KAP').describe('Whose closing prices and rules'),
  }),
  output: table<intraday.RejectionRow>(() =>
    z.object({
      time: out.time,
      kind: z.enum(['trade', 'quote', 'fixing']),
      id: out.text,
      value: out.text.describe('A price or a fixing, or a rate followed by "%"'),
      quantity: out.figure.optional(),
      position: out.position,
      why: out.text,
    }),
  ),
  handle: ({ date, agency }, { view }) => intraday.rejections(view, tradingDayOf(view, date), agency),
});

export const valuationParameters = query({
  name: 'valuationParameters',
  summary: "The filter's and the curves' parameters",
  right: 'inputs',
  command: 'valuation parameters',
  route: 'GET /v1/valuation/parameters',
  input: () => ({ date: tradingDay }),
  output: json<LiveParameters & { readonly from?: string }>(() =>
    z.object({ ...liveParametersSchema.shape, from: out.date.optional().describe('The day that they apply from') }),
  ),
  pool: 'event-loop',
  handle: ({ date }, { view }) => intraday.liveParametersOn(view, tradingDayOf(view, date)),
});

export const proposeWriteDown = task({
  name: 'proposeWriteDown',
  summary: "Put a manager's formal request for a write-down to the committee, as a decision",
  right: 'propose',
  route: 'POST /v1/funds/:fund/write-downs',
  input: () => ({
    fund: field.name,
    id: field.name.describe('The security'),
    from: z.string().max(40).describe('The time from which it applies'),
    percent: z.union([z.string().max(80), z.number()]).describe('Of the principal'),
    reason: reasonSchema,
    minutes: field.reason.describe("The reference of the manager's request"),
    dryRun: field.flag,
  }),
  output: json(proposedSchema),
  pool: 'live',
  handle: ({ dryRun, ...request }, { ledger, caller }) =>
    propose(ledger, caller.name, { document: { content: { kind: 'write-down', ...request } }, dryRun }),
});
