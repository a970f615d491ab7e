import { EVENT_TYPES } from '../../event-types.js';
import { differences, FactKind, type Difference, type FactsData } from '../../facts/fact-kind.js';
import type { Effect } from '../../history/event-type.js';
import type { View } from '../../history/view.js';
import { PriceBook } from '../../market/prices/price-book.js';
import { pricesRecorded } from '../../market/prices/prices-recorded.js';
import {
  describePrice,
  readId,
  rowsOf,
  type PriceRow,
  type SheetData,
  type SheetKey,
} from '../../market/prices/sheet-data.js';

export type Row = Readonly<Record<string, unknown>>;

/** What became of one fact. */
export interface FactChange {
  /** As `show` names it: prices, fixings, and so on. */
  readonly kind: string;
  readonly change: 'added' | 'replaced' | 'voided' | 'disregarded';
  readonly before?: Row;
  readonly after?: Row;
  readonly differences?: readonly Difference[];
  readonly text: string;
}

export const factKindOf = (type: string): FactKind<object> | undefined => {
  const known = EVENT_TYPES.get(type);
  return known instanceof FactKind ? (known as FactKind<object>) : undefined;
};

const isDisregarded = (row: Row): boolean => Object.keys(row).some((column) => column.startsWith('disregarded'));

function figuresOf(label: string, row: Row): string {
  const plain = Object.entries(row).filter(([, value]) => typeof value !== 'object' && value !== undefined);
  const unsaid = plain.filter(([, value]) => !label.split(/[ ()]/).includes(String(value)));
  return unsaid.map(([column, value]) => `${column} ${String(value)}`).join(', ');
}

/** Undefined if the two are the same. */
export function changeOf(
  kind: string,
  label: string,
  before: Row | undefined,
  after: Row | undefined,
): FactChange | undefined {
  if (after === undefined)
    return (
      before && {
        kind,
        change: 'voided',
        before,
        text: `${label}: voided; it had ${figuresOf(label, before) || 'no figures'}`,
      }
    );
  if (before === undefined) {
    const figures = figuresOf(label, after);
    const text = figures ? `${label}: ${figures}` : label;
    if (!isDisregarded(after)) return { kind, change: 'added', after, text };
    const by = Array.isArray(after.disregarded_by) ? ` by ${after.disregarded_by.join(', ')}` : '';
    return { kind, change: 'disregarded', after, text: `${text}; disregarded${by}` };
  }
  const changed = differences(before, after);
  const text = `${label}: ${changed.map((one) => `${one.column} ${one.before} → ${one.after}`).join(', ')}`;
  return changed.length > 0 ? { kind, change: 'replaced', before, after, differences: changed, text } : undefined;
}

export function priceChange(
  { date, source }: SheetKey,
  id: string,
  before?: PriceRow,
  after?: PriceRow,
): FactChange | undefined {
  const whole = (row?: PriceRow): Row | undefined =>
    row?.dirty_price === undefined
      ? undefined
      : { date, ...(source !== undefined && { source }), ...row, id: readId(id) };
  return changeOf('prices', describePrice({ date, source }, id), whole(before), whole(after));
}

/** Each fact that an event adds, replaces or voids, given the ledger before it. `wanted` spares wording the others. */
export function* factChanges(
  before: View,
  { type, data }: Effect,
  wanted: (row: Row, replaces: boolean) => boolean,
): Generator<FactChange> {
  const kind = factKindOf(type.name);
  for (const { row, retired } of kind?.revisionsOf(data as FactsData<Row>) ?? []) {
    const fact = (row ?? retired) as Row;
    if (!kind || !wanted(fact, retired !== undefined || isDisregarded(fact))) continue;
    const change = changeOf(kind.spec.name, kind.spec.label(fact), retired as Row | undefined, row as Row | undefined);
    if (change) yield change;
  }
  if (type.name !== pricesRecorded.name) return;
  const sheet = data as SheetData;
  const book = new PriceBook(before);
  const isFirst = book.sheets(sheet).length === 0;
  for (const row of rowsOf(sheet)) {
    const was = isFirst ? undefined : book.find(sheet, row.id)?.row;
    const change = wanted({ id: readId(row.id) }, was !== undefined) && priceChange(sheet, row.id, was, row);
    if (change) yield change;
  }
}
