import {
  AS_STORED,
  clockTimeOf,
  dateOfTime,
  FIRST_DATE,
  FIXED_DECIMALS,
  LedgerError,
  listed,
  message,
  parseTime,
  render,
  rescale,
  scaledText,
  seoulTime,
  textOfError,
  type DecimalText,
  type Fixed,
  type Message,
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
/**
 * The most characters for all of a minute's reasons together, so that the tick fits one event even if no fund has a
 * price.
 */
const ALL_WHYS = 100_000;

export const FIRST_PARAMETERS: ParametersRow = { ...DEFAULT_LIVE_PARAMETERS, from: FIRST_DATE };

export const inavText = (inav: Fixed): DecimalText =>
  scaledText(rescale(inav, FIXED_DECIMALS, INAV_DECIMALS), INAV_DECIMALS);

export function readTime(given: string): SeoulTime {
  const millis = parseTime(given);
  if (millis !== undefined) return seoulTime(millis);
  throw new LedgerError('usage', message('tick.not-a-time', { found: given }));
}

type PricesOn = ReturnType<TradingDay['pricesAt']>;

/** Throws `Blocked` or `OutsideCalendar`. */
export function valueIndex(day: TradingDay, index: IndexRecord, time: SeoulTime, pricesOn: PricesOn): IndexTick {
  const state = day.stateOf(index);
  const next = index.nextDay(state.date, day.date);
  if (next !== day.date) throw new Blocked([message('close.previous-day-open', { index: index.id, date: next })]);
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
export function fundFaults(fund: Fund, { holdings }: FundValue): Message[] {
  if (fund.rows.length === 0) return [message('fund.no-holdings', { date: fund.row.date })];
  return holdings.flatMap(({ id, price }) =>
    price.source === 'unpriced' ? [message('fund.holding-unpriced', { id, why: price.why })] : [],
  );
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
      // One index or fund that cannot be valued must not stop the others from being sent.
      if (!(error instanceof LedgerError) || ['corrupt', 'unavailable'].includes(error.kind)) throw error;
      const reasons = error instanceof Blocked ? error.reasons : [textOfError(error)];
      gaps.push({
        kind,
        id,
        why: listed(
          reasons.map((reason) => render(reason, AS_STORED)),
          3,
        ),
      });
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
  /**
   * `sent-already`: this process or another has sent the minute. `passed`: a later minute has been sent. `nothing-due`:
   * no index or fund ticks at this time.
   */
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
    if (time !== minuteOf(instantOf(time))) throw new LedgerError('usage', message('tick.off-the-minute', { time }));
    if (instantOf(time) > now) {
      throw new LedgerError('refused', message('tick.in-future', { time, now: minuteOf(now) }));
    }
    return planTick(view, time);
  });
}

/**
 * Works out a minute before it is due, and sends nothing. The day's first minute has to read every fund and solve every
 * closing yield. Those results are cached, so the real tick is then as quick as any other.
 */
export async function warmUpTick(ledger: Ledger, time: SeoulTime): Promise<void> {
  await ledger.read((view) => computeTick(view, time));
}
