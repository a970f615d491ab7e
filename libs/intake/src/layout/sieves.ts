import type { FileColumn } from '../contract.js';
import { quoted, scanAll, textOf, type Cell } from '../table.js';
import { FLAG_WORDS, list } from '../words.js';
import { fold, headerOf, keysOf, labelsOf, rankOf } from './headers.js';
import { headerFault, type Job } from './job.js';
import type { Places } from './places.js';
import type { Selection } from './series.js';

/** Leaves out rows for a reason other than their series. */
type Sieve = Required<Pick<Selection, 'whySkipped' | 'places'>>;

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

function freePlaceOf(column: FileColumn, { layout }: Job, places: Places): number | undefined {
  const ranks = layout.headers.map((header, at) => (places.isFree(at) ? rankOf(column, keysOf(header)) : Infinity));
  const best = Math.min(...ranks);
  return best === Infinity ? undefined : ranks.indexOf(best);
}

/** `show` lists every calendar, or every index, in one table. Only the one that was asked for is taken from it. */
export function ownerSieve(job: Job, places: Places): Sieve | undefined {
  const { column, name } = job.kind.owner ?? {};
  const at = column === undefined ? undefined : freePlaceOf({ name: column, type: 'name' }, job, places);
  if (at === undefined || name === undefined) return undefined;
  const names = new Set<string>();
  scanAll(job.layout, ({ cells }) => {
    const text = textOf(cells[at]);
    if (/\p{L}/u.test(text) && fold(text) !== column && (names.size < MOST_NAMED || text === name)) names.add(text);
  });
  if (names.size < 2) return undefined;
  if (!names.has(name)) {
    const held = labelsOf([...names].map((text) => headerOf([text])));
    throw headerFault(job, `the column ${column} holds ${held}, but not "${name}". Choose one with --${column}`);
  }
  const why = `another ${column}`;
  return { places: [at], whySkipped: (row) => ([name, ''].includes(textOf(row[at])) ? undefined : why) };
}

/** A calendar may list every day, or every anniversary, and mark those that are holidays. */
export function holidaySieve(job: Job, places: Places): Sieve | undefined {
  if (!job.kind.closedDays) return undefined;
  const closed = freePlaceOf(CLOSED, job, places);
  const at = closed ?? freePlaceOf(OPEN, job, places);
  if (at === undefined) return undefined;
  const yes = ['true', ...FLAG_WORDS.true];
  const no = ['false', ...FLAG_WORDS.false];
  const header = job.layout.headers[at]?.label ?? '';
  const isHoliday = (row: readonly Cell[]): boolean => {
    const word = textOf(row[at]).toLowerCase();
    if (yes.includes(word) || no.includes(word)) return yes.includes(word) === (closed !== undefined);
    if (word === '' || fold(word) === fold(header)) return true;
    throw headerFault(job, `${header} should say yes or no, as Y or N do, but it holds ${quoted(row[at])}`);
  };
  return { places: [at], whySkipped: (row) => (isHoliday(row) ? undefined : `not a holiday, as ${header} says`) };
}

export function sifted(selection: Selection, sieve: Sieve | undefined): Selection {
  if (sieve === undefined) return selection;
  const places = [...selection.places, ...sieve.places];
  return { ...selection, places, whySkipped: (row) => sieve.whySkipped(row) ?? selection.whySkipped?.(row) };
}
