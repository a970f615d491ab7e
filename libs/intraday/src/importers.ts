import {
  compareText,
  dateOfTime,
  isPositive,
  LedgerError,
  message,
  remembered,
  type DateRange,
  type IsoDate,
  type Message,
} from '#basics';
import { seriesOf, SESSION } from '#engine';
import { FILE_KINDS, type FileKind } from '#intake';
import type { Effect, FactsData, Progress, Table, TableRow, View } from '#ledger';
import {
  coverageOf,
  loadBuiltInCalendars,
  RowFault,
  RowImporter,
  rowsById,
  seedCalendar,
  warnOfUnknown,
  type FileRequest,
  type FileRow,
  type Importer,
  type Intent,
  type Review,
  type RowKind,
  type ShowFilter,
  type Staged,
} from '#market';
import { IndexRecord } from '#indices';
import type { DayFacts } from './day-facts.js';
import {
  CASH,
  funds,
  holdings,
  liveFixings,
  quotes,
  trades,
  type TradeOrQuoteRow,
  type FundRow,
  type HoldingRow,
  type LiveFixingRow,
} from './kinds.js';
import { parametersOn } from './live-facts.js';
import { isLate, sentMinutes } from './tick-event.js';

type DayKind<Row extends object, Required extends string> = Omit<RowKind<Row, Required>, 'facts' | 'dateOf'> & {
  readonly facts: DayFacts<Row>;
};

const LEVELS = ['dirty_price', 'ytm', 'discount_rate'];

/** A row importer with one more rule: a row that a sent tick has read can be replaced only by a decision. */
class DayImporter<Row extends TableRow, Required extends string> implements Importer {
  private readonly rows: RowImporter<Row, Required>;

  constructor(private readonly kind: DayKind<Row, Required>) {
    this.rows = new RowImporter({ ...kind, dateOf: kind.facts.dateOf, annotations: ['disregarded'] });
  }

  async stage(request: FileRequest, progress?: Progress): Promise<Staged> {
    const staged = await this.rows.stage(request, progress);
    const compare: Staged['compare'] = (view, intent) => {
      const comparison = staged.compare(view, intent);
      if (comparison.conflicting === 0) return comparison;
      const sent = intent === 'import' ? this.firstSent(view, comparison.effects()) : undefined;
      const effects = (reason?: string): Effect[] =>
        [...comparison.effects(reason)].map((one) => this.repriced(one, staged));
      if (sent === undefined) return { ...comparison, effects };
      throw new LedgerError(
        'refused',
        message('import.changes-sent-ticks', {
          kind: request.kind,
          file: request.source.name,
          rows: comparison.conflicting,
          date: sent,
        }),
        { problems: comparison.conflicts },
      );
    };
    return { ...staged, compare };
  }

  show(view: View, filter: ShowFilter): Table {
    const { file, facts } = this.kind;
    const wanted = (['series', 'id', 'fund'] as const).filter((name) => filter[name] !== undefined);
    const rows = facts
      .all(view, filter.from, filter.to)
      .map(({ row }) => row)
      .filter((row) => !row.disregarded === !filter.disregarded && wanted.every((name) => row[name] === filter[name]))
      .sort((a, b) => compareText(`${a.time ?? a.date} ${a.fund}`, `${b.time ?? b.date} ${b.fund}`));
    const used = file.columns.filter(({ name, required }) => required || rows.some((row) => row[name] !== undefined));
    return { columns: used.map(({ name }) => name), rows };
  }

  /**
   * A replacement keeps the old values of columns that its file lacks. Price, yield and discount rate are an exception:
   * a price takes precedence over a yield, so a kept price would hide the new yield.
   */
  private repriced(given: Effect, { understanding }: Staged): Effect {
    const { facts } = this.kind;
    if (given.type.name !== facts.name) return given;
    const data = given.data as FactsData<Row>;
    const lacking = LEVELS.filter((name) => !(name in understanding.columns));
    const rows = facts.revisionsOf(data).flatMap(({ row, retired }): Row[] => {
      if (!row || !retired || LEVELS.every((name) => row[name] === retired[name])) return row ? [row] : [];
      return [Object.fromEntries(Object.entries(row).filter(([name]) => !lacking.includes(name))) as Row];
    });
    return { ...given, data: { ...data, rows } };
  }

  /** The date of the first row that the effects replace and that a sent tick has already read, if there is one. */
  private firstSent(view: View, effects: Iterable<Effect>): IsoDate | undefined {
    const { facts } = this.kind;
    const lastSent = new Map<IsoDate, ReturnType<typeof sentMinutes>[number] | undefined>();
    for (const { type, data } of effects) {
      for (const row of (type.name === facts.name && (data as FactsData<Row>).retired) || []) {
        const date = facts.dateOf(row);
        const tick = remembered(lastSent, date, () => sentMinutes(view, date).at(-1));
        const known = tick && (facts.find(view, row)?.position ?? 0) < tick.position;
        if (known && String(row.time ?? '') <= tick.key) return date;
      }
    }
    return undefined;
  }
}

