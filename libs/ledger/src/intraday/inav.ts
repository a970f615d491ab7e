import {
  dateOfTime,
  divideHalfUp,
  fixedText,
  LedgerError,
  listed,
  ONE,
  seoulTime,
  shown,
  type Fixed,
  type IsoDate,
  type SeoulTime,
} from '#basics';
import { instantAt, instantOf, valueFund, type CreditRules, type LivePrice, type ValuedHolding } from '#engine';
import { IndexRecord } from '../closing/index-record.js';
import type { Recorded } from '../history/event-type.js';
import type { View } from '../history/view.js';
import type { Table, TableRow } from '../table.js';
import { funds } from './kinds.js';
import { sentTick, speaksOf, type Gap, type Tick } from './tick-event.js';
import { fundFaults, INAV_DECIMALS, indexHours, timeOf, valueIndex } from './ticking.js';
import { fundBasis, TradingDay, type Fund } from './trading-day.js';

export interface MinuteQuery {
  readonly at: string;
  readonly decimals?: number;
  /** Uses all that is known now, even for a minute that was sent on less. */
  readonly recomputed?: boolean;
}

export type PriceLine = {
  readonly id: string;
  readonly price: string;
  readonly source: LivePrice['source'];
  readonly ytm?: string;
  readonly curve_move_bp?: string;
  readonly coupon?: string;
  /** Of the trade, quote, ruling or default that the price comes from. */
  readonly time?: SeoulTime;
  readonly position?: number;
  readonly stopped?: string;
};

export type HoldingLine = PriceLine & {
  readonly quantity: string;
  readonly value: string;
  readonly weight?: string;
  readonly exchange_rate?: string;
};

export interface Inav {
  readonly fund: string;
  readonly time: SeoulTime;
  readonly inav: string;
  readonly currency: string;
  readonly rules: CreditRules;
  readonly cash: string;
  /** The coupons that the prices shed today, which the fund is still to receive. */
  readonly interest: string;
  readonly assets: string;
  readonly shares: string;
  /** The tick that sent this figure, if one did. */
  readonly tick?: number;
  readonly inputs_at: number;
  readonly holdings: readonly HoldingLine[];
}

export const PRICE_COLUMNS = ['id', 'price', 'source', 'ytm', 'curve_move_bp', 'coupon', 'time', 'position', 'stopped'];

const rounded = (value: Fixed | undefined, decimals: number): string | undefined =>
  value === undefined ? undefined : shown(fixedText(value), decimals);

function priceLine({ security, price, source, ytm, move, coupon, at, position, stop }: LivePrice): PriceLine {
  return {
    id: security.id,
    price: fixedText(price),
    source,
    ytm: rounded(ytm, 6),
    curve_move_bp: rounded(move === undefined ? undefined : move * 100n, 4),
    coupon: coupon === 0n ? undefined : fixedText(coupon),
    time: at === undefined ? undefined : seoulTime(at),
    position,
    stopped: stop?.reason,
  };
}

function holdingLines({ price, quantity, value, exchange }: ValuedHolding, assets: Fixed): HoldingLine[] {
  if (price.source === 'unpriced') return [];
  const weight = assets > 0n ? rounded(divideHalfUp(value * ONE, assets), 8) : undefined;
  const sizes = { quantity: fixedText(quantity), value: shown(fixedText(value), 2), weight };
  return [{ ...priceLine(price), ...sizes, exchange_rate: exchange?.value }];
}

export function fundOn(view: View, day: TradingDay, id: string): Fund {
  const { date } = day;
  const fund = day.fund(id);
  if (fund && day.calendar.isBusinessDay(date)) return fund;
  if (fund) throw new LedgerError('refused', `${date} is not a business day of KRX, so ${id} has no iNAV.`);
  const other = funds.partitions(view).findLast((some) => funds.of(view, id, some).length > 0);
  // A manager may be asking, so no other fund is named.
  const hint = other ? `Its last is for ${other}.` : 'It has never had one: check its name.';
  throw new LedgerError(
    'not-found',
    `The fund ${id} has no deposit file for ${date}. ${hint} Import its funds and holdings rows for the day.`,
    { data: { fund: id } },
  );
}

/** The tick that sent a figure for an index or a fund at a minute, or said that it had none. */
function tickOf(view: View, kind: Gap['kind'], id: string, query: MinuteQuery): Recorded<Tick> | undefined {
  const tick = query.recomputed ? undefined : sentTick(view, timeOf(query.at));
  return tick && speaksOf(tick.data, kind, id) ? tick : undefined;
}

const SENT_WITHOUT = 'That minute was sent without it, and stands. Add --recomputed to use all that is known now.';

