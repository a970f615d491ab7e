import { randomUUID } from 'node:crypto';

export const MAX_APPEND_BYTES = 1024 * 1024;
/** What the server sets `$tb` to when a stream is soft-deleted. */
const DELETED = 2 ** 63;

export interface FakeRecord {
  readonly id: string;
  readonly type: string;
  readonly contentType: string;
  readonly data: Uint8Array;
  readonly metadata: Uint8Array;
}

export const jsonRecord = (type: string, data: object): FakeRecord => ({
  id: randomUUID(),
  type,
  contentType: 'application/json',
  data: Buffer.from(JSON.stringify(data)),
  metadata: Buffer.alloc(0),
});

export const sizeOf = (records: readonly FakeRecord[]): number =>
  records.reduce((sum, { type, data, metadata }) => sum + 2 * type.length + data.length + metadata.length, 0);

/** EventStoreDB's rules for streams, in memory. */
export class FakeStreams {
  readonly tombstones = new Set<string>();
  private readonly streams = new Map<string, FakeRecord[]>();

  names(): string[] {
    return [...this.streams.keys()].filter((name) => !name.startsWith('$'));
  }

  /** A stream's records, indexed by revision, including deleted and truncated ones. A test may alter the array. */
  records(name: string): FakeRecord[] {
    if (!this.streams.has(name)) this.streams.set(name, []);
    return this.streams.get(name)!;
  }

  metadata(name: string): { $tb?: number; $maxCount?: number; $maxAge?: number; $acl?: object } {
    const last = this.streams.get(`$$${name}`)?.at(-1);
    return last ? JSON.parse(Buffer.from(last.data).toString()) : {};
  }

  setMetadata(name: string, change: object): void {
    this.records(`$$${name}`).push(jsonRecord('$metadata', { ...this.metadata(name), ...change }));
  }

  softDelete(name: string): void {
    this.setMetadata(name, { $tb: DELETED });
  }

  /** The revisions that can be read, or nothing if the stream is not found. */
  visible(name: string): { first: number; last: number } | undefined {
    const count = this.streams.get(name)?.length ?? 0;
    const { $tb = 0, $maxCount = Infinity } = this.metadata(name);
    return count === 0 || $tb >= DELETED ? undefined : { first: Math.max($tb, count - $maxCount), last: count - 1 };
  }

  /** `expected` is -1 for no stream. Gives the revision of the last record, or nothing for a wrong expected version. */
  append(name: string, expected: number, added: readonly FakeRecord[]): number | undefined {
    const records = this.records(name);
    const deleted = (this.metadata(name).$tb ?? 0) >= DELETED;
    if (expected === records.length - 1 || (deleted && expected === -1)) {
      if (deleted) this.setMetadata(name, { $tb: records.length });
      return records.push(...added) - 1;
    }
    // As on a real server, a repeated append is recognised by its ids alone. The payloads are not compared.
    return added.every(({ id }, at) => records[expected + 1 + at]?.id === id) ? expected + added.length : undefined;
  }
}
