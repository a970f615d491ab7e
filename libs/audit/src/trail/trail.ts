import { isIsoDate, LedgerError, message, parseTime } from '#basics';
import { RULES } from '#engine';
import type { Envelope } from '#log';
import {
  actorTopic,
  effectOf,
  isOfType,
  positionAtTime,
  typeTopic,
  type EventSummary,
  type LoggedHistory,
  type Recorded,
  type TableRow,
  type View,
} from '#ledger';
import { basketRebalanced } from '#indices';
import { decisionOf } from '#governance';
import { citationOf, type Citation } from '../citation.js';
import { concernsIndex, concernsSecurity, rowsAbout, type EventFilter } from './event-filters.js';
import { factChanges, type ChangeFilter, type FactChange } from './fact-changes.js';
import { summaryOf } from './summary.js';

const MOST_TRAIL_ENTRIES = 100_000;
const CHANGES_LISTED = 20;

export interface TrailQuery {
  readonly index?: string;
  /** A security, an issuer or a series. */
  readonly id?: string;
  readonly actor?: string;
  /**
   * Event types, or prefixes of them: `decision` matches `decision-proposed`, `decision-voted` and `decision-closed`.
   */
  readonly types?: readonly string[];
  /** Bounds on when the event was recorded. Each is a time, or a date that stands for that whole day in Seoul. */
  readonly from?: string;
  readonly to?: string;
  /** Only events that replace or void a value, or record one as disregarded. */
  readonly exceptions?: boolean;
  readonly order?: 'newest' | 'oldest';
  /** The position to go on from: an earlier page's `next`. */
  readonly start?: number;
  readonly limit?: number;
}

export interface TrailEntry extends Citation, EventSummary {
  readonly type: string;
  /**
   * The values that the event replaced, voided or disregarded. Added values are listed too if the event came from a
   * decision. If the query has an `id`, it lists every change about that id and no other. A long list is cut short.
   */
  readonly changes: readonly (FactChange & { readonly reason?: string })[];
  readonly more_changes: number;
}

export interface TrailPage {
  readonly entries: readonly TrailEntry[];
  /** The `start` of the next page, if there is one. */
  readonly next?: number;
}

export const TRAIL_COLUMNS: readonly string[] = [
  ...['position', 'recorded_at', 'actor', 'type', 'summary', 'changes'],
  ...['file', 'sha256', 'decision', 'command', 'more_changes'],
];

export const changeLines = ({ changes, more_changes: more, position }: TrailEntry): string[] => [
  ...changes.map(({ text, reason }) => (reason ? `${text} (${reason})` : text)),
  ...(more > 0 ? [`and ${more} more: see \`index-ledger event ${position}\``] : []),
];

/** An entry as a row of CSV, where its changes are one cell. */
export const trailRow = (entry: TrailEntry): TableRow => ({
  ...entry,
  values: undefined,
  changes: changeLines(entry).join('; '),
});

function reasonFor(view: View, { data, cause }: Recorded, { change, after }: FactChange): string | undefined {
  if (change === 'disregarded') {
    if (typeof after?.disregarded === 'string') return after.disregarded;
    return after?.disregarded_by
      ? 'It arrived after a fallback had been published in its place'
      : 'It arrived after its figure had been published';
  }
  if ('decision' in cause) return decisionOf(view, cause.decision).proposal.data.reason;
  return 'reason' in data && typeof data.reason === 'string' ? data.reason : undefined;
}

function entryOf(
  view: View,
  event: Recorded,
  about?: ChangeFilter['about'],
  most: number = CHANGES_LISTED,
): TrailEntry {
  const filter = { about, unusual: !about && !('decision' in event.cause) };
  const changes = [...factChanges(view.at(event.position - 1), effectOf(view.history.types, event), filter)];
  const { summary, values } = summaryOf(view, event);
  const moves = about && isOfType(event, basketRebalanced) ? event.data.changes.filter(about.test) : [];
  return {
    ...citationOf(view, event),
    type: event.type,
    summary: summary + moves.map(({ id, change, rule }) => `. ${id}, ${change}: ${RULES[rule]}`).join(''),
    values: { ...values, ...moves[0] },
    changes: changes.slice(0, most).map((change) => ({ ...change, reason: reasonFor(view, event, change) })),
    more_changes: Math.max(0, changes.length - most),
  };
}

