import { z } from 'zod';
import { isRequired, rowSchemaOf, type Output, type TableOutput } from '#operations';

const position = z.int().describe('The position of the log that this answer was made at');

/** In a row, a cell with no value is null. */
function sentRow(output: TableOutput): z.ZodType {
  const row = rowSchemaOf(output);
  const nullable = (cell: z.ZodType): z.ZodType => {
    if (isRequired(cell)) return cell;
    return cell.description === undefined ? cell.nullable() : cell.nullable().describe(cell.description);
  };
  const cells = Object.entries<z.ZodType>(row.shape).map(([name, cell]) => [name, nullable(cell)] as const);
  const sent = z.object(Object.fromEntries(cells));
  return row.def.catchall ? sent.catchall(z.nullable(row.def.catchall)) : sent;
}

function withPosition(schema: z.ZodType): z.ZodType {
  if (schema instanceof z.ZodUnion) return z.union((schema.options as z.ZodType[]).map(withPosition));
  if (schema instanceof z.ZodObject) return z.object({ position, ...schema.shape });
  throw new TypeError('A result must be declared with z.object, or a union of such');
}

/** The schema of the JSON that the service sends for an output. A download has none. */
export function responseSchemaOf(output: Output): z.ZodType | undefined {
  if (output.kind === 'download') return undefined;
  if (output.kind === 'document') return output.schema();
  if (output.kind === 'json') return withPosition(output.schema());
  const totals = output.totals?.();
  return z.object({
    position,
    ...(totals instanceof z.ZodObject && totals.shape),
    columns: z.array(z.string()),
    rows: z.array(sentRow(output)),
    next: z.string().optional().describe('The `cursor` of the next page, if there is one'),
  });
}
