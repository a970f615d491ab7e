import { Fraction } from '../support/fraction.js';
import { basketDay, type BasketDay } from './basket.js';
import { basketBook, type Rules } from './bonds.js';
import {
  BASE_DATE,
  businessDay,
  daysFrom,
  grown,
  latest,
  SERIES,
  type Fact,
  type Facts,
  type Index,
} from './market.js';

// The three indices, and the model's own arithmetic for a day of each.

export function ruleBooks(rules: Rules) {
  const basket = basketBook(rules);
  const { name, currency, calendar, base } = basket;
  const rateBook = (id: keyof typeof SERIES, method: object) => ({
    ...{ id, name, currency, calendar, base },
    ticks: { from: '09:00', to: '16:00' },
    method: { kind: 'rate', series: SERIES[id], ...method },
  });
  return [
    basket,
    rateBook('lagged', { accrual: 'since-previous', lag: 1, basis: 360, missing: 'carry' }),
    rateBook('rate', { accrual: 'until-next', lag: 0, basis: 365 }),
  ];
}

/** One index's day, with all that the next day starts from. */
export interface Day extends BasketDay {
  accruedTo?: string;
  /** The date of a fixing that was missing, so that an earlier one stood in. */
  carried?: string;
}

export const BASE: Day = { date: BASE_DATE, level: '100' };

function accrued({ level }: Day, rate: string, from: string, to: string, basis: number) {
  const interest = Fraction.of(rate).times(daysFrom(from, to));
  return grown(level, interest.over(100 * basis).plus(1));
}

/** A day, or the series or bonds that lack an input for it. */
type Method = (rules: Rules, facts: Facts, before: Day, date: string) => Day | string[];

const rateDay: Method = (_, facts, before, date) => {
  const fixing = latest(facts, 'fixings', SERIES.rate, date);
  if (fixing?.when !== date) return [SERIES.rate];
  const accruedTo = businessDay(facts, date, 1);
  return { date, accruedTo, level: accrued(before, fixing.value, before.accruedTo ?? date, accruedTo, 365) };
};

const laggedDay: Method = (_, facts, before, date) => {
  const wanted = businessDay(facts, date, -1);
  const fixing = latest(facts, 'fixings', SERIES.lagged, wanted);
  if (!fixing) return [SERIES.lagged];
  const carried = fixing.when === wanted ? undefined : wanted;
  return { date, carried, level: accrued(before, fixing.value, before.date, date, 360) };
};

const METHODS: Record<Index, Method> = { basket: basketDay, lagged: laggedDay, rate: rateDay };

interface Worked {
  rules: Rules;
  index: Index;
  /** Each fact that was asked for, whether or not it was there. */
  read: [key: string, fact: Fact | undefined][];
  outcome: ReturnType<Method>;
}
const WORKED = new WeakMap<Day, Worked[]>();

/** Every step replays every day, so a day is worked out again only if a fact that it asked for has changed. */
export function attemptDay(rules: Rules, index: Index, facts: Facts, before: Day) {
  const earlier = (WORKED.get(before) ?? []).filter((worked) => worked.rules === rules);
  const same = earlier.find(
    (worked) => worked.index === index && worked.read.every(([key, fact]) => facts[key] === fact),
  );
  if (same) return same.outcome;
  const keys = new Set<string>();
  const watched = new Proxy(facts, { get: (_, key: string) => (keys.add(key), facts[key]) });
  const outcome = METHODS[index](rules, watched, before, businessDay(watched, before.date, 1));
  WORKED.set(before, [{ rules, index, read: [...keys].map((key) => [key, facts[key]]), outcome }, ...earlier]);
  return outcome;
}

/** The day after `before`, or nothing if an input is missing. */
export function dayAfter(rules: Rules, index: Index, facts: Facts, before: Day) {
  const day = attemptDay(rules, index, facts, before);
  return Array.isArray(day) ? undefined : day;
}
