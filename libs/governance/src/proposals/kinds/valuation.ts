import { z } from 'zod';
import {
  dateOfTime,
  dateSchema,
  english,
  fixedText,
  listed,
  message,
  nameSchema,
  parseTime,
  RATING_SCALES,
  reasonSchema,
  seoulTime,
  seoulTimeAt,
  toFixed,
  writtenDecimal,
  type IsoDate,
  type Message,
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
  .refine((text) => parseTime(text) !== undefined, english(message('proposal.bad-time')))
  .transform((text) => seoulTime(instantOf(text)));

const percent = writtenDecimal().refine(
  (text) => toFixed(text) >= 0n && toFixed(text) <= HUNDRED_PERCENT,
  english(message('proposal.bad-percentage')),
);

/** The warning for a ruling that is dated before ticks which have been sent. */
function sentSince(view: View, from: SeoulTime): Message[] {
  const last = lastSentMinute(view, dateOfTime(from)) ?? '';
  return last >= from ? [message('proposal.ticks-already-sent', { last })] : [];
}

/**
 * What the security would be worth to a fund at `time` if `effects` were recorded, under the valuation rules of the
 * evaluator KIS.
 */
function valuedWith(view: View, effects: readonly Effect[], id: string, time: SeoulTime): LivePrice {
  const day = TradingDay.of(
    view.suppose(caused(effects, { command: 'suppose' })),
    dateOfTime(time),
    NEWEST_CALCULATION,
  );
  const found = day.fundPrices(instantOf(time), 'KIS').of(id, 'KIS');
  return found.source === 'unpriced' ? refuse(message('proposal.would-be-unpriced', { id, why: found.why })) : found;
}

/** The price that a distress ruling's spread and haircut give at `time`, ignoring any other price of the security. */
function distressedAt(view: View, row: DistressRow, time: SeoulTime): Pick<LivePrice, 'price' | 'ytm'> {
  const prices = TradingDay.of(view, dateOfTime(time), NEWEST_CALCULATION).fundPrices(instantOf(time), 'KIS');
  const terms = { junkSpread: toFixed(row.junk_spread), haircut: toFixed(row.haircut) };
  const found = prices.distressed(securityOn(view, row.id, dateOfTime(time)), {
    ...terms,
    at: instantOf(row.from),
    position: 0,
  });
  return found.source === 'unpriced'
    ? refuse(message('proposal.would-be-unpriced', { id: row.id, why: found.why }))
    : found;
}

function distressedClose(view: View, row: DistressRow, date: IsoDate): CommitteePrice {
  const { id } = row;
  const { price, ytm } = distressedAt(view, row, seoulTimeAt(date, '23:59'));
  if (price === 0n) refuse(message('proposal.would-close-at-zero', { id }));
  return { date, id, dirty_price: fixedText(price), ytm: ytm === undefined ? undefined : fixedText(ytm) };
}

const levelSchema = z
  .strictObject({ id: nameSchema, dirty_price: writtenPositive.optional(), ytm: writtenDecimal().optional() })
  .refine(
    ({ dirty_price, ytm }) => (dirty_price === undefined) !== (ytm === undefined),
    english(message('proposal.price-or-yield')),
  );

const livePrice = decisionKind(
  'live-price',
  { from: writtenTime, prices: z.array(levelSchema).min(1) },
  ({ from, prices }) =>
    (view) => {
      const ids = prices.map(({ id }) => securityOn(view, id, dateOfTime(from)).id);
      const twice = firstRepeated(ids);
      if (twice !== undefined) refuse(message('proposal.two-live-prices', { id: twice }));
      const rows = prices.map((price) => ({ ...price, from }));
      const effects = committeeLevels.put(view, rows);
      const unfit = prices.find(
        ({ id, ytm }) => ytm !== undefined && valuedWith(view, effects, id, from).source !== 'committee',
      );
      if (unfit) refuse(message('proposal.yield-gives-no-price', { ytm: String(unfit.ytm), id: unfit.id, time: from }));
      return {
        title: `Set the live price of ${listed(ids, 3)} from ${from}`,
        effects,
        warnings: sentSince(view, from),
      };
    },
);

/**
 * The minimum haircut for the security. A default, or a D on either rating scale, decides it. Otherwise it follows the
 * rating on the scale that applies to the security, or failing that, on the other scale.
 */
function guideFor(view: View, security: Security, from: SeoulTime): { status: Message; least: string } | undefined {
  const facts = new KnownFacts(view);
  const defaulted = facts
    .defaults(security.issuer, dateOfTime(from))
    .some(({ id = security.id }) => id === security.id);
  if (defaulted)
    return { status: message('proposal.in-default'), least: leastHaircut({ scale: 'long', grade: 'D' }) ?? '100' };
  const ratings = RATING_SCALES.flatMap(
    (scale) => NEWEST_CALCULATION.ratingOf(facts, security, scale, seoulTime(instantOf(from) + 1)) ?? [],
  );
  const rating =
    ratings.find(({ grade }) => grade === 'D') ??
    ratings.find(({ scale }) => scale === scaleOf(security)) ??
    ratings[0];
  const least = rating && leastHaircut(rating);
  return rating && least !== undefined
    ? { status: message('proposal.rated', { grade: rating.grade }), least }
    : undefined;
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
    /** If given, the decision also sets each security's closing price on this date, which the indices use. */
    close: dateSchema.optional(),
  },
  ({ ids: given, close, ...terms }) =>
    (view) => {
      const { from, to, haircut, departure } = terms;
      const ids = [...new Set(given)];
      checkPeriod(dateOfTime(from), to);
      if (close !== undefined && (close < dateOfTime(from) || close > (to ?? close))) {
        refuse(message('proposal.close-outside-period', { date: close }));
      }
      for (const id of ids) {
        const guide = guideFor(view, securityOn(view, id, dateOfTime(from)), from);
        if (guide && departure === undefined && toFixed(haircut) < toFixed(guide.least)) {
          refuse(message('proposal.haircut-too-small', { id, status: guide.status, least: guide.least }));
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
    if (!fund.holdings.some((holding) => holding.id === id))
      refuse(message('proposal.not-held', { fund: row.fund, id, date: day.date }));
    if (day.fundPrices(instantOf(from), fund.rules).of(id, fund.rules).stop === undefined) {
      refuse(message('proposal.not-in-default', { id, time: from }));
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
      if (Object.keys(changes).length === 0) refuse(message('proposal.no-parameter'));
      const series = [...row.futures, ...row.benchmarks].map((point) => point.series);
      const twice = firstRepeated(series);
      if (twice !== undefined) refuse(message('proposal.curve-point-twice', { series: twice }));
      return { title: `Change ${listed(Object.keys(changes))} from ${from}`, effects: liveParameters.put(view, [row]) };
    },
);

export const VALUATION_KINDS = [livePrice, distress, writeDown, setParameters];
