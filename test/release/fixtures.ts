import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';

export const FIXTURES = join(import.meta.dirname, 'fixtures');
export const FIRST = '0.1.0';

export const fixtureNames = () => readdirSync(FIXTURES);
export const exportOf = (name: string) => join(FIXTURES, name, 'log.jsonl');
export const linesOf = (name: string) => readFileSync(exportOf(name), 'utf8').trimEnd().split('\n');

/** A ledger folder of its own, with the store just as the fixture's version left it. */
export function unpacked(name: string, scratch: string) {
  const ledger = mkdtempSync(join(scratch, 'ledger-'));
  writeFileSync(join(ledger, 'log.sqlite'), gunzipSync(readFileSync(join(FIXTURES, name, 'log.sqlite.gz'))));
  return ledger;
}
