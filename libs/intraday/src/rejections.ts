import { fixedText, message, seoulTime, worded, type IsoDate } from '#basics';
import { instantAt, MINUTE, type CreditRules } from '#engine';
import type { Table, View } from '#ledger';
import { TradingDay } from './trading-day.js';

export type RejectionRow = Readonly<Record<'time' | 'id' | 'value' | 'why', string>> & {
  readonly kind: 'trade' | 'quote' | 'fixing';
  readonly quantity?: string;
  readonly position: number;
};

/** The day's trades, quotes and live fixings that live pricing rejects, each with the reason. */
export function rejections(view: View, date: IsoDate, rules: CreditRules = 'KAP'): Table<RejectionRow> {
  const day = TradingDay.of(view, date);
  const observations = day.live.observations(date);
  const endOfDay = instantAt(date, '23:59') + MINUTE - 1;
  // A ledger with no observations may have no calendar to price by.
  const prices = observations.length > 0 ? day.fundPrices(endOfDay, rules) : undefined;
  const rows = observations.flatMap((seen): RejectionRow[] => {
    const { kind, at, position } = seen;
    const stop = kind === 'fixing' ? undefined : prices?.of(seen.id, rules).stop;
    const why =
      stop && stop.at <= at ? message('rejected.pricing-stopped', { reason: stop.reason }) : prices?.rejection(seen);
    if (why === undefined) return [];
    const common = { time: seoulTime(at), kind, position, ...worded({ why }) };
    if (seen.kind === 'fixing') return [{ ...common, id: seen.series, value: seen.value }];
    const { id, level, quantity } = seen;
    const value = typeof level === 'bigint' ? fixedText(level) : `${fixedText(level.rate)}%`;
    return [{ ...common, id, value, quantity: quantity === undefined ? undefined : fixedText(quantity) }];
  });
  return { columns: ['time', 'kind', 'id', 'value', 'quantity', 'position', 'why'], rows };
}
