import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';

export type Records = Record<string, string>[];

/** A CSV file by its headers, read without the product's own intake. */
export const recordsOf = (path: string): Records =>
  parse(readFileSync(path), { columns: true, bom: true, relax_column_count: true, skip_empty_lines: true });
