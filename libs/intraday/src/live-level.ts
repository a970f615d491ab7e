import { dateOfTime, fixedText, LedgerError, message, shown, type IsoDate, type SeoulTime } from '#basics';
import { instantOf } from '#engine';
import type { View } from '#ledger';
import { IndexRecord } from '#indices';
import { indexHours } from './hours.js';
import { calculationFor, priceLine, tickOf, type MinuteQuery, type PriceLine } from './minute-query.js';
import { readTime, valueIndex } from './ticking.js';
import { TradingDay } from './trading-day.js';

type LiveRate = Readonly<Record<'series' | 'fixing' | 'rate', string> & Record<'position' | 'days', number>> & {
  readonly extra_earned?: boolean;
  readonly extra_from?: string;
  readonly extra_to?: string;
};

export interface LiveLevel {
  readonly index: string;
  readonly time: SeoulTime;
  readonly level: string;
  readonly previous: { readonly date: IsoDate; readonly level: string };
  readonly tick?: number;
  readonly inputs_at: number;
  readonly rates: readonly LiveRate[];
  readonly prices: readonly PriceLine[];
}

/** How an index's level at a minute comes about: the rates that it accrues, and each member's live price. */
export function liveLevel(view: View, id: string, query: MinuteQuery): LiveLevel {
  const time = readTime(query.at);
  const tick = tickOf(view, 'index', id, query);
  const sent = tick?.data.indices.find(({ index }) => index === id);
  const gap = tick?.data.gaps.find((one) => one.kind === 'index' && one.id === id);
  if (gap) throw new LedgerError('refused', message('tick.no-level', { index: id, time, why: gap.why }));
  const then = tick ? view.at(tick.data.inputsAt) : view;
  const index = new IndexRecord(then, id);
  const day = TradingDay.of(then, dateOfTime(time), calculationFor(tick));
  if (!indexHours(day, index))
    throw new LedgerError('not-found', message('tick.none-on-date', { index: id, date: day.date }));
  const { result, prices } = valueIndex(day, index, time, day.pricesAt(instantOf(time)));
  const decimals = query.decimals ?? result.book.decimals;
  const before = day.stateOf(index);
  const rates = result.sleeves.flatMap((part) => {
    if (part.kind !== 'rate') return [];
    const { appliedRate, extra, days } = part;
    const watched = extra && {
      extra_earned: extra.earned,
      extra_from: extra.before.fixing.value,
      extra_to: extra.now.fixing.value,
    };
    const { series, position } = appliedRate.fixing;
    return [{ series, fixing: fixedText(appliedRate.value), position, ...watched, rate: fixedText(part.rate), days }];
  });
  return {
    index: id,
    time,
    level: shown(sent?.level ?? result.state.levels.level, decimals),
    previous: { date: before.date, level: shown(before.levels.level, decimals) },
    tick: tick?.position,
    inputs_at: then.position,
    rates,
    prices: [...prices.values()].map(priceLine),
  };
}
