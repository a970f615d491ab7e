import { z } from 'zod';
import {
  dateOfTime,
  dateSchema,
  fixedText,
  listed,
  nameSchema,
  parseTime,
  RATING_SCALES,
  reasonSchema,
  seoulTime,
  seoulTimeAt,
  toFixed,
  writtenDecimal,
  type IsoDate,
  type SeoulTime,
} from '#basics';
import { HUNDRED_PERCENT } from '#bonds';
import {
  instantOf,
  leastHaircut,
  liveParametersSchema,
  NEWEST_CALCULATION,
  scaleOf,
  writtenPositive,
  type LivePrice,
  type Security,
} from '#engine';
import { caused, type Effect, type View } from '#ledger';
import { KnownFacts } from '#market';
import {
  committeeLevels,
  distresses,
  lastSentMinute,
  liveParameters,
  parametersOn,
  TradingDay,
  writeDowns,
  type DistressRow,
} from '#intraday';
import { checkPeriod, decisionKind, firstRepeated, refuse, securityOn } from './kind.js';
import { committeePrices, type CommitteePrice } from './market.js';

const writtenTime = z
  .string()
  .refine((text) => parseTime(text) !== undefined, "expected a time such as 2024-07-08T14:00, which is Seoul's")
  .transform((text) => seoulTime(instantOf(text)));

const percent = writtenDecimal().refine(
  (text) => toFixed(text) >= 0n && toFixed(text) <= HUNDRED_PERCENT,
  'expected a percentage from 0 to 100',
);

/** The warning for a ruling that is dated before ticks which have been sent. */
function sentSince(view: View, from: SeoulTime): string[] {
  const last = lastSentMinute(view, dateOfTime(from)) ?? '';
  return last >= from
    ? [`Ticks up to ${last} have been sent and stand. It applies from the first one after approval.`]
    : [];
}

/** What the security would be worth at a time under the KIS rules, with these rulings made. */
function valuedWith(view: View, effects: readonly Effect[], id: string, time: SeoulTime): LivePrice {
  const day = TradingDay.of(
    view.suppose(caused(effects, { command: 'suppose' })),
    dateOfTime(time),
    NEWEST_CALCULATION,
  );
  const found = day.fundPrices(instantOf(time), 'KIS').of(id, 'KIS');
  return found.source === 'unpriced' ? refuse(`${id} would have no price: ${found.why}.`) : found;
}

/** The value that the ruling's own terms give, whatever other price the security has by then. */
function distressedAt(view: View, row: DistressRow, time: SeoulTime): Pick<LivePrice, 'price' | 'ytm'> {
  const prices = TradingDay.of(view, dateOfTime(time), NEWEST_CALCULATION).fundPrices(instantOf(time), 'KIS');
  const terms = { junkSpread: toFixed(row.junk_spread), haircut: toFixed(row.haircut) };
  const found = prices.distressed(securityOn(view, row.id, dateOfTime(time)), {
    ...terms,
    at: instantOf(row.from),
    position: 0,
  });
  return found.source === 'unpriced' ? refuse(`${row.id} would have no price: ${found.why}.`) : found;
}

function distressedClose(view: View, row: DistressRow, date: IsoDate): CommitteePrice {
  const { id } = row;
  const { price, ytm } = distressedAt(view, row, seoulTimeAt(date, '23:59'));
  if (price === 0n)
    refuse(`${id} would close at 0, and a closing price must be above it. Use set-price for the close.`);
  return { date, id, dirty_price: fixedText(price), ytm: ytm === undefined ? undefined : fixedText(ytm) };
}

const levelSchema = z
  .strictObject({ id: nameSchema, dirty_price: writtenPositive.optional(), ytm: writtenDecimal().optional() })
  .refine(({ dirty_price, ytm }) => (dirty_price === undefined) !== (ytm === undefined), 'give dirty_price or ytm');

const livePrice = decisionKind(
  'live-price',
  { from: writtenTime, prices: z.array(levelSchema).min(1) },
  ({ from, prices }) =>
    (view) => {
      const ids = prices.map(({ id }) => securityOn(view, id, dateOfTime(from)).id);
      const twice = firstRepeated(ids);
      if (twice !== undefined) refuse(`${twice} has two prices. Keep one.`);
      const rows = prices.map((price) => ({ ...price, from }));
      const effects = committeeLevels.put(view, rows);
      const unfit = prices.find(
        ({ id, ytm }) => ytm !== undefined && valuedWith(view, effects, id, from).source !== 'committee',
      );
      if (unfit) refuse(`A yield of ${unfit.ytm}% gives ${unfit.id} no price at ${from}. Give its dirty_price.`);
      return {
        title: `Set the live price of ${listed(ids, 3)} from ${from}`,
        effects,
        warnings: sentSince(view, from),
      };
    },
);

