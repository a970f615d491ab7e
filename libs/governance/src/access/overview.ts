import { addDays, Decimal, shown } from '#basics';
import type { RuleBook } from '#engine';
import type { View } from '#ledger';
import { figuresBetween, IndexRecord, status, type IndexStatus } from '#indices';
import { may, type Caller } from './rights.js';
import { visibleIndices } from './visible.js';

/** How many calendar days of recent levels each row has: enough for a sparkline. */
const RECENT = 45;
const RETURN_DECIMALS = 8;

export interface OverviewRow
  extends IndexStatus, Pick<RuleBook, 'name' | 'name_ko' | 'publisher' | 'currency' | 'close_time'> {
  readonly method: RuleBook['method']['kind'];
  readonly day_return?: string;
  readonly recent: readonly { readonly date: string; readonly level: string }[];
}

export const OVERVIEW_COLUMNS = [
  ...['index', 'name', 'name_ko', 'publisher', 'currency', 'method', 'close_time'],
  ...['closed_through', 'level', 'day_return', 'next_close', 'state'],
];

/**
 * The status of each index that the caller may see. The reasons why a close is blocked can quote vendor prices, so they
 * are shown only to callers who may read inputs.
 */
export function overview(view: View, caller: Caller): OverviewRow[] {
  const ids = visibleIndices(view, caller);
  return (ids.length > 0 ? status(view, ids) : []).map(({ lacks, ...indexStatus }) => {
    const index = new IndexRecord(view, indexStatus.index);
    const { name, name_ko, publisher, currency, method, close_time, decimals } = index.bookOn(
      indexStatus.closed_through,
    );
    const days = figuresBetween(index, { from: addDays(indexStatus.closed_through, -RECENT) });
    const [before, last] = days.slice(-2).map(({ levels }) => new Decimal(levels.level));
    return {
      ...indexStatus,
      ...{ name, name_ko, publisher, currency, method: method.kind, close_time },
      day_return: before && last && shown(last.div(before).minus(1).toFixed(), RETURN_DECIMALS),
      lacks: may(caller, 'inputs') ? lacks : [],
      recent: days.map(({ date, levels }) => ({ date, level: shown(levels.level, decimals) })),
    };
  });
}
