import { message, type Message } from '#basics';
import type { FileColumn } from '../contract.js';
import { scanAll, textOf, type Cell } from '../table.js';
import { looksLikeNumber } from '../values/number-forms.js';
import { list } from '../words.js';
import { matchKey, headerOf, keysOf, labelsOf, lookUp, rankOf, type Header } from './headers.js';
import { headerFault, NOT_IN_FILE, type ReadContext } from './read-context.js';
import type { ColumnPlaces } from './places.js';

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
const OTHER_SERIES = message('skipped.other-series');

/** Which rows are wanted, and what their series is called. */
export interface Selection {
  /** Why a row is not wanted, if it is not. */
  readonly whySkipped?: (row: readonly Cell[]) => Message | undefined;
  /** The file's own name for a row's series. */
  readonly nameOf?: (row: readonly Cell[]) => string;
  /** The places of the file's columns that these two functions read. */
  readonly places: readonly number[];
}

/** The place of a column in which the series that was asked for appears, whatever that column's header is. */
function placeOfAsked({ layout, options }: ReadContext, places: ColumnPlaces): number[] {
  const asked = places.columnMayNameSeries ? options.column : options.series;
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

function itemPlaces(context: ReadContext, places: ColumnPlaces): number[] {
  const { kind, layout, options } = context;
  if (options.map?.[kind.series ?? ''] === NOT_IN_FILE) return [];
  const own = places.at.get(kind.series ?? '');
  if (own !== undefined) return [own];
  const named = layout.headers.flatMap((header, at) => {
    if (layout.labelColumns === undefined)
      return places.isFree(at) && rankOf(ITEM, keysOf(header)) < Infinity ? [at] : [];
    return at < layout.labelColumns && !ABOUT_ITEMS.test(matchKey(header.label)) ? [at] : [];
  });
  return named.length > 0 ? named : placeOfAsked(context, places);
}

/** The series that have a number in the column of values. */
function itemsIn(context: ReadContext, itemOf: (row: readonly Cell[]) => Header, value: number): Header[] {
  const items = new Map<string, Header>();
  scanAll(context.layout, ({ cells }) => {
    const item = itemOf(cells);
    if (item.label !== '' && !items.has(item.label) && looksLikeNumber(cells[value])) items.set(item.label, item);
    if (items.size > MOST_SERIES) throw headerFault(context, message('limit.series', { limit: MOST_SERIES }));
  });
  return [...items.values()];
}

/**
 * Picks one of the series that a file lists in its rows. If the `column` option names one, the `series` option is the
 * id to store it under. Without `column`, `series` picks the series of that name, or renames the file's only series. A
 * column headed "series" is taken to hold the ledger's own ids, which are renamed only if `column` names them.
 */
function chosenItem(context: ReadContext, items: readonly Header[], places: ColumnPlaces): Header | undefined {
  const { kind, options, layout } = context;
  const column = places.columnMayNameSeries ? options.column : undefined;
  const asked = column ?? options.series;
  const found = asked === undefined ? [] : lookUp(items, asked, column === undefined ? 'short' : 'part');
  if (found.length === 1) return items[found[0] ?? 0];
  const own = layout.headers[places.at.get(kind.series ?? '') ?? -1];
  if (column === undefined && matchKey(own?.label ?? '') !== kind.series && items.length === 1) return items[0];
  if (column === undefined && items.length === 0) return undefined;
  const names = labelsOf(items, found.length > 0 ? found : undefined);
  const choice = { names, example: items[found[0] ?? 0]?.label ?? 'NAME', series: options.series };
  if (asked !== undefined && found.length > 0)
    throw headerFault(context, message('series.several-fit', { ...choice, asked }));
  throw headerFault(context, message('series.not-in-file', { ...choice, asked }));
}

export function selectSeries(context: ReadContext, places: ColumnPlaces): Selection {
  const { kind, options, layout, note } = context;
  const value = places.at.get(kind.value ?? '');
  const at = kind.timeSeries && value !== undefined ? itemPlaces(context, places) : [];
  if (kind.series !== undefined && options.series !== undefined) places.constants.set(kind.series, options.series);
  if (value === undefined || at.length === 0) {
    if (!places.columnMayNameSeries) return { places: [] };
    throw headerFault(
      context,
      message('header.not-found', { name: 'column', asked: options.column ?? '', headers: labelsOf(layout.headers) }),
    );
  }
  const itemOf = (row: readonly Cell[]): Header => headerOf(at.map((place) => textOf(row[place])));
  const nameOf = (row: readonly Cell[]): string => itemOf(row).label;
  const isNamed = kind.series === undefined || places.constants.has(kind.series);
  if (!isNamed && !places.columnMayNameSeries)
    return places.at.has(kind.series) ? { places: [] } : { nameOf, places: at };
  if (options.series === undefined && !places.columnMayNameSeries && places.at.has(kind.series ?? ''))
    return { places: [] };
  const chosen = chosenItem(context, itemsIn(context, itemOf, value), places)?.label;
  places.at.delete(kind.series ?? '');
  if (chosen === undefined) return { places: at };
  const stored = places.constants.get(kind.series ?? '');
  if (stored === undefined) note(message('read.series', { series: chosen }));
  else if (stored !== chosen) note(message('read.series-renamed', { item: chosen, series: stored }));
  // A row that names no series is kept, so that it is reported rather than passed over.
  const whySkipped: Selection['whySkipped'] = (row) => ([chosen, ''].includes(nameOf(row)) ? undefined : OTHER_SERIES);
  return { whySkipped, nameOf, places: at };
}
