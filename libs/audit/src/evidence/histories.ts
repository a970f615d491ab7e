import { message } from '#basics';
import { BrokenLog, isCanonical, parseEnvelope } from '#log';
import {
  decode,
  IndexedHistory,
  refusalOfNewer,
  tagsOf,
  type EventTypes,
  type History,
  type Recorded,
  type Topic,
} from '#ledger';

/** A history that holds only some of a log's events, and lists their positions. */
export interface PartialHistory extends History {
  readonly positions: ReadonlySet<number>;
}

/**
 * Records which events are read, to find those that an evidence file needs. It builds its own projections, since a
 * shared one could answer without reading its events.
 */
export class RecordingHistory extends IndexedHistory implements PartialHistory {
  readonly positions = new Set<number>();

  constructor(
    private readonly base: History,
    head: number,
  ) {
    super(base.types);
    this.head = head;
  }

  event(position: number): Recorded {
    this.positions.add(position);
    return this.base.event(position);
  }

  protected override loadTopic(name: string): Topic {
    return this.base.topic(name);
  }
}

/** The events enclosed in an evidence file, indexed as they are in the log. */
export class EvidenceHistory extends IndexedHistory implements PartialHistory {
  readonly positions = new Set<number>();
  /** Events of a `bulk` type, such as price sheets, are kept unparsed because their bytes take far less memory. */
  private readonly events = new Map<number, Recorded | Buffer>();

  constructor(types: EventTypes, head: number) {
    super(types);
    this.head = head;
  }

  /** Events must be added in order of position. */
  add(position: number, bytes: Buffer): void {
    if (!isCanonical(bytes)) throw new BrokenLog(position, message('chain.not-canonical'));
    const envelope = parseEnvelope({ position, bytes });
    if (envelope.position !== position) throw new BrokenLog(position, message('chain.wrong-position'));
    const refusal = refusalOfNewer(this.types, envelope);
    if (refusal) throw refusal;
    const { type, data } = decode(this.types, envelope);
    for (const [topic, key] of tagsOf(type, data, envelope.actor)) this.topic(topic).add({ key, position });
    this.events.set(position, type.bulk ? bytes : { ...envelope, data });
    this.positions.add(position);
  }

  event(position: number): Recorded {
    const held = this.events.get(position);
    if (held === undefined) throw new BrokenLog(position, message('evidence.event-not-enclosed'));
    if (!Buffer.isBuffer(held)) return held;
    const envelope = parseEnvelope({ position, bytes: held });
    return { ...envelope, data: decode(this.types, envelope).data };
  }
}
