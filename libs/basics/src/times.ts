import { dayNumber, fromDayNumber, isIsoDate, type IsoDate } from './dates.js';

/** A moment on Seoul's clock: 2024-07-08T14:00:00+09:00, with milliseconds only if any. Text order is time order. */
export type SeoulTime = string;

/** A time of day as HH:MM. */
export type ClockTime = string;

/**
 * Returns the milliseconds since 1970-01-01T00:00Z. Code that needs the time is given a `Clock`, so that tests can set
 * the time.
 */
export type Clock = () => number;

const MINUTE = 60_000;
const DAY = 1440 * MINUTE;
/** Korea has kept no summer time since 1988. */
const SEOUL_OFFSET = 540 * MINUTE;
const TIME =
  /^(\d{4}-\d\d-\d\d)[Tt ]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:[.,](\d{1,9}))?)? ?([Zz]|[+-](?:0\d|1[0-4])(?::?[0-5]\d)?)?$/;

function offsetOf(zone: string | undefined): number {
  if (zone === undefined) return SEOUL_OFFSET;
  if (zone.length === 1) return 0;
  const minutes = Number(zone.slice(1, 3)) * 60 + (zone.length > 3 ? Number(zone.slice(-2)) : 0);
  return (zone.startsWith('-') ? -minutes : minutes) * MINUTE;
}

/** Milliseconds since 1970 of an ISO 8601 date and time. A time without an offset is read as Seoul time. */
export function parseTime(text: string): number | undefined {
  const [, date, hours, minutes, seconds = '0', fraction = '', zone] = TIME.exec(text) ?? [];
  if (date === undefined || !isIsoDate(date)) return undefined;
  const ofDay = (Number(hours) * 60 + Number(minutes)) * MINUTE + Number(seconds) * 1000;
  return dayNumber(date) * DAY + ofDay + Number(fraction.padEnd(3, '0').slice(0, 3)) - offsetOf(zone);
}

export function seoulTime(millis: number): SeoulTime {
  const local = millis + SEOUL_OFFSET;
  const day = Math.floor(local / DAY);
  const ofDay = local - day * DAY;
  const part = (unit: number): string => String(Math.floor(ofDay / unit) % 60).padStart(2, '0');
  const fraction = ofDay % 1000 === 0 ? '' : `.${String(ofDay % 1000).padStart(3, '0')}`;
  return `${fromDayNumber(day)}T${part(60 * MINUTE)}:${part(MINUTE)}:${part(1000)}${fraction}+09:00`;
}

export function isSeoulTime(text: string): boolean {
  const millis = parseTime(text);
  return millis !== undefined && seoulTime(millis) === text;
}

export const seoulTimeAt = (date: IsoDate, time: ClockTime): SeoulTime => `${date}T${time}:00+09:00`;
export const dateOfTime = (time: SeoulTime): IsoDate => time.slice(0, 10);
export const clockTimeOf = (time: SeoulTime): ClockTime => time.slice(11, 16);
export const seoulDate = (millis: number): IsoDate => dateOfTime(seoulTime(millis));
