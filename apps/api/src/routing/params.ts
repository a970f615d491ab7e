// A URL holds only text. These schemas read an operation's inputs, and the service's own parameters, from it.
import { z } from 'zod';
import { field, pair, readWith, recordOfPairs, valueSchemaOf, withDigits, type Fields } from '#operations';

const MOST_ITEMS = 1000;

/** `?dryRun` and `?dryRun=true` are the same. */
const flag = z.enum(['', 'true', 'false']).transform((text) => text !== 'false');

/** A parameter that may be given several times. */
const repeated = <Item>(item: z.ZodType<Item>): z.ZodType<Item[]> =>
  z.preprocess((given) => (typeof given === 'string' ? [given] : given), z.array(item).max(MOST_ITEMS));

/** An input as a parameter of the path or the query string. */
export function asParameter(input: z.ZodType): z.ZodType {
  const value = valueSchemaOf(input);
  if (value instanceof z.ZodBoolean) return readWith(flag, input);
  if (value instanceof z.ZodArray) return readWith(repeated(value.element as z.ZodType), input);
  if (value instanceof z.ZodRecord) return readWith(repeated(pair).transform(recordOfPairs), input);
  // A union such as `knownAt` takes text or a number, and in a URL both are text.
  if (value instanceof z.ZodUnion) return readWith(value.options[0] as z.ZodType, input);
  return withDigits(input);
}

/** An input as a field of a JSON body. A list with no length limits of its own gets `MOST_ITEMS`, as in a URL. */
export function asBodyField(input: z.ZodType): z.ZodType {
  const value = valueSchemaOf(input);
  return value instanceof z.ZodArray && !value.def.checks?.length ? readWith(value.max(MOST_ITEMS), input) : input;
}

export const format = z.enum(['json', 'csv']).optional().describe('Overrides the Accept header');

export const fileName = field.name.optional().describe("The file's name, which the log records");

export const PAGE_ROWS = 10_000;

export const paging = (rows: number): Fields => ({
  limit: z.int().min(1).max(100_000).optional().describe(`Rows in a page. Default: ${rows} in JSON, and all in CSV`),
  cursor: z.string().max(80).optional().describe('The `next` of the page before'),
});
