// A command line and a URL hold only text. These functions help to read a field's value from it.
import { z } from 'zod';
import { english, message } from '#basics';

/** The schema of a field's value itself, without the wrappers that make it optional or give it a default. */
export function valueSchemaOf(field: z.core.$ZodType): z.ZodType {
  const isWrapper = field instanceof z.ZodOptional || field instanceof z.ZodDefault || field instanceof z.ZodReadonly;
  return isWrapper ? valueSchemaOf(field.unwrap()) : (field as z.ZodType);
}

export const isRequired = (field: z.ZodType): boolean =>
  !(field instanceof z.ZodOptional || field instanceof z.ZodDefault);

const wholeNumber = z
  .string()
  .regex(/^\d{1,15}$/, english(message('input.whole-number')))
  .transform(Number);

export const pair = z.string().regex(/^[^=]+=./s, english(message('input.pair')));

/** `["a=1", "b=2"]` as `{ a: "1", b: "2" }`. */
export function recordOfPairs(pairs: readonly string[]): Record<string, string> {
  return Object.fromEntries(
    pairs.map((text) => [text.slice(0, text.indexOf('=')).trim(), text.slice(text.indexOf('=') + 1)]),
  );
}

/** A field that first reads its value with `text`, and then validates it as usual. */
export function readWith(text: z.ZodType, field: z.ZodType): z.ZodType {
  const read = (isRequired(field) ? text : text.optional()).pipe(field);
  return field.description === undefined ? read : read.describe(field.description);
}

/** A field that takes a number as digits. Any other field is returned as it is. */
export const withDigits = (field: z.ZodType): z.ZodType =>
  valueSchemaOf(field) instanceof z.ZodNumber ? readWith(wholeNumber, field) : field;
