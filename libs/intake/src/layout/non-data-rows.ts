import { textOf, type Cell } from '../table.js';
import { matchKey } from './headers.js';

const SUMMARY =
  /^(?:최고|최저|최대|최소|평균|합계|소계|총계|누계|총합|총합계|계|전일대비|(?:최고|최저|최대|최소|평균)[치값]|기간평균|合計|小計|総計|計|平均|最高|最低|最大|最小|(?:grand|sub)?totals?|sum|average|avg|mean|high|low|highest|lowest|max|min|maximum|minimum|count)$/;
const NOTE =
  /^(?:[#*※＊]|```|\/\/|[([（<]? ?(?:주\d*|注\d*|출처|자료|자료출처|단위|単位|비고|참고|出所|出典|資料|備考|sources?|notes?|units?|disclaimer) ?[:：)）\]>]|©|copyright|(?:generated|exported|downloaded|printed) |end of (?:report|file|data))/i;

/** Whether a cell labels a summary row, such as "합계", "Total:" or "합계 (12건)". */
export function isSummary(cell: Cell | undefined): boolean {
  const text = textOf(cell);
  return text.length < 40 && SUMMARY.test(matchKey(text.replace(/(?<=.)\(.*\)$/, '')));
}

/** Where an id is expected, LOW or MAX in capitals is a ticker. */
export const isSummaryId = (cell: Cell): boolean => isSummary(cell) && !/^(?:LOW|HIGH|MIN|MAX)$/.test(textOf(cell));

/**
 * Whether a cell starts like a note, with a mark such as "※" or "Source:". An error value such as #REF! does not count.
 */
export function isNote(cell: Cell | undefined): boolean {
  const text = textOf(cell);
  return NOTE.test(text) && !/^#(?:[A-Z/\d]+[!?]|N\/A|#+)$/.test(text);
}

/** The distinct non-empty texts in a row. A title merged across the columns therefore appears once. */
export const textsIn = (cells: readonly Cell[]): string[] => [...new Set(cells.map(textOf).filter(Boolean))];
