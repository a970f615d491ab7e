import { z } from 'zod';
import { english, isPositive, message, ONE, toFixed, writtenDecimal } from '#basics';

export const positive = writtenDecimal().refine(isPositive, english(message('schema.positive')));

export const fraction = writtenDecimal().refine(
  (text) => isPositive(text) && toFixed(text) <= ONE,
  english(message('schema.fraction')),
);

/** A level may be handed over with all of the digits at which it was carried. */
export const level = writtenDecimal(60).refine(isPositive, english(message('schema.level')));

/** It appears in commands, file names and addresses. */
export const slug = z
  .string()
  .max(80)
  .regex(/^[\p{L}\p{N}][\p{L}\p{N}._-]*$/u, english(message('schema.slug')));
