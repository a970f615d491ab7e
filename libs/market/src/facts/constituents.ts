import { z } from 'zod';
import { addDays, dateSchema, decimalSchema, message, nameSchema, toFixed, type IsoDate } from '#basics';
import type { SuppliedList } from '#engine';
import { FactKind, type View } from '#ledger';

const constituentSchema = z.strictObject({
  index: z.string(),
  /** Only for an index that has more than one supplied basket. */
  sleeve: z.string().optional(),
  date: dateSchema,
  id: nameSchema,
  face: decimalSchema,
});
export type ConstituentRow = z.infer<typeof constituentSchema>;

const basketKey = (index: string, sleeve: string = ''): string => `${index} ${sleeve} `;
const listKey = ({ index, sleeve, date }: ConstituentRow): string => basketKey(index, sleeve) + date;

/**
 * The imported members of a basket that is selected outside the ledger. One basket's rows for one date form a list, and
 * each list is its own partition.
 */
export const constituents = new FactKind<ConstituentRow>({
  name: 'constituents',
  schema: constituentSchema,
  subject: (row) => row.id,
  order: listKey,
  partition: listKey,
  label: ({ id, index, sleeve, date }) => message('fact.constituent', { id, index, sleeve, date }),
  reach: (row, { suppliedIndices }) => (suppliedIndices.has(row.index) ? addDays(row.date, 1) : undefined),
});

/**
 * A basket's latest list dated before `date`. A list whose rows have all been voided is skipped. `last` is the result
 * of the previous call, which is returned again if it is still the latest list.
 */
export function suppliedListBefore(
  view: View,
  index: string,
  sleeve: string | undefined,
  date: IsoDate,
  last?: SuppliedList,
): SuppliedList | undefined {
  const basket = basketKey(index, sleeve);
  for (const { key } of view.history
    .topic(constituents.spec.name)
    .backwards(view.position, basket + addDays(date, -1))) {
    if (!key.startsWith(basket)) break;
    const dated = key.slice(basket.length);
    // One list applies for many days, and loading it again for each day would take longer than the closes themselves.
    if (dated === last?.date) return last;
    const rows = constituents.table(view, key).all(view.position);
    const members = new Map(rows.map(({ row, position }) => [row.id, { face: toFixed(row.face), position }]));
    if (members.size > 0) return { date: dated, members };
  }
  return undefined;
}
