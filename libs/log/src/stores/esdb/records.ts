import { randomUUID } from 'node:crypto';
import { binaryEvent, jsonEvent, type EventData, type RecordedEvent } from '@eventstore/db-client';
import { z } from 'zod';
import type { SealedEvent, StoredEvent } from '../../store.js';
import { MAX_LEASE_MS } from '../lease.js';

const MARK = 'index-ledger-mark';
const MAX_TYPE_LENGTH = 40;

const headMarkerSchema = z.object({
  /** The ledger's head, with the append that this mark ends. */
  head: z.int().min(0),
  /** Commits the events from position `after` + 1 to `head`, which are in a stream of their own. */
  part: z.object({ id: z.uuid(), after: z.int().min(0) }).optional(),
  /** A writer has the turn, and others should allow it this long to add its next mark. */
  leaseMs: z.int().min(1).max(MAX_LEASE_MS).optional(),
});

/** Every append to a ledger's stream ends with one, so that the head is always in a small last record. */
export type HeadMarker = z.infer<typeof headMarkerSchema>;

const metadataSchema = z.object({ position: z.int().min(1), hash: z.string() });

export const streamOf = (ledger: string): string => `index-ledger-${ledger}`;
export const partOf = (stream: string, id: string): string => `${stream}.${id}`;

/** Its id is new, so that no other writer's append can be taken for a repeat of the one that it ends. */
export const markRecord = (mark: HeadMarker): EventData => jsonEvent({ id: randomUUID(), type: MARK, data: mark });

/** Binary, since the client rewrites JSON. The server compares only ids, so the id comes from the hash. */
export function eventRecord({ position, hash, bytes, type }: SealedEvent): EventData {
  return binaryEvent({
    id: hash.replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*$/, '$1-$2-$3-$4-$5'),
    // Only for those who browse the server. The prefix keeps it clear of the server's own types.
    type: `ledger.${type.slice(0, MAX_TYPE_LENGTH)}`,
    data: bytes,
    metadata: { position, hash },
  });
}

export function markIn({ type, data }: RecordedEvent): HeadMarker | undefined {
  return type === MARK ? headMarkerSchema.safeParse(data).data : undefined;
}

export function eventIn({ data, metadata }: RecordedEvent): StoredEvent | undefined {
  const stated = metadataSchema.safeParse(metadata).data;
  if (!stated || !(data instanceof Uint8Array)) return undefined;
  return { ...stated, bytes: Buffer.from(data.buffer, data.byteOffset, data.length) };
}
