import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { describe, expect, it, onTestFinished } from 'vitest';
import { checkedLog, failureOf, hashesOf, scratchFolder, write } from '../testing/events.js';
import { openStore, storeContract } from '../testing/store-contract.js';
import { SqliteStore } from './sqlite.js';

const fresh = () => join(scratchFolder(), 'log.sqlite');

async function filled() {
  const file = fresh();
  const store = (await openStore(file)) as SqliteStore;
  const events = write([], 3);
  await store.append(0, events);
  const db = new Database(file);
  onTestFinished(() => void db.close());
  return { file, store, events, db };
}

describe('SQLite', () => {
  storeContract(fresh);

  it.each([
    "UPDATE events SET bytes = x'00' WHERE position = 2",
    'UPDATE OR REPLACE events SET position = 1 WHERE position = 2',
    'DELETE FROM events WHERE position = 3',
    'DELETE FROM events',
    "INSERT OR REPLACE INTO events VALUES (3, '', x'00')",
    "INSERT INTO events VALUES (3, '', x'00') ON CONFLICT DO UPDATE SET hash = ''",
    "INSERT INTO events VALUES (5, '', x'00')",
    "INSERT INTO events VALUES (0, '', x'00')",
  ])('refuses %s', async (statement) => {
    const { store, events, db } = await filled();
    expect(() => db.exec(statement)).toThrow('append-only');
    expect(hashesOf(await checkedLog(store))).toEqual(hashesOf(events));
  });

  it('shows an edit that was made with the triggers dropped', async () => {
    const { store, db } = await filled();
    db.exec('DROP TRIGGER events_never_change; UPDATE events SET bytes = replace(bytes, \'"item":1\', \'"item":7\')');
    await expect(checkedLog(store)).rejects.toMatchObject({ kind: 'corrupt', position: 2 });
  });

  it('shows a row that has lost its bytes', async () => {
    const { file, db } = await filled();
    db.exec('CREATE TABLE old AS SELECT * FROM events; DROP TABLE events; ALTER TABLE old RENAME TO events');
    db.exec('UPDATE events SET bytes = NULL WHERE position = 2');
    await expect(checkedLog(await openStore(file))).rejects.toMatchObject({ kind: 'corrupt', position: 2 });
  });

  it('answers at once and in any order', async () => {
    const { store, events } = await filled();
    expect(store.get(2)?.bytes).toEqual(events[1]?.bytes);
    expect(store.get(4)).toBeUndefined();
    expect(hashesOf([...store.readNow(1, 2)])).toEqual(hashesOf(events.slice(1, 2)));
  });

  it.each(["UPDATE events SET hash = 'other' WHERE position = 2", 'DELETE FROM events WHERE position = 2'])(
    'gives no hashes from a copy after %s',
    async (statement) => {
      const { file, events, db } = await filled();
      const copy = SqliteStore.open(file, { copy: true });
      onTestFinished(() => copy.close());
      expect(copy.hashes(1, 3)).toEqual(hashesOf(events));
      db.exec(`DROP TRIGGER events_never_change; DROP TRIGGER events_never_leave; ${statement}`);
      expect(failureOf(() => copy.hashes(1, 3))).toMatchObject({ kind: 'corrupt' });
    },
  );

  it('asks for init where one was cut short', () => {
    const file = fresh();
    writeFileSync(file, '');
    expect(() => SqliteStore.open(file)).toThrow(expect.objectContaining({ code: 'store.no-ledger' }));
  });

  it("leaves another program's database alone", () => {
    const file = fresh();
    new Database(file).exec('CREATE TABLE events (name)').close();
    const before = readFileSync(file);
    expect(() => SqliteStore.open(file, { create: true })).toThrow('is not the log of a ledger');
    expect(readFileSync(file)).toEqual(before);
  });

  it('names a damaged file and a missing folder', () => {
    const file = fresh();
    writeFileSync(file, 'date,series,value\n'.repeat(100));
    expect(failureOf(() => SqliteStore.open(file))).toMatchObject({ kind: 'corrupt' });
    const astray = join(scratchFolder(), 'missing', 'log.sqlite');
    expect(failureOf(() => SqliteStore.open(astray, { create: true }))).toMatchObject({ kind: 'not-found' });
  });
});
