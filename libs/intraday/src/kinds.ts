import { z } from 'zod';
import {
  dateOfTime,
  dateSchema,
  decimalSchema,
  english,
  message,
  nameSchema,
  reasonSchema,
  required,
  timeSchema,
} from '#basics';
import { DEFAULT_LIVE_PARAMETERS, liveParametersSchema } from '#engine';
import { canonicalJson } from '#log';
import { FactKind, type FactsData, type View } from '#ledger';
import { DayFacts } from './day-facts.js';

/** The id of a portfolio deposit file's cash row. */
export const CASH = 'CASH';

const byDate = ({ date }: { readonly date: string }): string => date;
const byTime = ({ time }: { readonly time: string }): string => dateOfTime(time);
/** No close reads any of these. */
const reach = (): undefined => undefined;

const fundSchema = z.strictObject({
  date: dateSchema,
  fund: nameSchema,
  cash: decimalSchema,
  shares: decimalSchema,
  manager: nameSchema.optional(),
  agency: nameSchema.optional(),
  currency: z.string().optional(),
});
export type FundRow = z.infer<typeof fundSchema>;

export const funds = new DayFacts<FundRow>(
  {
    name: 'funds',
    schema: fundSchema,
    subject: (row) => row.fund,
    order: byDate,
    label: ({ fund, date }) => message('fact.fund', { fund, date }),
  },
  byDate,
);

const holdingSchema = z.strictObject({
  date: dateSchema,
  fund: nameSchema,
  id: nameSchema,
  quantity: decimalSchema,
  /** As the file states them. They are only checked before the open, and no value is worked out from them. */
  weight: decimalSchema.optional(),
  interest: decimalSchema.optional(),
});
export type HoldingRow = z.infer<typeof holdingSchema>;

export const holdings = new DayFacts<HoldingRow>(
  {
    name: 'holdings',
    schema: holdingSchema,
    subject: (row) => row.fund,
    order: (row) => `${row.date} ${row.id}`,
    label: ({ id, fund, date }) => message('fact.holding', { id, fund, date }),
  },
  byDate,
);

/** Set on a row that came after its minute's tick had been sent. No tick uses it, not even a later one. */
const disregarded = z.literal(true).optional();

const levelShape = {
  dirty_price: decimalSchema.optional(),
  ytm: decimalSchema.optional(),
  discount_rate: decimalSchema.optional(),
};

const dealSchema = z.strictObject({
  time: timeSchema,
  id: nameSchema,
  quantity: decimalSchema.optional(),
  ...levelShape,
  trade_id: nameSchema.optional(),
  broker: nameSchema.optional(),
  disregarded,
});
export type TradeOrQuoteRow = z.infer<typeof dealSchema>;

/** Two trades can have the same time, so a trade without an id is identified by its time, quantity, price and rates. */
function tradeKey({ time, trade_id, quantity, dirty_price, ytm, discount_rate }: TradeOrQuoteRow): string {
  if (trade_id !== undefined) return `${dateOfTime(time)}#${trade_id}`;
  return [time, quantity, dirty_price, ytm, discount_rate].join(' ');
}

export const trades = new DayFacts<TradeOrQuoteRow>(
  {
    name: 'trades',
    schema: dealSchema,
    subject: (row) => row.id,
    order: tradeKey,
    label: ({ id, time, trade_id: trade }) => message('fact.trade', { id, time, trade }),
  },
  byTime,
);

export const quotes = new DayFacts<TradeOrQuoteRow>(
  {
    name: 'quotes',
    schema: dealSchema,
    subject: (row) => row.id,
    order: (row) => `${row.time} ${row.broker ?? ''}`,
    label: ({ id, time, broker }) => message('fact.quote', { id, time, broker }),
  },
  byTime,
);

const liveFixingSchema = z.strictObject({ time: timeSchema, series: nameSchema, value: decimalSchema, disregarded });
export type LiveFixingRow = z.infer<typeof liveFixingSchema>;

export const liveFixings = new DayFacts<LiveFixingRow>(
  {
    name: 'live-fixings',
    schema: liveFixingSchema,
    subject: (row) => row.series,
    order: (row) => row.time,
    label: ({ series, time }) => message('fact.live-fixing', { series, time }),
  },
  byTime,
);

// Only a decision records the kinds below. The one exception is the default parameters, which the first tick records.

const parametersSchema = liveParametersSchema.extend({ from: dateSchema });
export type ParametersRow = z.infer<typeof parametersSchema>;

/** Every row holds all of the parameters, so a voter is shown only those that differ from the ones in force. */
class Parameters extends FactKind<ParametersRow> {
  override describe(view: View, data: FactsData<ParametersRow>): string[] {
    return this.revisionsOf(data).map(({ row, retired }) => {
      const label = english(this.spec.label(required(row ?? retired, 'a row')));
      if (row === undefined) return `${label}: voided`;
      const before = this.table(view).last('', row.from, view.position)?.row ?? DEFAULT_LIVE_PARAMETERS;
      const changes = liveParametersSchema
        .keyof()
        .options.map((name) => [name, canonicalJson(before[name]), canonicalJson(row[name])])
        .filter(([, was, is]) => was !== is)
        .map(([name, was, is]) => `${name} ${was} → ${is}`);
      return `${label}: ${changes.join(', ') || 'as before'}`;
    });
  }
}

export const liveParameters = new Parameters({
  name: 'live-parameters',
  schema: parametersSchema,
  subject: () => '',
  order: (row) => row.from,
  label: (row) => `the live parameters from ${row.from}`,
  reach,
});

const committeeLevelSchema = z.strictObject({ id: nameSchema, from: timeSchema, ...levelShape });
export type CommitteeLevelRow = z.infer<typeof committeeLevelSchema>;

export const committeeLevels = new FactKind<CommitteeLevelRow>({
  name: 'committee-levels',
  schema: committeeLevelSchema,
  subject: (row) => row.id,
  order: (row) => row.from,
  label: (row) => `the live price of ${row.id} from ${row.from}`,
  reach,
});

const distressSchema = z.strictObject({
  id: nameSchema,
  from: timeSchema,
  to: dateSchema.optional(),
  junk_spread: decimalSchema,
  haircut: decimalSchema,
  /** The reason for a haircut below the financial supervisor's guideline. See `leastHaircut`. */
  departure: reasonSchema.optional(),
});
export type DistressRow = z.infer<typeof distressSchema>;

export const distresses = new FactKind<DistressRow>({
  name: 'distresses',
  schema: distressSchema,
  subject: (row) => row.id,
  order: (row) => row.from,
  label: (row) => `the distressed valuation of ${row.id} from ${row.from}`,
  reach,
});

const writeDownSchema = z.strictObject({ fund: nameSchema, id: nameSchema, from: timeSchema, percent: decimalSchema });
type WriteDownRow = z.infer<typeof writeDownSchema>;

export const writeDowns = new FactKind<WriteDownRow>({
  name: 'write-downs',
  schema: writeDownSchema,
  subject: (row) => row.fund,
  order: (row) => `${row.from} ${row.id}`,
  label: (row) => `the write-down of ${row.id} in ${row.fund} from ${row.from}`,
  reach,
});

export const VALUATION_RULINGS = [liveParameters, committeeLevels, distresses, writeDowns] as const;
