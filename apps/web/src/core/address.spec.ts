import { expect, test } from 'vitest';
import { typedMoment } from './address.js';

test.each([
  [' #1,568 ', '1568'],
  ['2024-03-14  19:00', '2024-03-14T19:00'],
  ['2024-03-14', '2024-03-14'],
])('"%s" is sent as %s', (typed, sent) => expect(typedMoment(typed)).toBe(sent));
