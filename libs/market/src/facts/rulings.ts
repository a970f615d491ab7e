import { z } from 'zod';
import { addDays, dateSchema, decimalSchema, message, nameSchema, type IsoDate } from '#basics';
import { ruleBookSchema } from '#engine';
import { FactKind, type RequiredInputs } from '#ledger';

// Rulings are facts that only a decision can record. They are stored like any other fact, so a ruling is reversed by
// voiding it.

const forIndex = (index: string, requiredInputs: RequiredInputs, date: IsoDate): IsoDate | undefined =>
  index === requiredInputs.index ? date : undefined;

const membershipSchema = z.strictObject({
  index: z.string(),
  id: nameSchema,
  direction: z.enum(['in', 'out']),
  from: dateSchema,
  to: dateSchema.optional(),
  sleeve: z.string().optional(),
});

export const memberships = new FactKind<z.infer<typeof membershipSchema>>({
  name: 'memberships',
  schema: membershipSchema,
  subject: (row) => row.index,
  order: (row) => `${row.from} ${row.id}`,
  label: (row) => `the ruling on ${row.id} in ${row.index} from ${row.from}`,
  reach: (row, requiredInputs) => forIndex(row.index, requiredInputs, row.from),
});

const indexLevelsSchema = z.strictObject({
  index: z.string(),
  date: dateSchema,
  level: decimalSchema,
  gross_price: decimalSchema.optional(),
  clean_price: decimalSchema.optional(),
});
export type IndexLevelsRow = z.infer<typeof indexLevelsSchema>;

export const overrides = new FactKind<IndexLevelsRow>({
  name: 'overrides',
  schema: indexLevelsSchema,
  subject: (row) => row.index,
  order: (row) => row.date,
  label: (row) => `the override of ${row.index} on ${row.date}`,
  reach: (row, requiredInputs) => forIndex(row.index, requiredInputs, row.date),
});

/** An earlier administrator's published levels. They come from a file, and nothing is calculated from them. */
export const importedLevels = new FactKind<IndexLevelsRow>({
  name: 'imported-levels',
  schema: indexLevelsSchema,
  subject: (row) => row.index,
  order: (row) => row.date,
  partition: (row) => row.index,
  label: ({ index, date }) => message('fact.imported-level', { index, date }),
  reach: () => undefined,
});

const suspensionSchema = z.strictObject({
  series: nameSchema,
  /** The first and last dates whose fixings are suspended. */
  from: dateSchema,
  to: dateSchema.optional(),
  spread: decimalSchema.optional(),
});
export type SuspensionRow = z.infer<typeof suspensionSchema>;

export const suspensions = new FactKind<SuspensionRow>({
  name: 'suspensions',
  schema: suspensionSchema,
  subject: (row) => row.series,
  order: (row) => row.from,
  label: (row) => `the suspension of ${row.series} from ${row.from}`,
  reach: (row, { series }) => (series.has(row.series) ? row.from : undefined),
});

const amendmentSchema = z.strictObject({ index: z.string(), effective: dateSchema, rulebook: ruleBookSchema });

export const amendments = new FactKind<z.infer<typeof amendmentSchema>>({
  name: 'amendments',
  version: 2,
  schema: amendmentSchema,
  subject: (row) => row.index,
  order: (row) => row.effective,
  label: (row) => `the rule book of ${row.index} from ${row.effective}`,
  reach: (row, requiredInputs) => forIndex(row.index, requiredInputs, row.effective),
});

const endingSchema = z.strictObject({ index: z.string(), last_day: dateSchema });

export const endings = new FactKind<z.infer<typeof endingSchema>>({
  name: 'endings',
  schema: endingSchema,
  subject: (row) => row.index,
  order: () => '',
  label: (row) => `the end of ${row.index}`,
  reach: (row, requiredInputs) => forIndex(row.index, requiredInputs, addDays(row.last_day, 1)),
});

const reinstatementSchema = z.strictObject({ issuer: nameSchema, from: dateSchema });

/**
 * Lifts an issuer's defaults: from the date `from`, its earlier defaults no longer keep its securities out of baskets.
 */
export const reinstatements = new FactKind<z.infer<typeof reinstatementSchema>>({
  name: 'reinstatements',
  schema: reinstatementSchema,
  subject: (row) => row.issuer,
  order: (row) => row.from,
  label: (row) => `the reinstatement of ${row.issuer} from ${row.from}`,
  reach: (row, { hasBaskets }) => (hasBaskets ? row.from : undefined),
});

const recalculationSchema = z.strictObject({ index: z.string(), from: dateSchema, calculation: z.int().min(2) });

/**
 * A ruling that the index's days from the date `from` are to be calculated with version `calculation`, if they were
 * closed with an older calculation version.
 */
export const recalculations = new FactKind<z.infer<typeof recalculationSchema>>({
  name: 'recalculations',
  schema: recalculationSchema,
  subject: (row) => row.index,
  order: (row) => `${row.from} ${row.calculation}`,
  label: (row) => `the calculation version of ${row.index} from ${row.from}`,
  reach: (row, requiredInputs) => forIndex(row.index, requiredInputs, row.from),
});

export const RULINGS = [
  memberships,
  overrides,
  suspensions,
  amendments,
  endings,
  reinstatements,
  recalculations,
] as const;
