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
import { hasPlainCells, outlineOf, splitSheet } from '#market';

const fingerprint = (outline: Buffer): bigint => BigInt.asIntN(64, BigInt(`0x1${leafHash(outline).slice(0, 15)}`));

/**
 * Prices are nearly all of a log's bytes, and a verification should handle them once, not once for the chain and again
 * for replay. So the chain is followed through the sheets' outlines, and each sheet is checked whole when replay first
 * reads it, or at the end if it never does.
 */
export class Outlines {
  private readonly outlines = new Map<number, Buffer>();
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

  *read(log: SqliteStore, through: number): Generator<StoredEvent & { readonly outline?: boolean }> {
    for (const { position, hash, bytes, cut } of log.readEnds(through)) {
      const outline = cut ? outlineOf(bytes) : undefined;
      if (outline) this.outlines.set(position, outline);
      if (outline || !cut) yield { position, hash, bytes: outline ?? bytes, outline: cut };
      else yield log.get(position) ?? { position, hash, bytes };
    }
  }

  isPending(position: number): boolean {
    const outline = this.outlines.get(position);
    return outline !== undefined && Atomics.load(this.proven, position) !== fingerprint(outline);
  }

  get positions(): Iterable<number> {
    return this.outlines.keys();
  }

  /** All that the chain would have checked. The caller has checked the hash. */
  prove(stored: StoredEvent): void {
    const { position, bytes } = stored;
    const split = splitSheet(bytes);
    // Plain cells between the two ends that the chain has checked leave nothing more to check.
    const plain = split && hasPlainCells(split) ? split.outline : undefined;
    const expected = this.outlines.get(position);
    const outline = plain && expected?.equals(plain) ? plain : this.parsedOutline(stored);
    if (!expected?.equals(outline)) throw new BrokenLog(position, 'the sheet is not what its two ends say');
    Atomics.store(this.proven, position, fingerprint(outline));
  }

  private parsedOutline(stored: StoredEvent): Buffer {
    const { position, bytes } = stored;
    const envelope = parseEnvelope(stored);
    if (!isCanonical(bytes, { valid: true })) throw new BrokenLog(position, "the event's bytes are not canonical JSON");
    decode(this.types, envelope);
    return Buffer.from(canonicalJson({ ...envelope, data: { ...envelope.data, values: { id: '' } } }));
  }
}
