import { z } from 'zod';
import { isIsoDate } from './dates.js';
import { LedgerError, problem } from './errors.js';
import { decimalsOf, FIXED_DECIMALS, isDecimalText, toDecimalText } from './fixed.js';
import { english, message, messageWithText, type Message, type Phrase } from './messages/index.js';
import { isSeoulTime } from './times.js';

export const MAX_NAME_LENGTH = 200;

/** An id or a name: one line, with no space at either end. Korean names are ordinary ids. */
export const nameSchema = z
  .string()
  .max(MAX_NAME_LENGTH)
  .regex(/^[^\s\p{Cc}](?:\P{Cc}*[^\s\p{Cc}])?$/u, english(message('schema.name')));

export const dateSchema = z
  .string()
  .refine(isIsoDate, english(message('schema.date')))
  .meta({ format: 'date' });
export const timeSchema = z.string().refine(isSeoulTime, english(message('schema.time')));
export const clockTimeSchema = z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/, english(message('schema.clock-time')));
export const reasonSchema = z
  .string()
  .max(4000)
  .regex(/\S/, english(message('schema.reason')));
export const positionSchema = z.int().min(1);
export const hashSchema = z.string().regex(/^[0-9a-f]{64}$/, english(message('schema.hash')));

/** A decimal as events store it. */
export const decimalSchema = z.string().refine(isDecimalText, english(message('schema.decimal')));

/**
 * Makes a Zod issue for a custom check. The issue carries the `Message`, so that `parseOrRefuse` can report its code.
 */
export function schemaIssue(fault: Message, input: unknown, path: PropertyKey[] = []): z.core.$ZodRawIssue {
  return { code: 'custom', input, path, message: english(fault), params: { fault } };
}

/** A schema for a decimal as a person writes it in YAML or JSON, quoted or not. Its output is `DecimalText`. */
export function writtenDecimal(decimals: number = FIXED_DECIMALS): z.ZodType<string, string | number> {
  return z.union([z.string().max(80), z.number()], english(message('schema.number'))).transform((written, context) => {
    const text = toDecimalText(String(written));
    if (text !== undefined && decimalsOf(text) <= decimals) return text;
    context.issues.push(
      schemaIssue(message('schema.too-many-decimals', { most: decimals, found: String(written) }), written),
    );
    return z.NEVER;
  });
}

/** Compiling a schema costs more than checking a few rows against it does. */
const ROWS_BEFORE_COMPILING = 16;
const CHECKERS = new WeakMap<z.ZodType, { schema: z.ZodType; rows: number }>();

/**
 * The error, if data does not fit a schema. This is quicker than parsing because it builds no output, so it can be run
 * on every event. `rows` is the number of rows in `data`. A schema is compiled once it has checked
 * `ROWS_BEFORE_COMPILING` rows in total.
 */
export function schemaErrorOf(schema: z.ZodType, data: unknown, rows: number = 1): z.ZodError | undefined {
  let checker = CHECKERS.get(schema);
  if (checker === undefined) CHECKERS.set(schema, (checker = { schema, rows: 0 }));
  const due = checker.rows < ROWS_BEFORE_COMPILING && (checker.rows += rows) >= ROWS_BEFORE_COMPILING;
  if (due) checker.schema = z.compile(schema);
  return z.validate(checker.schema, data) ? undefined : schema.safeParse(data).error;
}

export const isPositive = (text: string): boolean => text !== '0' && !text.startsWith('-');

const describeMissing = (issue: z.core.$ZodRawIssue): string | undefined =>
  issue.input === undefined ? english(message('schema.missing')) : undefined;

function faultOf(issue: z.core.$ZodIssue): Message {
  const zodSays = issue.message;
  const ours = (issue.code === 'custom' && (issue.params?.fault as Message | undefined)) || messageWithText(zodSays);
  if (ours) return ours;
  switch (issue.code) {
    case 'invalid_type':
      return message('schema.wrong-type', { zodSays, expected: issue.expected });
    case 'too_small':
      return message('schema.too-small', { zodSays, ...boundOf(issue, issue.minimum) });
    case 'too_big':
      return message('schema.too-big', { zodSays, ...boundOf(issue, issue.maximum) });
    case 'invalid_value':
      return message('schema.not-a-choice', { zodSays, choices: issue.values.map(String) });
    case 'unrecognized_keys':
      return message('schema.unknown-keys', { zodSays, keys: issue.keys });
    default:
      return message('schema.invalid', { zodSays });
  }
}

function boundOf(
  { origin, inclusive = false }: z.core.$ZodIssueTooSmall | z.core.$ZodIssueTooBig,
  limit: number | bigint,
): { of: string; limit: string; inclusive: boolean } {
  return { of: origin, limit: String(limit), inclusive };
}

/** Parses what a user supplied, and reports all of its faults at once. `what` names it: a file, "the request". */
export function parseOrRefuse<T>(
  schema: z.ZodType<T>,
  input: unknown,
  what: Phrase,
  kind: 'invalid' | 'usage' = 'invalid',
): T {
  const result = schema.safeParse(input, { error: describeMissing });
  if (result.success) return result.data;
  const place = kind === 'invalid' ? { file: english(what) } : {};
  const problems = result.error.issues.map((issue) => problem(faultOf(issue), place, issue.path.map(String).join('.')));
  throw new LedgerError(kind, message('input.correct-it', { what }), { problems });
}
