import { english } from '#basics';
import { differences, type InputType } from '#ledger';
import { PriceBook, PRICES_TOPIC, sheetTag } from './price-book.js';
import { describePrice, rowsOf, sheetOf, sheetSchema, type SheetData } from './sheet-data.js';

export const pricesRecorded: InputType<SheetData> = {
  name: 'prices-recorded',
  version: 1,
  schema: sheetSchema,
  bulk: true,
  tags: (sheet) => [[PRICES_TOPIC, sheetTag(sheet)]],

  affectingPart: (sheet, { hasBaskets, closedThrough }) =>
    hasBaskets && sheet.date <= closedThrough ? { from: sheet.date, data: sheet } : undefined,

  undo(view, sheet) {
    const book = new PriceBook(view);
    return sheetOf(
      sheet,
      rowsOf(sheet).map(({ id }) => book.find(sheet, id)?.row ?? { id }),
    );
  },

  describe(view, sheet) {
    const book = new PriceBook(view);
    return rowsOf(sheet).map((row) => {
      const was = book.find(sheet, row.id)?.row;
      const changes = differences(was ?? row, row).map(({ column, before, after }) => `${column} ${before} → ${after}`);
      const what = row.dirty_price === undefined ? 'voided' : was ? changes.join(', ') : `new, at ${row.dirty_price}`;
      return `${english(describePrice(sheet, row.id))}: ${what}`;
    });
  },
};
