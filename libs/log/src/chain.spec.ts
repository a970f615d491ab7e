import { describe, expect, it } from 'vitest';
import { canonicalJson } from './canonical.js';
import { Chain } from './chain.js';
import { BrokenLog, parseEnvelope } from './envelope.js';
import { leafHash } from './hash.js';
import type { StoredEvent } from './store.js';
import { failureOf, logHeadOf, write } from './testing/events.js';

const first = write([], 2);
const log: StoredEvent[] = [...first, ...write(first, 3)];

function follow(events: readonly StoredEvent[], chain = new Chain()) {
  for (const event of events) chain.add(event);
  return chain.finish();
}

function rehashed(position: number, text: string) {
  const bytes = Buffer.from(text);
  return log.with(position - 1, { position, bytes, hash: leafHash(bytes) });
}
const edited = (position: number, change: object) =>
  rehashed(position, canonicalJson({ ...parseEnvelope(log[position - 1]!), ...change }));
const renumbered = (events: StoredEvent[]) => events.map((event, at) => ({ ...event, position: at + 1 }));
const swapped = log.with(2, log[3]!).with(3, log[2]!);

describe('the chain', () => {
  it('follows a log from its start or from a known head', () => {
    expect(follow(log)).toEqual(logHeadOf(log));
    expect(follow(log.slice(2), new Chain(logHeadOf(first)))).toEqual(logHeadOf(log));
  });

  it('notices a change to any one byte', () => {
    const event = log[2]!;
    for (let at = 0; at < event.bytes.length; at += 1) {
      const bytes = Buffer.from(event.bytes.map((byte, index) => (index === at ? byte ^ 1 : byte)));
      expect(failureOf(() => follow(log.with(2, { ...event, bytes })))).toMatchObject({ position: 3 });
      expect(() => follow(log.with(2, { ...event, bytes, hash: leafHash(bytes) }))).toThrow(BrokenLog);
    }
  });

  it.each([
    ['a name given twice', '"item":2', '"item":7,"item":2'],
    ['a space', '"item":2', '"item": 2'],
    ['a fraction', '"item":2', '"item":2.5'],
  ])('can refuse %s, which parsers may read differently', (_, written, altered) => {
    const strict = () => new Chain(undefined, { canonical: true });
    expect(follow(log, strict())).toEqual(logHeadOf(log));
    expect(() => follow(rehashed(5, `${log[4]!.bytes}`.replace(written, altered)), strict())).toThrow('not canonical');
  });

  it.each([
    ['a changed hash', log.with(1, { ...log[1]!, hash: '0'.repeat(64) }), 2, 'hash stored'],
    ['changed data with a new hash', edited(3, { data: {} }), 4, 'event before'],
    ['a dropped first event', log.slice(1), 1, 'missing'],
    ['a dropped event', log.toSpliced(2, 1), 3, 'missing'],
    ['a dropped event with the gap closed', renumbered(log.toSpliced(2, 1)), 3, 'another position'],
    ['a doubled event', log.toSpliced(2, 0, log[1]!), 3, 'out of order'],
    ['swapped events', swapped, 3, 'out of order'],
    ['swapped contents', renumbered(swapped), 3, 'another position'],
    ['events of another log', [...write([], 2, { actor: 'other' }), ...log.slice(2)], 3, 'event before'],
    ['a first event with a past', edited(1, { previous: '0'.repeat(64) }), 1, 'event before'],
    ['a write cut off', log.slice(0, 4), 4, 'cut off'],
    ['a backdated write', edited(3, { recordedAt: '2020-01-01T00:00:00.000Z' }), 3, 'backwards'],
    ['two times in a write', edited(5, { recordedAt: '2030-01-01T00:00:00.000Z' }), 5, 'two times'],
    ['two actors in a write', edited(5, { actor: 'other' }), 5, 'two actors'],
    ['an added field', edited(3, { approved: true }), 4, 'event before'],
    ['a missing field', edited(5, { cause: undefined }), 5, 'malformed'],
    ['bytes that are not JSON', rehashed(5, '{"actor"'), 5, 'not JSON'],
  ])('catches %s', (_, events, position, fault) => {
    expect(failureOf(() => follow(events))).toMatchObject({
      kind: 'corrupt',
      position,
      fault: expect.stringContaining(fault),
    });
  });
});
