import type { FileKind } from '../contract.js';
import type { ReadOptions } from '../options.js';
import { firstRows, isBlank, textOf, type Cell, type Row, type FileGrid } from '../table.js';
import { isSerial, looksLikeDate } from '../values/date-forms.js';
import { looksLikeNumber } from '../values/number-forms.js';
import { isNoValue } from '../values/reader.js';
import { isUnit } from '../values/units.js';
import { isNote, isSummary, textsIn } from './non-data-rows.js';
import { matchKey, headerOf, keysOf, rankOf, type Header } from './headers.js';
import { acrossLayout } from './across.js';
import { isDatedList, isSureDate, scanAfter, type Layout } from './layout.js';

/** The header is looked for in this many rows that are not blank. */
const HEAD_ROWS = 120;
/** Only this many cells of a row are looked at to tell what sort of row it is. */
const CELLS_EXAMINED = 200;

const isData = (cell: Cell): boolean => looksLikeNumber(cell) || looksLikeDate(cell);

const repeatsIn = (cells: readonly Cell[]): boolean =>
  textsIn(cells).length < cells.filter((cell) => !isBlank(cell)).length;

/** The names of the kind's columns for which this row has a matching header. */
function namedIn(cells: readonly Cell[], kind: FileKind, options: ReadOptions): Set<string> {
  const texts = textsIn(cells.slice(0, CELLS_EXAMINED));
  const keys = texts.flatMap((text) => keysOf(headerOf([text])));
  const folded = new Set(texts.map(matchKey));
  const named = kind.columns.filter((column) => {
    const given = options.map?.[column.name] ?? (column.name === kind.value ? options.column : undefined);
    return (given !== undefined && folded.has(matchKey(given))) || rankOf(column, keys) < Infinity;
  });
  return new Set(named.map(({ name }) => name));
}

/** The first rows of a table, among which its header is. */
class TopRows {
  constructor(
    private readonly rows: readonly Row[],
    private readonly kind: FileKind,
    private readonly options: ReadOptions,
  ) {}

  /** The rows of the header, from the first to just past the last. */
  headerSpan(): readonly [number, number] {
    const { rows, kind } = this;
    const names = rows.map(({ cells }) =>
      cells.slice(0, CELLS_EXAMINED).some(isSureDate) ? new Set<string>() : namedIn(cells, kind, this.options),
    );
    const scores = names.map(({ size }, at) => size && size + (textsIn(rows[at]?.cells ?? []).length > 1 ? 0.5 : 0));
    const first = this.firstDatedRow();
    // A title such as "Period, Daily" can score as well as the header "Date, CD91". The row just above the data wins.
    const top = Math.max(...scores);
    const isOverData = scores[first - 1] === top && textsIn(rows[first - 1]?.cells ?? []).length > 1;
    const tied = scores.indexOf(top);
    const best = isOverData && rows[tied]?.cells[0] !== rows[first - 1]?.cells[0] ? first - 1 : tied;
    // If data starts above the best-scoring row, that row is not the header: the data above it would be lost as titles.
    const isLate = first >= 0 && first < best && (names[best]?.size ?? 0) < 2 && this.isDated(first + 1);
    // A header that repeats a name, such as "Date, Close, Close", has the names of its series in a row further up.
    const isVague =
      kind.timeSeries === true && first === best + 1 && repeatsIn(rows[best]?.cells ?? []) && this.isFull(best - 1);
    if (first >= 0 && (!names[best]?.has('date') || isLate || isVague)) return this.spanAbove(first);
    const firstWide = rows.findIndex(({ cells }) => textsIn(cells).length > 1);
    const at = scores[best] ? best : Math.max(0, firstWide);
    let end = at + 1;
    while (end < at + 4 && this.continuesHeader(at, end)) end++;
    return [this.groupsHeader(at) ? at - 1 : at, end];
  }

  /** Whether the row has a different text in each of three or more cells. */
  private isFull(at: number): boolean {
    const cells = this.rows[at]?.cells ?? [];
    return cells.length > 2 && textsIn(cells).length === cells.length;
  }

  private isDated(at: number): boolean {
    const cells = this.rows[at]?.cells.slice(0, CELLS_EXAMINED) ?? [];
    const place = cells.findIndex((cell, index) => looksLikeDate(cell) || (index === 0 && isSerial(textOf(cell))));
    if (place < 0 || !this.kind.timeSeries) return place >= 0;
    const others = cells.slice(place + 1);
    return others.some(looksLikeNumber) || (place === 0 && others.every((cell) => isNoValue(textOf(cell))));
  }

