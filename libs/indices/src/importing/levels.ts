import { isPositive, LedgerError, message } from '#basics';
import { FILE_KINDS } from '#intake';
import { importedLevels, RowFault, RowImporter, type IndexLevelsRow } from '#market';
import { IndexRecord } from '../closing/index-record.js';

/** The history that an earlier administrator published, before the ledger's own calculation starts. */
export const levelsImporter = new RowImporter<IndexLevelsRow, 'date' | 'level'>({
  file: FILE_KINDS.levels,
  facts: importedLevels,
  published: true,
  owner: 'index',
  dateOf: (row) => row.date,

  toRow({ date, level, gross_price, clean_price }, { index }) {
    if (index === undefined) throw new LedgerError('usage', message('levels.index-needed'));
    const bad = Object.entries({ gross_price, clean_price }).find(
      ([, value]) => value !== undefined && !isPositive(value),
    );
    return bad
      ? new RowFault(bad[0], message('levels.not-positive', { found: bad[1] }))
      : { index, date, level, gross_price, clean_price };
  },

  review(view, rows, { index = '' }) {
    const { start } = new IndexRecord(view, index);
    const fresh = rows.filter(({ date }) => date < start);
    const left = rows.length - fresh.length;
    const warning = message('levels.after-start', { count: left, start, index });
    return { fresh, warnings: left > 0 ? [warning] : [] };
  },
});
