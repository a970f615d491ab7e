import { LedgerError, message, type Message } from '#basics';
import { suppliedBasketsOf } from '#engine';
import { FILE_KINDS } from '#intake';
import { constituents, RowImporter, rowsById, warnOfUnknown, type ConstituentRow } from '#market';
import { IndexRecord } from '../closing/index-record.js';

/** Refuses rows whose `sleeve` matches none of the index's supplied baskets, since no close would read them. */
function checkSleeves(index: IndexRecord, rows: readonly ConstituentRow[]): void {
  const baskets = index.books.map((book) => suppliedBasketsOf(book).map(({ name }) => name));
  const named = baskets.filter((names) => names.length > 1).flat();
  const takesUnnamed = named.length === 0 || baskets.some((names) => names.length === 1);
  const stray = rows.find(({ sleeve }) => (sleeve === undefined ? !takesUnnamed : !named.includes(sleeve)));
  if (stray === undefined || baskets.flat().length === 0) return;
  throw new LedgerError(
    'invalid',
    named.length === 0
      ? message('constituents.sleeve-not-wanted', { index: index.id })
      : message('constituents.sleeve-needed', {
          index: index.id,
          baskets: [...new Set(named)],
          id: stray.id,
          date: stray.date,
        }),
  );
}

function unreadLists(index: IndexRecord): Message[] {
  if (index.books.some((book) => suppliedBasketsOf(book).length > 0)) return [];
  return [message('constituents.not-used', { index: index.id })];
}

/** The lists of an index with `weighting: supplied`. */
export const constituentsImporter = new RowImporter<ConstituentRow, 'date' | 'id' | 'face'>({
  file: FILE_KINDS.constituents,
  facts: constituents,
  owner: 'index',
  wholePartitions: true,
  dateOf: (row) => row.date,

  toRow({ date, id, face, sleeve }, { index }) {
    if (index === undefined) throw new LedgerError('usage', message('constituents.index-needed'));
    return { index, sleeve, date, id, face };
  },

  review(view, fresh, request) {
    const index = new IndexRecord(view, request.index ?? '');
    checkSleeves(index, fresh);
    return { warnings: [...unreadLists(index), ...warnOfUnknown(view, rowsById(fresh), 'constituent')] };
  },
});
