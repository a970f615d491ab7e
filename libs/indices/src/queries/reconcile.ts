import {
  basisPoints,
  Decimal,
  decimalsOf,
  decimalText,
  LedgerError,
  message,
  scaledText,
  shown,
  type IsoDate,
} from '#basics';
import { LEVEL_NAMES, TERM_DECIMALS } from '#engine';
import { FILE_KINDS, readRows, type ReadOptions, type Source } from '#intake';
import type { KnownAt, Ledger, View } from '#ledger';
import { IndexRecord } from '../closing/index-record.js';
import { figuresBetween } from './levels.js';
import { constituentsOf, publishedSleeves } from './weights.js';

export interface ReconcileRequest {
  readonly index: string;
  readonly kind: 'levels' | 'weights';
  /** The file from the index's current administrator, whose figures are "theirs". */
  readonly source: Source;
  readonly read?: ReadOptions;
  /** In basis points. Without one, figures agree if ours rounds to theirs. */
  readonly tolerance?: string;
  readonly knownAt?: KnownAt;
}

export type Reconciled = {
  readonly date: IsoDate;
  /** A level's name, or a constituent's id. */
  readonly figure: string;
  readonly ours?: string;
  readonly theirs?: string;
  /** Ours less theirs: in basis points of their level, or of the whole index for a weight. */
  readonly difference_bp?: string;
  readonly result: 'agrees' | 'differs' | 'only-ours' | 'only-theirs';
};

export interface Reconciliation {
  readonly rows: readonly Reconciled[];
  readonly disagreements: number;
  /** The file's dates before our calculation starts or after our last close, which were not compared. */
  readonly dates_outside: number;
}

/** Weights are compared to at least this many decimals, which is one basis point of the index. */
const LEAST_WEIGHT_DECIMALS = 4;

/** For each date, each figure's value. */
type Figures = Map<IsoDate, Map<string, string>>;

async function readTheirs({ kind, source, read = {} }: ReconcileRequest): Promise<Figures> {
  const theirs: Figures = new Map();
  await readRows(FILE_KINDS[kind], source, read, ([date = '', ...cells]) => {
    const day = theirs.get(date) ?? new Map<string, string>();
    theirs.set(date, day);
    const given =
      kind === 'levels'
        ? LEVEL_NAMES.map((name, at) => [name, cells[at]] as const)
        : [[cells[0] ?? '', cells[1]] as const];
    for (const [figure, value] of given) {
      if (value === undefined) continue;
      if ((day.get(figure) ?? value) !== value) return { message: message('reconcile.given-twice', { figure, date }) };
      if (kind === 'levels' && !new Decimal(value).gt(0))
        return { column: figure, message: message('levels.not-positive') };
      day.set(figure, value);
    }
    return undefined;
  });
  return theirs;
}

function oursFor(
  view: View,
  request: ReconcileRequest,
  dates: readonly IsoDate[],
  names: ReadonlySet<string>,
): Figures {
  const index = new IndexRecord(view, request.index);
  const days = figuresBetween(index, { from: dates[0], to: dates.at(-1) }).filter(({ date }) => date > index.start);
  if (request.kind === 'levels') {
    const wanted = ([name]: [string, string]): boolean => names.has(name);
    return new Map(days.map(({ date, levels }) => [date, new Map(Object.entries(levels).filter(wanted))]));
  }
  const weightsOn = (date: IsoDate): Map<string, string> =>
    new Map(
      constituentsOf(publishedSleeves(view, { index: index.id, date })).map(({ id, weight }) => [
        id,
        scaledText(weight, TERM_DECIMALS),
      ]),
    );
  return new Map(days.filter(({ date }) => dates.includes(date)).map(({ date }) => [date, weightsOn(date)]));
}

function compare(
  request: ReconcileRequest,
  decimals: number,
  ours?: string,
  theirs?: string,
): Omit<Reconciled, 'date' | 'figure'> {
  const figures = { ours: ours && shown(ours, Math.min(decimals + 4, 30)), theirs: theirs && shown(theirs, decimals) };
  const inPoints = (): string =>
    decimalText(
      new Decimal(ours ?? 0)
        .minus(theirs ?? 0)
        .times(10_000)
        .toDecimalPlaces(6),
    );
  if (ours === undefined || theirs === undefined) {
    // A file of weights may list a security that has just left, at zero.
    const result = ours !== undefined ? 'only-ours' : theirs === '0' ? 'agrees' : 'only-theirs';
    return { ...figures, difference_bp: request.kind === 'weights' ? shown(inPoints(), 4) : undefined, result };
  }
  const difference = request.kind === 'levels' ? basisPoints(theirs, ours) : inPoints();
  const within = request.tolerance !== undefined && new Decimal(difference).abs().lte(request.tolerance);
  const agrees = within || shown(ours, decimals) === figures.theirs;
  return { ...figures, difference_bp: shown(difference, 4), result: agrees ? 'agrees' : 'differs' };
}

/** Compares our official levels or weights with the current administrator's, for a parallel run. It writes nothing. */
export async function reconcile(ledger: Ledger, request: ReconcileRequest): Promise<Reconciliation> {
  const theirs = await readTheirs(request);
  const all = [...theirs.values()].flatMap((day) => [...day]);
  const longest = all.reduce((most, [, value]) => Math.max(most, decimalsOf(value)), 0);
  return ledger.read((view) => {
    const index = new IndexRecord(view, request.index);
    const { start, closedThrough } = index;
    // Reading drops trailing zeros, so their 1000.10 arrives as 1000.1. It must still be compared at two decimals.
    const least = request.kind === 'levels' ? index.bookOn(closedThrough).decimals : LEAST_WEIGHT_DECIMALS;
    const decimals = Math.max(longest, least);
    const dates = [...theirs.keys()].filter((date) => date > start && date <= closedThrough).sort();
    if (dates.length === 0) {
      throw new LedgerError(
        'refused',
        message('reconcile.no-common-date', { file: request.source.name, index: request.index, start, closedThrough }),
      );
    }
    const ours = oursFor(view, request, dates, new Set(all.map(([figure]) => figure)));
    const rows = [...new Set([...dates, ...ours.keys()])].sort().flatMap((date) => {
      const [our, their] = [ours.get(date), theirs.get(date)];
      const figures = [...new Set([...(their?.keys() ?? []), ...(our?.keys() ?? [])])];
      return figures.map((figure) => ({
        date,
        figure,
        ...compare(request, decimals, our?.get(figure), their?.get(figure)),
      }));
    });
    return {
      rows,
      disagreements: rows.filter(({ result }) => result !== 'agrees').length,
      dates_outside: theirs.size - dates.length,
    };
  }, request.knownAt);
}
