import { z } from 'zod';
import { seesFund } from '#governance';
import { fundsOn, lastFundDay, preOpen as checkBeforeOpen, type PreOpenCheck } from '#intraday';
import { field, out, query, table } from '../declaration/index.js';
import { tradingDay, tradingDayOf } from './shared.js';

export const funds = query({
  name: 'funds',
  summary: 'The funds that have a deposit file for a day',
  right: 'published',
  route: 'GET /v1/funds',
  input: () => ({ date: tradingDay }),
  output: table(
    () =>
      z.object({
        date: out.date,
        fund: out.text,
        manager: out.text.optional(),
        rules: out.text.describe('Whose procedure applies after a credit event'),
        currency: out.text.optional(),
        cash: out.figure,
        shares: out.figure,
      }),
    { totals: () => z.object({ date: out.date.optional() }) },
  ),
  handle(input, { view, caller }) {
    const date = input.date ?? lastFundDay(view);
    return { date, rows: date === undefined ? [] : fundsOn(view, date).filter(({ fund }) => seesFund(caller, fund)) };
  },
});

export const preOpen = query({
  name: 'preOpen',
  summary: "Check the funds' deposit files before the open",
  right: 'inputs',
  command: 'pre-open',
  route: 'GET /v1/pre-open',
  input: () => ({ date: tradingDay, fund: field.names.describe('Default: all') }),
  output: table(
    (): z.ZodType<PreOpenCheck> =>
      z.object({
        fund: out.text,
        check: z.enum(['file', 'terms', 'prices', 'cash', 'interest', 'weights', 'opening']),
        result: z.enum(['pass', 'note', 'fail']),
        detail: out.text,
      }),
    { totals: () => z.object({ date: out.date, ready: out.yesNo.describe('Whether no check failed') }) },
  ),
  handle(input, { view }) {
    const date = tradingDayOf(view, input.date);
    const rows = checkBeforeOpen(view, date, input.fund);
    return { date, ready: rows.every(({ result }) => result !== 'fail'), rows };
  },
});
