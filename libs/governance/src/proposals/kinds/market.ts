import { z } from 'zod';
import { compareText, counted, dateSchema, groupBy, listed, nameSchema, writtenDecimal } from '#basics';
import { COMMITTEE_SOURCE, writtenPositive } from '#engine';
import { differences, effect, type Effect, type View } from '#ledger';
import {
  defaults,
  PriceBook,
  pricesRecorded,
  reinstatements,
  securities,
  sheetsOf,
  escapeId,
  suspensions,
} from '#market';
import { substitutingFor } from '../../decisions/notices.js';
import { checkPeriod, decisionKind, refuse, describePeriod } from './kind.js';

const priceSchema = z.strictObject({
  date: dateSchema,
  id: nameSchema,
  dirty_price: writtenPositive,
  accrued: writtenDecimal().optional(),
  coupon: writtenDecimal().optional(),
  ytm: writtenDecimal().optional(),
  duration: writtenDecimal().optional(),
  convexity: writtenDecimal().optional(),
});
export type CommitteePrice = z.output<typeof priceSchema>;

/** The sheets that set these closing prices above every evaluator's. None for a price that the committee has set just so. */
export function committeePrices(view: View, prices: readonly CommitteePrice[]): Effect[] {
  const unknown = prices.filter(({ id }) => securities.of(view, id).length === 0).map(({ id }) => id);
  if (unknown.length > 0) refuse(`The ledger has no terms for ${listed(unknown)}. Check the ids.`);
  const book = new PriceBook(view);
  return [...groupBy(prices, ({ date }) => date)].flatMap(([date, some]) => {
    const key = { date, source: COMMITTEE_SOURCE };
    const rows = some
      .map(({ id, dirty_price, accrued, coupon, ytm, duration, convexity }) => ({
        id: escapeId(id),
        dirty_price,
        accrued,
        coupon,
        ytm,
        duration,
        convexity,
      }))
      .sort((a, b) => compareText(a.id, b.id));
    const twice = rows.find(({ id }, at) => rows[at - 1]?.id === id);
    if (twice) refuse(`${twice.id} has two prices for ${date}. Keep one.`);
    const changed = rows.filter((row) => differences(book.find(key, row.id)?.row ?? {}, row).length > 0);
    return sheetsOf(key, changed).map((sheet) => effect(pricesRecorded, sheet));
  });
}

const setPrice = decisionKind('set-price', { prices: z.array(priceSchema).min(1) }, ({ prices }) => (view) => ({
  title: `Set ${counted(prices.length, 'price')} of ${listed([...new Set(prices.map(({ id }) => id))], 3)}`,
  effects: committeePrices(view, prices),
}));

const suspendRate = decisionKind(
  'suspend-rate',
  { series: nameSchema, from: dateSchema, to: dateSchema.optional(), spread: writtenDecimal().optional() },
  (row) => (view) => {
    const { series, from, to, spread } = row;
    checkPeriod(from, to);
    const users = substitutingFor(view, series);
    if (users.length === 0) refuse(`No index of this ledger has a substitute for ${series}.`);
    const overlap = suspensions
      .of(view, series)
      .find(({ row: other }) => other.from !== from && other.from <= (to ?? other.from) && from <= (other.to ?? from));
    if (overlap)
      refuse(`${series} is suspended already ${describePeriod(overlap.row.from, overlap.row.to)}. End that first.`);
    const needSpread = users.flatMap(({ method }) => method.substitutes).filter(({ add_spread }) => add_spread);
    const warning = `No spread is stated, so a close that falls back on ${listed([...new Set(needSpread.map((substitute) => substitute.series))])} will stop.`;
    return {
      title: `Suspend ${series} ${describePeriod(from, to)}`,
      effects: suspensions.put(view, [row]),
      warnings: spread === undefined && needSpread.length > 0 ? [warning] : [],
    };
  },
);

const resumeRate = decisionKind(
  'resume-rate',
  { series: nameSchema, last_day: dateSchema },
  ({ series, last_day: to }) =>
    (view) => {
      const running = suspensions.of(view, series).findLast(({ row }) => row.from <= to)?.row;
      if (running === undefined) refuse(`No suspension of ${series} starts on or before ${to}.`);
      return {
        title: `End the suspension of ${series} after ${to}`,
        effects: suspensions.put(view, [{ ...running, to }]),
        warnings: running.to
          ? [`The suspension from ${running.from} has an end already, ${running.to}. This moves it.`]
          : [],
      };
    },
);

const reinstateIssuer = decisionKind('reinstate-issuer', { issuer: nameSchema, from: dateSchema }, (row) => (view) => {
  if (!defaults.of(view, row.issuer).some(({ row: { time } }) => time < row.from))
    refuse(`${row.issuer} has no default before ${row.from}.`);
  return { title: `Lift the bar on ${row.issuer} from ${row.from}`, effects: reinstatements.put(view, [row]) };
});

export const MARKET_KINDS = [setPrice, suspendRate, resumeRate, reinstateIssuer];
