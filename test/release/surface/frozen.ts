import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';

/**
 * Holds a surface to its snapshot, which has one promise on each line. A line that is gone is a break, and no setting
 * accepts it. A new line must be accepted, so that nothing is promised by accident.
 */
export function expectFrozen(name: string, promises: Iterable<string>) {
  const file = join(import.meta.dirname, `${name}.txt`);
  const frozen = new Set(existsSync(file) ? readFileSync(file, 'utf8').split('\n').filter(Boolean) : []);
  const now = new Set(promises);
  const broken = [...frozen].filter((line) => !now.has(line));
  expect(broken, `This breaks what test/release/surface/${name}.txt promises`).toEqual([]);
  if (process.env.ACCEPT_ADDITIONS) return writeFileSync(file, `${[...now].sort().join('\n')}\n`);
  const added = [...now].filter((line) => !frozen.has(line));
  expect(added, 'To promise these too, run: ACCEPT_ADDITIONS=1 npm test -- release/surface').toEqual([]);
}

/** Every field, and what it holds. A field that is null in the sample is promised only to be there. */
export function* fieldsOf(path: string, value: unknown): Generator<string> {
  if (Array.isArray(value)) for (const item of value) yield* fieldsOf(`${path}[]`, item);
  else if (typeof value !== 'object') yield `${path}: ${typeof value}`;
  else if (value === null) yield path;
  else for (const [name, field] of Object.entries(value)) yield* fieldsOf(`${path}.${name}`, field);
}
