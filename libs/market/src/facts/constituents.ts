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

/** The members of an index whose selection is made elsewhere. Each list, which is the rows of one date, is a partition. */
export const constituents = new FactKind<ConstituentRow>({
  name: 'constituents',
  schema: constituentSchema,
  subject: (row) => row.id,
  order: listKey,
  partition: listKey,
  label: ({ id, index, sleeve, date }) => message('fact.constituent', { id, index, sleeve, date }),
  reach: (row, { suppliedIndices }) => (suppliedIndices.has(row.index) ? addDays(row.date, 1) : undefined),
});

/** The last list dated before a date. One whose rows have all been voided is passed over. */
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
    // A list lasts for many days, and reading it for each would cost more than closing them.
    if (dated === last?.date) return last;
    const rows = constituents.table(view, key).all(view.position);
    const members = new Map(rows.map(({ row, position }) => [row.id, { face: toFixed(row.face), position }]));
    if (members.size > 0) return { date: dated, members };
  }
  return undefined;
}
