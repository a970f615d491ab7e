import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';

export type Records = Record<string, string>[];

/** CSV by its headers, read without the product's own intake. */
export const recordsIn = (text: string | Buffer): Records =>
  parse(text, { columns: true, bom: true, relax_column_count: true, skip_empty_lines: true });

export const recordsOf = (path: string) => recordsIn(readFileSync(path));
