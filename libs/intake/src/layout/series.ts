import { shellWord } from '#basics';
import type { FileColumn } from '../contract.js';
import { scanAll, textOf, type Cell } from '../table.js';
import { looksLikeNumber } from '../values/number-forms.js';
import { list } from '../words.js';
import { fold, headerOf, keysOf, labelsOf, lookUp, rankOf, type Header } from './headers.js';
import { headerFault, NOT_IN_FILE, type Job } from './job.js';
import type { Places } from './places.js';

/** Headers under which publishers give their own names for the series in a file. */
const ITEM: FileColumn = {
  name: 'series',
  type: 'name',
  aliases:
    list(`rate type, type, key, d0, d1, ticker, symbol, item, item name, index name, ITEM_NAME1, ITEM_NAME2, ITEM_NAME3, ITEM_NAME4, IDX_NM, 계정항목,
    측정항목, 항목, 항목명, 항목명1, 항목명2, 항목명3, 지표, 지표명, 지수명, 종목명, 項目, 系列名称`),
};
const ABOUT_ITEMS = /^(?:통계표|단위|변환|가중치|units?|単位)$|코드|code/;
const MOST_SERIES = 10_000;

/** Which rows are wanted, and what their series is called. */
export interface Selection {
  /** Why a row is not wanted, if it is not. */
  readonly whySkipped?: (row: readonly Cell[]) => string | undefined;
  /** The file's own name for a row's series. */
  readonly nameOf?: (row: readonly Cell[]) => string;
  /** The file's columns that tell. */
  readonly places: readonly number[];
}

/** Whatever its header, a column holds the items if it holds the one that was asked for. */
function placeOfAsked({ layout, options }: Job, places: Places): number[] {
  const asked = places.columnIsSpare ? options.column : options.series;
  const free = [...layout.headers.keys()].slice(0, 20).filter((at) => places.isFree(at));
  if (asked === undefined || free.length === 0 || looksLikeNumber(asked)) return [];
  const holdsIt = (at: number): boolean => {
    const texts = new Set<string>();
    scanAll(layout, ({ cells }) => texts.add(textOf(cells[at])).size > MOST_SERIES);
    const items = Array.from(texts, (text) => headerOf([text]));
    return lookUp(items, asked, 'short').length > 0;
  };
  const isWords = (at: number): boolean => layout.sample.some(({ cells }) => /\p{L}/u.test(textOf(cells[at])));
  const place = free.find((at) => isWords(at) && holdsIt(at));
  return place === undefined ? [] : [place];
}

function itemPlaces(job: Job, places: Places): number[] {
  const { kind, layout, options } = job;
  if (options.map?.[kind.series ?? ''] === NOT_IN_FILE) return [];
  const own = places.at.get(kind.series ?? '');
  if (own !== undefined) return [own];
  const named = layout.headers.flatMap((header, at) => {
    if (layout.labelColumns === undefined)
      return places.isFree(at) && rankOf(ITEM, keysOf(header)) < Infinity ? [at] : [];
    return at < layout.labelColumns && !ABOUT_ITEMS.test(fold(header.label)) ? [at] : [];
  });
  return named.length > 0 ? named : placeOfAsked(job, places);
}

/** The series that have a number in the column of values. */
function itemsIn(job: Job, itemOf: (row: readonly Cell[]) => Header, value: number): Header[] {
  const items = new Map<string, Header>();
  scanAll(job.layout, ({ cells }) => {
    const item = itemOf(cells);
    if (item.label !== '' && !items.has(item.label) && looksLikeNumber(cells[value])) items.set(item.label, item);
    if (items.size > MOST_SERIES)
      throw headerFault(job, `the file has more than ${MOST_SERIES} series, which is the limit`);
  });
  return [...items.values()];
}

/**
 * `--column` may name an item, and `--series` then says what to store it as. `--series` alone picks the item of its
 * name, or renames a publisher's only item. It never renames one of our own ids unasked.
 */
function chosenItem(job: Job, items: readonly Header[], places: Places): Header | undefined {
  const { kind, options, layout } = job;
  const column = places.columnIsSpare ? options.column : undefined;
  const asked = column ?? options.series;
  const found = asked === undefined ? [] : lookUp(items, asked, column === undefined ? 'short' : 'part');
  if (found.length === 1) return items[found[0] ?? 0];
  const own = layout.headers[places.at.get(kind.series ?? '') ?? -1];
  if (column === undefined && fold(own?.label ?? '') !== kind.series && items.length === 1) return items[0];
  if (column === undefined && items.length === 0) return undefined;
  const names = labelsOf(items, found.length > 0 ? found : undefined);
  const which = found.length > 0 ? `"${asked}" fits ${names}` : `the file holds ${names || 'no values'}`;
  const lack = asked !== undefined && found.length === 0 ? `, but not "${asked}"` : '';
  const example = `--column ${shellWord(items[found[0] ?? 0]?.label ?? 'NAME')}`;
  const naming = options.series === undefined ? '' : ` --series ${shellWord(options.series)}`;
  throw headerFault(job, `${which}${lack}. Choose one, as in ${example}${naming}`);
}

export function selectSeries(job: Job, places: Places): Selection {
  const { kind, options, layout, note } = job;
  const value = places.at.get(kind.value ?? '');
  const at = kind.timeSeries && value !== undefined ? itemPlaces(job, places) : [];
  if (kind.series !== undefined && options.series !== undefined) places.constants.set(kind.series, options.series);
  if (value === undefined || at.length === 0) {
    if (!places.columnIsSpare) return { places: [] };
    throw headerFault(job, `--column asks for "${options.column}", but the headers are ${labelsOf(layout.headers)}`);
  }
  const itemOf = (row: readonly Cell[]): Header => headerOf(at.map((place) => textOf(row[place])));
  const nameOf = (row: readonly Cell[]): string => itemOf(row).label;
  const isNamed = kind.series === undefined || places.constants.has(kind.series);
  if (!isNamed && !places.columnIsSpare) return places.at.has(kind.series) ? { places: [] } : { nameOf, places: at };
  if (options.series === undefined && !places.columnIsSpare && places.at.has(kind.series ?? '')) return { places: [] };
  const chosen = chosenItem(job, itemsIn(job, itemOf, value), places)?.label;
  places.at.delete(kind.series ?? '');
  if (chosen === undefined) return { places: at };
  const stored = places.constants.get(kind.series ?? '');
  if (stored !== chosen) note(stored === undefined ? `the series is ${chosen}` : `${chosen} is stored as ${stored}`);
  // A row that names no series is kept, so that it is reported rather than passed over.
  const whySkipped: Selection['whySkipped'] = (row) =>
    [chosen, ''].includes(nameOf(row)) ? undefined : 'another series';
  return { whySkipped, nameOf, places: at };
}
