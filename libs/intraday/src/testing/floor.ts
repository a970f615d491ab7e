import { expect } from 'vitest';
import * as lib from '../../../operations/src/testing/rooms.js';
import { Desk } from '../../../operations/src/testing/desk.js';

// A small synthetic market on Monday 2024-07-08, and its arithmetic in floats, which shares nothing with the engine.

export const DAY = '2024-07-08';
const DAY_MS = 86_400_000;

export interface Bond {
  id: string;
  issuer: string;
  sector: string;
  maturity: string;
  coupon: number;
  perYear: number;
  /** At Friday's close. */
  ytm: number;
  features?: string;
  call?: string;
}

const bond = (
  id: string,
  issuer: string,
  sector: string,
  maturity: string,
  coupon: number,
  perYear: number,
  ytm: number,
): Bond => ({ id, issuer, sector, maturity, coupon, perYear, ytm });

export const KTB1 = bond('KTB1', 'korea', 'treasury', '2025-06-10', 3, 2, 3.2);
export const KTB3 = bond('KTB3', 'korea', 'treasury', '2027-06-10', 3.25, 2, 3.2);
export const BANK = bond('BANK', 'bank-1', 'bank', '2026-03-20', 4, 4, 3.6);
/** One issuer's bonds, under and over par. */
export const CAP3 = bond('CAP3', 'capital-1', 'capital', '2025-11-15', 3, 4, 4.5);
export const CAP6 = bond('CAP6', 'capital-1', 'capital', '2026-02-15', 6, 4, 4.5);
export const BONDS = [KTB1, KTB3, BANK, CAP3, CAP6];

/** The scheduled dates around and after settlement, earliest first. */
export function schedule({ maturity, perYear }: Bond, settlement: string) {
  const dates: number[] = [];
  for (let back = 0; (dates[0] ?? Infinity) > Date.parse(settlement); back++) {
    const date = new Date(maturity);
    dates.unshift(date.setUTCMonth(date.getUTCMonth() - (back * 12) / perYear));
  }
  return dates;
}

export const daysTo = (date: string | number, from = '2024-07-09') =>
  (new Date(date).getTime() - Date.parse(from)) / DAY_MS;

/** The Korean convention, payment by payment. `later` is the rate of the coupons after the next. */
export function price(terms: Bond, ytm = terms.ytm, settlement = '2024-07-09', later = terms.coupon) {
  const [start, ...dates] = schedule(terms, settlement) as [number, ...number[]];
  const i = ytm / 100 / terms.perYear;
  const flows = dates.map(
    (_, k) => (100 * (k === 0 ? terms.coupon : later)) / terms.perYear + (k === dates.length - 1 ? 10_000 : 0),
  );
  const stub = (dates[0]! - Date.parse(settlement)) / (dates[0]! - start);
  return flows.reduce((sum, flow, k) => sum + flow / (1 + i) ** k, 0) / (1 + i * stub);
}

export const securityRows = (bonds: Bond[], issued = '2022-01-05') =>
  `id,issuer,kind,sector,currency,issue_date,maturity_date,coupon_rate,coupons_per_year,amount,features,call_date
  ${bonds.map((b) => [b.id, b.issuer, 'bond', b.sector, 'KRW', issued, b.maturity, b.coupon, b.perYear, 1e12, b.features, b.call].join()).join('\n')}`;

export const priceRows = (bonds: Bond[], date = '2024-07-05', settlement = DAY) =>
  `date,id,dirty_price\n${bonds.map((b) => `${date},${b.id},${price(b, b.ytm, settlement).toFixed(8)}`).join('\n')}`;

const MINUTES = Array.from({ length: 421 }, (_, at) => new Date((540 + at) * 60_000).toISOString().slice(11, 16));

/** Each fund has 50 million in cash, 100,000 shares and 1 billion of face in each holding. */
export const inavOf = (...prices: number[]) => (5e7 + prices.reduce((sum, one) => sum + one * 1e5, 0)) / 1e5;

export async function addFund(desk: Desk, fund: string, ids: string[], { agency = '', date = DAY, manager = '' } = {}) {
  await desk.import(
    'funds',
    `date,fund,cash,shares,agency,manager\n${date},${fund},50000000,100000,${agency},${manager}`,
  );
  await desk.import(
    'holdings',
    `date,fund,id,quantity\n${ids.map((id) => `${date},${fund},${id},1000000000`).join('\n')}`,
  );
}

export async function openFloor(bonds = BONDS) {
  const desk = await Desk.open({ now: `${DAY}T07:00:00+09:00` });
  await desk.import('securities', securityRows(bonds));
  await desk.import('ratings', 'date,issuer,rating\n2023-01-02,bank-1,AAA\n2023-01-02,capital-1,AA-');
  await desk.import('prices', priceRows(bonds));
  return desk;
}

export const setClock = (desk: Desk, time: string, date = DAY) => void (desk.now = Date.parse(`${date}T${time}+09:00`));

/** Sends all 421 minutes. `scenes` maps a minute to an action, which runs one second before that minute's tick. */
export async function playDay(desk: Desk, scenes: Record<string, () => Promise<unknown>> = {}, date = DAY) {
  for (const minute of MINUTES) {
    setClock(desk, `${minute}:00`, date);
    await scenes[minute]?.();
    desk.now += 1000;
    expect((await lib.sendTick(desk.ledger, 'ticker')).outcome).toBe('sent');
  }
}

export const ticksOf = (desk: Desk, id: string, date = DAY, decimals = 6) =>
  desk.ledger.read((view) => [...lib.ticks(view, { date, ids: [id], decimals }, desk.now).rows]);

/** Checks every minute's value against `expected`, which returns undefined for a minute that should have no value. */
export async function expectDay(desk: Desk, id: string, expected: (minute: string) => number | undefined, date = DAY) {
  const rows = await ticksOf(desk, id, date, 8);
  expect(rows.map(({ time }) => time.slice(11, 16))).toEqual(MINUTES);
  const wrong = rows.flatMap(({ time, value, status }) => {
    const wanted = expected(time.slice(11, 16));
    const right =
      wanted === undefined ? status === 'unpriced' : status === 'sent' && Math.abs(Number(value) - wanted) < 5e-6;
    return right ? [] : [{ time, value, status, wanted }];
  });
  expect(wrong.slice(0, 3)).toEqual([]);
}

export const inavAt = (desk: Desk, fund: string, time: string, date = DAY, more = {}) =>
  desk.ledger.read((view) => lib.inav(view, fund, { at: `${date}T${time}`, ...more }));

export async function pricesAt(desk: Desk, fund: string, time: string, date = DAY) {
  const { holdings } = await inavAt(desk, fund, time, date);
  return Object.fromEntries(holdings.map(({ id, price: text, source }) => [id, [Number(text), source]]));
}

export const near = (value: number, source: string) => [expect.closeTo(value, 5) as number, source];

export const trade = (desk: Desk, ...rows: string[]) =>
  desk.import('trades', `time,id,quantity,dirty_price,ytm\n${rows.map((row) => `${DAY}T${row}`).join('\n')}`);

export const liveFixing = (desk: Desk, ...rows: string[]) =>
  desk.import('live-fixings', `time,series,value\n${rows.map((row) => `${DAY}T${row}`).join('\n')}`);
