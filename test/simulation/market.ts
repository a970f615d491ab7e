import { Fraction } from '../support/fraction.js';

// The facts of the simulation's synthetic market, and its calendar. Nothing here comes from the product.

/** A week before a month ends, so that a short run sees a downgraded bond's grace run out. */
export const BASE_DATE = '2024-03-25';
export const CALENDAR = 'SYNTHETIC';
export const SERIES = { rate: 'R', lagged: 'L' } as const;
export const INDICES = ['basket', 'lagged', 'rate'] as const;
export type Index = (typeof INDICES)[number];

/** Levels are compared at this many decimals, far past any binary float and short of the 34 digits carried. */
export const DECIMALS = 20;

export const rounded = (value: Fraction | string) => Fraction.of(value).round(DECIMALS).toString();
export const grown = (level: string, factor: Fraction) => factor.times(level).significant(34).toString();

/** Each kind's columns, as when, subject and value. A rating's subject is an issuer or a bond: `issuer,` or `,id`. */
export const COLUMNS = {
  fixings: ['date', 'series', 'value'],
  prices: ['date', 'id', 'dirty_price'],
  amounts: ['date', 'id', 'amount'],
  ratings: ['date', 'issuer,id', 'rating'],
  defaults: ['', 'issuer', 'time'],
  securities: ['', 'id', 'issuer,kind,sector,currency,issue_date,maturity_date,coupon_rate,coupons_per_year,amount'],
  holidays: ['date', '', ''],
  'live-fixings': ['time', 'series', 'value'],
} as const;
export type Kind = keyof typeof COLUMNS;

export interface Fact {
  kind: Kind;
  /** A date, or for a live fixing a minute. Terms and defaults have none, since a subject has only one of each. */
  when: string;
  subject: string;
  value: string;
  disregarded?: boolean;
}
export type Facts = Readonly<Record<string, Fact>>;

export const keyOf = ({ kind, subject, when }: Omit<Fact, 'value'>) => `${kind} ${subject} ${when}`;
export const valueOf = (facts: Facts, kind: Kind, subject: string, when = '') =>
  facts[keyOf({ kind, subject, when })]?.value;

const DAY_MS = 86_400_000;
export const plusDays = (date: string, days: number) =>
  new Date(Date.parse(date) + days * DAY_MS).toISOString().slice(0, 10);
export const daysFrom = (from: string, to: string) => (Date.parse(to) - Date.parse(from)) / DAY_MS;
export const seoulMinute = (millis: number) => new Date(millis + 9 * 3_600_000).toISOString().slice(0, 16);

/** A day that the other month lacks becomes its last. */
export function plusMonths(date: string, months: number) {
  const [year, month, day] = date.split('-').map(Number) as [number, number, number];
  const [same, last] = [Date.UTC(year, month - 1 + months, day), Date.UTC(year, month + months, 0)];
  return new Date(Math.min(same, last)).toISOString().slice(0, 10);
}

export const isOpen = (facts: Facts, date: string) =>
  new Date(date).getUTCDay() % 6 !== 0 && valueOf(facts, 'holidays', '', date) === undefined;

export function businessDay(facts: Facts, from: string, direction: 1 | -1): string {
  const date = plusDays(from, direction);
  return isOpen(facts, date) ? date : businessDay(facts, date, direction);
}

/** The newest fact that counts, at or before `when`. */
export function latest(facts: Facts, kind: Kind, subject: string, when: string) {
  for (let date = when; date >= BASE_DATE; date = plusDays(date, -1)) {
    const fact = facts[keyOf({ kind, subject, when: date })];
    if (fact && !fact.disregarded) return fact;
  }
  return undefined;
}
