import { z } from 'zod';
import { english, message, nameSchema, writtenDecimal } from '#basics';
import { positive } from '../rulebook/numbers.js';

export const SESSION = { calendar: 'KRX', opens: '09:00', ends: '16:00', close: '19:00' } as const;

const currency = z.string().regex(/^[A-Z]{3}$/, english(message('schema.currency')));
const notNegative = writtenDecimal().refine((text) => !text.startsWith('-'), english(message('schema.not-negative')));

const futuresSchema = z.strictObject({
  series: nameSchema,
  currency,
  years: z.int().min(1).max(50),
  coupon: positive.describe('Of the notional semi-annual bond, in percent'),
});
const benchmarkSchema = z.strictObject({ series: nameSchema, currency, days: z.int().min(1).max(36_500) });

export const liveParametersSchema = z.strictObject({
  min_quantity: z.record(currency, notNegative).describe('The least face of a valid trade, by currency'),
  max_distance_bp: positive.describe("The furthest that a valid trade's yield is from the curve's"),
  max_age_minutes: z.int().min(1).max(1440).describe('How long a trade or a point of the curve counts'),
  curve_min_days: z.int().min(0).describe('A government bond with less life than this does not move the curve'),
  futures: z.array(futuresSchema).max(50),
  benchmarks: z.array(benchmarkSchema).max(50),
  floater_reference: nameSchema.describe("The series that won floaters' coupons follow"),
  max_opening_move: positive.describe('In percent: an opening iNAV further than this from the last one is flagged'),
});
export type LiveParameters = z.output<typeof liveParametersSchema>;

const BENCHMARK_DAYS = { '3M': 91, '6M': 182, '1Y': 365, '2Y': 730, '5Y': 1825, '10Y': 3650 };

export const DEFAULT_LIVE_PARAMETERS: LiveParameters = {
  min_quantity: { JPY: '10000000', KRW: '100000000' },
  max_distance_bp: '100',
  max_age_minutes: 480,
  curve_min_days: 30,
  futures: [3, 5, 10, 30].map((years) => ({ series: `KTB-${years}Y-FUTURES`, currency: 'KRW', years, coupon: '5' })),
  benchmarks: Object.entries(BENCHMARK_DAYS).map(([term, days]) => ({ series: `JGB-${term}`, currency: 'JPY', days })),
  floater_reference: 'CD91',
  max_opening_move: '1',
};
