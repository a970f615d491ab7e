import { dayNumber, monthOf, yearOf, type IsoDate } from '#basics';
import type { ScreenedMethod } from '../rulebook/basket-method.js';

const monthNumber = (date: IsoDate): number => yearOf(date) * 12 + monthOf(date) - 1;

const PERIOD_OF: Readonly<Record<ScreenedMethod['schedule'], (date: IsoDate) => number>> = {
  daily: dayNumber,
  // Day number -3 was a Monday.
  weekly: (date) => Math.floor((dayNumber(date) + 3) / 7),
  monthly: monthNumber,
  quarterly: (date) => Math.floor(monthNumber(date) / 3),
};

export function startsPeriod(method: ScreenedMethod, previous: IsoDate, date: IsoDate): boolean {
  return PERIOD_OF[method.schedule](previous) !== PERIOD_OF[method.schedule](date);
}
