import { Decimal } from '#basics';
import { SigningKey } from '#log';
import * as lib from '../../../../operations/src/testing/rooms.js';
import { Desk, file } from '../../../../operations/src/testing/desk.js';

const BOOK = { currency: 'KRW', calendar: 'KRX', base: { date: '2024-03-08', level: '1000' } };

/**
 * At 3.65%, one day's interest is exactly one basis point. Each level includes interest up to the next business day.
 */
export const RATE_BOOK = {
  ...BOOK,
  id: 'cd',
  name: 'CD Index',
  name_ko: 'CD 지수',
  method: {
    kind: 'rate',
    series: 'CD',
    accrual: 'until-next',
    lag: 0,
    basis: 365,
    substitutes: [
      { series: 'DEPOSIT', take: 'latest-released' },
      { series: 'BANK', add_spread: true },
    ],
  },
};

export const BOND_BOOK = {
  ...BOOK,
  id: 'bonds',
  name: 'Bond Index',
  method: {
    kind: 'basket',
    schedule: 'daily',
    eligible: { kinds: ['bond'], credit: [{ sectors: ['bank'] }], maturity: { over: { months: 1 } } },
    default: { leaves: 'before-return' },
  },
};

/** Monday 11 March 2024 to the Tuesday after. */
export const DAYS = ['11', '12', '13', '14', '15', '18', '19'].map((day) => `2024-03-${day}`);
export const [MON, TUE, WED, THU, FRI, NEXT_MON, NEXT_TUE] = DAYS as [
  string,
  string,
  string,
  string,
  string,
  string,
  string,
];

export const fixingsCsv = (...rows: string[]) => ['date,series,value', ...rows].join('\n');
export const pricesCsv = (...rows: string[]) => ['date,id,dirty_price', ...rows].join('\n');
export const TERMS = 'id,issuer,kind,sector,currency,issue_date,maturity_date,coupon_rate,coupons_per_year,amount';

export const correct = (kind: string, text: string, more = {}) => ({ correct: { ...file(kind, text), ...more } });
export const voided = (kind: string, text: string, more = {}) => ({ void: { ...file(kind, text), ...more } });

/** A correction that doubles one day's fixing, which adds one basis point to that day's return. */
export const doubled = (date = WED) => correct('fixings', fixingsCsv(`${date},CD,7.3`));

/** `cd` with fixings of 3.65 for all of `DAYS` but `missing`, closed through Thursday, on Thursday evening. */
export async function rateDesk({ book = {}, through = THU, missing = '' } = {}) {
  const desk = await Desk.open({ now: `${through}T20:00:00+09:00` });
  await desk.define({ ...RATE_BOOK, ...book });
  await desk.import('fixings', fixingsCsv(...DAYS.filter((day) => day !== missing).map((day) => `${day},CD,3.65`)));
  await desk.close(through);
  return desk;
}

/**
 * A's price rises by 10 a day from 10,000 and B's is constant, so the level rises by 0.5 a day. C rises by 40 a day,
 * but is not a member because its issuer is not a bank.
 */
export async function bondDesk({ through = THU, book = {} } = {}) {
  const desk = await Desk.open({ now: `${through}T20:00:00+09:00` });
  await desk.define({ ...BOND_BOOK, ...book });
  await desk.import(
    'securities',
    `${TERMS}
     A,Alpha,bond,bank,KRW,2023-06-20,2026-06-20,4,1,1000000
     B,Beta,bond,bank,KRW,2023-06-20,2026-06-20,4,1,1000000
     C,Gamma,bond,corporate,KRW,2023-06-20,2026-06-20,4,1,1000000`,
  );
  const rows = ['2024-03-08', ...DAYS].flatMap((day, at) => [
    `${day},A,${10_000 + 10 * at}`,
    `${day},B,10000`,
    `${day},C,${10_000 + 40 * at}`,
  ]);
  await desk.import('prices', pricesCsv(...rows));
  await desk.close(through);
  return desk;
}

export function closeOn(desk: Desk, date: string) {
  desk.now = Math.max(desk.now, Date.parse(`${date}T20:00:00+09:00`));
  return desk.close(date);
}

const twelve = (value: Decimal) => value.toFixed(12, Decimal.ROUND_HALF_UP);

/** The successive levels of an index that starts at 1,000, given each day's return in basis points. */
export function earning(...points: number[]) {
  let level = new Decimal(1000);
  return points.map((bp) => twelve((level = level.times(new Decimal(bp).div(10_000).plus(1)))));
}

/** The successive levels of an index that starts at 1,000, given the basket's value before and after each day. */
export function growing(...days: [from: number, to: number][]) {
  let level = new Decimal(1000);
  return days.map(([from, to]) => twelve((level = level.times(to).div(from))));
}

/** The index's levels from Monday on, which leaves out the base date. */
export async function levelsOf(desk: Desk, index: string, view: lib.LevelView = 'official', knownAt?: lib.KnownAt) {
  return (await desk.levels(index, { view, from: MON }, knownAt)).map(({ level }) => level);
}

export const shownDecision = (desk: Desk, id: string) => desk.ledger.read((view) => lib.showDecision(view, id));
export const noticesIn = (desk: Desk) => desk.ledger.read((view) => lib.notices(view));

export async function seat(desk: Desk) {
  const [chair, deputy, third] = ['chair', 'deputy', 'third'].map((name) => SigningKey.generate(name)) as [
    SigningKey,
    SigningKey,
    SigningKey,
  ];
  await lib.seatCommittee(
    desk.ledger,
    'operator',
    [chair, deputy, third].map(({ verifier }) => verifier.toString()),
  );
  return { chair, deputy, third };
}
