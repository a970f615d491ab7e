import { expect, it } from 'vitest';
import { compareText, counted, listed, shellWord } from './words.js';

it('counts things', () => {
  expect([0, 1, 4_460_000].map((count) => counted(count, 'price'))).toEqual([
    '0 prices',
    '1 price',
    '4,460,000 prices',
  ]);
  expect(counted(2, 'index', 'indices')).toBe('2 indices');
});

it('lists names, and cuts a long list short', () => {
  const lists = ['', 'a', 'ab', 'abc', 'abcde'].map((letters) => listed([...letters], 3));
  expect(lists).toEqual(['', 'a', 'a and b', 'a, b and c', 'a, b, c and 2 more']);
});

it('orders text by code unit', () => {
  expect(['가', 'a', 'Z', '9', '10'].sort(compareText)).toEqual(['10', '9', 'Z', 'a', '가']);
});

it.each([
  ['가격.csv', '가격.csv'],
  ['합성은행 가', "'합성은행 가'"],
  ['$HOME', "'$HOME'"],
  ["it's", "'it'\\''s'"],
  ['', "''"],
])('spells %j for a shell', (word, typed) => {
  expect(shellWord(word)).toBe(typed);
});
