import { parseTime, required, seoulTimeAt, type ClockTime, type DecimalText, type Fixed, type IsoDate } from '#basics';
import type { Distress, RateQuote } from '#bonds';
import type { Calculation } from '../calculation/versions.js';
import type { Cited, Facts } from '../inputs/facts.js';
import type { LiveParameters } from './parameters.js';

/** Milliseconds since 1970. */
export type Instant = number;

export const MINUTE = 60_000;
export const instantOf = (time: string): Instant => required(parseTime(time), `the time ${time}`);
export const instantAt = (date: IsoDate, time: ClockTime): Instant => instantOf(seoulTimeAt(date, time));

export interface Timed extends Cited {
  readonly at: Instant;
}

/** A dirty price, or a rate that gives one. */
export type PriceOrRate = Fixed | RateQuote;

/** A trade, or a broker's quote. */
export interface TradeOrQuote extends Timed {
  readonly kind: 'trade' | 'quote';
  readonly id: string;
  readonly quantity: Fixed | undefined;
  readonly level: PriceOrRate;
}

/** A series' value during the day: KOSPI 200, a futures price, a benchmark yield, an exchange rate. */
export interface LiveFixing extends Timed {
  readonly kind: 'fixing';
  readonly series: string;
  readonly value: DecimalText;
}

export type Observation = TradeOrQuote | LiveFixing;

export interface CommitteeLevel extends Timed {
  readonly level: PriceOrRate;
}

export interface DistressRuling extends Timed, Distress {}

/** Which evaluator's procedure, KAP's or KIS's, prices a security after a credit event. */
export type CreditRules = 'KAP' | 'KIS';

/** All that live valuation may know, besides the facts that a close reads. */
export interface LiveFacts {
  readonly facts: Facts;
  readonly calculation: Calculation;
  parameters(date: IsoDate): LiveParameters;
  /** In order of time. An observation must be the same object on every call. */
  observations(date: IsoDate): readonly Observation[];
  /** The evaluators that have closing prices of the date. */
  priceSources(date: IsoDate): readonly string[];
  recordedAt(position: number): Instant;
  hasCalendar(id: string): boolean;
  /** In order of time, as is the result of `distressRulings`. */
  committeeLevels(id: string): readonly CommitteeLevel[];
  distressRulings(id: string, date: IsoDate): readonly DistressRuling[];
}
