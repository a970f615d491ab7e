import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { Chain } from '../chain.js';
import { EMPTY_HEAD, parseEnvelope, seal, type LogHead, type Unsealed } from '../envelope.js';
import type { SealedEvent, Store, StoredEvent } from '../store.js';

export const NOON = Date.parse('2024-07-08T12:00:00Z');

export const draft = (data: object = {}): Unsealed => ({ type: 'noted', version: 1, cause: { command: 'test' }, data });

export function logHeadOf(events: readonly StoredEvent[]): LogHead {
  const last = events.at(-1);
  return last ? { position: last.position, hash: last.hash, recordedAt: parseEnvelope(last).recordedAt } : EMPTY_HEAD;
}

/** One synthetic write of `count` events that follows `before`, each padded by `padding` bytes. */
export function write(before: readonly StoredEvent[], count: number, { actor = 'operator', padding = 0 } = {}) {
  const drafts = Array.from({ length: count }, (_, item) => draft({ item, padding: 'x'.repeat(padding) }));
  return [...seal(logHeadOf(before), actor, NOON + before.length, drafts)];
}

/** A write of over 1 MiB: more than any adapter sends at once. */
export const largeWrite = (before: readonly StoredEvent[], actor = 'importer'): SealedEvent[] =>
  write(before, 8, { actor, padding: 135_000 });

export const hashesOf = (events: readonly StoredEvent[]): string[] => events.map(({ hash }) => hash);

/** Reads a whole log, checking its chain, and so every byte. */
export async function checkedLog(store: Store): Promise<StoredEvent[]> {
  const chain = new Chain();
  const events = await readAll(store, 0);
  for (const event of events) chain.add(event);
  chain.finish();
  return events;
}

export async function readAll(store: Store, after: number): Promise<StoredEvent[]> {
  const events: StoredEvent[] = [];
  for await (const event of store.read(after)) events.push(event);
  return events;
}

export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'index-ledger-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** What `work` throws. */
export function failureOf(work: () => unknown): unknown {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error('Expected a failure');
}
