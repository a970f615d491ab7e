// What the operations of the trading day have in common.
import { z } from 'zod';
import { dateSchema, LedgerError, message, type IsoDate } from '#basics';
import { lastFundDay, type PriceLine } from '#intraday';
import type { View } from '#ledger';
import { field, out } from '../declaration/index.js';

export const tradingDay = dateSchema.optional().describe('The trading day. Default: that of the latest deposit file');

export const minuteOptions = {
  recomputed: field.flag.describe('Use all that is known now, even for a minute that was sent with less'),
  decimals: field.decimals,
};

export function tradingDayOf(view: View, date: IsoDate | undefined): IsoDate {
  const found = date ?? lastFundDay(view);
  if (found === undefined) throw new LedgerError('not-found', message('input.no-trading-day'));
  return found;
}

export const priceLineShape = (): out.ShapeOf<PriceLine> => ({
  id: out.text,
  price: out.figure.describe('Dirty, per par'),
  source: z.enum([
    ...(['trade', 'quote', 'curve', 'floater-model', 'option-model', 'committee'] as const),
    ...(['close', 'previous-close', 'redemption', 'default', 'distressed', 'write-down'] as const),
  ]),
  ytm: out.figure.optional(),
  curve_move_bp: out.figure.optional(),
  coupon: out.figure.optional(),
  time: out.time.optional().describe('Of the trade, quote, ruling or default that the price comes from'),
  position: out.position.optional(),
  stopped: out.text.optional().describe('Why its price feed has stopped'),
});

/** Which tick sent a figure, and what was known when it was calculated. */
export const minuteShape = { time: out.time, tick: out.position.optional(), inputs_at: out.position };
