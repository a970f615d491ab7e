import { dateOfTime, message, type Message } from '#basics';
import { calculationOf, instantOf } from '#engine';
import { BrokenLog, canonicalJson } from '#log';
import { isOfType, type FactsData, type Recorded } from '#ledger';
import { indexIds } from '#indices';
import {
  computeTick,
  FIRST_PARAMETERS,
  isLate,
  liveFixings,
  liveParameters,
  minuteOf,
  minuteTicked,
  quotes,
  trades,
  VALUATION_RULINGS,
  type LiveFixingRow,
  type Tick,
} from '#intraday';
import { expectSame, type Check, type CheckContext } from './check.js';

const TIMED = new Set([trades, quotes, liveFixings].map(({ name }) => name));
const RULED = new Set(VALUATION_RULINGS.map(({ name }) => name));

/** The parts of a tick that replay must reproduce. A gap's explanation is left out, since its wording may change. */
function figures({ indices, funds, gaps }: Tick, only: readonly string[] | undefined): object {
  return {
    indices: indices.filter(({ index }) => only?.includes(index) ?? true),
    funds: only ? [] : funds,
    gaps: gaps
      .filter(({ kind, id }) => !only || (kind === 'index' && only.includes(id)))
      .map(({ kind, id }) => ({ kind, id })),
  };
}

/**
 * Recalculates every tick from the inputs known at its position. Also checks that late rows were disregarded, and that
 * rulings came from decisions.
 */
export function checkTicks(): Check {
  const positions: number[] = [];
  const sent = new Set<string>();
  const lastOfDay = new Map<string, string>();
  let seeded = false;
  let first: BrokenLog | undefined;

  function tickFault({ position, recordedAt, data: { time, inputsAt } }: Recorded<Tick>): Message | undefined {
    const last = lastOfDay.get(dateOfTime(time)) ?? '';
    lastOfDay.set(dateOfTime(time), time);
    sent.add(time);
    positions.push(position);
    if (time <= last) return message('verify.tick-out-of-order', { time, last });
    if (time !== minuteOf(instantOf(time))) return message('verify.tick-off-minute', { time });
    if (Date.parse(recordedAt) < instantOf(time)) return message('verify.tick-early', { time });
    return inputsAt === position - 1 ? undefined : message('verify.tick-omits-inputs', { time });
  }

  function faultOf(event: Recorded): Message | undefined {
    if (isOfType(event, minuteTicked)) return tickFault(event);
    if ('decision' in event.cause) return undefined;
    if (event.type === liveParameters.name && !seeded) {
      seeded = true;
      if (canonicalJson(event.data) === canonicalJson({ rows: [FIRST_PARAMETERS] })) return undefined;
    }
    if (RULED.has(event.type)) return message('verify.needs-decision', { type: event.type });
    if (!TIMED.has(event.type)) return undefined;
    const { rows, retired } = event.data as FactsData<Pick<LiveFixingRow, 'time' | 'disregarded'>>;
    const wrong = retired
      ? undefined
      : rows.find((row) => isLate(row.time, (minute) => sent.has(minute)) === !row.disregarded);
    return wrong && message('verify.row-misjudged', { time: wrong.time, disregarded: Boolean(wrong.disregarded) });
  }

  function run({ view, indices, progress }: CheckContext): Record<string, number> {
    const only = indices.length < indexIds(view).length ? indices : undefined;
    const known = positions.filter((position) => position <= view.position && position < (first?.position ?? Infinity));
    for (const [done, position] of known.entries()) {
      progress?.('Replaying ticks', done, known.length);
      const { data } = view.read(minuteTicked, position);
      const replayed = computeTick(view.at(data.inputsAt), data.time, calculationOf(data.calculation));
      expectSame(
        position,
        message('verify.the-tick', { time: data.time }),
        figures(replayed, only),
        figures(data, only),
      );
    }
    if (first) throw first;
    return known.length > 0 ? { ticks: known.length } : {};
  }

  return {
    visit(event) {
      const fault = faultOf(event);
      if (fault !== undefined) first ??= new BrokenLog(event.position, fault);
    },
    run,
  };
}
