// Inputs that several operations share.
import { z } from 'zod';
import { dateSchema, english, LedgerError, message, nameSchema, reasonSchema, type IsoDate } from '#basics';

/** A terminal on macOS may send Hangul decomposed, and the ledger keeps it composed. */
export const name = nameSchema.transform((text) => text.normalize('NFC'));
export const names = z.array(name).readonly().optional();
export const index = name.describe("The index's id");
export const flag = z.boolean().optional();
export const reason = reasonSchema.optional().describe('Why');
export const position = z.int().min(1);

export const number = z.string().regex(/^\d{1,40}(\.\d{1,60})?$/, english(message('input.number')));

export const decimals = z.int().min(0).max(34).optional().describe('Round every figure half-up to this many decimals');

export const publishedDay = dateSchema.describe('A published day');

/**
 * Text that names a point in time. In a URL, an unescaped "+" in a UTC offset arrives as a space, so it is put back.
 */
export const moment = z
  .string()
  .max(40)
  .transform((text) => text.replace(/(?<=:\d\d(?:\.\d+)?) (?=\d\d:?\d\d$)/, '+'));

export const knownAt = z
  .union([moment, z.int()])
  .optional()
  .describe('Answer as the ledger would have at a position, a time or the end of a date');

export const range = {
  from: dateSchema.optional().describe('The first date'),
  to: dateSchema.optional().describe('The last date'),
};

/** Refuses a backwards range, because an empty answer would look like a period in which nothing happened. */
export function checkRange({ from, to }: { readonly from?: IsoDate; readonly to?: IsoDate }): void {
  if (from && to && from > to) throw new LedgerError('usage', message('input.backwards-range', { from, to }));
}

export const replacing = {
  replace: flag.describe('Supersede what is recorded, if no publication rests on it'),
  reason: reason.describe('Why it is superseded'),
};

export function checkReplacing(input: { readonly replace?: boolean; readonly reason?: string }): void {
  if (Boolean(input.replace) === (input.reason !== undefined)) return;
  throw new LedgerError('usage', message('input.go-together', { one: 'replace', other: 'reason' }));
}
