import { z } from 'zod';
import { dateSchema, decimalSchema, hashSchema, nameSchema, positionSchema, reasonSchema } from '#basics';
import { AVERAGE_NAMES, NEWEST_CALCULATION, ruleBookSchema, RULES, type Rule } from '#engine';
import { onlyAdditions, type Effect, type EventType } from '#ledger';

export const INDICES_TOPIC = 'indices';
/** Keyed by date. A day's newest entry is its official publication, or its withdrawal. */
export const levelsTopic = (index: string): string => `levels/${index}`;
/** The publications that carried a series' last fixing, keyed by the date that was missing. */
export const carriedTopic = (series: string): string => `carried/${series}`;

const levelsSchema = z.strictObject({
  level: decimalSchema,
  gross_price: decimalSchema.optional(),
  clean_price: decimalSchema.optional(),
});

const faceSchema = z.strictObject({ id: nameSchema, face: decimalSchema });

const openingSchema = z.strictObject({
  date: dateSchema,
  levels: levelsSchema,
  sleeves: z.array(
    z.strictObject({
      name: z.string(),
      through: dateSchema.optional(),
      members: z.array(faceSchema.extend({ graceUntil: dateSchema.optional() })).optional(),
    }),
  ),
});
export type Opening = z.infer<typeof openingSchema>;

const definitionSchema = z.strictObject({
  rulebook: ruleBookSchema,
  /** For an index taken over while live: where it stood at its last close elsewhere. */
  opening: openingSchema.optional(),
  /** Why it replaces an earlier definition, under which nothing was published. */
  reason: reasonSchema.optional(),
});
export type Definition = z.infer<typeof definitionSchema>;

export const indexDefined: EventType<Definition> = {
  name: 'index-defined',
  version: 2,
  upcasts: onlyAdditions(2),
  schema: definitionSchema,
  tags: ({ rulebook }) => [[INDICES_TOPIC, rulebook.id]],
};

const rebalanceSchema = z.strictObject({
  index: z.string(),
  sleeve: z.string(),
  date: dateSchema,
  /** The position of the basket's previous rebalance; null if this is the first since the opening state. */
  previous: positionSchema.nullable(),
  changes: z.array(
    faceSchema.extend({ change: z.enum(['entry', 'exit', 'face']), rule: z.enum(Object.keys(RULES) as Rule[]) }),
  ),
  /**
   * All members after this rebalance, so that finding a day's members reads few events. It is stored with a month's
   * first day of rebalancing, unless it is too large for one event.
   */
  members: z.array(faceSchema).optional(),
});
export type Rebalance = z.infer<typeof rebalanceSchema>;

export const basketRebalanced: EventType<Rebalance> = {
  name: 'basket-rebalanced',
  version: 2,
  upcasts: onlyAdditions(2),
  schema: rebalanceSchema,
  tags: () => [],
};

const fallbackSchema = z.strictObject({
  kind: z.enum(['carried-fixing', 'substitute-rate', 'carried-price', 'empty-seats']),
  id: z.string(),
  date: dateSchema,
  usedSeries: z.string().optional(),
  usedDate: dateSchema.optional(),
  count: z.int().optional(),
});

const publishedSleeveSchema = z.strictObject({
  name: z.string(),
  /** The date that a rate has accrued to, or that a basket has settled to. */
  through: dateSchema,
  /** The position of a basket's latest rebalance, on this day or before; null if it has had none. */
  rebalance: positionSchema.nullable().optional(),
  grace: z.array(z.strictObject({ id: nameSchema, until: dateSchema })).optional(),
  /** How many securities fit the rules but have never been priced, and the ids of the first 100. */
  waiting: z.strictObject({ count: z.int(), ids: z.array(nameSchema) }).optional(),
  /** The members' coupons that are `counted` although they are not due by `through`, or `unpaid` although they are. */
  coupons: z
    .array(z.strictObject({ id: nameSchema, date: dateSchema, status: z.enum(['counted', 'unpaid']) }))
    .optional(),
  /** The redemptions that are counted and not yet due, which a default can still undo. `amount` is per par. */
  redemptions: z.array(faceSchema.extend({ amount: decimalSchema, maturity: dateSchema })).optional(),
});
export type PublishedSleeve = z.infer<typeof publishedSleeveSchema>;

const publicationSchema = z.strictObject({
  index: z.string(),
  date: dateSchema,
  /** With every digit that is carried to the next day, not rounded for display. */
  levels: levelsSchema,
  averages: z.partialRecord(z.enum(AVERAGE_NAMES), decimalSchema),
  weightsDigest: hashSchema,
  sleeves: z.array(publishedSleeveSchema),
  fallbacks: z.array(fallbackSchema).optional(),
  /** The securities and series that held the day, and why it was published all the same. */
  accepted: z.strictObject({ reason: reasonSchema, ids: z.array(nameSchema) }).optional(),
  /** The position of the ruling that set the level, if one did. */
  override: positionSchema.optional(),
  /** The position that the inputs were read at. */
  inputsAt: positionSchema,
  /** The publication whose state this one starts from; null for the first day. */
  previous: positionSchema.nullable(),
  calculation: z.int().min(1),
});
export type Publication = z.infer<typeof publicationSchema>;

export const levelPublished: EventType<Publication> = {
  name: 'level-published',
  version: 2,
  upcasts: onlyAdditions(2),
  schema: publicationSchema,
  calculation: NEWEST_CALCULATION.version,
  tags: ({ index, date, fallbacks = [] }) => [
    [levelsTopic(index), date],
    ...fallbacks
      .filter(({ kind }) => kind === 'carried-fixing')
      .map((used) => [carriedTopic(used.id), used.date] as const),
  ],
};

export const publicationsAmong = (effects: readonly Effect[]): Publication[] =>
  effects.flatMap(({ type, data }) => (type === levelPublished ? [data as Publication] : []));

const withdrawalSchema = z.strictObject({ index: z.string(), date: dateSchema });

/** A restatement found that a published day was not a day of the index after all. */
export const levelWithdrawn: EventType<z.infer<typeof withdrawalSchema>> = {
  name: 'level-withdrawn',
  version: 1,
  schema: withdrawalSchema,
  tags: ({ index, date }) => [[levelsTopic(index), date]],
};
