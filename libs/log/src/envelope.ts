import { z } from 'zod';
import { hashSchema, LedgerError, schemaErrorOf, nameSchema, positionSchema } from '#basics';
import { canonicalJson } from './canonical.js';
import { leafHash, type Hash } from './hash.js';
import type { SealedEvent, StoredEvent } from './store.js';

/** Leaves room for a store's own framing within the 1 MiB that EventStoreDB takes in one append. */
export const MAX_EVENT_BYTES = 900 * 1024;

/** Why an event was written: a file that was imported, a decision that was approved, or a plain command. */
const causeSchema = z.union([
  z.strictObject({ file: z.string(), sha256: hashSchema }),
  z.strictObject({ decision: z.string() }),
  z.strictObject({ command: z.string() }),
]);
export type Cause = z.infer<typeof causeSchema>;

export const envelopeSchema = z.strictObject({
  position: positionSchema,
  type: z.string().min(1),
  /** The version of this type's schema for `data`. */
  version: z.int().min(1),
  /** UTC, to the millisecond. The same for all events of a write, and never before the previous write's. */
  recordedAt: z.iso.datetime({ precision: 3 }),
  actor: nameSchema,
  cause: causeSchema,
  /** True on the last event of a write. */
  end: z.boolean(),
  /** The hash of the event before; null at position 1. */
  previous: hashSchema.nullable(),
  data: z.record(z.string(), z.unknown()),
});
export type Envelope = z.infer<typeof envelopeSchema>;

/** A field that is not known here may be a later release's. That is for the reader of the event to refuse. */
const storedEnvelopeSchema = envelopeSchema.loose();

/** An event that has no place in the log yet. */
export interface Unsealed {
  readonly type: string;
  readonly version: number;
  readonly cause: Cause;
  readonly data: object;
}

/** The end of a log. */
export interface LogHead {
  readonly position: number;
  readonly hash: Hash | null;
  readonly recordedAt: string;
}

export const EMPTY_HEAD: LogHead = { position: 0, hash: null, recordedAt: new Date(0).toISOString() };

/** The log is not what was written. */
export class BrokenLog extends LedgerError {
  constructor(
    readonly position: number,
    readonly fault: string,
    readonly expected?: string,
    readonly found?: string,
  ) {
    const difference = expected === undefined ? '' : `\n  expected ${expected}\n  found    ${found}`;
    super(
      'corrupt',
      `The log is damaged or has been altered at position ${position}: ${fault}.${difference}\n` +
        'Keep this copy as evidence, and restore the ledger from a backup or an export.',
      { data: { position, fault, expected, found } },
    );
  }
}

const faultsOf = ({ issues }: z.ZodError): string =>
  issues.map(({ path, message }) => `${path.join('.')}: ${message}`).join('; ');

/**
 * Turns drafts into the bytes of one write that follows `logHead`. It works one event at a time, so a write may be
 * larger than memory. A clock that is behind the last event is not believed.
 */
export function* seal(
  logHead: LogHead,
  actor: string,
  now: number,
  drafts: Iterable<Unsealed>,
): Generator<SealedEvent> {
  const recordedAt = new Date(Math.max(now, Date.parse(logHead.recordedAt))).toISOString();
  let { position, hash } = logHead;
  const sealOne = ({ type, version, cause, data }: Unsealed, end: boolean): SealedEvent => {
    position += 1;
    const envelope = { position, type, version, recordedAt, actor, cause, end, previous: hash, data };
    // The log keeps whatever it is given for ever, so it must not be given what `parseEnvelope` would refuse.
    const error = schemaErrorOf(envelopeSchema, envelope);
    if (error) throw new LedgerError('usage', `Cannot record ${type} (${faultsOf(error)}). Nothing was written.`);
    const bytes = Buffer.from(canonicalJson(envelope));
    if (bytes.length > MAX_EVENT_BYTES) {
      throw new LedgerError(
        'refused',
        `One ${type} event would take ${bytes.length} bytes, and the limit is ${MAX_EVENT_BYTES}. Nothing was written.`,
      );
    }
    hash = leafHash(bytes);
    return { position, bytes, hash, type, end };
  };
  let waiting: Unsealed | undefined;
  for (const draft of drafts) {
    if (waiting) yield sealOne(waiting, false);
    waiting = draft;
  }
  if (waiting) yield sealOne(waiting, true);
}

export function parseEnvelope({ position, bytes }: Pick<StoredEvent, 'position' | 'bytes'>): Envelope {
  let json: unknown;
  try {
    json = JSON.parse(bytes.toString());
  } catch {
    throw new BrokenLog(position, 'the event is not JSON');
  }
  const error = schemaErrorOf(storedEnvelopeSchema, json);
  if (error) throw new BrokenLog(position, `the event's envelope is malformed (${faultsOf(error)})`);
  return json as Envelope;
}
