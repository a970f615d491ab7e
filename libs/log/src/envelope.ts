import { z } from 'zod';
import {
  hashSchema,
  LedgerError,
  message,
  schemaErrorOf,
  nameSchema,
  positionSchema,
  worded,
  type Phrase,
} from '#basics';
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

/**
 * Allows unknown fields: a later release may have written them, which is not damage. The ledger refuses such an event
 * itself, with advice to upgrade.
 */
const storedEnvelopeSchema = envelopeSchema.loose();

/** An event that has not yet been given a position, time, actor or hash. `seal` adds those. */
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

/** The log has been damaged or altered since it was written. */
export class BrokenLog extends LedgerError {
  /** The fault and the two values in English. `data` holds them in a form that can be translated. */
  readonly fault: string;
  readonly expected: string | undefined;
  readonly found: string | undefined;

  /** `text` replaces the usual message, for a subclass whose subject is not the log itself. */
  constructor(
    readonly position: number,
    fault: Phrase,
    expected?: Phrase,
    found?: Phrase,
    text: Phrase = message('log.damaged', { position, fault, expected, found }),
  ) {
    const details = worded({ fault, expected, found });
    super('corrupt', text, { data: { position, ...details } });
    this.fault = details.fault;
    this.expected = details.expected;
    this.found = details.found;
  }
}

const faultsOf = ({ issues }: z.ZodError): string =>
  issues.map(({ path, message }) => `${path.join('.')}: ${message}`).join('; ');

/**
 * Serialises and hashes the drafts of one write, chaining them to the end of the log. It works one event at a time, so
 * a write may be larger than memory. If the clock is behind the last recorded time, that time is used again, so that
 * recorded times never go backwards.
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
    // Nothing can be removed from the log, so an event that `parseEnvelope` would refuse must never get into it.
    const error = schemaErrorOf(envelopeSchema, envelope);
    if (error) throw new LedgerError('usage', message('log.event-malformed', { type, faults: faultsOf(error) }));
    const bytes = Buffer.from(canonicalJson(envelope));
    if (bytes.length > MAX_EVENT_BYTES) {
      throw new LedgerError(
        'refused',
        message('log.event-too-large', { type, bytes: bytes.length, limit: MAX_EVENT_BYTES }),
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
    throw new BrokenLog(position, message('chain.not-json'));
  }
  const error = schemaErrorOf(storedEnvelopeSchema, json);
  if (error) throw new BrokenLog(position, message('chain.bad-envelope', { faults: faultsOf(error) }));
  return json as Envelope;
}