/** A fund's value at any time, with each holding's price. A minute that was sent is replayed from its own inputs. */
export function inav(view: View, id: string, query: MinuteQuery): Inav {
  const time = timeOf(query.at);
  const sent = tickOf(view, 'fund', id, query);
  const then = sent ? view.at(sent.data.inputsAt) : view;
  const day = TradingDay.of(then, dateOfTime(time));
  const fund = fundOn(then, day, id);
  const value = valueFund(day.pricesAt(instantOf(time))(fundBasis(fund.rules)), fund);
  const { assets } = value;
  const faults = fundFaults(fund, value);
  if (faults.length > 0 || assets === undefined || value.inav === undefined) {
    const unpriced = value.holdings.filter(({ price }) => price.source === 'unpriced').map((holding) => holding.id);
    const way =
      unpriced.length > 0
        ? `: ${listed(unpriced)} cannot be priced. Import what is missing, or have the committee set a price`
        : '';
    throw new LedgerError('refused', `${id} has no iNAV at ${time}${way}.${sent ? ` ${SENT_WITHOUT}` : ''}`, {
      problems: faults.map((message) => ({ message })),
      data: { unpriced },
    });
  }
  return {
    fund: id,
    time,
    inav: shown(fixedText(value.inav), query.decimals ?? INAV_DECIMALS),
    currency: fund.currency,
    rules: fund.rules,
    cash: fixedText(fund.cash),
    interest: shown(fixedText(value.interest), 2),
    assets: shown(fixedText(assets), 2),
    shares: fixedText(fund.shares),
    tick: sent?.position,
    inputs_at: then.position,
    holdings: value.holdings.flatMap((holding) => holdingLines(holding, assets)),
  };
}

export interface LiveLevel {
  readonly index: string;
  readonly time: SeoulTime;
  readonly level: string;
  readonly previous: { readonly date: IsoDate; readonly level: string };
  readonly tick?: number;
  readonly inputs_at: number;
  readonly rates: readonly TableRow[];
  readonly prices: readonly PriceLine[];
}

/** How an index's level at a minute comes about: the rates that it accrues, and each member's live price. */
export function liveLevel(view: View, id: string, query: MinuteQuery): LiveLevel {
  const time = timeOf(query.at);
  const tick = tickOf(view, 'index', id, query);
  const sent = tick?.data.indices.find(({ index }) => index === id);
  const gap = tick?.data.gaps.find((one) => one.kind === 'index' && one.id === id);
  if (gap) throw new LedgerError('refused', `${id} has no level at ${time}: ${gap.why} ${SENT_WITHOUT}`);
  const then = tick ? view.at(tick.data.inputsAt) : view;
  const index = new IndexRecord(then, id);
  const day = TradingDay.of(then, dateOfTime(time));
  if (!indexHours(day, index)) throw new LedgerError('not-found', `${id} has no ticks on ${day.date}.`);
  const { result, prices } = valueIndex(day, index, time, day.pricesAt(instantOf(time)));
  const decimals = query.decimals ?? result.book.decimals;
  const before = day.stateOf(index);
  const rates = result.sleeves.flatMap((part) => {
    if (part.kind !== 'rate') return [];
    const { reading, extra, days } = part;
    const watched = extra && {
      extra_earned: extra.earned,
      extra_from: extra.before.fixing.value,
      extra_to: extra.now.fixing.value,
    };
    const { series, position } = reading.fixing;
    return [{ series, fixing: fixedText(reading.value), position, ...watched, rate: fixedText(part.rate), days }];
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

/** The day's trades, quotes and live fixings that the filter turns down, each with the reason. */
export function rejections(view: View, date: IsoDate, rules: CreditRules = 'KAP'): Table {
  const day = TradingDay.of(view, date);
  const observations = day.live.observations(date);
  const prices =
    observations.length > 0 ? day.pricesAt(instantAt(date, '23:59') + 59_999)(fundBasis(rules)) : undefined;
  const rows = observations.flatMap((seen): TableRow[] => {
    const { kind, at, position } = seen;
    const stop = kind === 'fixing' ? undefined : prices?.of(seen.id, rules).stop;
    const why = stop && stop.at <= at ? `its price feed had stopped (${stop.reason})` : prices?.rejection(seen);
    if (why === undefined) return [];
    const common = { time: seoulTime(at), kind, position, why };
    if (seen.kind === 'fixing') return [{ ...common, id: seen.series, value: seen.value }];
    const { id, level, quantity } = seen;
    const value = typeof level === 'bigint' ? fixedText(level) : `${fixedText(level.rate)}%`;
    return [{ ...common, id, value, quantity: quantity === undefined ? undefined : fixedText(quantity) }];
  });
  return { columns: ['time', 'kind', 'id', 'value', 'quantity', 'position', 'why'], rows };
}
