import { copyFileSync, readdirSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { z } from 'zod';
import { seal, SqliteStore } from '#log';
import { head } from '#indices';
import type { Desk } from '../../../operations/src/testing/desk.js';
import {
  close,
  column,
  fixings,
  flat,
  given,
  rateBook,
  refusal,
} from '../../../operations/src/testing/small-market.js';
import { decode, type EventType } from './event-type.js';

const LEVELS = [100.01, 100.020001, 100.0300030001];
const steady = (rate = '3.65') => given(rateBook(), { fixings: fixings(flat(rate, '03-04', '03-08')) });

describe('--known-at', () => {
  it('takes a position, a time or a date, and falls back to the end of a whole write', async () => {
    const desk = await steady();
    desk.now = Date.parse('2026-12-19T10:00:00+09:00');
    const first = await desk.close('2024-03-05');
    desk.now = Date.parse('2026-12-20T10:00:00+09:00');
    const second = await desk.close('2024-03-07');
    const days = async (knownAt: number | string) => (await desk.levels('rate', {}, knownAt)).length - 1;
    expect([await days(first.position), await days(second.position - 1), await days(second.position)]).toEqual([
      1, 1, 3,
    ]);
    expect([await days('2026-12-19T09:59'), await days('2026-12-19T01:00:00Z'), await days('2026-12-19')]).toEqual([
      0, 1, 1,
    ]);
  });

  it.each([
    [9999, 'in the future'],
    ['2026-12-18T20:01', 'in the future'],
    ['2020-01-01', 'knew nothing'],
    ['yesterday', 'takes a position'],
  ])('refuses %s', async (knownAt, message) => {
    const desk = await steady();
    expect(await refusal(desk, () => desk.levels('rate', {}, knownAt))).toContain(message);
  });

  it('rests on recorded times that never go backwards', async () => {
    const desk = await steady();
    const before = await desk.ledger.read(head);
    desk.now -= 3_600_000;
    await close(desk, '03-05');
    expect(await desk.ledger.read(head)).toMatchObject({
      position: before.position + 1,
      recorded_at: before.recorded_at,
    });
  });
});

describe('a cache', () => {
  /** Shuts the ledger while something is done to its cache's file. */
  async function meddle(desk: Desk, work: (file: string) => void) {
    await desk.ledger.close();
    const folder = join(desk.folder, 'cache');
    work(join(folder, readdirSync(folder)[0]!, 'catalogue.sqlite'));
    desk.ledger = await desk.connect();
  }

  const sql = (statement: string) => (file: string) => {
    const db = new Database(file);
    expect(db.prepare(statement).run().changes).toBeGreaterThan(0);
    db.close();
  };

  async function expectSound(desk: Desk) {
    expect(await column(desk, 'rate')).toEqual(LEVELS);
    expect(await close(desk, '03-08')).toMatchObject({ days: 1, level: '100.06' });
    expect(await desk.verify()).toMatchObject({ ok: true });
  }

  it.each<[string, (file: string) => void]>([
    ['is deleted', (file) => rmSync(file)],
    ['is truncated', (file) => truncateSync(file, 5000)],
    ['is no database', (file) => writeFileSync(file, 'x'.repeat(9000))],
    ['has lost a row', sql("DELETE FROM entries WHERE key = '2024-03-07'")],
    ['has a key altered', sql("UPDATE entries SET key = '2024-03-08' WHERE key = '2024-03-07'")],
    ['has positions altered', sql("UPDATE entries SET position = position - 1 WHERE topic = 'levels/rate'")],
    ['has lost its manifest', sql('DELETE FROM manifest')],
    ['has its manifest altered', sql("UPDATE manifest SET json = replace(json, 'levels/rate', 'levels/other')")],
  ])('that %s changes no answer', async (_, damage) => {
    const desk = await steady();
    await close(desk, '03-07');
    await meddle(desk, damage);
    await expectSound(desk);
  });

  it('spares one more close from reading the history', async () => {
    const desk = await given(rateBook(), { fixings: fixings(flat('3.65', '03-04', '12-27')) });
    expect((await close(desk, '12-26')).days).toBeGreaterThan(190);
    await desk.restart();
    const [one, many] = [vi.spyOn(SqliteStore.prototype, 'get'), vi.spyOn(SqliteStore.prototype, 'readNow')];
    onTestFinished(() => void vi.restoreAllMocks());
    const { position } = await desk.close('2024-12-27');
    expect(new Set(one.mock.calls.flat()).size).toBeLessThan(10);
    expect(many.mock.calls.map(([after]) => after)).toEqual([position - 1]);
  });

  it.each(['stale', "another ledger's"])('that is %s changes no answer', async (which) => {
    const [desk, other] = [await steady(), await steady('4')];
    const saved = join(desk.folder, 'saved');
    await close(other, '03-06');
    await meddle(which === 'stale' ? desk : other, (file) => copyFileSync(file, saved));
    await close(desk, '03-07');
    await meddle(desk, (file) => copyFileSync(saved, file));
    await expectSound(desk);
  });
});

describe('the format of events', () => {
  it('is upcast through each version when read', () => {
    const type: EventType = {
      name: 'noted',
      version: 3,
      schema: z.strictObject({ lines: z.array(z.string()) }),
      upcasts: {
        1: (data) => ({ text: (data as { note: string }).note }),
        2: (data) => ({ lines: [(data as { text: string }).text] }),
      },
      tags: () => [],
    };
    const read = (version: number, data: object) =>
      decode(new Map([['noted', type]]), { position: 2, type: 'noted', version, data }).data;
    for (const [at, data] of [{ note: 'a' }, { text: 'a' }, { lines: ['a'] }].entries()) {
      expect(read(at + 1, data)).toEqual({ lines: ['a'] });
    }
    expect(() => read(3, { text: 'a' })).toThrow('malformed');
  });

  it.each([
    ['fixings-recorded', 2],
    ['something-new', 1],
  ])('is refused if newer than this program: %s version %i', async (type, version) => {
    const desk = await steady();
    const logHead = await desk.ledger.read((view, history) => history.logHeadAt(view.position));
    await desk.ledger.store.append(
      logHead.position,
      seal(logHead, 'operator', desk.now, [{ type, version, cause: { command: 'import' }, data: {} }]),
    );
    await expect(desk.levels('rate')).rejects.toThrow('Upgrade index-ledger');
    await expect(close(desk, '03-05')).rejects.toThrow('Upgrade index-ledger');
    expect(await desk.ledger.store.head()).toBe(logHead.position + 1);
  });
});
