import { message } from '#basics';
import type { FileColumn } from '../contract.js';
import { quoted, scanAll, textOf, type Cell } from '../table.js';
import { FLAG_WORDS, list } from '../words.js';
import { matchKey, headerOf, keysOf, labelsOf, rankOf } from './headers.js';
import { headerFault, type ReadContext } from './read-context.js';
import type { ColumnPlaces } from './places.js';
import type { Selection } from './series.js';

/** Leaves out rows for a reason other than their series. */
type RowFilter = Required<Pick<Selection, 'whySkipped' | 'places'>>;

const CLOSED: FileColumn = {
  name: 'is holiday',
  type: 'flag',
  aliases: list('holiday yn, is closed, 휴일여부, 공휴일여부, 휴장여부, 휴장일여부, 休日フラグ'),
};
const OPEN: FileColumn = {
  name: 'is business day',
  type: 'flag',
  aliases: list(
    'is open, is trading day, is working day, opnd_yn, 개장일여부, 개장여부, 거래일여부, bzdy_yn, 영업일여부, 営業日フラグ',
  ),
};
const MOST_NAMED = 100;

function freePlaceOf(column: FileColumn, { layout }: ReadContext, places: ColumnPlaces): number | undefined {
  const ranks = layout.headers.map((header, at) => (places.isFree(at) ? rankOf(column, keysOf(header)) : Infinity));
  const best = Math.min(...ranks);
  return best === Infinity ? undefined : ranks.indexOf(best);
}

/**
 * The `show` command lists every calendar, or every index, in one table. This filter keeps only the rows of the one
 * that is being imported.
 */
export function ownerFilter(context: ReadContext, places: ColumnPlaces): RowFilter | undefined {
  const { column, name } = context.kind.owner ?? {};
  const at = column === undefined ? undefined : freePlaceOf({ name: column, type: 'name' }, context, places);
  if (column === undefined || at === undefined || name === undefined) return undefined;
  const names = new Set<string>();
  scanAll(context.layout, ({ cells }) => {
    const text = textOf(cells[at]);
    if (/\p{L}/u.test(text) && matchKey(text) !== column && (names.size < MOST_NAMED || text === name)) names.add(text);
  });
  if (names.size < 2) return undefined;
  if (!names.has(name)) {
    const held = labelsOf([...names].map((text) => headerOf([text])));
    throw headerFault(context, message('header.owner-not-found', { column, names: held, asked: name }));
  }
  const why = message('skipped.other-owner', { column });
  return { places: [at], whySkipped: (row) => ([name, ''].includes(textOf(row[at])) ? undefined : why) };
}

/** A calendar may list every day, or every anniversary, and mark those that are holidays. */
export function holidayFilter(context: ReadContext, places: ColumnPlaces): RowFilter | undefined {
  if (!context.kind.closedDays) return undefined;
  const closed = freePlaceOf(CLOSED, context, places);
  const at = closed ?? freePlaceOf(OPEN, context, places);
  if (at === undefined) return undefined;
  const yes = ['true', ...FLAG_WORDS.true];
  const no = ['false', ...FLAG_WORDS.false];
  const header = context.layout.headers[at]?.label ?? '';
  const isHoliday = (row: readonly Cell[]): boolean => {
    const word = textOf(row[at]).toLowerCase();
    if (yes.includes(word) || no.includes(word)) return yes.includes(word) === (closed !== undefined);
    if (word === '' || matchKey(word) === matchKey(header)) return true;
    throw headerFault(context, message('header.not-yes-or-no', { header, found: quoted(row[at]) }));
  };
  const why = message('skipped.not-a-holiday', { header });
  return { places: [at], whySkipped: (row) => (isHoliday(row) ? undefined : why) };
}

export function withFilter(selection: Selection, filter: RowFilter | undefined): Selection {
  if (filter === undefined) return selection;
  const places = [...selection.places, ...filter.places];
  return { ...selection, places, whySkipped: (row) => filter.whySkipped(row) ?? selection.whySkipped?.(row) };
}
