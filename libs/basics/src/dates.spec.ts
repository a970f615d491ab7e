import { describe, expect, it } from 'vitest';
import * as dates from './dates.js';

const DAY = 86_400_000;

describe('dates', () => {
  it('agree with the platform on every day from 1900 to 2199', () => {
    const wrong: string[] = [];
    for (let day = Date.parse(dates.FIRST_DATE) / DAY; day <= Date.parse(dates.LAST_DATE) / DAY; day++) {
      const moment = new Date(day * DAY);
      const text = moment.toISOString().slice(0, 10);
      const agrees =
        dates.fromDayNumber(day) === text &&
        dates.dayNumber(text) === day &&
        dates.isIsoDate(text) &&
        dates.isWeekend(text) === (moment.getUTCDay() % 6 === 0) &&
        (dates.endOfMonth(text) === text) === (new Date((day + 1) * DAY).getUTCDate() === 1);
      if (!agrees) wrong.push(text);
    }
    expect(wrong).toEqual([]);
  });

  it.each([
    ...['2023-02-29', '2100-02-29', '2024-04-31', '2024-13-01', '2024-01-00', '1899-12-31', '2200-01-01'],
    ...['2024-1-5', '20240105', ' 2024-01-05', '2024-01-05\n', '２０２４-01-05', ''],
  ])('do not include %j', (text) => {
    expect(dates.isIsoDate(text)).toBe(false);
  });

  it.each([
    ['2023-08-31', 6, '2024-02-29'],
    ['2024-02-29', 12, '2025-02-28'],
    ['2024-02-29', 1, '2024-03-29'],
    ['2024-01-31', -2, '2023-11-30'],
    ['2024-12-15', 1, '2025-01-15'],
    ['2024-01-15', -25, '2021-12-15'],
  ])('%s plus %i months is %s', (date, months, expected) => {
    expect(dates.addMonths(date, months)).toBe(expected);
  });

  it('count and compare', () => {
    expect(dates.daysBetween('2025-01-01', '2024-01-01')).toBe(-366);
    expect(dates.addDays('2024-03-01', -1)).toBe('2024-02-29');
    expect(dates.sameMonth('2024-03-01', '2024-03-31')).toBe(true);
    expect(dates.sameMonth('2024-03-01', '2025-03-01')).toBe(false);
    expect(dates.earlier('2024-10-01', '2024-09-30')).toBe('2024-09-30');
    expect(dates.later('2024-10-01', '2024-09-30')).toBe('2024-10-01');
  });
});
