import { z } from 'zod';
import { clockTimeSchema, dateSchema, seoulDate } from '#basics';
import { seesTick, visibleTick } from '#governance';
import * as intraday from '#intraday';
import type { Written } from '#ledger';
import { field, json, out, query, table, task } from '../declaration/index.js';
import { minuteOptions, minuteShape, priceLineShape } from './shared.js';

// This is a task and not a query because its answer depends on the clock: a minute with no tick becomes "missed" as
// time passes, though nothing is written.
export const ticks = task({
  name: 'ticks',
  summary: "A day's minutes for indices and funds as they were sent, with the missed ones",
  right: 'published',
  command: 'ticks',
  route: 'GET /v1/ticks',
  input: () => ({
    date: dateSchema.optional().describe('The trading day. Default: today in Seoul'),
    from: clockTimeSchema.optional().describe('Only minutes from this time of day on'),
    index: field.names,
    fund: field.names,
    decimals: field.decimals,
    knownAt: field.knownAt,
  }),
  output: table(
    (): z.ZodType<intraday.TickRow> =>
      z.object({
        time: out.time,
        kind: z.enum(['index', 'fund']),
        id: out.text,
        value: out.figure.optional().describe('A level or an iNAV'),
        status: z.enum(['sent', 'late', 'unpriced', 'missed']),
        position: out.position.optional(),
        why: out.text.optional(),
      }),
    { totals: () => z.object({ position: out.position, date: out.date }) },
  ),
  pool: 'queries',
  handle: ({ knownAt, index = [], fund = [], ...input }, { ledger, caller }) =>
    ledger.read((view, history) => {
      // An answer for a given `knownAt` must never change, so "now" is then the time when that position was recorded.
      const now = knownAt === undefined ? ledger.clock() : Date.parse(history.event(view.position).recordedAt);
      const { date = seoulDate(now) } = input;
      const visible: intraday.TicksQuery['visible'] = (kind, id) => seesTick(caller, kind, id);
      const { columns, rows } = intraday.ticks(view, { ...input, date, ids: [...index, ...fund], visible }, now);
      return { position: view.position, date, columns, rows: Array.from(rows, (row) => visibleTick(caller, row)) };
    }, knownAt),
});

export const sendTick = task({
  name: 'sendTick',
  summary: "Publish a minute's levels and iNAVs, as `serve` does on the minute",
  right: 'operate',
  command: 'tick send',
  input: () => ({
    at: field.moment.optional().describe('A past minute that is later than any sent on its day. Default: the present'),
  }),
  output: json<Written<intraday.Ticked>>(() =>
    z.object({
      time: out.time,
      outcome: z.enum(['sent', 'sent-already', 'passed', 'nothing-due']),
      tick: z.custom<intraday.Tick>().optional().describe('The event, as it is stored'),
      ...out.written,
    }),
  ),
  handle: ({ at }, { ledger, caller }) => intraday.sendTick(ledger, caller.name, at),
});

export const explainTick = query({
  name: 'explainTick',
  summary: "The rates and live prices behind an index's level at a minute",
  right: 'inputs',
  command: 'tick explain',
  route: 'GET /v1/indices/:index/tick',
  args: ['index'],
  input: () => ({
    index: field.name.describe('An index that ticks'),
    at: field.moment.describe("Such as 2024-07-08T14:00, in Seoul's time"),
    ...minuteOptions,
  }),
  output: json<intraday.LiveLevel>(() =>
    z.object({
      index: out.text,
      ...minuteShape,
      level: out.figure,
      previous: z.object({ date: out.date, level: out.figure }),
      rates: out.list(
        z.object({
          series: out.text,
          fixing: out.figure,
          position: out.position,
          extra_earned: out.yesNo.optional(),
          extra_from: out.figure.optional(),
          extra_to: out.figure.optional(),
          rate: out.figure,
          days: out.count,
        }),
      ),
      prices: out.list(z.object(priceLineShape())),
    }),
  ),
  handle: (input, { view }) => intraday.liveLevel(view, input.index, input),
});
