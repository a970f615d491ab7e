import {
  clockTimeOf,
  dateOfTime,
  FIRST_DATE,
  FIXED_DECIMALS,
  LedgerError,
  listed,
  parseTime,
  rescale,
  scaledText,
  seoulTime,
  type DecimalText,
  type Fixed,
  type SeoulTime,
} from '#basics';
import {
  Blocked,
  DEFAULT_LIVE_PARAMETERS,
  instantOf,
  NEWEST_CALCULATION,
  tickIndex,
  valueFund,
  type Calculation,
  type FundValue,
  type IndexTick,
} from '#engine';
import { caused, effect, type Ledger, type Plan, type View, type Written } from '#ledger';
import type { IndexRecord } from '#indices';
import { fundHours, indexHours, within } from './hours.js';
import { liveParameters, type ParametersRow } from './kinds.js';
import { INAV_DECIMALS, lastSentMinute, minuteOf, minuteTicked, sentTick, type Gap, type Tick } from './tick-event.js';
import { fundBasis, TradingDay, type Fund } from './trading-day.js';

const LONGEST_WHY = 400;
/** Shared among a minute's gaps, so that it fits one event even when no fund has a price. */
const ALL_WHYS = 100_000;

export const FIRST_PARAMETERS: ParametersRow = { ...DEFAULT_LIVE_PARAMETERS, from: FIRST_DATE };

export const inavText = (inav: Fixed): DecimalText =>
  scaledText(rescale(inav, FIXED_DECIMALS, INAV_DECIMALS), INAV_DECIMALS);

export function readTime(given: string): SeoulTime {
  const millis = parseTime(given);
  if (millis !== undefined) return seoulTime(millis);
  throw new LedgerError('usage', `"${given}" is not a time. Give one such as 2024-07-08T14:00, which is Seoul's.`);
}

type PricesOn = ReturnType<TradingDay['pricesAt']>;

/** Throws `Blocked` or `OutsideCalendar`. */
export function valueIndex(day: TradingDay, index: IndexRecord, time: SeoulTime, pricesOn: PricesOn): IndexTick {
  const state = day.stateOf(index);
  const next = index.nextDay(state.date, day.date);
  if (next !== day.date) throw new Blocked([`${index.id} has not closed ${next ?? 'its previous day'} yet.`]);
  return tickIndex(
    day.live.calculation,
    index.bookOn(day.date),
    index.facts,
    state,
    day.date,
    instantOf(time),
    pricesOn,
  );
}

function levelOf(day: TradingDay, index: IndexRecord, time: SeoulTime, pricesOn: PricesOn): DecimalText {
  // An index that closes in the morning stays at that level.
  const published = index.bookOn(day.date).close_time <= clockTimeOf(time) ? index.lastPublished(day.date) : undefined;
  if (published?.data.date === day.date) return published.data.levels.level;
  return valueIndex(day, index, time, pricesOn).result.state.levels.level;
}

/** Why a fund has no iNAV, a line for each cause. */
export function fundFaults(fund: Fund, { holdings }: FundValue): string[] {
  if (fund.rows.length === 0) return [`It has no holdings dated ${fund.row.date}. Import them.`];
  return holdings.flatMap(({ id, price }) => (price.source === 'unpriced' ? [`${id}: ${price.why}.`] : []));
}

function inavOf(fund: Fund, pricesOn: PricesOn): DecimalText {
  const value = valueFund(pricesOn(fundBasis(fund.rules)), fund);
  if (value.inav === undefined || fund.rows.length === 0) throw new Blocked(fundFaults(fund, value));
  return inavText(value.inav);
}

/** Everything that is due at a minute, from what a view knows. `verify` runs this again for every tick. */
export function computeTick(view: View, time: SeoulTime, calculation: Calculation = NEWEST_CALCULATION): Tick {
  const day = TradingDay.of(view, dateOfTime(time), calculation);
  const pricesOn = day.pricesAt(instantOf(time));
  const gaps: Gap[] = [];
  function valued<T>(kind: Gap['kind'], id: string, value: () => T): T[] {
    try {
      return [value()];
    } catch (error) {
      // One index or fund that cannot be valued must not silence the others.
      if (!(error instanceof LedgerError) || ['corrupt', 'unavailable'].includes(error.kind)) throw error;
      gaps.push({ kind, id, why: error instanceof Blocked ? listed(error.reasons, 3) : error.message });
      return [];
    }
  }
  const indices = day.indices
    .filter((index) => within(indexHours(day, index), time))
    .flatMap((index) =>
      valued('index', index.id, () => ({ index: index.id, level: levelOf(day, index, time, pricesOn) })),
    );
  const funds = (within(fundHours(day), time) ? day.fundIds : [])
    .flatMap((id) => day.fund(id) ?? [])
    .flatMap((fund) => valued('fund', fund.fund, () => ({ fund: fund.fund, inav: inavOf(fund, pricesOn) })));
  const room = Math.min(LONGEST_WHY, Math.floor(ALL_WHYS / gaps.length));
  const brief = gaps.map((gap) => ({ ...gap, why: [...gap.why].slice(0, room).join('') }));
  return { time, indices, funds, gaps: brief, inputsAt: view.position, calculation: calculation.version };
}

export interface Ticked {
  readonly time: SeoulTime;
  /** `sent-already` by this process or another; `passed` if a later minute has been; `nothing-due` out of hours. */
  readonly outcome: 'sent' | 'sent-already' | 'passed' | 'nothing-due';
  readonly tick?: Tick;
}

function planTick(view: View, time: SeoulTime): Plan<Ticked> {
  const sent = sentTick(view, time);
  if (sent) return { drafts: [], result: { time, outcome: 'sent-already', tick: sent.data } };
  if ((lastSentMinute(view, dateOfTime(time)) ?? '') > time) return { drafts: [], result: { time, outcome: 'passed' } };
  const computed = computeTick(view, time);
  if (computed.indices.length + computed.funds.length + computed.gaps.length === 0) {
    return { drafts: [], result: { time, outcome: 'nothing-due' } };
  }
  // The first tick records the default parameters, so that replay rests on the log alone.
  const unset = liveParameters.find(view, FIRST_PARAMETERS) === undefined;
  const prerequisites = unset ? liveParameters.put(view, [FIRST_PARAMETERS]) : [];
  const tick = { ...computed, inputsAt: view.position + prerequisites.length };
  const drafts = caused([...prerequisites, effect(minuteTicked, tick)], { command: 'tick' });
  return { drafts, result: { time, outcome: 'sent', tick } };
}

/** Sends one minute's ticks, by default the present one's. Whichever node comes first sends it, and only that one. */
export function sendTick(ledger: Ledger, actor: string, at?: string): Promise<Written<Ticked>> {
  return ledger.write(actor, (view, now) => {
    const time = at === undefined ? minuteOf(now) : readTime(at);
    if (time !== minuteOf(instantOf(time))) throw new LedgerError('usage', `${time} is not on the minute.`);
    if (instantOf(time) > now) {
      throw new LedgerError('refused', `${time} is in the future: it is ${minuteOf(now)}. Nothing was sent.`);
    }
    return planTick(view, time);
  });
}

/**
 * Values a minute ahead of its time, and sends nothing. A day's first minute has every fund to read and every closing
 * yield to solve. The open ledger keeps those, so after this that minute takes no longer than any other.
 */
export async function rehearseTick(ledger: Ledger, time: SeoulTime): Promise<void> {
  await ledger.read((view) => computeTick(view, time));
}
