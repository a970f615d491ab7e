import { z } from 'zod';
import { dateSchema, DAY_COUNTS, writtenDecimal, YIELD_CONVENTIONS } from '#basics';
import { writtenPositive } from '#engine';
import { valueBond, type BondValuation } from '#indices';
import { field, json, out, query } from '../declaration/index.js';

function valuationSchema(): z.ZodType<BondValuation> {
  const unlessLinked = out.figure.optional();
  const payment = z.object({ date: out.date, coupon: unlessLinked, principal: unlessLinked, amount: unlessLinked });
  const coupon = z.object({
    date: out.date,
    from: out.date.describe('The day from which it is earned'),
    period: z.enum(['regular', 'short', 'long']),
    amount: unlessLinked,
    last_cum_settlement: out.date.optional().describe('The last settlement date whose buyer gets it'),
    status: z.enum(['paid', 'ex-coupon', 'to-come']),
  });
  return z.object({
    id: out.text,
    name: out.text.optional(),
    currency: out.text,
    par: out.figure.describe('The face that all amounts are for'),
    day_count: z.enum(DAY_COUNTS),
    yield_convention: z.enum(YIELD_CONVENTIONS),
    ex_coupon_days: out.count,
    calendar: out.text.optional().describe('The one that ex-coupon days were counted in'),
    settlement: out.date,
    ex_coupon: out.yesNo,
    dirty_price: out.figure,
    accrued: unlessLinked.describe('Negative while ex-coupon. An inflation-linked bond lacks this and the next five'),
    clean_price: unlessLinked,
    ytm: unlessLinked.describe('In percent a year'),
    duration: unlessLinked.describe("Macaulay's, in years"),
    modified_duration: unlessLinked,
    convexity: unlessLinked,
    cash_flows: out.list(payment).describe('What a buyer who settles on that date gets'),
    coupons: out.list(coupon).describe("Every coupon of the bond's life"),
    warnings: out.texts,
  });
}

export const bond = query({
  name: 'bond',
  summary: "A bond's cash flows, accrued interest, price, yield and risk",
  right: 'inputs',
  command: 'bond',
  route: 'GET /v1/bonds/:id',
  args: ['id'],
  input: () => ({
    id: field.name.describe("The security's id"),
    settle: dateSchema.describe('The settlement date'),
    dirtyPrice: writtenPositive.optional().describe('Its price with accrued interest, per its par'),
    ytm: writtenDecimal().optional().describe('Or its yield, in percent a year'),
    calendar: field.name.optional().describe("Whose business days its ex-coupon days are. Default: its index's"),
  }),
  output: json(valuationSchema),
  handle: (input, { view }) => valueBond(view, input),
});
