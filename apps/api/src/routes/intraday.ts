import { z } from 'zod';
import { clockTimeSchema, dateSchema, reasonSchema, seoulDate, seoulTimeAt, type IsoDate } from '#basics';
import { SESSION } from '#engine';
import * as lib from '#operations';
import { decimals, flag, knownAt, moment, name, range, repeated } from '../routing/params.js';
import { Problem } from '../routing/problem.js';
import { query, task, type Route } from '../routing/route.js';
import { LOCAL_ROUTES } from './local.js';
import { importUpload, layoutInput, replaceInput } from './uploads.js';

const LIVE_KINDS = ['trades', 'quotes', 'live-fixings', 'funds', 'holdings', 'ratings', 'defaults'] as const;

const fundDay = dateSchema.optional().describe('The trading day. Default: that of the latest deposit file');
const minuteInput = {
  decimals,
  recomputed: flag.describe('Use all that is known, even for a minute that was sent on less'),
};
const figure = z.union([z.string().max(80), z.number()]);

function dayOf(view: lib.View, date: IsoDate | undefined): IsoDate {
  const found = date ?? lib.lastFundDay(view);
  if (found === undefined) throw new Problem('not-found', 'The ledger has no deposit file yet. Name a date.');
  return found;
}

function latestMinute(view: lib.View): string {
  const date = dayOf(view, undefined);
  return lib.lastSentMinute(view, date) ?? seoulTimeAt(date, SESSION.opens);
}

/** A closing price is the vendor's data, and so is whatever gives it back. */
function withoutVendorPrice(line: lib.HoldingLine): Partial<lib.HoldingLine> {
  const vendors = line.source === 'close' || line.source === 'previous-close';
  return vendors ? { ...line, price: undefined, ytm: undefined, value: undefined, weight: undefined } : line;
}

const TICK_ROUTES: readonly Route[] = [
  task({
    path: '/v1/live/:kind',
    summary: 'Record a batch of inputs during the day, as CSV or a JSON array. It does not queue behind imports',
    right: 'operate',
    lane: 'live',
    input: { kind: z.enum(LIVE_KINDS), dryRun: flag, ...replaceInput, ...layoutInput },
    body: 'file',
    run: importUpload,
  }),
  // Not a cached query, since a minute becomes a missed one with nothing written.
  task({
    method: 'GET',
    path: '/v1/ticks',
    summary: "A day's minutes for indices and funds, with the missed ones",
    right: 'published',
    lane: 'queries',
    table: true,
    input: {
      date: dateSchema.optional().describe('Default: today in Seoul'),
      from: clockTimeSchema.optional().describe('Only minutes from this time of day on'),
      ...{ index: repeated(name), fund: repeated(name), decimals, knownAt },
    },
    run: ({ ledger, caller, input }) =>
      ledger.read((view, history) => {
        const now = input.knownAt === undefined ? ledger.clock() : Date.parse(history.event(view.position).recordedAt);
        const { date = seoulDate(now), index = [], fund = [] } = input;
        const visible: lib.TicksQuery['visible'] = (kind, id) => lib.seesTick(caller, kind, id);
        const { columns, rows } = lib.ticks(view, { ...input, date, ids: [...index, ...fund], visible }, now);
        const table = { columns, rows: Array.from(rows, (row) => lib.visibleTick(caller, row)) };
        return { json: { position: view.position, date }, table };
      }, input.knownAt),
  }),
  LOCAL_ROUTES.tickStream,
  query({
    path: '/v1/indices/:index/tick',
    summary: "The rates and live prices behind an index's level at a minute",
    right: 'inputs',
    lane: 'queries',
    input: { index: name, at: moment, ...minuteInput },
    answer: (view, input) => ({ json: lib.liveLevel(view, input.index, input) }),
  }),
];

const FUND_ROUTES: readonly Route[] = [
  query({
    path: '/v1/funds',
    summary: 'The funds that have a deposit file for a day',
    right: 'published',
    lane: 'queries',
    table: true,
    input: { date: fundDay },
    answer(view, { date = lib.lastFundDay(view) }, caller) {
      const rows = date === undefined ? [] : lib.fundsOn(view, date).filter(({ fund }) => lib.seesFund(caller, fund));
      return {
        json: { date },
        table: { columns: ['date', 'fund', 'manager', 'rules', 'currency', 'cash', 'shares'], rows },
      };
    },
  }),
  query({
    path: '/v1/funds/:fund/inav',
    summary: "A fund's indicative value, with each holding's price and its source",
    right: 'published',
    lane: 'queries',
    input: {
      fund: name,
      at: moment.optional().describe("Default: the last minute sent on the latest file's day"),
      ...minuteInput,
    },
    answer(view, { fund, at = latestMinute(view), ...options }, caller) {
      const value = lib.inav(view, fund, { ...options, at });
      return { json: caller.limits ? { ...value, holdings: value.holdings.map(withoutVendorPrice) } : value };
    },
  }),
  query({
    path: '/v1/pre-open',
    summary: "The checks on the funds' deposit files before the open",
    right: 'inputs',
    lane: 'queries',
    table: true,
    input: { date: fundDay, fund: repeated(name) },
    answer(view, input) {
      const date = dayOf(view, input.date);
      const rows = lib.preOpen(view, date, input.fund);
      const ready = rows.every(({ result }) => result !== 'fail');
      return { json: { date, ready }, table: { columns: ['fund', 'check', 'result', 'detail'], rows } };
    },
  }),
  task({
    path: '/v1/funds/:fund/write-downs',
    summary: "Put a manager's formal request for a write-down to the committee, as a decision",
    right: 'propose',
    lane: 'live',
    input: { fund: name },
    body: z.strictObject({
      id: name,
      from: z.string().max(40).describe('The time from which it applies'),
      percent: figure.describe('Of the principal'),
      reason: reasonSchema,
      minutes: reasonSchema.optional().describe("The reference of the manager's request"),
      dryRun: z.boolean().optional(),
    }),
    async run({ ledger, caller, input: { fund }, body: { dryRun, ...request } }) {
      const document = { content: { kind: 'write-down', fund, ...request } };
      return { json: await lib.propose(ledger, caller.name, { document, dryRun }) };
    },
  }),
];

const VALUATION_ROUTES: readonly Route[] = [
  query({
    path: '/v1/valuation/items',
    summary: "Credit events on funds' holdings, for the valuation committee",
    right: 'decisions',
    lane: 'queries',
    table: true,
    input: { ...range, open: flag.describe('Only those that wait for a decision') },
    answer: (view, input) => ({ table: lib.itemsTable(lib.valuationItems(view, input), input.open) }),
  }),
  query({
    path: '/v1/valuation/rejected',
    summary: 'The trades, quotes and live fixings that the filter turns down, and why',
    right: 'inputs',
    lane: 'queries',
    table: true,
    input: { date: fundDay, agency: z.enum(['KAP', 'KIS']).optional() },
    answer: (view, { date, agency }) => ({ table: lib.rejections(view, dayOf(view, date), agency) }),
  }),
  query({
    path: '/v1/valuation/parameters',
    summary: "The filter's and the curves' parameters",
    right: 'inputs',
    input: { date: fundDay },
    answer: (view, { date }) => ({ json: lib.liveParametersOn(view, dayOf(view, date)) }),
  }),
];

export const INTRADAY_ROUTES: readonly Route[] = [...TICK_ROUTES, ...FUND_ROUTES, ...VALUATION_ROUTES];
