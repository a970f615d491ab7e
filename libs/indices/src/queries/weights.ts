import {
  compareText,
  divideHalfUp,
  fixedText,
  LedgerError,
  message,
  ONE,
  scaledText,
  shown,
  type Fixed,
  type IsoDate,
} from '#basics';
import {
  Blocked,
  eachWeight,
  openDay,
  RULES,
  TERM_DECIMALS,
  type Change,
  type OpenSleeve,
  type WeightedHolding,
} from '#engine';
import type { Table, View } from '#ledger';
import { basketRebalanced } from '../closing/events.js';
import { IndexRecord } from '../closing/index-record.js';
import { publishedStateAfter } from '../closing/published-state.js';
import { recalculate } from '../closing/step.js';

const WEIGHT_DECIMALS = 8;

interface Constituent {
  readonly id: string;
  readonly sleeve: string;
  /** A fraction of the whole index, with 36 decimals. */
  readonly weight: bigint;
  /** `holding` and `face` are undefined for a rate. `face` is the total over all sleeves. */
  readonly holding?: WeightedHolding;
  readonly face?: Fixed;
}

/** In order of id. A security that two sleeves hold is listed once, with the two weights added. */
export function constituentsOf(sleeves: readonly OpenSleeve[]): Constituent[] {
  const found = new Map<string, Constituent>();
  for (const part of sleeves) {
    eachWeight(part, TERM_DECIMALS, (id, weight, holding) => {
      const other = found.get(id);
      const sleeve = other ? `${other.sleeve}|${part.sleeve.name}` : part.sleeve.name;
      const face = holding && (other?.face ?? 0n) + holding.face;
      found.set(id, { id, sleeve, weight: weight + (other?.weight ?? 0n), holding, face });
    });
  }
  return [...found.values()].sort((a, b) => compareText(a.id, b.id));
}

const weightText = (weight: bigint, decimals: number = WEIGHT_DECIMALS): string =>
  shown(scaledText(weight, TERM_DECIMALS), decimals);

export type WeightRow = { readonly id: string; readonly weight: string; readonly sleeve: string } & Readonly<
  Partial<Record<'name' | 'issuer' | 'maturity_date' | 'face' | 'grace_until', string>>
> & { readonly capped?: boolean };

export type IssuerRow = Readonly<Record<'issuer' | 'weight' | 'uncapped' | 'sleeve', string>> & {
  readonly cap?: string;
  readonly capped: boolean;
  readonly securities: number;
};

export type ProFormaRow = WeightRow & { readonly date: IsoDate } & Partial<Pick<Change, 'change' | 'rule'>>;

export type ChangeRow = Readonly<Record<'date' | 'id' | 'face' | 'reason' | 'sleeve', string>> &
  Pick<Change, 'change' | 'rule'> & { readonly position: number };

function weightsTable(sleeves: readonly OpenSleeve[], decimals: number | undefined): Table<WeightRow> {
  const rows = constituentsOf(sleeves).map(({ id, sleeve, weight, holding, face }): WeightRow => ({
    id,
    weight: weightText(weight, decimals),
    sleeve,
    name: holding?.security.name,
    issuer: holding?.security.issuer,
    maturity_date: holding?.security.maturityDate,
    face: face === undefined ? undefined : fixedText(face),
    capped: holding?.group.capped,
    grace_until: holding?.graceUntil,
  }));
  return {
    columns: ['id', 'weight', 'sleeve', 'name', 'issuer', 'maturity_date', 'face', 'capped', 'grace_until'],
    rows,
  };
}

export interface WeightsQuery {
  readonly index: string;
  readonly date: IsoDate;
  readonly decimals?: number;
}

export function publishedSleeves(view: View, query: WeightsQuery): readonly OpenSleeve[] {
  const index = new IndexRecord(view, query.index);
  return recalculate(index, index.publicationOn(query.date)).sleeves;
}

/** The weights that a published day's return was worked out with. */
export function weights(view: View, query: WeightsQuery): Table<WeightRow> {
  return weightsTable(publishedSleeves(view, query), query.decimals);
}

