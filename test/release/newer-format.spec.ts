import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { canonicalJson, leafHash } from '#log';
import { FIRST, linesOf, unpacked } from './fixtures.js';
import { command, output } from './in-process.js';
import { scratchFolder } from './processes.js';

const scratch = scratchFolder();
const lines = linesOf(FIRST);
const lastOf = (type: string) => lines.map((line) => JSON.parse(line)).findLast((event) => event.type === type);

function recalculated(type: string) {
  const event = lastOf(type);
  return { ...event, data: { ...event.data, calculation: 99 } };
}

const NEWER: [string, object][] = [
  ['an unknown type', { ...lastOf('token-revoked'), type: 'something-new' }],
  ['a newer version of a type', { ...lastOf('token-revoked'), version: 99 }],
  ['a newer calculation of a level', recalculated('level-published')],
  ['a newer calculation of a tick', recalculated('minute-ticked')],
  ['an envelope with an unknown field', { ...lastOf('token-revoked'), node: 'seoul-1' }],
];

/** The fixture, with a cache, after another program has added each event as a write. Only `linked` ones keep the chain. */
async function followedBy(events: object[], { linked = true } = {}) {
  const ledger = unpacked(FIRST, scratch);
  await output(ledger, 'head');
  const [all, store] = [[...lines], new Database(join(ledger, 'log.sqlite'))];
  const { recordedAt } = JSON.parse(lines.at(-1)!);
  for (const event of events) {
    const previous = leafHash(Buffer.from((linked ? all : lines).at(-1)!));
    all.push(canonicalJson({ ...event, position: all.length + 1, recordedAt, previous, end: true }));
    const bytes = Buffer.from(all.at(-1)!);
    store.prepare('INSERT INTO events VALUES (?, ?, ?)').run(all.length, leafHash(bytes), bytes);
  }
  store.close();
  writeFileSync(`${ledger}.jsonl`, `${all.join('\n')}\n`);
  return ledger;
}

function lengthOf(ledger: string) {
  const store = new Database(join(ledger, 'log.sqlite'));
  const length = store.prepare('SELECT count(*) FROM events').pluck().get();
  store.close();
  return length;
}

describe.each(NEWER)('a ledger with %s', (_, event) => {
  it('is refused by queries, writes, verify and restore, and is not called damaged', async () => {
    const ledger = await followedBy([event]);
    const copy = `${ledger}-copy`;
    for (const line of [
      ...['head', 'levels deposit', 'define kis-cd-1y', 'close --through 2024-03-05', 'verify', 'verify deposit'],
      ...[`verify --export ${ledger}.jsonl`, `restore ${ledger}.jsonl --ledger ${copy}`],
    ]) {
      const { code, stdout, stderr } = await command(ledger, line);
      expect({ code, stdout }, `${line}: ${stderr}`).toEqual({ code: 1, stdout: '' });
      expect(stderr, line).toMatch(
        new RegExp(`newer index-ledger: position ${lines.length + 1} .* Upgrade index-ledger`),
      );
      expect(stderr, line).not.toMatch(/damaged|altered|tamper|malformed/);
    }
    expect(lengthOf(ledger)).toBe(lines.length + 1);
    expect(existsSync(join(copy, 'log.sqlite'))).toBe(false);
  });

  it('still fails verification if its chain is broken, so that looking newer hides nothing', async () => {
    const ledger = await followedBy([event, lastOf('token-revoked')], { linked: false });
    for (const line of ['verify', `verify --export ${ledger}.jsonl`]) {
      expect((await command(ledger, line)).code, line).toBe(3);
    }
  });
});
