import { expect, test } from 'vitest';
import { queryOf } from '../../core/address.js';
import { kindByName, optionsFor } from './file-options.js';

test.each([
  ['fixings-2026.csv', 'fixings'],
  ['live-fixings.csv', 'live-fixings'],
  ['Live Fixings 0901.xlsx', 'live-fixings'],
  ['채권단가.xlsx'.normalize('NFD'), 'prices'],
  ['export.csv', undefined],
])('%s is taken for %s', (name, kind) => expect(kindByName(name)).toBe(kind));

test("each mapped column is a parameter of its own, and another kind's options stay behind", () => {
  const values = { source: ' KAP ', series: 'KOFR', sheet: '', map: 'id=Code?\n\n dirty_price=Px \n' };
  expect(queryOf(optionsFor('prices', values))).toBe('?source=KAP&map=id%3DCode%3F&map=dirty_price%3DPx');
});
