import { FILE_KINDS } from '#intake';
import { amounts, type AmountRow } from '../facts/kinds.js';
import { RowImporter } from './row-importer.js';
import { rowsById, warnOfUnknown } from './unknown-securities.js';

export const amountsImporter = new RowImporter<AmountRow, 'date' | 'id' | 'amount'>({
  file: FILE_KINDS.amounts,
  facts: amounts,
  dateOf: (row) => row.date,
  toRow: ({ date, id, amount }) => ({ date, id, amount }),

  review: (view, fresh) => ({ warnings: warnOfUnknown(view, rowsById(fresh), 'amount') }),
});
