import {
  addDays,
  addMonths,
  basisPoints,
  compareText,
  dateOf,
  Decimal,
  groupBy,
  shown,
  yearOf,
  type IsoDate,
} from '#basics';
import type { Table, View } from '#ledger';
import { IndexRecord } from '../closing/index-record.js';
import { figuresBetween } from './levels.js';
import { changes } from './weights.js';

const RETURN_DECIMALS = 8;

export type PeriodReturn = {
  readonly period: string;
  readonly from: IsoDate;
  readonly to: IsoDate;
  /** A fraction, worked out from the levels as stored and not as displayed. It is not annualised. */
  readonly return: string;
};

const periodsTo = (end: IsoDate, first: IsoDate): Readonly<Record<string, IsoDate>> => ({
  '1D': addDays(end, -1),
  '1W': addDays(end, -7),
  '1M': addMonths(end, -1),
  '3M': addMonths(end, -3),
  '6M': addMonths(end, -6),
  YTD: dateOf(yearOf(end) - 1, 12, 31),
  '1Y': addMonths(end, -12),
  '3Y': addMonths(end, -36),
  '5Y': addMonths(end, -60),
  ALL: first,
});

/** Each period runs from the last level on or before its start. One that the history does not cover is left out. */
export function periodReturns(
  view: View,
  query: { readonly index: string; readonly date?: IsoDate },
): Table<PeriodReturn> {
  const index = new IndexRecord(view, query.index);
  const days = figuresBetween(index, { to: query.date });
  const [first, last] = [days[0], days.at(-1)];
  const columns = ['period', 'from', 'to', 'return'];
  if (first === undefined || last === undefined) return { columns, rows: [] };
  const rows = Object.entries(periodsTo(last.date, first.date)).flatMap(([period, start]): PeriodReturn[] => {
    const from = days.findLast(({ date }) => date <= start);
    if (from === undefined || from === last) return [];
    // An index that was taken over may have no levels between its base date and its opening.
    const inGap = from === first && from.date < start && days[1]?.origin === 'opening';
    if (inGap) return [];
    const growth = new Decimal(last.levels.level).div(from.levels.level).minus(1);
    return [{ period, from: from.date, to: last.date, return: shown(growth.toFixed(), RETURN_DECIMALS) }];
  });
  return { columns, rows };
}

export type Milestone = {
  readonly date: IsoDate;
  /** `credit`: members left for a default or a rating. `restatement`: the day was published by a decision. */
  readonly kind: 'rebalance' | 'credit' | 'restatement';
  readonly entries?: number;
  readonly exits?: number;
  readonly rule?: string;
  readonly issuer?: string;
  readonly decision?: string;
  readonly first?: string;
  readonly official?: string;
  readonly difference_bp?: string;
};

function turnover(index: IndexRecord): Milestone[] {
  const moves = [...changes(index.view, { index: index.id }).rows].filter(({ change }) => change !== 'face');
  return [...groupBy(moves, ({ date }) => String(date))].flatMap(([date, ofDay]): Milestone[] => {
    const exits = ofDay.filter(({ change }) => change === 'exit');
    const forCredit = exits
      .filter(({ rule }) => rule === 'default' || rule === 'rating')
      .map(({ id, rule }) => ({ rule: String(rule), issuer: index.facts.security(String(id), date)?.issuer }));
    const events = [...groupBy(forCredit, ({ rule, issuer }) => `${rule} ${issuer}`).values()];
    return [
      { date, kind: 'rebalance', entries: ofDay.length - exits.length, exits: exits.length },
      ...events.map((same): Milestone => ({ date, kind: 'credit', ...same[0], exits: same.length })),
    ];
  });
}

function restatements(index: IndexRecord): Milestone[] {
  return index.publications().flatMap(({ cause, data: { date, levels } }): Milestone[] => {
    if (!('decision' in cause)) return [];
    const first = figuresBetween(index, { from: date, to: date, view: 'first' })[0]?.levels.level ?? levels.level;
    const { decimals } = index.bookOn(date);
    const figures = { first: shown(first, decimals), official: shown(levels.level, decimals) };
    const difference_bp = shown(basisPoints(first, levels.level), 4);
    return [{ date, kind: 'restatement', decision: cause.decision, ...figures, difference_bp }];
  });
}

/** The days on which members came or went, and those that were restated, in order. */
export function milestones(view: View, query: { readonly index: string }): Table<Milestone> {
  const index = new IndexRecord(view, query.index);
  const rows = [...turnover(index), ...restatements(index)].sort((a, b) => compareText(a.date, b.date));
  return {
    columns: ['date', 'kind', 'entries', 'exits', 'rule', 'issuer', 'decision', 'first', 'official', 'difference_bp'],
    rows,
  };
}
