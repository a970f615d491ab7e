import { z } from 'zod';
import { english, isPositive, message, ONE, toFixed, writtenDecimal } from '#basics';

export const positive = writtenDecimal().refine(isPositive, english(message('schema.positive')));

export const fraction = writtenDecimal().refine(
  (text) => isPositive(text) && toFixed(text) <= ONE,
  english(message('schema.fraction')),
);

/** Allows many digits, because an index that is taken over may come with its unrounded level. */
export const level = writtenDecimal(60).refine(isPositive, english(message('schema.level')));

/** An id that is safe to use in commands, file names and URLs. */
export const slug = z
  .string()
  .max(80)
  .regex(/^[\p{L}\p{N}][\p{L}\p{N}._-]*$/u, english(message('schema.slug')));
