const SEOUL_OFFSET = 9 * 3_600_000;

/** Formats a time as Seoul time, to the second, whatever the browser's time zone is. */
export function seoul(time: string): string {
  const millis = Date.parse(time);
  return Number.isNaN(millis) ? time : new Date(millis + SEOUL_OFFSET).toISOString().slice(0, 19).replace('T', ' ');
}

export const clock = (time: string): string => seoul(time).slice(11, 16);

export const seoulDate = (time: string): string => seoul(time).slice(0, 10);

export function isDate(text: string): boolean {
  const day = new Date(text);
  return text >= '1900' && !Number.isNaN(day.getTime()) && day.toISOString().slice(0, 10) === text;
}

/** The same day of an earlier month, or that month's last if it is shorter. */
export function monthsBefore(date: string, months: number): string {
  const day = new Date(date);
  const [year, month] = [day.getUTCFullYear(), day.getUTCMonth() - months];
  const earlier = Math.min(Date.UTC(year, month, day.getUTCDate()), Date.UTC(year, month + 1, 0));
  return new Date(earlier).toISOString().slice(0, 10);
}
