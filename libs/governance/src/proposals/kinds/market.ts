import { z } from 'zod';
import { compareText, counted, dateSchema, groupBy, listed, message, nameSchema, writtenDecimal } from '#basics';
import { COMMITTEE_SOURCE, writtenPositive } from '#engine';
import { differences, effect, type Effect, type View } from '#ledger';
import {
  defaults,
  escapeId,
  PriceBook,
  pricesRecorded,
  reinstatements,
  securities,
  sheetsOf,
  suspensions,
} from '#market';
import { substitutingFor } from '../../decisions/notices.js';
import { checkPeriod, decisionKind, describePeriod, refuse } from './kind.js';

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

/**
 * The price sheets that record the committee's closing prices, which override every evaluator's. A price that the
 * committee has already set to the same value is left out.
 */
export function committeePrices(view: View, prices: readonly CommitteePrice[]): Effect[] {
  const unknown = prices.filter(({ id }) => securities.of(view, id).length === 0).map(({ id }) => id);
  if (unknown.length > 0) refuse(message('proposal.unknown-securities', { ids: unknown }));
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
    if (twice) refuse(message('proposal.two-closing-prices', { id: twice.id, date }));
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
    if (users.length === 0) refuse(message('proposal.no-substitute', { series }));
    const overlap = suspensions
      .of(view, series)
      .find(({ row: other }) => other.from !== from && other.from <= (to ?? other.from) && from <= (other.to ?? from));
    if (overlap) refuse(message('proposal.already-suspended', { series, from: overlap.row.from, to: overlap.row.to }));
    const needSpread = users.flatMap(({ method }) => method.substitutes).filter(({ add_spread }) => add_spread);
    const substitutes = [...new Set(needSpread.map((substitute) => substitute.series))];
    const warning = message('proposal.no-spread', { substitutes });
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
      if (running === undefined) refuse(message('proposal.not-suspended', { series, date: to }));
      return {
        title: `End the suspension of ${series} after ${to}`,
        effects: suspensions.put(view, [{ ...running, to }]),
        warnings: running.to ? [message('proposal.moves-suspension-end', { from: running.from, to: running.to })] : [],
      };
    },
);

const reinstateIssuer = decisionKind('reinstate-issuer', { issuer: nameSchema, from: dateSchema }, (row) => (view) => {
  if (!defaults.of(view, row.issuer).some(({ row: { time } }) => time < row.from))
    refuse(message('proposal.no-default', { issuer: row.issuer, date: row.from }));
  return { title: `Lift the bar on ${row.issuer} from ${row.from}`, effects: reinstatements.put(view, [row]) };
});

export const MARKET_KINDS = [setPrice, suspendRate, resumeRate, reinstateIssuer];
