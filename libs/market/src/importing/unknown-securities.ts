import { groupBy, message, type Message } from '#basics';
import type { View } from '#ledger';
import { securities } from '../facts/kinds.js';

/** Warns of rows about securities that have no terms yet. `counts` gives the number of rows for each id. */
export function warnOfUnknown(
  view: View,
  counts: Iterable<readonly [string, number]>,
  noun: 'price' | 'amount' | 'holding' | 'constituent' | 'row',
): Message[] {
  const unknown = [...counts].filter(([id]) => securities.of(view, id).length === 0);
  if (unknown.length === 0) return [];
  const rows = unknown.reduce((sum, [, count]) => sum + count, 0);
  const ids = unknown.map(([id]) => id);
  return [message('import.unknown-securities', { rows, noun, ids })];
}

export function rowsById(rows: readonly { readonly id: string }[]): [string, number][] {
  return [...groupBy(rows, ({ id }) => id)].map(([id, some]) => [id, some.length]);
}
