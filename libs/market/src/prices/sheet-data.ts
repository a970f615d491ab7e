import { z } from 'zod';
import { dateSchema, message, nameSchema, reasonSchema, type IsoDate, type Message } from '#basics';
import { batches } from '#ledger';

export const VALUE_COLUMNS = ['dirty_price', 'accrued', 'coupon', 'ytm', 'duration', 'convexity'] as const;
export type ValueColumn = (typeof VALUE_COLUMNS)[number];
export type SheetColumn = 'id' | ValueColumn;
export const SHEET_COLUMNS: readonly SheetColumn[] = ['id', ...VALUE_COLUMNS];

/** Only the characters are checked here. A figure is parsed, and so checked in full, when a rule book uses it. */
const column = z
  .string()
  .regex(/^[-\d.,]*$/, 'expected decimals joined by commas')
  .optional();

/**
 * One source's prices for one date. Each column is its cells joined by commas, in order of id, and a column with no
 * value in any row is left out. A row with no price voids the price that an earlier sheet gave for that id.
 */
export const sheetSchema = z.strictObject({
  date: dateSchema,
  source: nameSchema.optional(),
  rows: z.int().min(1),
  reason: reasonSchema.optional(),
  values: z.strictObject({
    id: z.string(),
    dirty_price: column,
    accrued: column,
    coupon: column,
    ytm: column,
    duration: column,
    convexity: column,
  }),
});
export type SheetData = z.infer<typeof sheetSchema>;

/** One row of a sheet. Its id is escaped, as by `escapeId`. */
export type PriceRow = { readonly id: string } & Readonly<Partial<Record<ValueColumn, string>>>;

export interface SheetKey {
  readonly date: IsoDate;
  readonly source?: string;
}

/** Percent-encodes the commas and percent signs in an id, because commas separate a sheet's cells. */
export function escapeId(id: string): string {
  return id.includes(',') || id.includes('%') ? id.replaceAll('%', '%25').replaceAll(',', '%2C') : id;
}

export function unescapeId(cell: string): string {
  return cell.includes('%') ? cell.replaceAll('%2C', ',').replaceAll('%25', '%') : cell;
}

export function rowsOf({ values }: Pick<SheetData, 'values'>): PriceRow[] {
  const columns = VALUE_COLUMNS.flatMap((name) =>
    values[name] === undefined ? [] : [[name, values[name].split(',')] as const],
  );
  return values.id.split(',').map((id, at) => {
    const row: { id: string } & Partial<Record<ValueColumn, string>> = { id };
    for (const [name, cells] of columns) if (cells[at]) row[name] = cells[at];
    return row;
  });
}

/** `rows` must be in order of id. */
export function sheetOf({ date, source }: SheetKey, rows: readonly PriceRow[], reason?: string): SheetData {
  const values: SheetData['values'] = { id: rows.map(({ id }) => id).join(',') };
  for (const name of VALUE_COLUMNS) {
    if (rows.some((row) => row[name] !== undefined)) values[name] = rows.map((row) => row[name] ?? '').join(',');
  }
  return { date, source, rows: rows.length, reason, values };
}

/** Splits rows into as many sheets as are needed to keep each well under the size limit of an event. */
export function sheetsOf(key: SheetKey, rows: readonly PriceRow[], reason?: string): SheetData[] {
  const bytesOf = (row: PriceRow): number =>
    VALUE_COLUMNS.reduce((sum, name) => sum + (row[name]?.length ?? 0) + 1, row.id.length * 3);
  return [...batches(rows, bytesOf)].map((batch) => sheetOf(key, batch, reason));
}

export function describePrice({ date, source }: SheetKey, id: string): Message {
  return message('fact.price', { id: unescapeId(id), date, source });
}
