import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';

export const FIXTURES = join(import.meta.dirname, 'fixtures');
export const FIRST = '0.1.0';

/** What release 0.1.0 signed, and a synthetic ledger of odd bonds and a substitute rate that it closed through 2024-02-16. */
export const fromFirstRelease = (name: string) => join(import.meta.dirname, 'from-0.1.0', name);

export const fixtureNames = () => readdirSync(FIXTURES);
export const exportOf = (name: string) => join(FIXTURES, name, 'log.jsonl');
export const linesOf = (name: string) => readFileSync(exportOf(name), 'utf8').trimEnd().split('\n');

/** A ledger folder of its own, with the store just as the fixture's version left it. */
export const unpacked = (name: string, scratch: string) => ledgerOf(join(FIXTURES, name, 'log.sqlite.gz'), scratch);

export const oddBondsLedger = (scratch: string) => ledgerOf(fromFirstRelease('odd-bonds.sqlite.gz'), scratch);

function ledgerOf(packed: string, scratch: string) {
  const ledger = mkdtempSync(join(scratch, 'ledger-'));
  writeFileSync(join(ledger, 'log.sqlite'), gunzipSync(readFileSync(packed)));
  return ledger;
}
