import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Chain } from '../../chain.js';
import { UnknownOutcome, WriteConflict } from '../../store.js';
import { checkedLog, hashesOf, largeWrite, write } from '../../testing/events.js';
import { startRelay } from '../../testing/postgres-relay.js';
import { hasPostgres, TestPostgres } from '../../testing/postgres.js';
import { runWriters } from '../../testing/processes.js';
import { serverContract } from '../../testing/server-contract.js';
import { openStore, storeContract } from '../../testing/store-contract.js';

describe.runIf(hasPostgres())('PostgreSQL', () => {
  let server: TestPostgres;
  beforeAll(async () => {
    // Defaults under which a careless writer would lose commits and miss those of others.
    server = await TestPostgres.start({
      synchronous_commit: 'off',
      wal_writer_delay: '10s',
      default_transaction_isolation: 'repeatable read',
    });
  });
  afterAll(() => server?.stop());

  const tableAt = (url: string) => `index_ledger_${new URL(url).searchParams.get('ledger')}`;

  async function filled(url = server.freshUrl()) {
    const store = await openStore(url);
    const first = write([], 3);
    await store.append(0, first);
    return { url, store, first, table: tableAt(url) };
  }

  async function relayed(timeout = 10) {
    const relay = await startRelay(server.port);
    return {
      relay,
      ...(await filled(`${server.freshUrl().replace(`:${server.port}/`, `:${relay.port}/`)}&timeout=${timeout}`)),
    };
  }

  storeContract(() => server.freshUrl());
  serverContract(() => server.freshUrl());

  it('refuses changes and gaps in the database itself, even from the superuser', async () => {
    const { store, first, table } = await filled();
    for (const statement of [
      `UPDATE ${table} SET hash = ''`,
      `DELETE FROM ${table} WHERE position = 3`,
      `TRUNCATE ${table} CASCADE`,
      `INSERT INTO ${table} (position, hash, bytes) VALUES (3, '', '') ON CONFLICT (position) DO UPDATE SET hash = ''`,
      `SET session_replication_role = replica; DELETE FROM ${table}`,
    ]) {
      await expect(server.query(statement)).rejects.toThrow('append-only');
    }
    const gap = `INSERT INTO ${table} (position, hash, bytes) VALUES (5, '', '')`;
    await expect(server.query(gap)).rejects.toThrow('foreign key');
    expect(hashesOf(await checkedLog(store))).toEqual(hashesOf(first));
  });

  it('shows a follower whole writes in order while processes contend', async () => {
    const url = server.freshUrl();
    const store = await openStore(url);
    let writing = true;
    const writers = runWriters(url, ['a', 'b'], 'race', 20).finally(() => (writing = false));
    const chain = new Chain();
    const seen = new Set<number>();
    while (writing || chain.logHead.position < (await store.head())) {
      for await (const event of store.read(chain.logHead.position)) chain.add(event);
      seen.add(chain.finish().position);
      await sleep(5);
    }
    await writers;
    expect(chain.logHead.position).toBe(120);
    expect(seen.size).toBeGreaterThan(2);
  });

  it('keeps what it acknowledged through a crash, drops what it had not, and recovers by itself', async () => {
    const { store, first } = await filled();
    const reservation = await store.reserve(0);
    await server.kill();
    const unavailable = { kind: 'unavailable', message: expect.stringContaining('Nothing was written') };
    await expect(reservation.append(3, write(first, 1))).rejects.toMatchObject(unavailable);
    await expect(store.head()).rejects.toMatchObject(unavailable);
    await server.restart();
    const next = largeWrite(first);
    await store.append(3, next);
    await server.restart();
    expect(hashesOf(await checkedLog(store))).toEqual(hashesOf([...first, ...next]));
  });

  it('finds out that a write landed when the answer to its commit is lost', async () => {
    const { relay, store, first } = await relayed();
    relay.cutAtCommit = 'after';
    await store.append(3, write(first, 2));
    expect([relay.cutAtCommit, await store.head()]).toEqual([undefined, 5]);
  });

  it('finds out that a write did not land when its commit is lost', async () => {
    const { relay, store, first } = await relayed();
    relay.cutAtCommit = 'before';
    await expect(store.append(3, write(first, 2))).rejects.toThrow('Nothing was written');
    expect(await store.head()).toBe(3);
  });

  it('says that the outcome is unknown when it cannot read back', async () => {
    const { relay, store, first } = await relayed(1);
    Object.assign(relay, { cutAtCommit: 'after', staysDown: true });
    await expect(store.append(3, write(first, 2))).rejects.toThrow(UnknownOutcome);
    relay.down = false;
    await expect(store.append(3, write(first, 2))).rejects.toThrow(WriteConflict);
    expect(await store.head()).toBe(5);
  });

  it('gives up on a server that has fallen silent, and recovers', async () => {
    const { relay, store } = await relayed(0.7);
    relay.silent = true;
    await expect(store.head()).rejects.toMatchObject({ kind: 'unavailable' });
    relay.silent = false;
    expect(await store.head()).toBe(3);
  });

  it('works for a user who may only select and insert, and with either scheme', async () => {
    const { url, table, first } = await filled();
    await server.query(`CREATE USER service PASSWORD 'p@ss/:%'; GRANT SELECT, INSERT ON ${table} TO service`);
    const asService = (of: string) => of.replace(/^.*@/, 'postgresql://service:p%40ss%2F:%25@');
    const store = await openStore(asService(url));
    await store.append(3, write(first, 1));
    expect(await checkedLog(store)).toHaveLength(4);
    await expect(openStore(asService((await filled()).url))).rejects.toMatchObject({ kind: 'refused' });
  });

  it('names a wrong database, password or table, and never the password', async () => {
    await server.query('CREATE TABLE index_ledger_theirs (name text)');
    const { url, password } = server;
    for (const [address, kind, cause] of [
      [url.replace(/postgres$/, 'postgers'), 'not-found', 'database "postgers" does not exist'],
      [url.replace(password, `${password}x`), 'refused', 'password authentication failed'],
      [`${url.replace(`:${password}`, '')}?password=${password}x`, 'refused', 'password authentication failed'],
      [`${url}?ledger=theirs`, 'refused', "not a ledger's"],
      [`${url}?sslmode=verify-full&sslrootcert=missing.crt`, 'unavailable', 'missing.crt'],
    ] as const) {
      const error = await openStore(address).catch((failure) => failure);
      expect(error).toMatchObject({ kind, message: expect.stringContaining(cause) });
      expect(inspect(error, { depth: 9 })).not.toContain(password);
    }
  });

  it('does not start again from nothing when its table is dropped', async () => {
    const { store, table } = await filled();
    await server.query(`DROP TABLE ${table}`);
    await expect(store.head()).rejects.toMatchObject({ kind: 'not-found' });
    await expect(store.append(0, write([], 1))).rejects.toMatchObject({ kind: 'not-found' });
  });
});
