import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { UnknownOutcome, WriteConflict, type SealedEvent } from '../../store.js';
import { jsonRecord } from '../../testing/esdb-streams.js';
import { FakeEsdb, type AppendFault, type FakeEsdbOptions } from '../../testing/esdb.js';
import { checkedLog, hashesOf, largeWrite, readAll, scratchFolder, write } from '../../testing/events.js';
import { openStore } from '../../testing/store-contract.js';
import { EsdbClient } from './client.js';

const STREAM = 'index-ledger-main';
const corrupt = { kind: 'corrupt' };
const recovery = { timeout: 30_000 };

async function startNode(options?: FakeEsdbOptions) {
  const node = await FakeEsdb.start(options);
  onTestFinished(() => {
    node.stop();
    expect(node.misuse).toEqual([]);
  });
  return node;
}

async function filled(options = '') {
  const node = await startNode();
  const store = await openStore(node.url + options);
  const log = write([], 3);
  await store.append(0, log);
  const add = async (events: SealedEvent[]) => {
    await store.append(log.length, events);
    log.push(...events);
  };
  return { node, store, log, add };
}

describe('an append that is not confirmed', () => {
  it.each<AppendFault>([
    { lands: true, answer: 'timeout' },
    { lands: false, answer: 'timeout' },
    { lands: 'late', answer: 'timeout' },
    { lands: true, answer: 'unavailable' },
    { lands: false, answer: 'cancelled' },
  ])('lands once when each first try meets %o', async (fault) => {
    const { node, store, log, add } = await filled();
    const tried = new Set<string>();
    node.onAppend = (stream, records) => {
      const key = stream.startsWith('$$') ? stream : records.at(-1)!.id;
      return tried.has(key) ? undefined : tried.add(key) && fault;
    };
    await add(write(log, 2));
    await add(largeWrite(log));
    expect(tried.size).toBeGreaterThanOrEqual(6);
    expect(hashesOf(await checkedLog(store))).toEqual(hashesOf(log));
  });

  it('is read back when no answer ever comes', async () => {
    const { node, store, log, add } = await filled('&timeout=0.5');
    node.onAppend = () => ({ lands: true, answer: 'none' });
    await add(write(log, 2));
    expect(await checkedLog(store)).toHaveLength(5);
  });

  it('is a conflict if another append takes its place', async () => {
    const { node, store, log, add } = await filled();
    node.onAppend = () => {
      node.onAppend = undefined;
      node.streams.records(STREAM).push(jsonRecord('index-ledger-mark', { head: 4 }));
      return { lands: false, answer: 'timeout' };
    };
    await expect(add(write(log, 2))).rejects.toThrow(WriteConflict);
    expect(await store.head()).toBe(4);
  });

  it.each([true, false])('is an unknown outcome if it cannot be read back (landed: %s)', async (lands) => {
    const { node, store, log, add } = await filled('&timeout=0.5');
    node.onAppend = () => {
      node.onRead = () => ({ after: 0, answer: 'unavailable' });
      return { lands, answer: 'timeout' };
    };
    await expect(add(write(log, 2))).rejects.toThrow(UnknownOutcome);
    node.onRead = undefined;
    expect(await checkedLog(store)).toHaveLength(lands ? 5 : 3);
  });

  it('is known to have written nothing if it was only part of a large write, and frees the turn', async () => {
    const { node, store, log, add } = await filled('&timeout=0.5&lease=600');
    node.onAppend = (stream) => (stream.startsWith(`${STREAM}.`) ? { lands: false, answer: 'timeout' } : undefined);
    await expect(add(largeWrite(log))).rejects.toThrow('Nothing was written');
    await add(write(log, 1));
    expect(await checkedLog(store)).toHaveLength(4);
  });
});

describe('reading', () => {
  it.each(['unavailable', 'cancelled', 'end', 'none'] as const)(
    'takes up a read that stops with: %s',
    async (answer) => {
      const { node, store, log, add } = await filled('&timeout=0.5');
      await add(largeWrite(log));
      node.onRead = (_, count) => (count > 5 ? { after: 4, answer } : undefined);
      expect(hashesOf(await checkedLog(store))).toEqual(hashesOf(log));
      await expect.poll(() => node.traffic.openReads).toBe(0);
    },
  );

  it('cancels a read that is left early', async () => {
    const { node, store, log, add } = await filled();
    await add(write(log, 60, { padding: 100_000 }));
    for await (const event of store.read(3)) if (event.position === 4) break;
    await expect.poll(() => node.traffic.openReads, recovery).toBe(0);
  });

  it('finds the head in one small record, and a position without reading the history', async () => {
    const { node, store, log, add } = await filled();
    for (let round = 0; round < 40; round += 1) {
      if (round % 8 === 0) await (await store.reserve(0)).release();
      await add(write(log, 1 + (round % 3)));
    }
    for (let after = 0; after < log.length; after += 5) {
      const { reads } = node.traffic;
      expect(hashesOf(await readAll(store, after))).toEqual(hashesOf(log.slice(after)));
      expect(node.traffic.reads - reads).toBeLessThan(16);
    }
    await add(write(log, 1, { padding: 800_000 }));
    const before = { ...node.traffic };
    expect(await store.head()).toBe(log.length);
    expect(node.traffic.reads - before.reads).toBe(1);
    expect(node.traffic.bytesRead - before.bytesRead).toBeLessThan(100);
  });
});