/** A fund may be valued in a ledger that has no index, and so no calendar yet. */
async function seedCalendars(): Promise<(view: View, dates?: DateRange) => { effects: Effect[]; warnings: Message[] }> {
  const builtIn = await loadBuiltInCalendars([SESSION.calendar, 'TOKYO']);
  return (view, dates) => {
    const lacks = (id: string): boolean =>
      dates !== undefined && !coverageOf(view, id).some(({ from, to }) => from <= dates.from && dates.to <= to);
    return { effects: builtIn.filter(({ id }) => lacks(id)).flatMap((one) => seedCalendar(view, one)), warnings: [] };
  };
}

function disregardLateRows<Row extends { readonly time: string }>(
  view: View,
  rows: readonly Row[],
  kind: string,
  intent: Intent,
): Required<Review<Row>> {
  const days = new Map<IsoDate, ReadonlySet<string>>();
  const sent = (minute: string): boolean =>
    remembered(days, dateOfTime(minute), (date) => new Set(sentMinutes(view, date).map(({ key }) => key))).has(minute);
  const late = new Set(intent === 'import' ? rows.filter(({ time }) => isLate(time, sent)) : []);
  const times = [...new Set([...late].map(({ time }) => time))];
  const warning = message('live-import.disregarded', { kind, rows: late.size, times });
  return {
    fresh: rows.map((row) => (late.has(row) ? { ...row, disregarded: true } : row)),
    disregarded: late.size,
    warnings: late.size > 0 ? [warning] : [],
  };
}

/** Warns of series that nothing reads. A misspelt name would otherwise have no effect and go unnoticed. */
function unreadSeries(view: View, rows: readonly LiveFixingRow[]): Message[] {
  const points = [...new Set(rows.map(({ time }) => dateOfTime(time)))].flatMap((date) => {
    const { futures, benchmarks, floater_reference } = parametersOn(view, date);
    return [floater_reference, ...[...futures, ...benchmarks].map(({ series }) => series)];
  });
  const read = new Set([...points, ...IndexRecord.list(view).flatMap(({ books }) => books.flatMap(seriesOf))]);
  const unread = [...new Set(rows.map(({ series }) => series))].filter(
    (series) => !read.has(series) && !/^[A-Z]{6}(100)?$/.test(series),
  );
  return unread.length > 0 ? [message('live-import.series-unused', { series: unread })] : [];
}

function dealsImporter(file: FileKind, facts: DayFacts<TradeOrQuoteRow>): Importer {
  return new DayImporter<TradeOrQuoteRow, 'time' | 'id'>({
    file,
    facts,
    toRow({ time, id, quantity, dirty_price, ytm, discount_rate, trade_id, broker }: FileRow<'time' | 'id'>) {
      if ((dirty_price ?? ytm ?? discount_rate) === undefined) {
        return new RowFault('dirty_price', message('live-import.no-price', { id, time }));
      }
      if (quantity !== undefined && !isPositive(quantity)) {
        return new RowFault('quantity', message('live-import.bad-quantity', { id, quantity }));
      }
      return { time, id, quantity, dirty_price, ytm, discount_rate, trade_id, broker };
    },
    review(view, fresh, _request, intent) {
      const review = disregardLateRows(view, fresh, file.name, intent);
      const ids = rowsById(fresh);
      return { ...review, warnings: [...review.warnings, ...warnOfUnknown(view, ids, 'row')] };
    },
  });
}

export const INTRADAY_IMPORTERS: readonly (readonly [string, Importer])[] = [
  [
    'funds',
    new DayImporter<FundRow, 'date' | 'fund' | 'cash' | 'shares'>({
      file: FILE_KINDS.funds,
      facts: funds,
      prepare: seedCalendars,
      toRow: ({ date, fund, cash, shares, manager, agency, currency }) =>
        ({ date, fund, cash, shares, manager, agency, currency }) satisfies FundRow,
    }),
  ],
  [
    'holdings',
    new DayImporter<HoldingRow, 'date' | 'fund' | 'id' | 'quantity'>({
      file: FILE_KINDS.holdings,
      facts: holdings,
      toRow: ({ date, fund, id, quantity, weight, interest }) => ({ date, fund, id, quantity, weight, interest }),
      review(view, fresh) {
        const ids = rowsById(fresh.filter(({ id }) => id !== CASH));
        return { warnings: warnOfUnknown(view, ids, 'holding') };
      },
    }),
  ],
  ['trades', dealsImporter(FILE_KINDS.trades, trades)],
  ['quotes', dealsImporter(FILE_KINDS.quotes, quotes)],
  [
    'live-fixings',
    new DayImporter<LiveFixingRow, 'time' | 'series' | 'value'>({
      file: FILE_KINDS['live-fixings'],
      facts: liveFixings,
      toRow: ({ time, series, value }) => ({ time, series, value }),
      review(view, fresh, _request, intent) {
        const review = disregardLateRows(view, fresh, 'live-fixings', intent);
        return { ...review, warnings: [...review.warnings, ...unreadSeries(view, fresh)] };
      },
    }),
  ],
];
