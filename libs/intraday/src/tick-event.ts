import { z } from 'zod';
import {
  dateOfTime,
  decimalSchema,
  nameSchema,
  positionSchema,
  seoulTime,
  seoulTimeAt,
  timeSchema,
  type IsoDate,
  type SeoulTime,
} from '#basics';
import { instantOf, MINUTE, NEWEST_CALCULATION, SESSION } from '#engine';
import type { TopicEntry, EventType, Recorded, View } from '#ledger';
import { monthKey } from './day-facts.js';

/** An iNAV is sent rounded half-up to this many decimals. */
export const INAV_DECIMALS = 6;

const gapSchema = z.strictObject({ kind: z.enum(['index', 'fund']), id: nameSchema, why: z.string() });
export type Gap = z.infer<typeof gapSchema>;

const tickSchema = z.strictObject({
  time: timeSchema,
  /** Levels with every stored digit, not rounded for display. */
  indices: z.array(z.strictObject({ index: z.string(), level: decimalSchema })),
  funds: z.array(z.strictObject({ fund: nameSchema, inav: decimalSchema })),
  /** What was due this minute and could not be valued. */
  gaps: z.array(gapSchema),
  /** The position that the inputs were read at. */
  inputsAt: positionSchema,
  calculation: z.int().min(1),
});
export type Tick = z.infer<typeof tickSchema>;

const ticksTopic = (date: IsoDate): string => `ticks/${monthKey(date)}`;

/** All of one minute's levels and iNAVs. */
export const minuteTicked: EventType<Tick> = {
  name: 'minute-ticked',
  version: 1,
  schema: tickSchema,
  calculation: NEWEST_CALCULATION.version,
  tags: ({ time }) => [[ticksTopic(time), time]],
};

/** The minutes of a day that have been sent, in order. */
export const sentMinutes = (view: View, date: IsoDate): TopicEntry[] =>
  view.entries(ticksTopic(date), date, `${date}~`);

export const lastSentMinute = (view: View, date: IsoDate): SeoulTime | undefined => sentMinutes(view, date).at(-1)?.key;

export function sentTick(view: View, time: SeoulTime): Recorded<Tick> | undefined {
  return view.latest(minuteTicked, ticksTopic(time), time);
}

/** Whether a tick has a figure or a gap for an index or a fund. */
export function tickCovers({ indices, funds, gaps }: Tick, kind: Gap['kind'], id: string): boolean {
  const valued = kind === 'index' ? indices.some(({ index }) => index === id) : funds.some(({ fund }) => fund === id);
  return valued || gaps.some((gap) => gap.kind === kind && gap.id === id);
}

export const minuteOf = (millis: number): SeoulTime => seoulTime(Math.floor(millis / MINUTE) * MINUTE);

/** Whether an observation is too late to count: the first tick that could have used it has been sent already. */
export function isLate(time: SeoulTime, sent: (minute: SeoulTime) => boolean): boolean {
  const minute = minuteOf(instantOf(time) + MINUTE - 1);
  const opening = seoulTimeAt(dateOfTime(time), SESSION.opens);
  return sent(minute) || (minute < opening && sent(opening));
}
