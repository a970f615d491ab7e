import { describe, expect, it } from 'vitest';
import { clockTimeOf, isSeoulTime, parseTime, seoulDate, seoulTime, seoulTimeAt } from './times.js';

describe('times', () => {
  it.each([
    ['2024-07-08T14:00:00+09:00', '2024-07-08T05:00:00Z'],
    ['2024-07-08 14:00', '2024-07-08T05:00:00Z'],
    ['2024-07-08t05:00:00.123456z', '2024-07-08T05:00:00.123Z'],
    ['2024-07-08T01:30:00,5 -0330', '2024-07-08T05:00:00.500Z'],
    ['2024-07-08T07:00+02', '2024-07-08T05:00:00Z'],
    ['1969-12-31T23:59:59Z', '1969-12-31T23:59:59Z'],
  ])('read %s as %s', (text, utc) => {
    expect(parseTime(text)).toBe(Date.parse(utc));
  });

  it.each(['2024-07-08', '2024-02-30T10:00', '2024-07-08T24:00', '2024-07-08T10:60', '2024-07-08T10:00+15:00'])(
    'do not include %s',
    (text) => expect(parseTime(text)).toBeUndefined(),
  );

  it("turn the date at Seoul's midnight", () => {
    const midnight = Date.parse('2024-12-31T15:00:00Z');
    expect(seoulTime(midnight - 1)).toBe('2024-12-31T23:59:59.999+09:00');
    expect(seoulTime(midnight)).toBe('2025-01-01T00:00:00+09:00');
    expect(seoulDate(midnight)).toBe('2025-01-01');
  });

  it('sort as text in the order of time, with or without milliseconds', () => {
    const times = [-1000, -1, 0, 1, 10, 999, 1000].map((millis) => seoulTime(Date.UTC(2024, 6, 8) + millis));
    expect(times.toSorted()).toEqual(times);
  });

  it('have one stored spelling', () => {
    const time = seoulTimeAt('2024-07-08', '19:00');
    expect([isSeoulTime(time), clockTimeOf(time)]).toEqual([true, '19:00']);
    expect(['2024-07-08T10:00:00Z', '2024-07-08T19:00:00.000+09:00'].filter(isSeoulTime)).toEqual([]);
  });
});
