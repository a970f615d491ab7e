import { partitionPoint, shown } from '#basics';
import { timeOf, typeTopic, type EventType, type Recorded, type View } from '#ledger';
import { IndexRecord, levelPublished, levelWithdrawn, noticeIssued } from '#indices';
import { seesIndex, visibleNotice, type Caller } from '#governance';

export interface FeedMessage {
  readonly event: string;
  readonly data: object;
}

/** Turns each event of one type into the messages that a subscriber is allowed to receive, which may be none. */
export interface Feed<Data extends object = object> {
  readonly type: EventType<Data>;
  messagesOf(view: View, event: Recorded<Data>, caller: Caller): readonly FeedMessage[];
}

export const feed = <Data extends object>(type: EventType<Data>, messagesOf: Feed<Data>['messagesOf']): Feed => ({
  type,
  messagesOf,
});

const originOf = (event: Recorded): object => ({
  position: event.position,
  recorded_at: timeOf(event),
  decision: 'decision' in event.cause ? event.cause.decision : undefined,
});

export const PUBLICATION_FEEDS: readonly Feed[] = [
  feed(levelPublished, (view, event, caller) => {
    const { index, date, levels } = event.data;
    if (!seesIndex(caller, index)) return [];
    const { decimals } = new IndexRecord(view, index).bookOn(date);
    const figures = Object.entries(levels).map(([name, level]) => [name, shown(level, decimals)] as const);
    const data = { index, date, ...Object.fromEntries(figures), restated: 'decision' in event.cause };
    return [{ event: 'publication', data: { ...data, ...originOf(event) } }];
  }),
  feed(levelWithdrawn, (_, event, caller) =>
    seesIndex(caller, event.data.index) ? [{ event: 'withdrawal', data: { ...event.data, ...originOf(event) } }] : [],
  ),
  feed(noticeIssued, (view, event, caller) => {
    const data = visibleNotice(view, caller, event);
    return data ? [{ event: 'notice', data }] : [];
  }),
];

export interface FeedBatch {
  readonly items: readonly { readonly position: number; readonly messages: readonly FeedMessage[] }[];
  /** The last position that this batch covers. Pass it as `after` to get the next batch. */
  readonly through: number;
}

/** The feeds' messages for up to `most` events after a position, in the log's order. */
export function batchAfter(view: View, feeds: readonly Feed[], caller: Caller, after: number, most: number): FeedBatch {
  const due = feeds
    .flatMap((source) => {
      const { entries } = view.history.topic(typeTopic(source.type.name));
      const start = partitionPoint(entries, ({ position }) => position <= after);
      return entries.slice(start, start + most).map(({ position }) => ({ position, source }));
    })
    .filter(({ position }) => position <= view.position)
    .sort((a, b) => a.position - b.position)
    .slice(0, most);
  const items = due.map(({ position, source }) => ({
    position,
    // Each message is built from the view at its event's position, so a subscriber who reconnects later gets the same
    // content.
    messages: source.messagesOf(view.at(position), view.history.event(position), caller),
  }));
  return { items, through: due[most - 1]?.position ?? view.position };
}
