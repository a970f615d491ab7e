import { z } from 'zod';
import { dateSchema, nameSchema } from '#basics';

// The address holds only text. These read it.

export const name = nameSchema.transform((text) => text.normalize('NFC'));

export const whole = (least: number, most: number): z.ZodType<number, string> =>
  z
    .string()
    .regex(/^\d{1,15}$/, 'expected a whole number')
    .transform(Number)
    .pipe(z.int().min(least).max(most));

/** `?dryRun` and `?dryRun=true` are the same. */
export const flag = z
  .enum(['', 'true', 'false'])
  .transform((text) => text !== 'false')
  .optional();

/** A parameter that may be given several times. */
export const repeated = <T>(one: z.ZodType<T, string>): z.ZodType<T[] | undefined> =>
  z.preprocess((given) => (typeof given === 'string' ? [given] : given), z.array(one).max(1000)).optional();

export const number = z.string().regex(/^\d{1,40}(\.\d{1,60})?$/, 'expected a number such as 1000 or 0.5');
export const position = whole(1, Number.MAX_SAFE_INTEGER);
export const decimals = whole(0, 34).optional().describe('Round every figure half-up to this many decimals');

export const range = {
  from: dateSchema.optional().describe('The first date'),
  to: dateSchema.optional().describe('The last date'),
};

export const moment = z
  .string()
  .max(40)
  // An offset's "+" that was not escaped arrives as a space.
  .transform((text) => text.replace(/(?<=:\d\d(?:\.\d+)?) (?=\d\d:?\d\d$)/, '+'));

export const knownAt = moment
  .optional()
  .describe('Answer as the ledger would have at a position, a time or the end of a date');

export const format = z.enum(['json', 'csv']).optional().describe('Beats the Accept header');

export const PAGE_ROWS = 10_000;

export const paging = (rows: number): z.core.$ZodShape => ({
  limit: whole(1, 100_000).optional().describe(`Rows in a page. Default: ${rows} in JSON, and all in CSV`),
  cursor: z.string().max(80).optional().describe('The `next` of the page before'),
});
