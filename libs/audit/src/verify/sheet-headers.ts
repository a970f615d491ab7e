import { message } from '#basics';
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
 * Lets a verification read each price sheet once. Prices are nearly all of a log's bytes, so the pass over the hash
 * chain reads only a sheet's header: the event without its prices. The whole sheet is checked against that header when
 * replay first reads it, or at the end if replay never does.
 */
export class SheetHeaders {
  private readonly headers = new Map<number, Buffer>();
  /** Shared by both threads. By position, a fingerprint of the header of each sheet that has been checked whole. */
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

  /** Makes the checks that the pass over the chain skipped for this sheet. The caller has checked its hash. */
  prove(stored: StoredEvent): void {
    const { position, bytes } = stored;
    const split = splitSheet(bytes);
    // If the cells hold only plain characters and the header is the one already checked, the sheet need not be parsed.
    const plain = split && hasPlainCells(split) ? split.header : undefined;
    const expected = this.headers.get(position);
    const header = plain && expected?.equals(plain) ? plain : this.parsedHeader(stored);
    if (!expected?.equals(header)) throw new BrokenLog(position, message('verify.sheet-differs'));
    Atomics.store(this.proven, position, fingerprint(header));
  }

  private parsedHeader(stored: StoredEvent): Buffer {
    const { position, bytes } = stored;
    const envelope = parseEnvelope(stored);
    if (!isCanonical(bytes, { valid: true })) throw new BrokenLog(position, message('chain.not-canonical'));
    decode(this.types, envelope);
    return Buffer.from(canonicalJson({ ...envelope, data: { ...envelope.data, values: { id: '' } } }));
  }
}
