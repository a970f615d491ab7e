import { Fraction } from '../support/fraction.js';

// The simulation's synthetic market, and the model's arithmetic for it. Nothing here comes from the product.

export const BASE_DATE = '2024-03-04';
export const CALENDAR = 'SYNTHETIC';
export const BONDS = ['A', 'B', 'C'];
export const ISSUED_AMOUNT = '100000000000';
export const SERIES = { rate: 'R', lagged: 'L' } as const;
export const INDICES = ['basket', 'lagged', 'rate'] as const;
export type Index = (typeof INDICES)[number];

/** Levels are compared at this many decimals, far past any binary float and short of the 34 digits carried. */
export const DECIMALS = 20;

const common = { name: 'Synthetic', currency: 'KRW', calendar: CALENDAR, base: { date: BASE_DATE, level: '100' } };
const ticking = { ...common, ticks: { from: '09:00', to: '16:00' } };

export const RULE_BOOKS = [
  {
    ...common,
    id: 'basket',
    method: { kind: 'basket', schedule: 'daily', eligible: { kinds: ['bond'], credit: [{}] }, tolerance: '5' },
  },
  {
    ...ticking,
    id: 'lagged',
    method: { kind: 'rate', series: SERIES.lagged, accrual: 'since-previous', lag: 1, basis: 360, missing: 'carry' },
  },
  { ...ticking, id: 'rate', method: { kind: 'rate', series: SERIES.rate, accrual: 'until-next', lag: 0, basis: 365 } },
];

export const SECURITIES = [
  'id,issuer,kind,sector,currency,issue_date,maturity_date,coupon_rate,coupons_per_year,amount',
  ...BONDS.map((id) => `${id},issuer-${id},bond,bank,KRW,2023-01-02,2030-01-15,0,0,${ISSUED_AMOUNT}`),
].join('\n');

export const HEADERS = {
  fixings: 'date,series,value',
  prices: 'date,id,dirty_price',
  amounts: 'date,id,amount',
  holidays: 'date',
  'live-fixings': 'time,series,value',
};
export type Kind = keyof typeof HEADERS;

export interface Fact {
  kind: Kind;
  /** A date, or for a live fixing a minute. */
  when: string;
  subject: string;
  value: string;
  disregarded?: boolean;
}
export type Facts = Record<string, Fact>;

export const keyOf = ({ kind, subject, when }: Omit<Fact, 'value'>) => `${kind} ${subject} ${when}`;

const DAY_MS = 86_400_000;
export const plusDays = (date: string, days: number) =>
  new Date(Date.parse(date) + days * DAY_MS).toISOString().slice(0, 10);
export const seoulMinute = (millis: number) => new Date(millis + 9 * 3_600_000).toISOString().slice(0, 16);

export const isOpen = (facts: Facts, date: string) =>
  new Date(date).getUTCDay() % 6 !== 0 && !facts[keyOf({ kind: 'holidays', subject: '', when: date })];

export function businessDay(facts: Facts, from: string, direction: 1 | -1): string {
  const date = plusDays(from, direction);
  return isOpen(facts, date) ? date : businessDay(facts, date, direction);
}

/** The newest fact that counts, at or before `when`. */
export function latest(facts: Facts, kind: Kind, subject: string, when: string) {
  let found: Fact | undefined;
  for (const fact of Object.values(facts)) {
    const counts = fact.kind === kind && fact.subject === subject && !fact.disregarded;
    if (counts && fact.when <= when && fact.when > (found?.when ?? '')) found = fact;
  }
  return found;
}

/** One index's day, with all that the next day starts from. */
export interface Day {
  date: string;
  level: string;
  accruedTo?: string;
  prices?: string[];
  weights?: string[];
  /** The date of a fixing that was missing, so that an earlier one stood in. */
  carried?: string;
  held?: boolean;
}

export const BASE: Day = { date: BASE_DATE, level: '100' };

export const rounded = (value: Fraction | string) => Fraction.of(value).round(DECIMALS).toString();

const grown = ({ level }: Day, factor: Fraction) => factor.times(level).significant(34).toString();

function accrued(before: Day, rate: string, from: string, to: string, basis: number) {
  const days = (Date.parse(to) - Date.parse(from)) / DAY_MS;
  const interest = Fraction.of(rate).times(days);
  return grown(before, interest.over(100 * basis).plus(1));
}

type Method = (facts: Facts, before: Day, date: string) => Day | undefined;

const rateDay: Method = (facts, before, date) => {
  const fixing = latest(facts, 'fixings', SERIES.rate, date);
  if (fixing?.when !== date) return undefined;
  const accruedTo = businessDay(facts, date, 1);
  return { date, accruedTo, level: accrued(before, fixing.value, before.accruedTo ?? date, accruedTo, 365) };
};

const laggedDay: Method = (facts, before, date) => {
  const wanted = businessDay(facts, date, -1);
  const fixing = latest(facts, 'fixings', SERIES.lagged, wanted);
  const carried = fixing?.when === wanted ? undefined : wanted;
  return fixing && { date, carried, level: accrued(before, fixing.value, before.date, date, 360) };
};

const basketDay: Method = (facts, before, date) => {
  const pricesOn = (when: string) => BONDS.map((subject) => facts[keyOf({ kind: 'prices', subject, when })]?.value);
  const [old, prices] = [(before.prices ?? pricesOn(before.date)) as string[], pricesOn(date)];
  if (!prices.every((price) => price !== undefined)) return undefined;
  const prev = businessDay(facts, date, -1);
  const faces = BONDS.map((id) => Fraction.of(latest(facts, 'amounts', id, prev)?.value ?? ISSUED_AMOUNT));
  const worth = (each: string[]) => Fraction.sum([...faces.keys()], (at) => faces[at]!.times(each[at]!));
  const moves = prices.map((price, at) => Fraction.of(price).over(old[at]!));
  return {
    date,
    prices,
    level: grown(before, worth(prices).over(worth(old))),
    weights: faces.map((face, at) => face.times(old[at]!).over(worth(old)).round(12).toString()),
    held: moves.some((move) => move.exceeds('1.05') || Fraction.of('0.95').exceeds(move)),
  };
};

const METHODS = { basket: basketDay, lagged: laggedDay, rate: rateDay };

/** The day after `before`, or nothing if an input is missing. */
export const dayAfter = (index: Index, facts: Facts, before: Day) =>
  METHODS[index](facts, before, businessDay(facts, before.date, 1));
