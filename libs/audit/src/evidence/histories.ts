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

/** Part of a log, which can say which part. */
export interface PartialHistory extends History {
  readonly positions: ReadonlySet<number>;
}

/** Notes each event that is read. It has projections of its own, so that nothing is known without having been read. */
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

/** The events of an evidence file, filed as the log would file them. */
export class EvidenceHistory extends IndexedHistory implements PartialHistory {
  readonly positions = new Set<number>();
  /** Bulk events stay as bytes, which take far less room. */
  private readonly events = new Map<number, Recorded | Buffer>();

  constructor(types: EventTypes, head: number) {
    super(types);
    this.head = head;
  }

  /** In order of position. */
  add(position: number, bytes: Buffer): void {
    if (!isCanonical(bytes)) throw new BrokenLog(position, "the event's bytes are not canonical JSON");
    const envelope = parseEnvelope({ position, bytes });
    if (envelope.position !== position) throw new BrokenLog(position, 'the event belongs at another position');
    const refusal = refusalOfNewer(this.types, envelope);
    if (refusal) throw refusal;
    const { type, data } = decode(this.types, envelope);
    for (const [topic, key] of tagsOf(type, data, envelope.actor)) this.topic(topic).add({ key, position });
    this.events.set(position, type.bulk ? bytes : { ...envelope, data });
    this.positions.add(position);
  }

  event(position: number): Recorded {
    const held = this.events.get(position);
    if (held === undefined) throw new BrokenLog(position, 'the event is needed, and is not enclosed');
    if (!Buffer.isBuffer(held)) return held;
    const envelope = parseEnvelope({ position, bytes: held });
    return { ...envelope, data: decode(this.types, envelope).data };
  }
}
