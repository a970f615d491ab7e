import { addDays, isWeekend, LedgerError } from '#basics';
import { Desk } from './desk.js';
import { printedError } from '../../../../test/support/wording.js';

// Markets small enough to work out on paper. They start on Monday 2024-03-04, and KRX is open until April 9th.

const COMMON = { name: 'Synthetic', currency: 'KRW', calendar: 'KRX', base: { date: '2024-03-04', level: '100' } };

/** At 3.65% it earns 0.0001 a day. */
export const rateBook = (method: object = {}, more: object = {}) => ({
  ...COMMON,
  id: 'rate',
  method: { kind: 'rate', series: 'R', accrual: 'until-next', lag: 0, basis: 365, ...method },
  ...more,
});

export const basketBook = (method: object = {}, more: object = {}) => ({
  ...COMMON,
  id: 'basket',
  method: { kind: 'basket', schedule: 'daily', eligible: { kinds: ['bond'], credit: [{}] }, ...method },
  ...more,
});

export const RATED = { eligible: { kinds: ['bond'], credit: [{ min_rating: 'AA-' }] } };

type Row = Record<string, string | number | undefined>;

export function csv(rows: Row[]) {
  const columns = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  return [columns, ...rows.map((row) => columns.map((name) => row[name] ?? ''))]
    .map((cells) => cells.join())
    .join('\n');
}

/** A date of 2024 from its month and day. */
export const on = (day: string) => (day.length === 5 ? `2024-${day}` : day);

export function weekdays(from: string, to: string) {
  const dates: string[] = [];
  for (let date = on(from); date <= on(to); date = addDays(date, 1)) if (!isWeekend(date)) dates.push(date);
  return dates;
}

export const fixings = (values: Record<string, string>, series = 'R') =>
  csv(Object.entries(values).map(([day, value]) => ({ date: on(day), series, value })));

export const flat = (value: string, from: string, to: string) =>
  Object.fromEntries(weekdays(from, to).map((date) => [date.slice(5), value]));

/** Unless told otherwise: 100 billion won of a discount bond, whose issuer is its id in lower case. */
export const terms = (securities: Record<string, Row>) =>
  csv(
    Object.entries(securities).map(([id, given]) => ({
      id,
      issuer: id.toLowerCase(),
      kind: 'bond',
      sector: 'bank',
      currency: 'KRW',
      issue_date: '2023-01-02',
      maturity_date: '2025-09-15',
      coupon_rate: 0,
      coupons_per_year: 0,
      amount: 100e9,
      ...given,
    })),
  );

/** Every weekday's prices: 10,000 until a move such as `{ A: { '03-06': 10100 } }`. A move to 0 stops the price. */
export function prices(moves: Record<string, Record<string, number>>, to = '04-05', from = '03-04') {
  const rows = Object.entries(moves).flatMap(([id, path]) => {
    let price = 10_000;
    return weekdays(from, to).map((date) => ({ date, id, dirty_price: (price = path[date.slice(5)] ?? price) }));
  });
  return csv(rows.filter(({ dirty_price }) => dirty_price > 0));
}

/** A ledger with one index and some files, each named by its kind. */
export async function given(book: string | object, files: Record<string, string> = {}, baseDate?: string) {
  const desk = await Desk.open();
  await desk.define(book, { baseDate });
  for (const [kind, text] of Object.entries(files)) await desk.import(kind, text);
  return desk;
}

/** Closes the one index, and gives its part of the report. */
export const close = async (desk: Desk, day: string, accept?: string) =>
  (await desk.close(on(day), { accept })).indices[0]!;

/** A column of `levels` after the base date, without trailing zeros. */
export async function column(desk: Desk, index: string, name = 'level') {
  return (await desk.levels(index)).slice(1).map((row) => Number(row[name]));
}

export const members = async (desk: Desk, day: string, index = 'basket') =>
  Object.keys(await desk.weights(index, on(day))).join(' ');

/** Expects `attempt` to be refused without writing anything, and returns the full text that a user would see. */
export async function refusal(desk: Desk, attempt: () => Promise<unknown>) {
  const before = await desk.position();
  const error = await attempt().then(
    () => new Error('It was not refused'),
    (thrown: unknown) => thrown,
  );
  if (!(error instanceof LedgerError)) throw error;
  if ((await desk.position()) !== before) throw new Error('The refusal wrote something');
  return printedError(error);
}
