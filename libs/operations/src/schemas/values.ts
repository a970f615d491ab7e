// The values that results are made of.
import { z } from 'zod';
import type { Citation } from '#audit';
import { dateSchema, hashSchema } from '#basics';

export const text = z.string();
export const date = dateSchema;
export const time = z.string().meta({ format: 'date-time' });
export const hash = hashSchema;
export const count = z.int();
export const yesNo = z.boolean();

/** An exact decimal. It is text, because a JSON number would lose digits. */
export const figure = z.string().regex(/^-?\d+(\.\d+)?$/);

/** A position in the log. */
export const position = z.int();

/** An object whose fields depend on the kind of event or fact. */
export const anyFields = z.record(z.string(), z.unknown());

export const list = <Item extends z.ZodType>(item: Item): z.ZodReadonly<z.ZodArray<Item>> => z.array(item).readonly();
export const texts = list(text);

/** The fields that every write adds to its result. */
export const written = {
  position: position.describe('Where the log ended after the write'),
  events_written: count.describe('0 if the write was a repeat, or a dry run'),
};

/** Where an event is in the log, who recorded it, and why. */
export const citationShape = (): ShapeOf<Citation> => ({
  position,
  recorded_at: time,
  actor: text,
  file: text.optional(),
  sha256: hash.optional(),
  decision: text.optional(),
  command: text.optional(),
});

/** The schemas of a type's fields, for building larger objects from it. The compiler insists on every field. */
export type ShapeOf<Type> = {
  readonly [Name in keyof Type & string]-?: undefined extends Type[Name]
    ? z.ZodOptional<z.ZodType<Exclude<Type[Name], undefined>>>
    : z.ZodType<Type[Name]>;
};
