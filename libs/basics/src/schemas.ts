import { z } from 'zod';
import { isIsoDate } from './dates.js';
import { LedgerError } from './errors.js';
import { decimalsOf, FIXED_DECIMALS, isDecimalText, toDecimalText } from './fixed.js';
import { isSeoulTime } from './times.js';

export const MAX_NAME_LENGTH = 200;

/** An id or a name: one line, with no space at either end. Korean names are ordinary ids. */
export const nameSchema = z
  .string()
  .max(MAX_NAME_LENGTH)
  .regex(/^[^\s\p{Cc}](?:\P{Cc}*[^\s\p{Cc}])?$/u, 'expected one line of text, with no space at either end');

export const dateSchema = z.string().refine(isIsoDate, 'expected a date such as 2024-01-05').meta({ format: 'date' });
export const timeSchema = z.string().refine(isSeoulTime, 'expected a time such as 2024-07-08T14:00:00+09:00');
export const clockTimeSchema = z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'expected a time of day such as 19:00');
export const reasonSchema = z.string().max(4000).regex(/\S/, 'a reason cannot be empty');
export const positionSchema = z.int().min(1);
export const hashSchema = z.string().regex(/^[0-9a-f]{64}$/, 'expected 64 hexadecimal digits');

/** A decimal as events store it. */
export const decimalSchema = z.string().refine(isDecimalText, 'expected a decimal such as 3.5');

/** A decimal as a person writes it in YAML or JSON, quoted or not, turned into its stored spelling. */
export function writtenDecimal(decimals: number = FIXED_DECIMALS): z.ZodType<string, string | number> {
  return z.union([z.string().max(80), z.number()], 'expected a number').transform((written, context) => {
    const text = toDecimalText(String(written));
    if (text !== undefined && decimalsOf(text) <= decimals) return text;
    const message = `expected a number with at most ${decimals} decimals, found ${written}`;
    context.issues.push({ code: 'custom', input: written, message });
    return z.NEVER;
  });
}

/** Compiling a schema costs more than checking a few rows against it does. */
const ROWS_BEFORE_COMPILING = 16;
const CHECKERS = new WeakMap<z.ZodType, { schema: z.ZodType; rows: number }>();

/** Why data of some rows does not fit a schema, if it does not. It builds no output, and is for checks of every event. */
export function schemaErrorOf(schema: z.ZodType, data: unknown, rows: number = 1): z.ZodError | undefined {
  let checker = CHECKERS.get(schema);
  if (checker === undefined) CHECKERS.set(schema, (checker = { schema, rows: 0 }));
  const due = checker.rows < ROWS_BEFORE_COMPILING && (checker.rows += rows) >= ROWS_BEFORE_COMPILING;
  if (due) checker.schema = z.compile(schema);
  return z.validate(checker.schema, data) ? undefined : schema.safeParse(data).error;
}

export const isPositive = (text: string): boolean => text !== '0' && !text.startsWith('-');

const sayMissing = (issue: z.core.$ZodRawIssue): string | undefined =>
  issue.input === undefined ? 'is missing' : undefined;

/** Parses what a user supplied, and reports all of its faults at once. `what` names it: a file, "the request". */
export function parseOrRefuse<T>(
  schema: z.ZodType<T>,
  input: unknown,
  what: string,
  kind: 'invalid' | 'usage' = 'invalid',
): T {
  const result = schema.safeParse(input, { error: sayMissing });
  if (result.success) return result.data;
  const problems = result.error.issues.map(({ path, message }) => ({
    ...(kind === 'invalid' && { file: what }),
    message: path.length > 0 ? `${path.map(String).join('.')}: ${message}` : message,
  }));
  throw new LedgerError(kind, `Correct ${what} and try again. Nothing was written.`, { problems });
}