/** The provision for the security's rating: on its own scale, unless it has a D on either. A default counts as a D. */
function guideFor(view: View, security: Security, from: SeoulTime): { status: string; least: string } | undefined {
  const facts = new KnownFacts(view);
  const defaulted = facts
    .defaults(security.issuer, dateOfTime(from))
    .some(({ id = security.id }) => id === security.id);
  if (defaulted) return { status: 'in default', least: leastHaircut({ scale: 'long', grade: 'D' }) ?? '100' };
  const ratings = RATING_SCALES.flatMap(
    (scale) => NEWEST_CALCULATION.ratingOf(facts, security, scale, seoulTime(instantOf(from) + 1)) ?? [],
  );
  const rating =
    ratings.find(({ grade }) => grade === 'D') ??
    ratings.find(({ scale }) => scale === scaleOf(security)) ??
    ratings[0];
  const least = rating && leastHaircut(rating);
  return rating && least !== undefined ? { status: `rated ${rating.grade}`, least } : undefined;
}

const distress = decisionKind(
  'distress',
  {
    ids: z.array(nameSchema).min(1),
    from: writtenTime,
    to: dateSchema.optional(),
    junk_spread: percent,
    haircut: percent,
    departure: reasonSchema.optional(),
    /** The date whose closing price it also sets, for the indices. */
    close: dateSchema.optional(),
  },
  ({ ids: given, close, ...terms }) =>
    (view) => {
      const { from, to, haircut, departure } = terms;
      const ids = [...new Set(given)];
      checkPeriod(dateOfTime(from), to);
      if (close !== undefined && (close < dateOfTime(from) || close > (to ?? close))) {
        refuse(`The close of ${close} is outside the period of the valuation.`);
      }
      for (const id of ids) {
        const guide = guideFor(view, securityOn(view, id, dateOfTime(from)), from);
        if (guide && departure === undefined && toFixed(haircut) < toFixed(guide.least)) {
          refuse(
            `${id} is ${guide.status}, for which the least haircut is ${guide.least}%. To go under it, say why in \`departure\`.`,
          );
        }
      }
      const rulings = distresses.put(
        view,
        ids.map((id) => ({ id, ...terms })),
      );
      const values = ids.map((id) => `${id} at ${fixedText(distressedAt(view, { id, ...terms }, from).price)}`);
      const closing = close === undefined ? [] : ids.map((id) => distressedClose(view, { id, ...terms }, close));
      return {
        title: `Value ${listed(values, 3)} as distressed from ${from}`,
        effects: [...rulings, ...committeePrices(view, closing)],
        warnings: sentSince(view, from),
      };
    },
);

const writeDown = decisionKind(
  'write-down',
  { fund: nameSchema, id: nameSchema, from: writtenTime, percent },
  (row) => (view) => {
    const { id, from } = row;
    const day = TradingDay.of(view, dateOfTime(from));
    const fund = day.tradingFund(row.fund);
    if (!fund.holdings.some((holding) => holding.id === id)) refuse(`${row.fund} does not hold ${id} on ${day.date}.`);
    if (day.fundPrices(instantOf(from), fund.rules).of(id, fund.rules).stop === undefined) {
      refuse(`${id} is not in default at ${from}, and only a security whose feed has stopped can be written down.`);
    }
    return {
      title: `Write down ${id} by ${row.percent}% in ${row.fund} from ${from}`,
      effects: writeDowns.put(view, [row]),
      warnings: sentSince(view, from),
    };
  },
);

const setParameters = decisionKind(
  'live-parameters',
  { from: dateSchema, ...liveParametersSchema.partial().shape },
  ({ from, ...changes }) =>
    (view) => {
      const row = { ...parametersOn(view, from), ...changes, from };
      if (Object.keys(changes).length === 0)
        refuse('Name a parameter to change. `index-ledger valuation parameters` lists them.');
      const series = [...row.futures, ...row.benchmarks].map((point) => point.series);
      const twice = firstRepeated(series);
      if (twice !== undefined) refuse(`${twice} is given two places on the curve. Keep one.`);
      return { title: `Change ${listed(Object.keys(changes))} from ${from}`, effects: liveParameters.put(view, [row]) };
    },
);

export const VALUATION_KINDS = [livePrice, distress, writeDown, setParameters];
