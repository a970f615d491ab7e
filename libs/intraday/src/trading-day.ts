import { LRUCache } from 'lru-cache';
import {
  addDays,
  groupBy,
  LedgerError,
  message,
  partitionPoint,
  remembered,
  toFixed,
  type Calendar,
  type IsoDate,
} from '#basics';
import {
  calculationOf,
  instantOf,
  LiveMarket,
  NEWEST_CALCULATION,
  SESSION,
  type Calculation,
  type CreditRules,
  type IndexState,
  type Instant,
  type LivePrices,
  type Portfolio,
  type PriceBasis,
} from '#engine';
import { typeTopic, type History, type View } from '#ledger';
import {
  amounts,
  constituents,
  coverage,
  defaults,
  fixings,
  holidays,
  pricesRecorded,
  ratings,
  RULINGS,
  securities,
} from '#market';
import { indexDefined, IndexRecord, levelPublished, levelWithdrawn, publishedStateAfter } from '#indices';
import { CASH, funds, holdings, VALUATION_RULINGS, writeDowns, type FundRow, type HoldingRow } from './kinds.js';
import { KnownLiveFacts } from './live-facts.js';
import { minuteTicked, sentMinutes } from './tick-event.js';

/** Every type of event that a day's valuation reads, except trades, quotes and live fixings. */
const REFERENCE_TOPICS = [
  ...[
    amounts,
    constituents,
    coverage,
    defaults,
    fixings,
    holidays,
    ratings,
    securities,
    pricesRecorded,
    funds,
    holdings,
  ],
  ...[indexDefined, levelPublished, levelWithdrawn, ...RULINGS, ...VALUATION_RULINGS],
].map(({ name }) => typeTopic(name));

const KEPT = new WeakMap<History, LRUCache<string, TradingDay>>();

export function lastReferenceChange({ history, position }: View): number {
  const lasts = REFERENCE_TOPICS.map((topic) => {
    const { entries } = history.topic(topic);
    return entries[partitionPoint(entries, (entry) => entry.position <= position) - 1]?.position ?? 0;
  });
  return Math.max(...lasts);
}

/** A past day is valued under the calculation version that it had: that of its last tick, or else of its closes. */
function calculationOfDay(view: View, date: IsoDate): Calculation {
  const lastTick = sentMinutes(view, date).at(-1);
  if (lastTick) return calculationOf(view.read(minuteTicked, lastTick.position).data.calculation);
  const versions = IndexRecord.list(view).map((index) => index.calculationOn(date).version);
  return calculationOf(Math.min(NEWEST_CALCULATION.version, ...versions));
}

export const rulesOf = ({ agency = '' }: FundRow): CreditRules => (/^KIS(?![a-z])/i.test(agency) ? 'KIS' : 'KAP');

export interface Fund extends Portfolio {
  readonly row: FundRow;
  /** With the cash row, if the file had one. */
  readonly rows: readonly HoldingRow[];
}

/** One day's funds, indices and markets as a view knows them. */
export class TradingDay {
  readonly live: KnownLiveFacts;
  private readonly markets = new Map<string, LiveMarket>();
  private readonly portfolios = new Map<string, Fund | undefined>();
  private readonly states = new Map<string, IndexState>();
  private records: IndexRecord[] | undefined;

  private constructor(
    private readonly view: View,
    readonly date: IsoDate,
    calculation: Calculation,
  ) {
    this.live = new KnownLiveFacts(view, calculation);
  }

  /**
   * Between minutes only trades, quotes and live fixings are added, so a day is reused until any other fact changes.
   */
  static of(view: View, date: IsoDate, calculation: Calculation = calculationOfDay(view, date)): TradingDay {
    const kept = KEPT.get(view.history) ?? new LRUCache<string, TradingDay>({ max: 3 });
    KEPT.set(view.history, kept);
    const key = `${date} ${calculation.version} ${lastReferenceChange(view)}`;
    const day = kept.get(key) ?? new TradingDay(view, date, calculation);
    kept.set(key, day);
    day.live.observationsView = view;
    return day;
  }

  /** The calendar of the exchange on which funds trade. */
  get calendar(): Calendar {
    return this.live.facts.calendar(SESSION.calendar);
  }

  get indices(): readonly IndexRecord[] {
    return (this.records ??= IndexRecord.list(this.view));
  }

  get fundIds(): string[] {
    return funds.all(this.view, this.date, this.date).map(({ row }) => row.fund);
  }

  /** The state that the index's last close before this day left. */
  stateOf(index: IndexRecord): IndexState {
    const before = addDays(this.date, -1);
    return remembered(this.states, index.id, () => publishedStateAfter(index, index.lastPublished(before)).state);
  }

  fund(id: string): Fund | undefined {
    return remembered(this.portfolios, id, () => this.readFund(id));
  }

  /** A fund that has an iNAV on this day. Any other is refused, with the reason. */
  tradingFund(id: string): Fund {
    const { view, date } = this;
    const fund = this.fund(id);
    if (fund && this.calendar.isBusinessDay(date)) return fund;
    if (fund) throw new LedgerError('refused', message('fund.market-closed', { fund: id, date }));
    const other = funds.partitions(view).findLast((some) => funds.of(view, id, some).length > 0);
    // The message names no other fund, because the caller may be allowed to see only its own.
    throw new LedgerError('not-found', message('fund.no-file-for-date', { fund: id, date, last: other }), {
      data: { fund: id },
    });
  }

  fundPrices(instant: Instant, rules: CreditRules): LivePrices {
    return this.pricesAt(instant)(fundBasis(rules));
  }

  /** The prices of one instant on any basis, each worked out once. */
  pricesAt(instant: Instant): (basis: PriceBasis) => LivePrices {
    const prices = new Map<string, LivePrices>();
    return (basis) =>
      remembered(prices, JSON.stringify([basis.calendar, basis.sources, basis.anySource, basis.settlement]), (key) =>
        remembered(this.markets, key, () => new LiveMarket(this.live, basis, this.date)).at(instant),
      );
  }

  private readFund(fund: string): Fund | undefined {
    const { view, date } = this;
    const row = funds.of(view, fund, date)[0]?.row;
    if (row === undefined) return undefined;
    const rows = holdings.of(view, fund, date).map((version) => version.row);
    const held = rows.filter(({ id, quantity }) => id !== CASH && quantity !== '0');
    const currencies = new Set(held.flatMap(({ id }) => this.live.facts.security(id, date)?.currency ?? []));
    const [only = 'KRW'] = currencies.size === 1 ? currencies : [];
    const asked = writeDowns.of(view, fund).map(({ row: { id, from, percent }, position }) => ({
      id,
      at: instantOf(from),
      percent: toFixed(percent),
      position,
    }));
    // The funds file and the holdings file may both state the cash. It is counted once, and the funds file's is used
    // unless it is 0.
    const cash = row.cash === '0' ? (rows.find(({ id }) => id === CASH)?.quantity ?? '0') : row.cash;
    return {
      fund,
      row,
      rows,
      rules: rulesOf(row),
      currency: row.currency ?? only,
      cash: toFixed(cash),
      shares: toFixed(row.shares),
      holdings: held.map(({ id, quantity }) => ({ id, quantity: toFixed(quantity) })),
      writeDowns: groupBy(asked, ({ id }) => id),
    };
  }
}

/** A fund starts from its own agency's closing prices, then from those with no source, then from any other's. */
export const fundBasis = (rules: CreditRules): PriceBasis => ({
  calendar: SESSION.calendar,
  sources: [rules],
  anySource: true,
});
