import { english, message, worded, type Phrase } from '#basics';
import {
  differences,
  FactKind,
  type Difference,
  type Effect,
  type EventType,
  type FactsData,
  type Revision,
  type View,
} from '#ledger';
import {
  describePrice,
  PriceBook,
  pricesRecorded,
  unescapeId,
  rowsOf,
  Sheet,
  escapeId,
  type PriceRow,
  type SheetData,
  type SheetKey,
} from '#market';

export type Row = Readonly<Record<string, unknown>>;

/** What became of one fact. */
export interface FactChange {
  /** The kind of fact, by the name that the `show` command uses: prices, fixings, and so on. */
  readonly kind: string;
  readonly change: 'added' | 'replaced' | 'voided' | 'disregarded';
  readonly before?: Row;
  readonly after?: Row;
  readonly differences?: readonly Difference[];
  readonly text: string;
}

export const factKindOf = (type: EventType | undefined): FactKind<object> | undefined =>
  type instanceof FactKind ? (type as FactKind<object>) : undefined;

const isDisregarded = (row: Row): boolean => Object.keys(row).some((column) => column.startsWith('disregarded'));

function figuresOf(fact: Phrase, row: Row): string {
  const label = english(fact);
  const plain = Object.entries(row).filter(([, value]) => typeof value !== 'object' && value !== undefined);
  const unsaid = plain.filter(([, value]) => !label.split(/[ ()]/).includes(String(value)));
  return unsaid.map(([column, value]) => `${column} ${String(value)}`).join(', ');
}

/** Describes how one fact changed. Undefined if it did not. */
export function changeOf(
  kind: string,
  label: Phrase,
  before: Row | undefined,
  after: Row | undefined,
): FactChange | undefined {
  if (after === undefined)
    return (
      before && {
        kind,
        change: 'voided',
        before,
        ...worded({ text: message('fact-change.voided', { fact: label, figures: figuresOf(label, before) }) }),
      }
    );
  if (before === undefined) {
    const figures = figuresOf(label, after);
    const text = figures ? message('input.about', { subject: label, fault: figures }) : label;
    if (!isDisregarded(after)) return { kind, change: 'added', after, ...worded({ text }) };
    const by = Array.isArray(after.disregarded_by) ? after.disregarded_by.map(String) : [];
    const disregarded = message('fact-change.disregarded', { change: text, by });
    return { kind, change: 'disregarded', after, ...worded({ text: disregarded }) };
  }
  const changed = differences(before, after);
  if (changed.length === 0) return undefined;
  const moves = changed.map((one) => `${one.column} ${one.before} → ${one.after}`).join(', ');
  const text = message('input.about', { subject: label, fault: moves });
  return { kind, change: 'replaced', before, after, differences: changed, ...worded({ text }) };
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
      : { date, ...(source !== undefined && { source }), ...row, id: unescapeId(id) };
  return changeOf('prices', describePrice({ date, source }, id), whole(before), whole(after));
}

export interface ChangeFilter {
  /** Only the rows about one security, issuer or series. */
  readonly about?: { readonly id: string; readonly test: (row: Row) => boolean };
  /** Only what is replaced, voided or disregarded. */
  readonly unusual?: boolean;
}

function* priceChanges(before: View, sheet: SheetData, { about, unusual }: ChangeFilter): Generator<FactChange> {
  const book = new PriceBook(before);
  // Nearly every sheet is the first for its date and source, and so replaces nothing.
  if (unusual && book.sheets(sheet).length === 0) return;
  const only = (cell: string): PriceRow[] => {
    const indexed = Sheet.of(before.position + 1, sheet);
    const at = indexed.find(cell);
    return at < 0 ? [] : [indexed.row(at, cell)];
  };
  for (const row of about ? only(escapeId(about.id)) : rowsOf(sheet)) {
    const change = priceChange(sheet, row.id, book.find(sheet, row.id)?.row, row);
    if (change && !(unusual && change.change === 'added')) yield change;
  }
}

/** Each fact that an event adds, replaces or voids, given the ledger before it. */
export function* factChanges(before: View, { type, data }: Effect, filter: ChangeFilter): Generator<FactChange> {
  if (type.name === pricesRecorded.name) yield* priceChanges(before, data as SheetData, filter);
  const kind = factKindOf(type);
  if (kind === undefined) return;
  for (const { row, retired } of kind.revisionsOf(data as FactsData<Row>) as Revision<Row>[]) {
    const fact = (row ?? retired) as Row;
    if (filter.about?.test(fact) === false || (filter.unusual && !retired && !isDisregarded(fact))) continue;
    const change = changeOf(kind.spec.name, kind.spec.label(fact), retired, row);
    if (change) yield change;
  }
}
