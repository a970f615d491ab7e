import { z } from 'zod';
import {
  addDays,
  COUPON_FREQUENCIES,
  dateOfTime,
  dateSchema,
  DAY_COUNTS,
  decimalSchema,
  FEATURES,
  INTEREST_KINDS,
  LAST_DATE,
  later,
  LONGEST_CLOSURE_DAYS,
  message,
  nameSchema,
  RATING_SCALES,
  SECTORS,
  SECURITY_KINDS,
  seoulTimeAt,
  timeSchema,
  YIELD_CONVENTIONS,
  type IsoDate,
} from '#basics';
import { WHEN_ISSUED_DAYS } from '#engine';
import { FactKind, type RequiredInputs } from '#ledger';

const forBaskets = ({ hasBaskets }: RequiredInputs, date: IsoDate): IsoDate | undefined =>
  hasBaskets ? date : undefined;

const fixingSchema = z.strictObject({
  date: dateSchema,
  series: nameSchema,
  value: decimalSchema,
  released: dateSchema.optional(),
  /**
   * The indices that had published with a fallback for this fixing before it arrived. They go on treating it as
   * missing.
   */
  disregarded_by: z.array(z.string()).min(1).optional(),
});
export type FixingRow = z.infer<typeof fixingSchema>;

export const yearKey = (date: IsoDate): string => date.slice(0, 4);

export const fixings = new FactKind<FixingRow>({
  name: 'fixings',
  schema: fixingSchema,
  subject: (row) => row.series,
  order: (row) => row.date,
  partition: (row) => yearKey(row.date),
  label: ({ series, date }) => message('fact.fixing', { series, date }),
  reach: (row, { series, index }) =>
    series.has(row.series) && !row.disregarded_by?.includes(index) ? row.date : undefined,
});

const holidaySchema = z.strictObject({ calendar: nameSchema, date: dateSchema, name: z.string().optional() });
export type HolidayRow = z.infer<typeof holidaySchema>;

export const holidays = new FactKind<HolidayRow>({
  name: 'holidays',
  schema: holidaySchema,
  subject: (row) => row.calendar,
  order: (row) => row.date,
  label: ({ calendar, date }) => message('fact.holiday', { calendar, date }),
  reach: (row, { calendars }) => (calendars.has(row.calendar) ? row.date : undefined),
  lookBack: LONGEST_CLOSURE_DAYS,
});

const coverageSchema = z.strictObject({ calendar: nameSchema, from: dateSchema, to: dateSchema });
export type CoverageRow = z.infer<typeof coverageSchema>;

export const coverage = new FactKind<CoverageRow>({
  name: 'coverage',
  schema: coverageSchema,
  subject: (row) => row.calendar,
  order: (row) => `${row.from}..${row.to}`,
  label: (row) => `calendar ${row.calendar} from ${row.from} to ${row.to}`,
  // Nothing can have been published on days that a calendar did not cover.
  reach: () => undefined,
});

const securitySchema = z.strictObject({
  id: nameSchema,
  issuer: nameSchema,
  kind: z.enum(SECURITY_KINDS),
  sector: z.enum(SECTORS),
  currency: z.string().regex(/^[A-Z]{3}$/),
  issue_date: dateSchema,
  maturity_date: dateSchema,
  coupon_rate: decimalSchema,
  coupons_per_year: z.literal(COUPON_FREQUENCIES),
  amount: decimalSchema,
  name: z.string().optional(),
  features: z.array(z.enum(FEATURES)).min(1).optional(),
  /** If left out, it is `coupon` when `coupons_per_year` is above 0, and `discount` otherwise. */
  interest: z.enum(INTEREST_KINDS).optional(),
  month_end: z.literal(true).optional(),
  first_coupon_date: dateSchema.optional(),
  call_date: dateSchema.optional(),
  /** The date from which this version of the terms applies. If left out, it applies from the start. */
  effective_date: dateSchema.optional(),
  // Each of these four fields is left out when it has its default value.
  par: decimalSchema.optional(),
  day_count: z.enum(DAY_COUNTS).optional(),
  ex_coupon_days: z.int().min(1).optional(),
  yield_convention: z.enum(YIELD_CONVENTIONS).optional(),
});
export type SecurityRow = z.infer<typeof securitySchema>;

