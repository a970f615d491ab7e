import { execFileSync } from 'node:child_process';
import { inspect } from 'node:util';
import { describe, expect, it } from 'vitest';
import { failureOf } from '../testing/events.js';
import { parseAddress } from './address.js';
import { connectStore, ESDB, POSTGRES } from './remote.js';

describe('the address of a store', () => {
  it("keeps the password from the location, and the ledger's own options from the client", () => {
    const url = 'Postgres://operator:p@ss:1@db.example:5433/indices?ledger=bonds&sslmode=verify-full&timeout=2.5';
    expect(parseAddress(url, POSTGRES)).toEqual({
      location: 'postgres://operator@db.example:5433/indices?ledger=bonds',
      url: 'postgres://operator:p%40ss%3A1@db.example:5433/indices?sslmode=verify-full',
      ledger: 'bonds',
      timeoutMs: 2500,
      leaseMs: 60_000,
    });
  });

  it.each([
    ['postgres://operator:hush/hush@db.example/indices', '%2F'],
    ['postgres://operator:12?hush@db.example/indices', '%3F'],
    ['postgres://operator:hush#@db.example/indices', '%23'],
    ['postgres://operator:hush', 'write it as'],
    ['postgres://operator:hush%@db.example/indices', '%25'],
    ['postgres://db.example/indices?password=hush&hush', 'option 2'],
    ['postgres://db.example/indices?legder=bonds', 'option 1'],
    ['postgres://db.example/indices?ledger=a&ledger=b', 'twice'],
    ['postgres://db.example/indices?ledger=a;drop', 'ledger must be'],
    ['postgres://db.example/indices?lease=0', 'lease must be'],
    ['esdb://operator:hush@db.example/bonds', '?ledger=NAME'],
    ['esdb://operator:hush@db.example?throwOnAppendFailure=false', 'option 1'],
    ['esdb://', 'write it as'],
  ])('refuses %s without quoting it', (url, advice) => {
    const error = failureOf(() => parseAddress(url, url.startsWith('esdb') ? ESDB : POSTGRES));
    expect(error).toMatchObject({ kind: 'usage', message: expect.stringContaining(advice) });
    expect(inspect(error)).not.toContain('hush');
  });

  it('names the kinds of store that there are', async () => {
    await expect(connectStore('mysql://db.example')).rejects.toThrow('postgres://, esdb://');
  });

  it('loads no client until one is needed', () => {
    const script = "import('#log').then(() => console.log(Object.keys(require.cache).join()))";
    const loaded = execFileSync(process.execPath, ['-e', script], { encoding: 'utf8' });
    expect(loaded).toContain('better-sqlite3');
    expect(loaded).not.toMatch(/node_modules.(pg|@eventstore|@grpc)/);
  });
});
