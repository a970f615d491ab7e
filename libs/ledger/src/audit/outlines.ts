import {
  BrokenLog,
  canonicalJson,
  isCanonical,
  leafHash,
  parseEnvelope,
  type SqliteStore,
  type StoredEvent,
} from '#log';
import { decode, type EventTypes, type Recorded } from '../history/event-type.js';
import { pricesRecorded } from '../market/prices/prices-recorded.js';

/** Enough of each end of a sheet to hold its envelope. */
const END_BYTES = 1024;
const VALUES = '"values":{';
const AFTER_DATA = '}},"end":';
const SHEET_ENDING = `"type":"${pricesRecorded.name}","version":1}`;

/** A sheet's bytes with no prices in them, made from its two ends. Undefined for any other event. */
function outlineOf(ends: Buffer): Buffer | undefined {
  const [values, after] = [ends.indexOf(VALUES), ends.lastIndexOf(AFTER_DATA)];
  const isSheet = ends.toString('latin1', ends.length - SHEET_ENDING.length) === SHEET_ENDING;
  if (!isSheet || values < 0 || values + VALUES.length > END_BYTES || after < END_BYTES) return undefined;
  return Buffer.concat([ends.subarray(0, values), Buffer.from(`${VALUES}"id":""`), ends.subarray(after)]);
}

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

  *read(log: SqliteStore, after: number, through: number): Generator<StoredEvent & { readonly outline?: boolean }> {
    for (const { position, hash, bytes, length } of log.readEnds(after, through, END_BYTES)) {
      const outline = length > bytes.length ? outlineOf(bytes) : undefined;
      if (outline) this.outlines.set(position, outline);
      if (outline || length === bytes.length)
        yield { position, hash, bytes: outline ?? bytes, outline: outline !== undefined };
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
  prove(stored: StoredEvent): Recorded {
    const { position, bytes } = stored;
    const envelope = parseEnvelope(stored);
    if (!isCanonical(bytes, { valid: true })) throw new BrokenLog(position, "the event's bytes are not canonical JSON");
    const { data } = decode(this.types, envelope);
    const outline = Buffer.from(canonicalJson({ ...envelope, data: { ...envelope.data, values: { id: '' } } }));
    if (!this.outlines.get(position)?.equals(outline))
      throw new BrokenLog(position, 'the sheet is not what its two ends say');
    Atomics.store(this.proven, position, fingerprint(outline));
    return { ...envelope, data };
  }
}
