import { once } from 'node:events';
import { render, translate, type Audience, type Message } from '#basics';
import { csvOf, type Cell, type Table } from '#ledger';
import type { Format } from '../global-options.js';
import { jsonOf, textOf } from './tables.js';
import { plain, warn } from './terminal.js';

/** A command's output. It may give a form for each format, and a missing form is made from another. */
export interface Answer {
  /** For `--format json`. Without it, the table's rows. */
  readonly json?: object;
  /** For `--format csv`. Without it, the plain values of `json` as one row. */
  readonly table?: Table;
  /** For a person: paragraphs and tables. Without it, the table. */
  readonly text?: readonly (string | Table)[];
  /** Printed as it is, whatever the format. */
  readonly raw?: string;
  /** For standard error, whatever the format. */
  readonly warnings?: readonly (string | Message)[];
  readonly exitCode?: number;
}

const PIECE_LENGTH = 1 << 16;

async function write(lines: Iterable<string>): Promise<void> {
  let piece = '';
  for (const line of lines) {
    if ((piece += line).length < PIECE_LENGTH) continue;
    if (!process.stdout.write(piece)) await once(process.stdout, 'drain');
    piece = '';
  }
  if (piece) process.stdout.write(piece);
}

function oneRow(json: object = {}): Table {
  const cells = Object.entries(json).filter(([, value]) => typeof value !== 'object') as [string, Cell][];
  return { columns: cells.map(([name]) => name), rows: [Object.fromEntries(cells)] };
}

export async function print(
  { json, table = oneRow(json), text = [table], raw, warnings = [] }: Answer,
  format: Format,
  audience: Audience,
): Promise<void> {
  if (raw !== undefined) await write([raw]);
  else if (format === 'json')
    await write(json ? [`${JSON.stringify(translate(json, audience), null, 2)}\n`] : jsonOf(table));
  else if (format === 'csv') await write(csvOf(table));
  else for (const part of text) await write(typeof part === 'string' ? [`${plain(part)}\n`] : await textOf(part));
  warn(warnings.map((warning) => (typeof warning === 'string' ? warning : render(warning, audience))));
}