function millisOf(text: string, timeOfDay: string): number {
  const millis = parseTime(isIsoDate(text) ? `${text}T${timeOfDay}` : text);
  if (millis !== undefined) return millis;
  throw new LedgerError('usage', message('trail.bad-time', { given: text }));
}

function typesMatching(view: View, given: string): string[] {
  const all = [...view.history.types.keys()];
  const types = all.filter((type) => type === given || type.startsWith(`${given}-`));
  if (types.length > 0) return types;
  throw new LedgerError('usage', message('trail.unknown-type', { given, types: all.sort() }));
}

/**
 * The positions that pass the filters on time, type and actor. They are found from the history's index, without reading
 * each event.
 */
function* candidates(view: View, history: LoggedHistory, query: TrailQuery): Generator<number> {
  const { from, to, actor, types = [], order = 'newest', start } = query;
  const [since, until] = [from && millisOf(from, '00:00'), to && millisOf(to, '23:59:59.999')];
  if (since && until && since > until)
    throw new LedgerError('usage', message('audit.period-backwards', { from: String(from), to: String(to) }));
  const first = Math.max(since ? positionAtTime(history, since - 1) + 1 : 1, order === 'oldest' ? (start ?? 1) : 1);
  const last = Math.min(
    view.position,
    until ? positionAtTime(history, until) : Infinity,
    order === 'newest' ? (start ?? Infinity) : Infinity,
  );
  const indexed = [
    types.flatMap((type) => typesMatching(view, type)).map(typeTopic),
    actor === undefined ? [] : [actorTopic(actor)],
  ]
    .filter((topics) => topics.length > 0)
    .map((topics) => new Set(topics.flatMap((topic) => view.entries(topic).map(({ position }) => position))));
  for (let at = 0; at <= last - first; at++) {
    const position = order === 'newest' ? last - at : first + at;
    if (indexed.every((positions) => positions.has(position))) yield position;
  }
}

/** One page of who did what, newest first unless asked otherwise. */
export function auditTrail(view: View, history: LoggedHistory, query: TrailQuery = {}): TrailPage {
  const { index, id, exceptions, limit = 50 } = query;
  if (!Number.isInteger(limit) || limit < 1 || limit > MOST_TRAIL_ENTRIES) {
    throw new LedgerError('usage', message('trail.bad-page-size', { most: MOST_TRAIL_ENTRIES }));
  }
  const concerns: EventFilter[] = [
    ...(index === undefined ? [] : [concernsIndex(view, index)]),
    ...(id === undefined ? [] : [concernsSecurity(view, id)]),
  ];
  const about = id === undefined ? undefined : { id, test: rowsAbout(view, id) };
  const entries: TrailEntry[] = [];
  for (const position of candidates(view, history, query)) {
    const event = history.event(position);
    if (!concerns.every((concern) => concern(event))) continue;
    const unusual = factChanges(view.at(position - 1), effectOf(view.history.types, event), { about, unusual: true });
    if (exceptions && unusual.next().done) continue;
    if (entries.length === limit) return { entries, next: position };
    entries.push(entryOf(view, event, about));
  }
  return { entries };
}

export interface EventDetail extends TrailEntry {
  /** SHA-256 of a zero byte and the stored bytes. */
  readonly hash: string;
  /** The write that it is part of. */
  readonly write: { readonly first: number; readonly last: number };
  /** As stored. */
  readonly event: Envelope;
}

export function checkPosition(view: View, position: number): void {
  if (Number.isInteger(position) && position >= 1 && position <= view.position) return;
  throw new LedgerError('not-found', message('trail.no-such-position', { position, head: view.position }));
}

export function showEvent(view: View, history: LoggedHistory, position: number): EventDetail {
  checkPosition(view, position);
  const { hash, bytes } = history.stored(position);
  const entry = entryOf(view, history.event(position), undefined, Infinity);
  return { ...entry, hash, write: history.writeAround(position), event: JSON.parse(bytes.toString()) as Envelope };
}
