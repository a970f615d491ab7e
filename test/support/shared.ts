import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe } from 'vitest';

const FOLDER = resolve(process.env.INDEX_LEDGER_REFERENCE ?? resolve(import.meta.dirname, '../../../shared'));

/** A path in the reference data, which is not ours to ship. */
export const shared = (...path: string[]) => resolve(FOLDER, ...path);

/** A suite that needs the reference data. Without it the suite says that it skipped, except in CI, where it fails. */
export function describeWithShared(name: string, suite: () => void) {
  if (existsSync(shared('data')) || process.env.CI) return describe(name, suite);
  console.warn(`Skipped "${name}": no reference data at ${FOLDER}. Set INDEX_LEDGER_REFERENCE to its folder.`);
  return describe.skip(name, suite);
}