describe('streams that were tampered with', () => {
  it.each<[string, (node: FakeEsdb, stream: string) => unknown]>([
    ['soft-deleted', ({ streams }, stream) => streams.softDelete(stream)],
    ['deleted for good', ({ streams }, stream) => streams.tombstones.add(stream)],
    ['cut by $tb', ({ streams }, stream) => streams.setMetadata(stream, { $tb: 1 })],
    ['emptied by $tb', ({ streams }, stream) => streams.setMetadata(stream, { $tb: 1000 })],
    ['cut by $maxCount', ({ streams }, stream) => streams.setMetadata(stream, { $maxCount: 2 })],
  ])('are reported when %s, and never started afresh', async (_, damage) => {
    const { node, store, log, add } = await filled();
    await add(largeWrite(log));
    damage(
      node,
      node.streams.names().find((name) => name !== STREAM)!,
    );
    await expect(readAll(store, 3)).rejects.toMatchObject(corrupt);

    damage(node, STREAM);
    const written = node.streams.records(STREAM).length;
    await expect(readAll(store, 0)).rejects.toMatchObject(corrupt);
    await expect(add(write(log, 1))).rejects.toMatchObject(corrupt);
    for (const create of [true, false]) await expect(openStore(node.url, create)).rejects.toMatchObject(corrupt);
    expect(node.streams.records(STREAM)).toHaveLength(written);
  });

  it('are refused as soon as they are set to lose events', async () => {
    const { node } = await filled();
    node.streams.setMetadata(STREAM, { $maxAge: 86_400 });
    await expect(openStore(node.url)).rejects.toThrow('has $maxAge set');
  });

  it("are reported when they hold another program's record or a mark without its events", async () => {
    const { node, store } = await filled();
    node.streams.records(STREAM).push(jsonRecord('index-ledger-mark', { head: 9 }));
    await expect(readAll(store, 0)).rejects.toMatchObject(corrupt);
    node.streams.records(STREAM).push(jsonRecord('order-placed', {}));
    await expect(store.head()).rejects.toThrow('at revision 6 a record that no ledger wrote');
  });

  it('can be deleted and truncated by administrators only', async () => {
    const { node, log, add } = await filled();
    await add(largeWrite(log));
    const closed = { $acl: { $d: ['$admins'], $mw: ['$admins'] } };
    expect(node.streams.names().map((name) => node.streams.metadata(name))).toEqual([closed, closed]);
  });
});

describe('the connection', () => {
  it('is closed when a ledger cannot be opened', async () => {
    const node = await startNode();
    const close = vi.spyOn(EsdbClient.prototype, 'close');
    await expect(openStore(node.url, false)).rejects.toMatchObject({ kind: 'not-found' });
    expect(close).toHaveBeenCalledOnce();
  });

  it('comes back with the server', async () => {
    const { node, store, log, add } = await filled();
    node.stop();
    await expect(store.head()).rejects.toMatchObject({ kind: 'unavailable' });
    await expect(add(write(log, 1))).rejects.toThrow('Nothing was written');
    await node.restart();
    await expect.poll(() => store.head(), recovery).toBe(3);
    await add(write(log, 1));
    expect(await checkedLog(store)).toHaveLength(4);
  });

  it('discovers the leader, and follows it when it changes or dies in the middle of a write', async () => {
    const a = await startNode();
    const b = await startNode({ streams: a.streams });
    a.leader = b;
    const options = '?tls=false&maxDiscoverAttempts=1&discoveryInterval=10';
    const seeded = await openStore(`esdb://127.0.0.1:${a.port},127.0.0.1:${b.port}${options}`);
    const discovered = await openStore(`esdb+discover://127.0.0.1:${a.port}${options}`);
    const log = write([], 1);
    await discovered.append(0, log);

    [a.leader, b.leader] = [undefined, a];
    expect(await seeded.head()).toBe(1);
    a.onAppend = (stream) => {
      if (!stream.startsWith(`${STREAM}.`)) return undefined;
      b.leader = undefined;
      setImmediate(() => a.stop());
      return { lands: true, answer: 'none' };
    };
    await seeded.append(1, largeWrite(log));
    expect(await checkedLog(seeded)).toHaveLength(9);

    b.stop();
    const polls = await Promise.allSettled([seeded.head(), seeded.head(), discovered.head()]);
    expect(polls).toMatchObject(Array(3).fill({ reason: { kind: 'unavailable' } }));
    await b.restart();
    await expect.poll(() => seeded.head(), recovery).toBe(9);
  });

  it('logs in over TLS, and never shows the password', async () => {
    const folder = scratchFolder();
    const request =
      'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key -out crt -subj /CN=localhost';
    execFileSync('openssl', request.split(' '), { cwd: folder, stdio: 'ignore' });
    const [key, certificate] = ['key', 'crt'].map((name) => readFileSync(join(folder, name))) as [Buffer, Buffer];
    const node = await startNode({ secure: { key, certificate, login: 'service:hush:@/' } });
    const url = (password: string, file = 'crt') =>
      `esdb://service:${password}@localhost:${node.port}?tlsCAFile=${join(folder, file)}`;
    const store = await openStore(url('hush:%40%2F'));
    await store.append(0, write([], 1));
    expect(store.location).toBe(`esdb://service@localhost:${node.port}`);
    for (const [address, kind] of [
      [url('hush'), 'refused'],
      [url('hush', 'missing'), 'usage'],
      [`${url('hush')}&tls=maybe`, 'usage'],
    ] as const) {
      const error = await openStore(address).catch((failure) => failure);
      expect(error).toMatchObject({ kind });
      expect(inspect(error, { depth: 9 })).not.toContain('hush');
    }
  });
});
