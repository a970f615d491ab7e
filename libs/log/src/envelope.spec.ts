import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { EMPTY_HEAD, MAX_EVENT_BYTES, parseEnvelope, seal } from './envelope.js';
import { draft, NOON, logHeadOf, write } from './testing/events.js';

describe('seal', () => {
  it('writes these bytes and hashes', () => {
    const text = (data: string, end: boolean, position: number, previous: string) =>
      `{"actor":"운영자","cause":{"command":"test"},"data":${data},"end":${end},"position":${position},` +
      `"previous":${previous},"recordedAt":"2024-07-08T12:00:00.000Z","type":"noted","version":1}`;
    const hash = (of: string) => createHash('sha256').update(`\0${of}`).digest('hex');
    const first = text('{"value":"3.5"}', false, 1, 'null');
    const second = text('{}', true, 2, `"${hash(first)}"`);
    expect([...seal(EMPTY_HEAD, '운영자', NOON, [draft({ value: '3.5' }), draft()])]).toEqual([
      { position: 1, bytes: Buffer.from(first), hash: hash(first), type: 'noted', end: false },
      { position: 2, bytes: Buffer.from(second), hash: hash(second), type: 'noted', end: true },
    ]);
  });

  it('makes nothing of nothing', () => {
    expect([...seal(EMPTY_HEAD, 'operator', NOON, [])]).toEqual([]);
  });

  it('does not believe a clock that is behind the log', () => {
    const events = [...seal(logHeadOf(write([], 1)), 'operator', NOON - 60_000, [draft()])];
    expect(events.map(parseEnvelope)).toMatchObject([{ position: 2, recordedAt: '2024-07-08T12:00:00.000Z' }]);
  });

  it('reads only one draft ahead', () => {
    let taken = 0;
    function* endless() {
      for (;;) yield draft({ taken: (taken += 1) });
    }
    seal(EMPTY_HEAD, 'operator', NOON, endless()).next();
    expect(taken).toBe(2);
  });

  it('refuses an event one byte over the limit', () => {
    const room = MAX_EVENT_BYTES - write([], 1)[0]!.bytes.length;
    expect(write([], 1, { padding: room })[0]?.bytes).toHaveLength(MAX_EVENT_BYTES);
    expect(() => write([], 1, { padding: room + 1 })).toThrow(`would take ${MAX_EVENT_BYTES + 1} bytes`);
  });

  it.each([
    ['actor', '', {}],
    ['actor', 'two\nlines', {}],
    ['version', 'operator', { version: 0 }],
    ['cause', 'operator', { cause: { file: 'prices.csv', sha256: 'unknown' } }],
    ['data', 'operator', { data: [] }],
  ])('refuses a bad %s, which could never be read back', (field, actor, change) => {
    expect(() => [...seal(EMPTY_HEAD, actor, NOON, [{ ...draft(), ...change }])]).toThrow(`(${field}`);
  });
});
