import { z } from 'zod';
import {
  clockTimeSchema,
  english,
  FEATURES,
  GRADES,
  isGrade,
  message,
  nameSchema,
  RATING_SCALES,
  schemaIssue,
  SECTORS,
  SECURITY_KINDS,
  type Message,
} from '#basics';
import { fraction, positive } from './numbers.js';

const tenorSchema = z.strictObject({
  months: z.int().min(0).max(1200).default(0),
  days: z.int().min(0).max(36_500).default(0),
  from: z.enum(['day', 'previous-close']).default('day'),
});

const maturitySchema = z
  .strictObject({
    over: tenorSchema.optional(),
    at_least: tenorSchema.optional(),
    up_to: tenorSchema.optional(),
    under: tenorSchema.optional(),
  })
  .refine((range) => !(range.over && range.at_least), english(message('rule-book.two-lower-bounds')))
  .refine((range) => !(range.up_to && range.under), english(message('rule-book.two-upper-bounds')));

const sectorsSchema = z.array(z.enum(SECTORS)).min(1).optional().describe('Any sector, if left out');

const creditGroupSchema = z
  .strictObject({
    sectors: sectorsSchema,
    min_rating: z.string().optional().describe('No rating is needed, if left out'),
    scale: z.enum(RATING_SCALES).default('long'),
  })
  .superRefine(({ min_rating, scale }, context) => {
    if (min_rating === undefined || isGrade(scale, min_rating)) return;
    const fault = message('rule-book.not-a-grade', { grade: min_rating, scale, grades: GRADES[scale] });
    context.issues.push(schemaIssue(fault, min_rating, ['min_rating']));
  });

const filtersSchema = z.strictObject({
  kinds: z.array(z.enum(SECURITY_KINDS)).min(1),
  credit: z
    .array(creditGroupSchema)
    .min(1)
    .describe("The first group that has a security's sector sets its rating floor. Other sectors are out"),
  maturity: maturitySchema.optional(),
  min_amount: positive.optional().describe('The least amount outstanding'),
  amount_fx: z
    .strictObject({ series: nameSchema, per: positive })
    .optional()
    .describe('Converts amounts before min_amount applies: amount × the last fixing ÷ per'),
  exclude_features: z.array(z.enum(FEATURES)).optional(),
});

const selectionSchema = z.strictObject({
  seats: z.int().min(1).max(10_000).describe('How many securities are chosen, one for each issuer'),
  target_duration: positive.describe('In years. The nearest are chosen, then the larger, then by id'),
  fallbacks: z
    .array(filtersSchema.partial())
    .max(10)
    .default([])
    .describe('Each replaces some of the filters, on top of those before it, to fill the seats still empty'),
});

const settlementSchema = z.strictObject({
  days: z.int().min(0).max(10).optional().describe("Business days from a price's date to its settlement. Default: 1"),
  calendar: nameSchema
    .optional()
    .describe("The days that they, and ex-coupon days, are counted in. Default: the index's"),
});

const fieldsSchema = z.strictObject({
  kind: z.literal('basket'),
  sources: z.array(nameSchema).max(10).default([]).describe('Price sources in order. Prices with no source come last'),
  price_calendar: nameSchema.optional().describe('On a day when this calendar is closed, the last price is carried'),
  settlement: settlementSchema.optional().describe('Coupons and redemptions count when settlement crosses them'),
  schedule: z
    .enum(['daily', 'weekly', 'monthly', 'quarterly'])
    .optional()
    .describe("Members and faces are chosen for each period's first business day"),
  eligible: filtersSchema.optional(),
  selection: selectionSchema.optional().describe('Every eligible security is a member, if left out'),
  weighting: z
    .enum(['market-value', 'equal-face', 'supplied'])
    .default('market-value')
    .describe('supplied: members and faces come from imported lists, and need no schedule or eligible'),
  caps: z
    .array(z.strictObject({ sectors: sectorsSchema, limit: fraction }))
    .default([])
    .describe("The first entry that has an issuer's sector limits its weight in the basket"),
  downgrade: z
    .enum(['next-choice', 'month-end'])
    .default('next-choice')
    .describe('When a member that falls below its rating floor leaves'),
  default: z
    .strictObject({
      leaves: z.enum(['before-return', 'after-return']).default('after-return').describe('On its default day'),
      cut_off: clockTimeSchema.default('19:00').describe('A default at or after this time counts on the next day'),
      also: z
        .array(z.enum(['rating-d', 'rating-withdrawn']))
        .default([])
        .describe('What else counts as a default'),
    })
    .prefault({}),
  tolerance: positive.optional().describe("A member's price moving more percent than this in a day holds the close"),
});

const NEEDED_TO_CHOOSE = ['schedule', 'eligible'] as const;

type Chooses<Fields> = Fields extends { weighting?: infer Weighting }
  ? Fields &
      Required<Pick<Fields, keyof Fields & (typeof NEEDED_TO_CHOOSE)[number]>> & {
        weighting?: Exclude<Weighting, 'supplied'>;
      }
  : never;

export type BasketMethod = z.output<typeof fieldsSchema>;
/** A basket that chooses its own members, by filters and on a schedule. */
export type ScreenedMethod = Chooses<BasketMethod>;
type WrittenFields = z.input<typeof fieldsSchema>;
type WrittenBasket = Chooses<WrittenFields> | (WrittenFields & { weighting: 'supplied' });

const checkedSchema = fieldsSchema
  .superRefine((method, context) => {
    const fault = (field: string, text: Message): void => void context.issues.push(schemaIssue(text, method, [field]));
    if (method.weighting !== 'supplied') {
      for (const field of NEEDED_TO_CHOOSE) if (method[field] === undefined) fault(field, message('schema.missing'));
    } else if (method.selection) fault('selection', message('rule-book.selection-with-supplied'));
  })
  .meta({
    anyOf: [
      { required: NEEDED_TO_CHOOSE },
      { required: ['weighting'], properties: { weighting: { const: 'supplied' } } },
    ],
  });

/** Cast so that the input type expresses what the refinement checks: the required fields depend on the weighting. */
export const basketMethodSchema = checkedSchema as unknown as z.ZodType<BasketMethod, WrittenBasket> &
  z.core.$ZodTypeDiscriminable;

export const isScreened = (method: BasketMethod): method is ScreenedMethod => method.weighting !== 'supplied';

/** The basket's filters, and then the changes that each fallback makes to them. A supplied basket has none. */
export function filtersOf(method: BasketMethod): Partial<Filters>[] {
  return isScreened(method) ? [method.eligible, ...(method.selection?.fallbacks ?? [])] : [];
}

export type Settlement = z.output<typeof settlementSchema>;
export type Filters = z.output<typeof filtersSchema>;
export type CreditGroup = z.output<typeof creditGroupSchema>;
export type Selection = z.output<typeof selectionSchema>;
export type Tenor = z.output<typeof tenorSchema>;
