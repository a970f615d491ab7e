import { dayNumber, dayOfMonth, daysBetween, endOfMonth, monthOf, yearOf, type DayCount, type IsoDate } from '#basics';
import type { RegularDates } from './regular-dates.js';

/** An exact ratio of two whole numbers, the second above zero. */
export type Fraction = readonly [numerator: number, denominator: number];

/** How many regular coupons are earned from one date to a later one. */
type CouponsEarned = (from: IsoDate, to: IsoDate, dates: RegularDates) => Fraction;

/** ICMA's rule: the days in each regular period that is touched, over the length of that period. */
const actualActual: CouponsEarned = (from, to, dates) => {
  const [first, last] = [dates.periodAt(from), dates.periodAt(to)];
  const whole = (last.endNumber - first.endNumber) * first.days * last.days;
  const intoLast = (dayNumber(to) - last.startDay) * first.days;
  const intoFirst = (dayNumber(from) - first.startDay) * last.days;
  return [whole + intoLast - intoFirst, first.days * last.days];
};

const coupons = (days: number, daysAYear: number, { months }: RegularDates): Fraction => [
  days * 12,
  daysAYear * months,
];

/**
 * The days between two dates if every month had 30. `fromDay` and `toDay` are their days of the month, as adjusted by
 * the day count.
 */
function thirtyDayMonths(from: IsoDate, fromDay: number, to: IsoDate, toDay: number): number {
  return (yearOf(to) - yearOf(from)) * 360 + (monthOf(to) - monthOf(from)) * 30 + toDay - fromDay;
}

/** The US rule. The end of February counts as the 30th only for a bond whose coupons keep to the end of the month. */
const thirty360: CouponsEarned = (from, to, dates) => {
  const endsFebruary = (date: IsoDate): boolean =>
    dates.keepsToMonthEnd && monthOf(date) === 2 && date === endOfMonth(date);
  const fromDay = endsFebruary(from) ? 30 : Math.min(30, dayOfMonth(from));
  const countsAs30 = (dayOfMonth(to) === 31 && fromDay === 30) || (endsFebruary(from) && endsFebruary(to));
  return coupons(thirtyDayMonths(from, fromDay, to, countsAs30 ? 30 : dayOfMonth(to)), 360, dates);
};

/** The Eurobond rule: every 31st counts as the 30th. */
const thirtyE360: CouponsEarned = (from, to, dates) =>
  coupons(thirtyDayMonths(from, Math.min(30, dayOfMonth(from)), to, Math.min(30, dayOfMonth(to))), 360, dates);

export const COUPONS_EARNED: Readonly<Record<DayCount, CouponsEarned>> = {
  'act/act': actualActual,
  'act/365': (from, to, dates) => coupons(daysBetween(from, to), 365, dates),
  'act/360': (from, to, dates) => coupons(daysBetween(from, to), 360, dates),
  '30/360': thirty360,
  '30e/360': thirtyE360,
};