/** Each issuer's weight in its basket on a published day, before and after its cap. */
export function issuerWeights(view: View, query: WeightsQuery): Table<IssuerRow> {
  const rows = publishedSleeves(view, query).flatMap(({ sleeve, issuers = [], groups = [] }) => {
    const total = groups.reduce((sum, { value }) => sum + value, 0n);
    return issuers
      .toSorted((a, b) => compareText(a.issuer, b.issuer))
      .map(({ issuer, rows, value, cap, group }) => ({
        issuer,
        weight: weightText(divideHalfUp(group.share * value * ONE, group.value), query.decimals),
        uncapped: weightText(divideHalfUp(value * ONE * ONE, total), query.decimals),
        cap: cap === undefined ? undefined : fixedText(cap),
        capped: group.capped,
        securities: rows.length,
        sleeve: sleeve.name,
      }));
  });
  return { columns: ['issuer', 'weight', 'uncapped', 'cap', 'capped', 'securities', 'sleeve'], rows };
}

/** The basket that the next close will use, on what is known so far, with the trades that lead to it. */
export function proForma(view: View, query: Omit<WeightsQuery, 'date'>): Table<ProFormaRow> {
  const index = new IndexRecord(view, query.index);
  const { state } = publishedStateAfter(index, index.lastPublished());
  const date = index.nextDay(state.date);
  if (date === undefined) throw new LedgerError('refused', message('index.ended', { index: index.id }));
  let sleeves: readonly OpenSleeve[];
  try {
    sleeves = openDay(index.calculationOn(date), index.bookOn(date), index.facts, state, date);
  } catch (error) {
    if (!(error instanceof Blocked)) throw error;
    throw new LedgerError(
      'refused',
      message('index.basket-not-ready', { index: index.id, date, reasons: error.reasons }),
    );
  }
  const changes = sleeves.flatMap(
    ({ sleeve, membership }) => membership?.changes.map((change) => ({ ...change, sleeve: sleeve.name })) ?? [],
  );
  const byId = new Map(changes.filter(({ change }) => change !== 'exit').map((change) => [change.id, change]));
  const { columns, rows } = weightsTable(sleeves, query.decimals);
  const staying = [...rows].map((row) => ({
    ...row,
    change: byId.get(String(row.id))?.change,
    rule: byId.get(String(row.id))?.rule,
  }));
  const leaving = changes
    .filter(({ change }) => change === 'exit')
    .map(({ id, sleeve, change, rule }) => {
      const { name, issuer, maturityDate } = index.facts.security(id, date) ?? {};
      return {
        id,
        weight: weightText(0n, query.decimals),
        sleeve,
        name,
        issuer,
        maturity_date: maturityDate,
        face: '0',
        change,
        rule,
      };
    });
  return {
    columns: ['date', ...columns, 'change', 'rule'],
    rows: [...staying, ...leaving].map((row) => ({ date, ...row })),
  };
}

/** Each entry, exit and change of face in the official history, with the rule behind it. */
export function changes(
  view: View,
  query: { readonly index: string; readonly from?: IsoDate; readonly to?: IsoDate },
): Table<ChangeRow> {
  const rows: ChangeRow[] = [];
  for (const { data } of new IndexRecord(view, query.index).publications(query.from, query.to)) {
    for (const { name: sleeve, rebalance } of data.sleeves) {
      const ofDay: ChangeRow[] = [];
      for (let position = rebalance ?? null; position !== null;) {
        const event = view.read(basketRebalanced, position).data;
        if (event.date !== data.date) break;
        ofDay.unshift(
          ...event.changes.map((change) => ({
            date: data.date,
            ...change,
            sleeve,
            reason: RULES[change.rule],
            position: position ?? 0,
          })),
        );
        position = event.previous;
      }
      rows.push(...ofDay);
    }
  }
  return { columns: ['date', 'id', 'change', 'face', 'rule', 'reason', 'sleeve', 'position'], rows };
}
