import type { z } from 'zod';
import { LedgerError, message, schemaErrorOf, seoulTime, type Message, type SeoulTime } from '#basics';
import { BrokenLog, envelopeSchema, type Cause, type Envelope } from '#log';

/**
 * A topic and key under which an event is indexed, such as `prices` and a date. A query finds events by their tags,
 * without reading the whole log. Keys sort as text.
 */
export type Tag = readonly [topic: string, key: string];

/** An event as one line of the audit trail. */
export interface EventSummary {
  /** One line of English. */
  readonly summary: string;
  /** The values that appear in `summary`, so that the line can be written in another language. */
  readonly values: Readonly<Record<string, string | number | boolean | undefined>>;
}

/** Declares one type of event: its name, the shape of its `data`, and how it is indexed. */
export interface EventType<Data extends object = object> {
  readonly name: string;
  /** Raised whenever the shape of `data` changes. */
  readonly version: number;
  readonly schema: z.ZodType<Data>;
  /** For each older version, how to turn its data into the next version's. Stored bytes are never rewritten. */
  readonly upcasts?: Readonly<Record<number, (data: unknown) => unknown>>;
  /** For events whose data names a calculation version: the newest version that this release implements. */
  readonly calculation?: number;
  /** True for types whose events are large and numerous, such as price sheets. They are not kept in memory. */
  readonly bulk?: boolean;
  tags(data: Data): readonly Tag[];
  /**
   * The event's line in the audit trail. Only types that `libs/audit` is not allowed to import need this, since it
   * summarises the other types itself.
   */
  summarise?(data: Data): EventSummary;
}

/**
 * The upcasts for a type whose later versions only added optional fields or allowed values. Each returns the old data
 * unchanged.
 */
export function onlyAdditions(version: number): EventType['upcasts'] {
  return Object.fromEntries(Array.from({ length: version - 1 }, (_, at) => [at + 1, (data: unknown) => data]));
}

/** An event's type and data, before it is given a cause. A proposal stores its changes in this form. */
export interface Effect<Data extends object = object> {
  readonly type: EventType<Data>;
  readonly data: Data;
}

/** An event that is about to be written. */
export interface Draft<Data extends object = object> extends Effect<Data> {
  readonly cause: Cause;
}

/** An event of the log, with its data in the current version's shape. */
export type Recorded<Data extends object = object> = Omit<Envelope, 'data'> & { readonly data: Data };

/** When an event was recorded, in Seoul time, as answers show it. The log itself stores UTC. */
export const timeOf = ({ recordedAt }: Pick<Envelope, 'recordedAt'>): SeoulTime => seoulTime(Date.parse(recordedAt));

export type EventTypes = ReadonlyMap<string, EventType>;

export function effect<Data extends object>(type: EventType<Data>, data: Data): Effect {
  return { type, data };
}

export function draft<Data extends object>(type: EventType<Data>, data: Data, cause: Cause): Draft {
  return { type, data, cause };
}

export function* caused(effects: Iterable<Effect>, cause: Cause): Generator<Draft> {
  for (const { type, data } of effects) yield { type, data, cause };
}

export function isOfType<Data extends object>(event: Recorded, type: EventType<Data>): event is Recorded<Data> {
  return event.type === type.name;
}

type Versioned = Pick<Envelope, 'position' | 'type' | 'version'> & { readonly data: unknown };

function newer(position: number, what: Message): LedgerError {
  return new LedgerError('refused', message('ledger.newer-release', { position, what }));
}

export function typeOf(types: EventTypes, { position, type, version }: Omit<Versioned, 'data'>): EventType {
  const known = types.get(type);
  if (known !== undefined && version <= known.version) return known;
  throw newer(position, message('ledger.newer-event', { version, type }));
}

/** The error to raise if an event was written by a later release, which this one cannot safely read. */
export function refusalOfNewer(types: EventTypes, envelope: Envelope): LedgerError | undefined {
  const { position, type, version, data } = envelope;
  const known = types.get(type);
  if (known === undefined || version > known.version)
    return newer(position, message('ledger.newer-event', { version, type }));
  const field = Object.keys(envelope).find((name) => !Object.hasOwn(envelopeSchema.shape, name));
  if (field !== undefined) return newer(position, message('ledger.newer-field', { field: JSON.stringify(field) }));
  const { calculation } = data;
  return typeof calculation === 'number' && calculation > (known.calculation ?? Infinity)
    ? newer(position, message('ledger.newer-calculation', { calculation }))
    : undefined;
}

export const effectOf = (types: EventTypes, event: Recorded): Effect => ({
  type: typeOf(types, event),
  data: event.data,
});

/** The data in the current version's shape, unchecked. */
export function upcast(type: EventType, { position, version, data }: Versioned): unknown {
  let current = data;
  for (let from = version; from < type.version; from++) {
    const step = type.upcasts?.[from];
    if (step === undefined)
      throw new BrokenLog(position, message('event.unknown-version', { type: type.name, version: from }));
    current = step(current);
  }
  return current;
}

/** The data in the current version's shape, checked against its schema. */
export function decode(types: EventTypes, event: Versioned): Effect {
  const type = typeOf(types, event);
  const data = upcast(type, event);
  const { rows } = (data ?? {}) as { readonly rows?: unknown };
  const error = schemaErrorOf(type.schema, data, Array.isArray(rows) ? rows.length : 1);
  // Return the stored data, not the schema's output. A default for an older event belongs in an upcast.
  if (error === undefined) return { type, data: data as object };
  const [issue] = error.issues;
  throw new BrokenLog(
    event.position,
    message('event.malformed', { type: type.name, path: String(issue?.path.join('.')), fault: String(issue?.message) }),
  );
}
