import { dateOfTime } from '#basics';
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

/** The figures alone: the wording of a gap is not a part of the calculation. */
function figures({ indices, funds, gaps }: Tick, only: readonly string[] | undefined): object {
  return {
    indices: indices.filter(({ index }) => only?.includes(index) ?? true),
    funds: only ? [] : funds,
    gaps: gaps
      .filter(({ kind, id }) => !only || (kind === 'index' && only.includes(id)))
      .map(({ kind, id }) => ({ kind, id })),
  };
}

/** Works every tick out again at the position that it pins, and holds late rows and rulings to the commands' rules. */
export function checkTicks(): Check {
  const positions: number[] = [];
  const sent = new Set<string>();
  const lastOfDay = new Map<string, string>();
  let seeded = false;
  let first: BrokenLog | undefined;

  function tickFault({ position, recordedAt, data: { time, inputsAt } }: Recorded<Tick>): string | undefined {
    const last = lastOfDay.get(dateOfTime(time)) ?? '';
    lastOfDay.set(dateOfTime(time), time);
    sent.add(time);
    positions.push(position);
    if (time <= last) return `the tick of ${time} comes after that of ${last}`;
    if (time !== minuteOf(instantOf(time))) return `the tick of ${time} is not on the minute`;
    if (Date.parse(recordedAt) < instantOf(time)) return `the tick of ${time} was recorded before its time`;
    return inputsAt === position - 1 ? undefined : `the tick of ${time} leaves out inputs that were known`;
  }

  function faultOf(event: Recorded): string | undefined {
    if (isOfType(event, minuteTicked)) return tickFault(event);
    if ('decision' in event.cause) return undefined;
    if (event.type === liveParameters.name && !seeded) {
      seeded = true;
      if (canonicalJson(event.data) === canonicalJson({ rows: [FIRST_PARAMETERS] })) return undefined;
    }
    if (RULED.has(event.type)) return `only a decision can record this ${event.type} event`;
    if (!TIMED.has(event.type)) return undefined;
    const { rows, retired } = event.data as FactsData<Pick<LiveFixingRow, 'time' | 'disregarded'>>;
    const wrong = retired
      ? undefined
      : rows.find((row) => isLate(row.time, (minute) => sent.has(minute)) === !row.disregarded);
    return (
      wrong && `the row of ${wrong.time} is ${wrong.disregarded ? 'disregarded, and was not' : 'counted, and was'} late`
    );
  }

  function run({ view, indices, progress }: CheckContext): Record<string, number> {
    const only = indices.length < indexIds(view).length ? indices : undefined;
    const known = positions.filter((position) => position <= view.position && position < (first?.position ?? Infinity));
    for (const [done, position] of known.entries()) {
      progress?.('Replaying ticks', done, known.length);
      const { data } = view.read(minuteTicked, position);
      const replayed = computeTick(view.at(data.inputsAt), data.time, calculationOf(data.calculation));
      expectSame(position, `the tick of ${data.time}`, figures(replayed, only), figures(data, only));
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
