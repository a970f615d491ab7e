/** A calendar date as YYYY-MM-DD. Text order is date order, so dates compare with `<` and `===`. */
export type IsoDate = string;

export const FIRST_DATE: IsoDate = '1900-01-01';
export const LAST_DATE: IsoDate = '2199-12-31';

const DAYS_IN_400_YEARS = 146_097;
/** Days from 0000-03-01 to 1970-01-01. The arithmetic below starts each year in March, so that its leap day is last. */
const EPOCH = 719_468;

function daysInMonth(year: number, month: number): number {
  if (month !== 2) return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

export function dateOf(year: number, month: number, day: number): IsoDate {
  return `${String(year).padStart(4, '0')}-${month < 10 ? '0' : ''}${month}-${day < 10 ? '0' : ''}${day}`;
}

/** Reads two digits without slicing the text. The code of "0" is 48, and 528 is 48 × 10 + 48. */
const twoDigits = (text: string, at: number): number => text.charCodeAt(at) * 10 + text.charCodeAt(at + 1) - 528;

export const yearOf = (date: IsoDate): number => twoDigits(date, 0) * 100 + twoDigits(date, 2);
export const monthOf = (date: IsoDate): number => twoDigits(date, 5);
export const dayOfMonth = (date: IsoDate): number => twoDigits(date, 8);

/** Whether the text is a date that exists, from FIRST_DATE to LAST_DATE. */
export function isIsoDate(text: string): boolean {
  if (!/^\d{4}-(?:0[1-9]|1[0-2])-\d\d$/.test(text) || text < FIRST_DATE || text > LAST_DATE) return false;
  return dayOfMonth(text) >= 1 && dayOfMonth(text) <= daysInMonth(yearOf(text), monthOf(text));
}

/** Days since 1970-01-01. */
export function dayNumber(date: IsoDate): number {
  const month = monthOf(date);
  const year = yearOf(date) - (month <= 2 ? 1 : 0);
  const dayOfYear = Math.floor((153 * ((month + 9) % 12) + 2) / 5) + dayOfMonth(date) - 1;
  return year * 365 + Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400) + dayOfYear - EPOCH;
}

export function fromDayNumber(number: number): IsoDate {
  const era = Math.floor((number + EPOCH) / DAYS_IN_400_YEARS);
  const dayOfEra = number + EPOCH - era * DAYS_IN_400_YEARS;
  const leapDays = Math.floor(dayOfEra / 1460) - Math.floor(dayOfEra / 36_524) + Math.floor(dayOfEra / 146_096);
  const year = Math.floor((dayOfEra - leapDays) / 365);
  const dayOfYear = dayOfEra - (365 * year + Math.floor(year / 4) - Math.floor(year / 100));
  const fromMarch = Math.floor((5 * dayOfYear + 2) / 153);
  const day = dayOfYear - Math.floor((153 * fromMarch + 2) / 5) + 1;
  return dateOf(era * 400 + year + (fromMarch >= 10 ? 1 : 0), ((fromMarch + 2) % 12) + 1, day);
}

export const addDays = (date: IsoDate, days: number): IsoDate => fromDayNumber(dayNumber(date) + days);
export const daysBetween = (from: IsoDate, to: IsoDate): number => dayNumber(to) - dayNumber(from);

/** Clamps to the end of the month: 31 August plus six months is the last day of February. */
export function addMonths(date: IsoDate, months: number): IsoDate {
  const count = yearOf(date) * 12 + monthOf(date) - 1 + months;
  const year = Math.floor(count / 12);
  const month = count - year * 12 + 1;
  return dateOf(year, month, Math.min(dayOfMonth(date), daysInMonth(year, month)));
}

export function endOfMonth(date: IsoDate): IsoDate {
  return dateOf(yearOf(date), monthOf(date), daysInMonth(yearOf(date), monthOf(date)));
}

export const sameMonth = (a: IsoDate, b: IsoDate): boolean => a.slice(0, 7) === b.slice(0, 7);

export function isWeekend(date: IsoDate): boolean {
  // 1970-01-03, day number 2, was a Saturday.
  return (((dayNumber(date) - 2) % 7) + 7) % 7 < 2;
}

export const earlier = (a: IsoDate, b: IsoDate): IsoDate => (a < b ? a : b);
export const later = (a: IsoDate, b: IsoDate): IsoDate => (a > b ? a : b);
