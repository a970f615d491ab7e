import { english, fixedText, seoulTime, shown, type Fixed, type SeoulTime } from '#basics';
import { calculationOf, type Calculation, type LivePrice } from '#engine';
import type { Recorded, View } from '#ledger';
import { sentTick, tickCovers, type Gap, type Tick } from './tick-event.js';
import { readTime } from './ticking.js';

// Code shared by the two queries about a single minute: a fund's iNAV and an index's live level.

export interface MinuteQuery {
  readonly at: string;
  readonly decimals?: number;
  /** Uses all facts known now, instead of only those known when the minute's tick was sent. */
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

export const PRICE_COLUMNS = ['id', 'price', 'source', 'ytm', 'curve_move_bp', 'coupon', 'time', 'position', 'stopped'];

export const rounded = (value: Fixed | undefined, decimals: number): string | undefined =>
  value === undefined ? undefined : shown(fixedText(value), decimals);

export function priceLine({ security, price, source, ytm, move, coupon, at, position, stop }: LivePrice): PriceLine {
  return {
    id: security.id,
    price: fixedText(price),
    source,
    ytm: rounded(ytm, 6),
    curve_move_bp: rounded(move === undefined ? undefined : move * 100n, 4),
    coupon: coupon === 0n ? undefined : fixedText(coupon),
    time: at === undefined ? undefined : seoulTime(at),
    position,
    stopped: stop && english(stop.reason),
  };
}

/** The tick that sent a figure for an index or a fund at a minute, or said that it had none. */
export function tickOf(view: View, kind: Gap['kind'], id: string, query: MinuteQuery): Recorded<Tick> | undefined {
  const tick = query.recomputed ? undefined : sentTick(view, readTime(query.at));
  return tick && tickCovers(tick.data, kind, id) ? tick : undefined;
}

/** A minute that was sent is replayed under the calculation version that it names. */
export const calculationFor = (tick: Recorded<Tick> | undefined): Calculation | undefined =>
  tick && calculationOf(tick.data.calculation);
