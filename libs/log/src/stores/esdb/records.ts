import { randomUUID } from 'node:crypto';
import { binaryEvent, jsonEvent, type EventData, type RecordedEvent } from '@eventstore/db-client';
import { z } from 'zod';
import type { SealedEvent, StoredEvent } from '../../store.js';
import { MAX_LEASE_MS } from '../lease.js';

const MARKER_TYPE = 'index-ledger-mark';
const MAX_TYPE_LENGTH = 40;

const markerSchema = z.object({
  /** The position of the ledger's last event, counting those in the append that this marker ends. */
  head: z.int().min(0),
  /** Commits the events from position `after` + 1 to `head`, which are in a stream of their own. */
  part: z.object({ id: z.uuid(), after: z.int().min(0) }).optional(),
  /** Set while a writer holds the right to write. Others should wait this long for its next marker. */
  leaseMs: z.int().min(1).max(MAX_LEASE_MS).optional(),
});

/** A small record that ends every append to a ledger's stream, so that the head can be read from the last record. */
export type HeadMarker = z.infer<typeof markerSchema>;

const metadataSchema = z.object({ position: z.int().min(1), hash: z.string() });

export const streamOf = (ledger: string): string => `index-ledger-${ledger}`;
export const partOf = (stream: string, id: string): string => `${stream}.${id}`;

/**
 * A marker's id is random. The server detects a repeated append by its ids, so if two writers' equal markers had the
 * same id, it would mistake the second for a retry of the first.
 */
export const markerRecord = (marker: HeadMarker): EventData =>
  jsonEvent({ id: randomUUID(), type: MARKER_TYPE, data: marker });

/**
 * An event is stored as binary, because the client would re-serialise JSON. Its id is derived from its hash, because
 * the server compares only ids when it looks for a repeated append: equal ids must mean equal events.
 */
export function eventRecord({ position, hash, bytes, type }: SealedEvent): EventData {
  return binaryEvent({
    id: hash.replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*$/, '$1-$2-$3-$4-$5'),
    // The type is only for people who browse the server. The prefix prevents a clash with the server's own types.
    type: `ledger.${type.slice(0, MAX_TYPE_LENGTH)}`,
    data: bytes,
    metadata: { position, hash },
  });
}

export function markerIn({ type, data }: RecordedEvent): HeadMarker | undefined {
  return type === MARKER_TYPE ? markerSchema.safeParse(data).data : undefined;
}

export function eventIn({ data, metadata }: RecordedEvent): StoredEvent | undefined {
  const stated = metadataSchema.safeParse(metadata).data;
  if (!stated || !(data instanceof Uint8Array)) return undefined;
  return { ...stated, bytes: Buffer.from(data.buffer, data.byteOffset, data.length) };
}
