import {
  BrokenLog,
  canonicalJson,
  isCanonical,
  leafHash,
  parseEnvelope,
  type SqliteStore,
  type StoredEvent,
} from '#log';
import { decode, type EventTypes } from '#ledger';
import { hasPlainCells, sheetHeaderOf, splitSheet } from '#market';

const fingerprint = (header: Buffer): bigint => BigInt.asIntN(64, BigInt(`0x1${leafHash(header).slice(0, 15)}`));

/**
 * Prices are nearly all of a log's bytes, and a verification should handle them once, not once for the chain and again
 * for replay. So the chain is followed through the sheets' outlines, and each sheet is checked whole when replay first
 * reads it, or at the end if it never does.
 */
export class SheetHeaders {
  private readonly headers = new Map<number, Buffer>();
  /** By position: the fingerprint of the outline that a whole sheet was found to have, by either thread. */
  private readonly proven: BigInt64Array;

  constructor(
    private readonly types: EventTypes,
    memory: SharedArrayBuffer,
  ) {
    this.proven = new BigInt64Array(memory);
  }

  static memoryFor(head: number): SharedArrayBuffer {
    return new SharedArrayBuffer((head + 1) * BigInt64Array.BYTES_PER_ELEMENT);
  }

  *read(log: SqliteStore, through: number): Generator<StoredEvent & { readonly headerOnly?: boolean }> {
    for (const { position, hash, bytes, cut } of log.readEnds(through)) {
      const header = cut ? sheetHeaderOf(bytes) : undefined;
      if (header) this.headers.set(position, header);
      if (header || !cut) yield { position, hash, bytes: header ?? bytes, headerOnly: cut };
      else yield log.get(position) ?? { position, hash, bytes };
    }
  }

  isPending(position: number): boolean {
    const header = this.headers.get(position);
    return header !== undefined && Atomics.load(this.proven, position) !== fingerprint(header);
  }

  get positions(): Iterable<number> {
    return this.headers.keys();
  }

  /** All that the chain would have checked. The caller has checked the hash. */
  prove(stored: StoredEvent): void {
    const { position, bytes } = stored;
    const split = splitSheet(bytes);
    // Plain cells between the two ends that the chain has checked leave nothing more to check.
    const plain = split && hasPlainCells(split) ? split.header : undefined;
    const expected = this.headers.get(position);
    const header = plain && expected?.equals(plain) ? plain : this.parsedHeader(stored);
    if (!expected?.equals(header)) throw new BrokenLog(position, 'the sheet is not what its two ends say');
    Atomics.store(this.proven, position, fingerprint(header));
  }

  private parsedHeader(stored: StoredEvent): Buffer {
    const { position, bytes } = stored;
    const envelope = parseEnvelope(stored);
    if (!isCanonical(bytes, { valid: true })) throw new BrokenLog(position, "the event's bytes are not canonical JSON");
    decode(this.types, envelope);
    return Buffer.from(canonicalJson({ ...envelope, data: { ...envelope.data, values: { id: '' } } }));
  }
}
