import { z } from 'zod';
import { isPositive, ONE, toFixed, writtenDecimal } from '#basics';

export const positive = writtenDecimal().refine(isPositive, 'expected a number above zero');

export const fraction = writtenDecimal().refine(
  (text) => isPositive(text) && toFixed(text) <= ONE,
  'expected a fraction above 0 and up to 1: 30% is 0.3',
);

/** A level may be handed over with all of the digits at which it was carried. */
export const level = writtenDecimal(60).refine(isPositive, 'expected a level above zero');

/** It appears in commands, file names and addresses. */
export const slug = z
  .string()
  .max(80)
  .regex(/^[\p{L}\p{N}][\p{L}\p{N}._-]*$/u, 'expected letters, digits, ".", "_" and "-", such as sofr-index');
