import { dateOfTime, LedgerError, message, seoulTime, shown, type IsoDate, type SeoulTime } from '#basics';
import { instantAt, instantOf, MINUTE } from '#engine';
import type { Recorded, Table, View } from '#ledger';
import { indexIds, IndexRecord } from '#indices';
import { fundHours, indexHours, within, type Hours } from './hours.js';
import { INAV_DECIMALS, minuteTicked, sentMinutes, tickCovers, type Gap, type Tick } from './tick-event.js';
import { TradingDay } from './trading-day.js';

export interface TicksQuery {
  readonly date: IsoDate;
  /** Indices and funds. All that tick on the day, if none is named. */
  readonly ids?: readonly string[];
  /** Only minutes from this time of day on. */
  readonly from?: string;
  readonly decimals?: number;
  /** Leaves out what the asker may not see. */
  readonly visible?: (kind: Gap['kind'], id: string) => boolean;
}

export type TickRow = {
  readonly time: SeoulTime;
  readonly kind: Gap['kind'];
  readonly id: string;
  /** A level or an iNAV. */
  readonly value?: string;
  /**
   * `late`: sent a minute or more after its time. `unpriced`: the tick was sent with a gap for this index or fund.
   * `missed`: nothing was sent for it in that minute.
   */
  readonly status: 'sent' | 'late' | 'unpriced' | 'missed';
  readonly position?: number;
  readonly why?: string;
};

const KINDS = ['index', 'fund'] as const;
const COLUMNS = ['time', 'kind', 'id', 'value', 'status', 'position', 'why'];

/** One tick's figures as they were shown when it was sent. */
export function tickRows(view: View, { data, position, recordedAt }: Recorded<Tick>, decimals?: number): TickRow[] {
  const { time } = data;
  const status = Date.parse(recordedAt) - instantOf(time) < MINUTE ? 'sent' : 'late';
  const then = view.at(position);
  const decimalsOf = (index: string): number =>
    decimals ?? new IndexRecord(then, index).bookOn(dateOfTime(time)).decimals;
  const row = (kind: Gap['kind'], id: string, value: string): TickRow => ({ time, kind, id, value, status, position });
  return [
    ...data.indices.map(({ index, level }) => row('index', index, shown(level, decimalsOf(index)))),
    ...data.funds.map(({ fund, inav }) => row('fund', fund, shown(inav, decimals ?? INAV_DECIMALS))),
    ...data.gaps.map((gap): TickRow => ({ time, ...gap, status: 'unpriced', position })),
  ];
}

interface Subject {
  readonly kind: Gap['kind'];
  readonly id: string;
  readonly hours: Hours | undefined;
}

function subjectsOf(view: View, { date, ids = [], visible = () => true }: TicksQuery): Subject[] {
  const day = TradingDay.of(view, date);
  const all = [
    ...day.indices.map((index) => ({ kind: 'index' as const, id: index.id, hours: indexHours(day, index) })),
    ...day.fundIds.map((id) => ({ kind: 'fund' as const, id, hours: fundHours(day) })),
  ].filter(({ kind, id }) => visible(kind, id));
  // Ticks that were sent are still listed, even if the fund's file has since been voided or the rule book amended.
  const neverSent = (id: string): boolean =>
    !sentMinutes(view, date).some(({ position }) =>
      KINDS.some((kind) => visible(kind, id) && tickCovers(view.read(minuteTicked, position).data, kind, id)),
    );
  const unknown = ids.find((id) => !all.some((subject) => subject.id === id) && neverSent(id));
  if (unknown !== undefined) {
    throw new LedgerError('not-found', message('tick.unknown-id', { id: unknown, date }));
  }
  const silent = ids.find(
    (id) => indexIds(view).includes(id) && !new IndexRecord(view, id).bookOn(date).ticks && neverSent(id),
  );
  if (silent !== undefined) {
    throw new LedgerError('not-found', message('tick.index-has-none', { index: silent }));
  }
  return all.filter(({ id }) => ids.length === 0 || ids.includes(id));
}

/** A day's minutes. One that was not sent is shown as missed once it is over at `now`, or a later one has been sent. */
export function ticks(view: View, query: TicksQuery, now: number): Table<TickRow> {
  const { date, ids = [], visible = () => true } = query;
  const subjects = subjectsOf(view, query);
  const sent = new Map(sentMinutes(view, date).map(({ key, position }) => [instantOf(key), position]));
  const over = Math.max(now - MINUTE, ...sent.keys());
  const rows: TickRow[] = [];
  for (let at = instantAt(date, query.from ?? '00:00'); at <= Math.min(over, instantAt(date, '23:59')); at += MINUTE) {
    const time = seoulTime(at);
    const position = sent.get(at);
    const found = position === undefined ? [] : tickRows(view, view.read(minuteTicked, position), query.decimals);
    const had = new Set(found.map(({ kind, id }) => `${kind} ${id}`));
    rows.push(...found.filter(({ kind, id }) => (ids.length === 0 || ids.includes(id)) && visible(kind, id)));
    for (const { kind, id, hours } of subjects) {
      if (within(hours, time) && !had.has(`${kind} ${id}`)) rows.push({ time, kind, id, status: 'missed' });
    }
  }
  return { columns: COLUMNS, rows };
}
