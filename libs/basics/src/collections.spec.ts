import { describe, expect, it, vi } from 'vitest';
import { groupBy, partitionPoint, RecentlyUsed, remembered } from './collections.js';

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

describe('a cache of recently used entries', () => {
  const filled = () => {
    const cache = new RecentlyUsed<string, number>(3);
    ['a', 'b', 'c'].forEach((key, at) => cache.set(key, at));
    return cache;
  };
  const kept = (cache: RecentlyUsed<string, number>) =>
    [...'abcd'].filter((key) => cache.get(key) !== undefined).join('');

  it('counts a read as a use', () => {
    const cache = filled();
    cache.get('a');
    cache.set('d', 3);
    expect(kept(cache)).toBe('acd');
  });

  it('counts a rewrite as a use', () => {
    const cache = filled();
    cache.set('a', 9, 2);
    expect(kept(cache)).toBe('ac');
  });

  it('does not keep an entry that is too heavy, nor lose the others to it', () => {
    const cache = filled();
    expect(cache.set('a', 9, 4)).toBe(9);
    expect(kept(cache)).toBe('bc');
  });
});
