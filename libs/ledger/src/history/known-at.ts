import { isIsoDate, LedgerError, message, parseTime, seoulTime } from '#basics';
import { timeOf } from './event-type.js';
import type { LoggedHistory } from './logged.js';

/** A position, a time or a date. A date means the end of that day in Seoul. */
export type KnownAt = number | string;

/** The last position recorded at or before a time; 0 if there is none. */
export function positionAtTime(history: LoggedHistory, millis: number): number {
  let low = 0;
  for (let high = history.head; low < high;) {
    const middle = Math.ceil((low + high) / 2);
    if (Date.parse(history.event(middle).recordedAt) <= millis) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The end of the last whole write at or before `knownAt`. */
export function resolveKnownAt(history: LoggedHistory, knownAt: KnownAt | undefined, now: number): number {
  if (knownAt === undefined) return history.head;
  const text = String(knownAt);
  const position = /^\d{1,15}$/.test(text) ? Number(text) : positionOfTime(history, text, now);
  if (position > history.head) {
    throw new LedgerError('refused', message('known-at.future-position', { position: text, head: history.head }));
  }
  if (position === 0) {
    const created = timeOf(history.event(1));
    throw new LedgerError('refused', message('known-at.before-ledger', { knownAt: text, created }));
  }
  const { first, last } = history.writeAround(position);
  return position === last ? last : first - 1;
}

function positionOfTime(history: LoggedHistory, text: string, now: number): number {
  const millis = parseTime(isIsoDate(text) ? `${text}T23:59:59.999` : text);
  if (millis === undefined) {
    throw new LedgerError('usage', message('known-at.invalid', { given: text }));
  }
  if (millis > Math.max(now, Date.parse(history.event(history.head).recordedAt))) {
    throw new LedgerError('refused', message('known-at.future-time', { time: seoulTime(millis) }));
  }
  return positionAtTime(history, millis);
}
