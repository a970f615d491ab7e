import { LedgerError, listed } from '#basics';
import type { FileColumn, FileKind } from '../contract.js';
import { labelsOf } from './headers.js';
import type { Job } from './job.js';
import type { Places } from './places.js';

const EXAMPLES: Readonly<Record<string, string>> = { date: 'YYYY-MM-DD', currency: 'KRW' };

function advice(kind: FileKind, { name, type, choices }: FileColumn): string {
  if (name === kind.series) return 'the file does not name its series. Give --series ID';
  if (name === kind.value) return 'no header names it. Give --column HEADER';
  const what = name === 'coupons_per_year' ? 'gives the coupon frequency' : 'names it';
  const example = choices?.join('|') ?? EXAMPLES[type] ?? 'VALUE';
  return `no header ${what}. Give --map ${name}=HEADER, or --set ${name}=${example} if it is the same in every row`;
}

/** Says at once all that the user must supply. */
export function refuseMissingColumns({ file, kind, layout }: Job, places: Places): void {
  const missing = kind.columns
    .filter(({ name, required }) => required && !places.has(name))
    .map((column) => ({ column: column.name, message: advice(kind, column) }));
  if (kind.oneOf?.every((name) => !places.has(name))) {
    const column = kind.oneOf.join(' or ');
    missing.push({ column, message: `no header names it. Give --map ${kind.oneOf[0]}=HEADER` });
  }
  if (missing.length === 0) return;
  const line = layout.headerRows[0]?.line;
  const lacking = listed(missing.map(({ column }) => column));
  const found = line === undefined ? 'It has no header' : `Its headers are ${labelsOf(layout.headers)}`;
  const message = `To be read as ${kind.name}, ${file} needs ${lacking}. ${found}. Nothing was written.`;
  const problems = missing.map((flaw) => ({ file, ...(line !== undefined && { line }), ...flaw }));
  throw new LedgerError('invalid', message, { problems });
}