/**
 * A topic that indexes each `securities` event by the latest maturity date among its rows, so that matured securities
 * need not be loaded. An event that changes earlier terms can matter on any date, so its key is `LAST_DATE`.
 */
export const TERMS_BY_MATURITY = 'securities/maturity';

export const securities = new FactKind<SecurityRow>({
  name: 'securities',
  version: 2,
  schema: securitySchema,
  subject: (row) => row.id,
  order: (row) => row.effective_date ?? '',
  cluster: (row) => row.maturity_date,
  tags({ rows, retired }) {
    const lasting = rows.map((row) => (row.effective_date === undefined ? row.maturity_date : LAST_DATE));
    return [[TERMS_BY_MATURITY, retired ? LAST_DATE : lasting.reduce(later, '')]];
  },
  label: (row) => message('fact.terms', { id: row.id, from: row.effective_date }),
  reach(row, requiredInputs) {
    const mayBeListedEarly = requiredInputs.suppliedIndices.has(requiredInputs.index);
    const firstHeld = addDays(row.issue_date, mayBeListedEarly ? -WHEN_ISSUED_DAYS : 1);
    return forBaskets(requiredInputs, row.effective_date ?? firstHeld);
  },
});

const amountSchema = z.strictObject({ date: dateSchema, id: nameSchema, amount: decimalSchema });
export type AmountRow = z.infer<typeof amountSchema>;

export const amounts = new FactKind<AmountRow>({
  name: 'amounts',
  schema: amountSchema,
  subject: (row) => row.id,
  order: (row) => row.date,
  label: ({ id, date }) => message('fact.amount', { id, date }),
  reach: (row, requiredInputs) => forBaskets(requiredInputs, addDays(row.date, 1)),
});

const ratingSchema = z.strictObject({
  date: dateSchema,
  issuer: nameSchema.optional(),
  /** If set, the rating is of this one security and not of its issuer. */
  id: nameSchema.optional(),
  rating: z.string(),
  scale: z.enum(RATING_SCALES),
  agency: nameSchema.optional(),
  time: timeSchema.optional(),
});
export type RatingRow = z.infer<typeof ratingSchema>;

export const ratings = new FactKind<RatingRow>({
  name: 'ratings',
  schema: ratingSchema,
  subject: (row) => row.id ?? row.issuer ?? '',
  order: (row) => `${row.time ?? seoulTimeAt(row.date, '00:00')} ${row.agency ?? ''}`,
  key: (row) => `${row.date} ${row.scale} ${row.agency ?? ''}`,
  partition: (row) => (row.id === undefined ? 'issuers' : 'securities'),
  label: ({ id, issuer = '', date, scale, agency }) =>
    message('fact.rating', { rated: id ?? issuer, date, scale, agency }),
  reach: (row, requiredInputs) => forBaskets(requiredInputs, later(row.date, dateOfTime(row.time ?? ''))),
});

const defaultSchema = z.strictObject({
  time: timeSchema,
  issuer: nameSchema,
  reason: z.string().optional(),
  id: nameSchema.optional(),
});
export type DefaultRow = z.infer<typeof defaultSchema>;

export const defaults = new FactKind<DefaultRow>({
  name: 'defaults',
  schema: defaultSchema,
  subject: (row) => row.issuer,
  order: (row) => row.time,
  // The time is not part of the key, since the time is what a correction usually moves.
  key: (row) => `${row.id ?? ''}\n${row.reason ?? ''}`,
  label: ({ id, issuer, reason }) => message('fact.default', { defaulted: id ?? issuer, reason }),
  reach: (row, requiredInputs) => forBaskets(requiredInputs, dateOfTime(row.time)),
});
