import { message } from '#basics';
import type { FileColumn } from '../contract.js';
import { textOf, type Cell } from '../table.js';
import { Skip, type Reader } from '../values/reader.js';
import { list } from '../words.js';
import { matchKey } from './headers.js';

export const HOLDING_NAME: FileColumn = {
  name: 'name',
  type: 'text',
  aliases: list('security name, 종목명, 구성종목명, 구성종목, COMPST_ISU_NM, 銘柄名'),
};
export const HOLDING_VALUE: FileColumn = {
  name: 'market_value',
  type: 'amount',
  aliases: list('평가금액, 평가액, VALU_AMT, 금액, amount, value, 評価額'),
};

/** KRD010010001 is the exchange's code for won in a portfolio deposit file. */
const CASH = /^(?:cash|krw|krwcash|krd010010001|(?:원화)?(?:현금|예금)|현금성자산|現金)$/;
/**
 * Matches the row for the total value of a fund's creation unit. A deposit file lists that total among the holdings, so
 * it must be skipped.
 */
const CREATION_AMOUNT = /^(?:설정현금액|cash00000001)$/;

/**
 * Wraps the readers of a holding's id and quantity, so that a cash row becomes the holding CASH with its market value
 * as the quantity. `labels` are the column indices of the id and the name.
 */
export function cashReaders(
  labels: readonly number[],
  valueOf: (row: readonly Cell[]) => ReturnType<Reader>,
): Readonly<Record<string, (read: Reader) => Reader>> {
  const is = (pattern: RegExp, row: readonly Cell[]): boolean =>
    labels.some((at) => pattern.test(matchKey(textOf(row[at]))));
  const total = new Skip(message('skipped.creation-amount'));
  return {
    id: (read) => (cell, row) => (is(CREATION_AMOUNT, row) ? total : is(CASH, row) ? 'CASH' : read(cell, row)),
    quantity: (read) => (cell, row) => {
      if (is(CREATION_AMOUNT, row)) return total;
      const value = is(CASH, row) ? valueOf(row) : undefined;
      return value === undefined || value === '0' ? (read(cell, row) ?? value) : value;
    },
  };
}
