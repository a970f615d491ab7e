import { remembered, required } from '#basics';
import type { Draft, EventType, EventTypes, Recorded, Tag } from './event-type.js';
import { Topic } from './topic.js';

/**
 * A log whose events can be found by topic. It only grows, so anything computed from it remains correct for the
 * positions that it covered.
 */
export interface History {
  /** The end of the last whole write. */
  readonly head: number;
  /** Every type of event that this release can read. */
  readonly types: EventTypes;
  topic(name: string): Topic;
  event(position: number): Recorded;
  /** An event's stored bytes, for readers that avoid parsing all of it. Undefined if it is not stored yet. */
  bytes?(position: number): Buffer | undefined;
  /**
   * An in-memory structure derived from a topic's events. `make` builds it on first use, and later callers share it.
   * The structure must read only that topic, and only from the history passed to `make`, because a `SupposedHistory`
   * reuses its base's projections for the topics that its drafts do not touch.
   */
  projection<T>(topic: string, make: (history: History) => T): T;
}

/** Besides its own tags, every event is indexed under its type and its actor, with an empty key. */
export const typeTopic = (type: string): string => `#type/${type}`;
export const actorTopic = (actor: string): string => `#actor/${actor}`;

export function tagsOf(type: EventType, data: object, actor: string): Tag[] {
  return [...type.tags(data), [typeTopic(type.name), ''], [actorTopic(actor), '']];
}

/** A history that keeps its index of topics in memory. A subclass supplies the events themselves. */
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

/**
 * A history as it would be if some drafts were appended. The base history is not changed, and must not grow while this
 * one is in use.
 */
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

  /** Reuses the base's topic, unless that has entries after the position at which this history branches off. */
  private inherited(name: string): Topic {
    const topic = this.base.topic(name);
    const ahead = this.base.head > this.baseHead && topic.entries.some(({ position }) => position > this.baseHead);
    return ahead ? super.topic(name) : topic;
  }
}
