import { z } from 'zod';
import {
  clockTimeSchema,
  dateSchema,
  english,
  fixedText,
  message,
  nameSchema,
  ONE,
  schemaIssue,
  toFixed,
  writtenDecimal,
} from '#basics';
import { basketMethodSchema, filtersOf, isScreened, type BasketMethod, type ScreenedMethod } from './basket-method.js';
import { fraction, level, slug } from './numbers.js';
import { rateMethodSchema, type RateMethod } from './rate-method.js';

/** `level` is the total return level, which every index has. */
export const LEVEL_NAMES = ['level', 'gross_price', 'clean_price'] as const;
export type LevelName = (typeof LEVEL_NAMES)[number];

export const AVERAGE_NAMES = ['duration', 'convexity', 'ytm', 'remaining_life', 'members'] as const;
export type AverageName = (typeof AVERAGE_NAMES)[number];

const compositeMethodSchema = z.strictObject({
  kind: z.literal('composite'),
  sleeves: z
    .array(
      z.strictObject({
        name: slug,
        weight: fraction.describe('Reset every day'),
        method: z.discriminatedUnion('kind', [rateMethodSchema, basketMethodSchema]),
      }),
    )
    .min(1)
    .max(20)
    .superRefine((sleeves, context) => {
      const total = sleeves.reduce((sum, { weight }) => sum + toFixed(weight), 0n);
      if (total !== ONE)
        context.issues.push(schemaIssue(message('rule-book.weights-sum', { sum: fixedText(total) }), sleeves));
      if (new Set(sleeves.map(({ name }) => name)).size < sleeves.length)
        context.addIssue(english(message('rule-book.same-sleeve-name')));
    }),
});

export const ruleBookSchema = z.strictObject({
  id: slug,
  name: nameSchema,
  name_ko: nameSchema.optional(),
  publisher: nameSchema.optional(),
  currency: z.string().regex(/^[A-Z]{3}$/, english(message('schema.currency'))),
  calendar: nameSchema.describe('KRX, TOKYO, or one loaded with `import holidays`'),
  base: z.strictObject({ date: dateSchema, level }),
  launch: dateSchema.optional().describe('Levels before this date are labelled back-tested'),
  decimals: z.int().min(0).max(18).default(2).describe('Levels are shown rounded half-up to this many'),
  carry: z
    .enum(['unrounded', 'rounded'])
    .default('unrounded')
    .describe('rounded: each day starts from the level as shown'),
  close_time: clockTimeSchema.default('19:00').describe('When the day is published, in Seoul'),
  ticks: z
    .strictObject({ from: clockTimeSchema, to: clockTimeSchema })
    .refine(({ from, to }) => from <= to, english(message('rule-book.hours-backwards')))
    .optional()
    .describe('A provisional level for each minute between these times'),
  other_levels: z.array(z.enum(['gross_price', 'clean_price'])).default([]),
  averages: z.array(z.enum(AVERAGE_NAMES)).default([]),
  error_policy: z
    .strictObject({ basis_points: writtenDecimal(), days: z.int().min(0) })
    .optional()
    .describe('An error of at least this size, found within this many calendar days, should be restated'),
  method: z.discriminatedUnion('kind', [rateMethodSchema, basketMethodSchema, compositeMethodSchema]),
});

/** With every default filled in, as a definition stores it. */
export type RuleBook = z.output<typeof ruleBookSchema>;
export type RuleBookInput = z.input<typeof ruleBookSchema>;

export interface Sleeve<Method = RateMethod | BasketMethod> {
  readonly name: string;
  readonly weight: string;
  readonly method: Method;
}

/** A plain rate or basket index is a composite of one sleeve, which has this name. */
export const ONLY_SLEEVE = 'index';

export function sleevesOf({ method }: RuleBook): readonly Sleeve[] {
  return method.kind === 'composite' ? method.sleeves : [{ name: ONLY_SLEEVE, weight: '1', method }];
}

export function basketsOf(book: RuleBook): readonly Sleeve<BasketMethod>[] {
  return sleevesOf(book).filter((sleeve): sleeve is Sleeve<BasketMethod> => sleeve.method.kind === 'basket');
}

export function screenedBasketsOf(book: RuleBook): readonly Sleeve<ScreenedMethod>[] {
  return basketsOf(book).filter((sleeve): sleeve is Sleeve<ScreenedMethod> => isScreened(sleeve.method));
}

export function suppliedBasketsOf(book: RuleBook): readonly Sleeve<BasketMethod>[] {
  return basketsOf(book).filter(({ method }) => !isScreened(method));
}

export function levelNamesOf(book: RuleBook): LevelName[] {
  return LEVEL_NAMES.filter((name) => name === 'level' || book.other_levels.includes(name));
}

export function calendarsOf(book: RuleBook): string[] {
  const others = basketsOf(book).flatMap(({ method }) => [method.price_calendar, method.settlement?.calendar]);
  return [...new Set([book.calendar, ...others.filter((id) => id !== undefined)])];
}

/** Every series of fixings that the index may read. */
export function seriesOf(book: RuleBook): string[] {
  const series = sleevesOf(book).flatMap<{ readonly series: string } | undefined>(({ method }) =>
    method.kind === 'rate'
      ? [method, method.extra, ...method.substitutes]
      : filtersOf(method).map((filters) => filters.amount_fx),
  );
  return [...new Set(series.flatMap((reader) => reader?.series ?? []))];
}

export function ruleBookJsonSchema(): object {
  return z.toJSONSchema(ruleBookSchema.meta({ title: 'index-ledger rule book' }), {
    io: 'input',
    // Many validators cannot read a pattern with Unicode classes, and would refuse every rule book.
    override: ({ jsonSchema }) => {
      if (jsonSchema.pattern?.includes('\\p{')) delete jsonSchema.pattern;
    },
  });
}
