import { expect, test } from 'vitest';
import { monthsBefore, seoul } from './dates.js';

test("times are Seoul's", () => expect(seoul('2025-12-31T15:30:00.250Z')).toBe('2026-01-01 00:30:00'));

test.each([
  ['2025-12-15', 3, '2025-09-15'],
  ['2025-03-31', 1, '2025-02-28'],
  ['2025-12-31', 1, '2025-11-30'],
  ['2026-01-30', 3, '2025-10-30'],
  ['2024-02-29', 12, '2023-02-28'],
])('%s less %s months is %s', (date, months, earlier) => expect(monthsBefore(date, months)).toBe(earlier));
