import { describe, expect, it } from 'vitest';
import { Calendar, mergeRanges, OutsideCalendar } from './calendar.js';

const holidays = new Set(['2024-01-01', '2024-09-16', '2024-09-17', '2024-09-18', '2024-12-31']);
const calendar = new Calendar('KRX', [{ from: '2024-01-01', to: '2024-12-31' }], holidays);

describe('a calendar', () => {
  it('steps over a weekend and the holidays after it', () => {
    expect(calendar.next('2024-09-13')).toBe('2024-09-19');
    expect(calendar.previous('2024-09-19')).toBe('2024-09-13');
    expect(calendar.onOrAfter('2024-09-14')).toBe('2024-09-19');
    expect(calendar.onOrAfter('2024-09-13')).toBe('2024-09-13');
    expect(calendar.back('2024-09-20', 2)).toBe('2024-09-13');
    expect(calendar.back('2024-09-16', 0)).toBe('2024-09-16');
  });

  it('refuses to step out of its years, and says how to extend them', () => {
    expect(() => calendar.next('2024-12-30')).toThrow(OutsideCalendar);
    expect(() => calendar.next('2024-12-30')).toThrow('Import the holidays of KRX for 2025');
    expect(() => calendar.previous('2024-01-02')).toThrow('does not cover 2023-12-29');
  });
});

it('merges ranges that touch, overlap or nest, and keeps a gap of one day', () => {
  const range = (from: string, to: string) => ({ from: `2024-${from}`, to: `2024-${to}` });
  const ranges = [range('05-02', '06-01'), range('02-01', '03-15'), range('01-01', '01-31'), range('03-01', '04-30')];
  expect(mergeRanges([...ranges, range('01-05', '01-06')])).toEqual([range('01-01', '04-30'), range('05-02', '06-01')]);
});