  private firstDatedRow(): number {
    return isDatedList(this.kind) ? this.rows.findIndex((_, at) => this.isDated(at)) : -1;
  }

  /** If no header is recognised, the rows just above the data are the header, as in ECOS and Bank of Japan files. */
  private spanAbove(data: number): readonly [number, number] {
    const cellsAt = (at: number): readonly Cell[] => this.rows[at]?.cells ?? [];
    // Summary rows and bad rows of data are not part of the header.
    const isBelow = ([first = '', ...others]: readonly Cell[]): boolean =>
      (isSummary(first) && others.some(looksLikeNumber)) || /^\d[\d./-]{3,}$/.test(textOf(first));
    let end = data;
    while (end > 0 && isBelow(cellsAt(end - 1))) end--;
    const width = Math.min(2, textsIn(cellsAt(data)).length);
    const names = (cells: readonly Cell[]): boolean =>
      !isNote(cells[0]) && textsIn(cells).length >= (isBlank(cells[0]) ? 1 : width);
    let start = end;
    while (start > 0 && end - start < 12 && names(cellsAt(start - 1))) start--;
    return [start, end];
  }

  /** Whether row `at` is a further row of the header that starts at `top`, and not a first row of data with faults. */
  private continuesHeader(top: number, at: number): boolean {
    const upper = this.rows[top]?.cells.map(textOf) ?? [];
    const cells = this.rows[at]?.cells.map(textOf) ?? [];
    if (cells.length === 0 || cells.some(isData) || isSummary(textsIn(cells)[0])) return false;
    if (cells.every((text, place) => isUnit(text) || text === upper[place])) return true;
    const named = namedIn(cells, this.kind, this.options);
    if (named.size >= Math.max(2, namedIn(upper, this.kind, this.options).size)) return true;
    const splitsGroup = cells.some((text, place) => text && (!upper[place] || upper[place] === upper[place - 1]));
    return cells.some((text, place) => upper[place] && (!text || text === upper[place])) && (splitsGroup || !cells[0]);
  }

  /** Whether the row above groups the header's columns, as "국고채" does over "3년" and "5년". */
  private groupsHeader(at: number): boolean {
    const upper = this.rows[at - 1]?.cells.map(textOf) ?? [];
    const lower = this.rows[at]?.cells.map(textOf) ?? [];
    const texts = textsIn(upper);
    if (texts.length === 0 || texts.some((text) => isData(text) || isNote(text) || /[:：]/.test(text))) return false;
    const repeats = repeatsIn(lower);
    const fillsGap = upper.some((text, place) => text && !lower[place]);
    return texts.length > 1 ? repeats || fillsGap || !upper[0] : !upper[0] && repeats;
  }
}

function headersOf(rows: readonly Row[], width: number): Header[] {
  const texts = rows.map(({ cells }) => Array.from({ length: width }, (_, at) => textOf(cells[at])));
  // A group's name is written once, over the first of its columns.
  for (const [level, upper] of texts.slice(0, -1).entries()) {
    const lower = texts[level + 1] ?? [];
    for (let at = 1; at < width; at++) {
      if (!upper[at] && lower[at] && lower[at - 1] && !isUnit(lower[at] ?? '')) upper[at] = upper[at - 1] ?? '';
    }
  }
  return Array.from({ length: width }, (_, at) =>
    headerOf(
      texts.map((row) => row[at] ?? ''),
      `column ${at + 1}`,
    ),
  );
}

export function layoutOf(table: FileGrid, kind: FileKind, options: ReadOptions): Layout {
  const rows = firstRows(table, HEAD_ROWS);
  const across = kind.value === undefined ? undefined : acrossLayout(table, rows, kind.value);
  if (across) return across;
  const [start, end] = table.keyed ? [0, 1] : new TopRows(rows, kind, options).headerSpan();
  const headerRows = rows.slice(start, end);
  const sample = rows.slice(end);
  const width = Math.max(0, ...(start < end ? headerRows : sample.slice(0, 1)).map(({ cells }) => cells.length));
  const headers = headersOf(headerRows, width);
  return { headers, headerRows, above: rows.slice(0, start), sample, scan: scanAfter(table, end) };
}
