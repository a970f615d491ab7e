import { remembered, required } from '#basics';
import type { Draft, EventType, EventTypes, Recorded, Tag } from './event-type.js';
import { Topic } from './topic.js';

/** A log that can be read by topic. It only ever grows, so whatever is built from it stays true of the past. */
export interface History {
  /** The end of the last whole write. */
  readonly head: number;
  /** Every type of event that this release can read. */
  readonly types: EventTypes;
  topic(name: string): Topic;
  event(position: number): Recorded;
  /** An event as it is stored, if it is, for a reader that can do without parsing all of it. */
  bytes?(position: number): Buffer | undefined;
  /** The one in-memory projection of a topic. It reads that topic alone, from the history that it is given. */
  projection<T>(topic: string, make: (history: History) => T): T;
}

/** Every event is filed under its type and its actor, with an empty key. */
export const typeTopic = (type: string): string => `#type/${type}`;
export const actorTopic = (actor: string): string => `#actor/${actor}`;

export function tagsOf(type: EventType, data: object, actor: string): Tag[] {
  return [...type.tags(data), [typeTopic(type.name), ''], [actorTopic(actor), '']];
}

/** Keeps its topics in memory. Where its events come from is left to a subclass. */
export abstract class IndexedHistory implements History {
  head = 0;
  protected readonly topics = new Map<string, Topic>();
  private readonly projections = new Map<string, unknown>();

  constructor(readonly types: EventTypes) {}

  abstract event(position: number): Recorded;

  topic(name: string): Topic {
    return remembered(this.topics, name, () => this.loadTopic(name));
  }

  projection<T>(topic: string, make: (history: History) => T): T {
    return remembered(this.projections, topic, () => make(this)) as T;
  }

  protected loadTopic(name: string): Topic {
    void name;
    return new Topic();
  }
}

/** A history as it would be after a write. The real one is not touched, and must not grow while this is in use. */
export class SupposedHistory extends IndexedHistory {
  private readonly events: Recorded[] = [];
  private readonly baseHead: number;

  constructor(
    private readonly base: History,
    after: number,
    drafts: Iterable<Draft>,
  ) {
    super(base.types);
    this.head = this.baseHead = after;
    for (const { type, data, cause } of drafts) {
      const position = ++this.head;
      const envelope = { position, type: type.name, version: type.version, cause, previous: null, end: false };
      this.events.push({ ...envelope, actor: '', recordedAt: '', data });
      for (const [name, key] of type.tags(data)) super.topic(name).add({ key, position });
    }
  }

  event(position: number): Recorded {
    if (position <= this.baseHead) return this.base.event(position);
    return required(this.events[position - this.baseHead - 1], `position ${position}`);
  }

  bytes(position: number): Buffer | undefined {
    return position <= this.baseHead ? this.base.bytes?.(position) : undefined;
  }

  override topic(name: string): Topic {
    return this.topics.get(name) ?? this.inherited(name);
  }

  override projection<T>(topic: string, make: (history: History) => T): T {
    this.topic(topic);
    return this.topics.has(topic) ? super.projection(topic, make) : this.base.projection(topic, make);
  }

  protected override loadTopic(name: string): Topic {
    return new Topic(this.base.topic(name).between(this.baseHead));
  }

  /** Shares the base's topic, unless the base has gone on past the position that this one branches from. */
  private inherited(name: string): Topic {
    const topic = this.base.topic(name);
    const ahead = this.base.head > this.baseHead && topic.entries.some(({ position }) => position > this.baseHead);
    return ahead ? super.topic(name) : topic;
  }
}
