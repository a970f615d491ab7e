import { expect, it, vi } from 'vitest';
import { groupBy, partitionPoint, remembered } from './collections.js';

it('remembers a value, even an undefined one', () => {
  const [map, make] = [new Map<string, undefined>(), vi.fn(() => undefined)];
  remembered(map, 'a', make);
  remembered(map, 'a', make);
  expect(make).toHaveBeenCalledTimes(1);
});

it('groups in the order met', () => {
  expect([...groupBy([3, 2, 5, 4], (value) => value % 2).values()].join(' ')).toBe('3,5 2,4');
});

it('finds the partition point', () => {
  expect([0, 1, 2, 3, 4].map((limit) => partitionPoint([1, 2, 2, 4], (item) => item <= limit))).toEqual([
    0, 1, 3, 3, 4,
  ]);
  expect(partitionPoint([], () => true)).toBe(0);
});
