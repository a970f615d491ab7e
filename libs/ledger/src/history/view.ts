import { message } from '#basics';
import { BrokenLog } from '#log';
import { isOfType, type Draft, type EventType, type Recorded } from './event-type.js';
import { SupposedHistory, typeTopic, type History } from './history.js';
import type { TopicEntry } from './topic.js';

/** What the ledger knew at one position. Every query takes one, so its answer never changes. */
export class View {
  constructor(
    readonly history: History,
    readonly position: number = history.head,
  ) {}

  at(position: number): View {
    return new View(this.history, position);
  }

  /** The ledger as it would be if these were written next. */
  suppose(drafts: Iterable<Draft>): View {
    return new View(new SupposedHistory(this.history, this.position, drafts));
  }

  /** A topic's entries with keys from `firstKey` to `lastKey`, in order of key and then of position. */
  entries(topic: string, firstKey?: string, lastKey?: string): TopicEntry[] {
    return this.history.topic(topic).between(this.position, firstKey, lastKey);
  }

  read<Data extends object>(type: EventType<Data>, position: number): Recorded<Data> {
    const event = this.history.event(position);
    if (isOfType(event, type)) return event;
    throw new BrokenLog(position, message('event.wrong-type'), type.name, event.type);
  }

  /** The newest event under one key. */
  latest<Data extends object>(type: EventType<Data>, topic: string, key: string): Recorded<Data> | undefined {
    const entry = this.entries(topic, key, key).at(-1);
    return entry && this.read(type, entry.position);
  }

  /** Every event of a type, in order. */
  all<Data extends object>(type: EventType<Data>): Recorded<Data>[] {
    return this.entries(typeTopic(type.name)).map(({ position }) => this.read(type, position));
  }
}
