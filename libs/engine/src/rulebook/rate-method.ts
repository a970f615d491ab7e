import { z } from 'zod';
import { english, message, nameSchema, writtenDecimal } from '#basics';
import { positive } from './numbers.js';

export const rateMethodSchema = z.strictObject({
  kind: z.literal('rate'),
  series: nameSchema.describe('The fixings that are accrued, in percent a year'),
  accrual: z
    .enum(['until-next', 'since-previous'])
    .describe("until-next: Friday's level carries the weekend. since-previous: Monday's does"),
  lag: z.int().min(0).max(30).describe('The fixing used is the one this many business days before the day'),
  basis: z.int().min(1).max(366).describe('Days in a year, leap years included: usually 360 or 365'),
  missing: z
    .enum(['stop', 'carry'])
    .default('stop')
    .describe('Whether a missing fixing stops the close, or the last one before it applies'),
  tolerance: positive.optional().describe('A daily move of more percentage points than this holds the close'),
  extra: z
    .strictObject({
      rate: writtenDecimal().describe('Percentage points added for the same days'),
      series: nameSchema,
      rise: writtenDecimal().describe('The least rise of the series since the previous business day, in percent'),
    })
    .optional(),
  substitutes: z
    .array(
      z
        .strictObject({
          series: nameSchema,
          take: z.enum(['same-day', 'latest-released']).default('same-day'),
          add_spread: z.boolean().default(false).describe('Adds the spread that the suspension states'),
          max_age_days: z
            .int()
            .min(0)
            .max(36_500)
            .optional()
            .describe('With latest-released: a figure that was released longer ago is not available. Default: 100'),
        })
        .refine(({ take, max_age_days }) => take === 'latest-released' || max_age_days === undefined, {
          path: ['max_age_days'],
          error: english(message('rule-book.max-age-unused')),
        }),
    )
    .max(10)
    .default([])
    .describe('While the series is declared suspended, the first of these that is available applies'),
  term_days: z.int().min(0).max(36_500).default(1).describe('What the rate counts as in duration and remaining life'),
});

export type RateMethod = z.output<typeof rateMethodSchema>;
