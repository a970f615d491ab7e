import { remembered, required, toFixed, type IsoDate } from '#basics';
import {
  DEFAULT_LIVE_PARAMETERS,
  instantOf,
  type Calculation,
  type CommitteeLevel,
  type DistressRuling,
  type PriceOrRate,
  type LiveFacts,
  type LiveParameters,
  type Observation,
} from '#engine';
import { isCurrent, type FactTable, type FactVersion, type View } from '#ledger';
import { coverageOf, KnownFacts, PriceBook } from '#market';
import type { DayFacts } from './day-facts.js';
import {
  committeeLevels,
  distresses,
  liveFixings,
  liveParameters,
  quotes,
  trades,
  type CommitteeLevelRow,
  type TradeOrQuoteRow,
  type DistressRow,
  type LiveFixingRow,
} from './kinds.js';

const NONE: readonly never[] = [];
const OBSERVED = new WeakMap<object, Observation>();

/** A price beats a yield, and a yield a discount rate. */
function levelOf({
  dirty_price,
  ytm,
  discount_rate,
}: Pick<TradeOrQuoteRow, 'dirty_price' | 'ytm' | 'discount_rate'>): PriceOrRate {
  if (dirty_price !== undefined) return toFixed(dirty_price);
  if (ytm !== undefined) return { basis: 'yield', rate: toFixed(ytm) };
  return { basis: 'discount-rate', rate: toFixed(required(discount_rate, 'a price or a rate')) };
}

function toFixing({ row: { time, series, value }, position }: FactVersion<LiveFixingRow>): Observation {
  return { kind: 'fixing', at: instantOf(time), series, value, position };
}

const toDeal =
  (kind: 'trade' | 'quote') =>
  ({ row, position }: FactVersion<TradeOrQuoteRow>): Observation => {
    const quantity = row.quantity === undefined ? undefined : toFixed(row.quantity);
    return { kind, at: instantOf(row.time), id: row.id, quantity, level: levelOf(row), position };
  };

function observed<Row extends { readonly disregarded?: true }>(
  view: View,
  facts: DayFacts<Row>,
  date: IsoDate,
  convert: (version: FactVersion<Row>) => Observation,
): Observation[] {
  const found: Observation[] = [];
  for (const version of facts.table(view, date).versions) {
    if (version.row.disregarded || !isCurrent(version, view.position)) continue;
    let observation = OBSERVED.get(version);
    if (observation === undefined) OBSERVED.set(version, (observation = convert(version)));
    found.push(observation);
  }
  return found;
}

export function parametersOn(view: View, date: IsoDate): LiveParameters {
  return liveParameters.table(view).last('', date, view.position)?.row ?? DEFAULT_LIVE_PARAMETERS;
}

/** The live engine's facts, read from a view. */
export class KnownLiveFacts implements LiveFacts {
  readonly facts: KnownFacts;
  /**
   * The view that trades, quotes and live fixings are read from. It may be later than `view`, provided that no other
   * fact has changed in between.
   */
  observationsView: View;
  private readonly observationsByDay = new Map<
    IsoDate,
    { readonly stamp: string; readonly observations: Observation[] }
  >();
  private readonly times = new Map<number, number>();
  private readonly levels = new Map<string, readonly CommitteeLevel[]>();
  // Asked about every security in every minute, and nearly always empty.
  private levelTable: FactTable<CommitteeLevelRow> | undefined;
  private distressTable: FactTable<DistressRow> | undefined;

  constructor(
    private readonly view: View,
    readonly calculation: Calculation,
  ) {
    this.facts = new KnownFacts(view);
    this.observationsView = view;
  }

  parameters(date: IsoDate): LiveParameters {
    return parametersOn(this.view, date);
  }

  /** In order of time. Ties are ordered live fixings, then trades, then quotes, each in the order recorded. */
  observations(date: IsoDate): readonly Observation[] {
    const view = this.observationsView;
    const stamp = [liveFixings, trades, quotes].map((facts) => facts.lastChange(view, date)).join();
    const known = this.observationsByDay.get(date);
    if (known?.stamp === stamp) return known.observations;
    const observations = observed(view, liveFixings, date, toFixing)
      .concat(observed(view, trades, date, toDeal('trade')), observed(view, quotes, date, toDeal('quote')))
      .sort((a, b) => a.at - b.at);
    this.observationsByDay.set(date, { stamp, observations });
    return observations;
  }

  priceSources(date: IsoDate): readonly string[] {
    return new PriceBook(this.view).keys(date, date).flatMap(({ source }) => source ?? []);
  }

  recordedAt(position: number): number {
    // An event of a supposed view has no recorded time yet, and counts as later than every real one.
    return remembered(this.times, position, () => Date.parse(this.view.history.event(position).recordedAt) || Infinity);
  }

  hasCalendar(id: string): boolean {
    return coverageOf(this.view, id).length > 0;
  }

  committeeLevels(id: string): readonly CommitteeLevel[] {
    if (!(this.levelTable ??= committeeLevels.table(this.view)).has(id)) return NONE;
    return remembered(this.levels, id, () =>
      committeeLevels
        .of(this.view, id)
        .map(({ row, position }) => ({ at: instantOf(row.from), level: levelOf(row), position })),
    );
  }

  /**
   * The rulings that apply on a date. A later ruling replaces earlier ones, so when it ends they do not apply again.
   */
  distressRulings(id: string, date: IsoDate): readonly DistressRuling[] {
    if (!(this.distressTable ??= distresses.table(this.view)).has(id)) return NONE;
    const begun = distresses.of(this.view, id).filter(({ row }) => row.from < `${date}~`);
    const ended = begun.findLastIndex(({ row }) => (row.to ?? date) < date);
    return begun.slice(ended + 1).map(({ row, position }) => ({
      at: instantOf(row.from),
      junkSpread: toFixed(row.junk_spread),
      haircut: toFixed(row.haircut),
      position,
    }));
  }
}
