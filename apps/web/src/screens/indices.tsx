import type { ReactNode } from 'react';
import type { IndexStatus } from '#ledger';
import { go, hrefTo, hrefWith, param } from '../core/address.js';
import { route, type Table } from '../core/api.js';
import { ALL_ROWS, useQuery, type Query } from '../core/query.js';
import { DateField, Field } from '../ui/forms.js';
import { Badge, Screen, type Tone } from '../ui/parts.js';
import { Callout, Failure, Loading } from '../ui/states.js';
import { Empty } from '../ui/table.js';
import { nameOf, t } from '../words/language.js';
import { stateName } from '../words/terms.js';

// What the screens of an index share: the list of indices, an index's days, and the controls that choose among them.

export interface IndexRow extends IndexStatus {
  readonly name: string;
  readonly name_ko?: string;
  readonly publisher?: string;
  readonly currency: string;
  readonly method: string;
  readonly close_time?: string;
  readonly day_return?: string;
  readonly recent: readonly { readonly date: string; readonly level: string }[];
}

export type LevelRow = { readonly date: string; readonly level: string; readonly status: string } & Readonly<
  Record<string, string | undefined>
>;

export const useIndices = (): Query<Table<IndexRow>> => useQuery('indices');

export const useLevels = (index: string): Query<Table<LevelRow>> => useQuery(route`indices/${index}/levels`, ALL_ROWS);

/** The base date and imported history have a level, but no calculation behind it. */
export const isCalculated = ({ status }: LevelRow): boolean => !/base|opening|imported/.test(status);

const STATE_TONES: Readonly<Record<IndexStatus['state'], Tone>> = {
  ready: 'good',
  waiting: 'plain',
  held: 'warn',
  ended: 'plain',
};

export function StateBadge({ state }: Pick<IndexStatus, 'state'>): ReactNode {
  return <Badge tone={STATE_TONES[state]}>{stateName(state)}</Badge>;
}

export function NoIndices(): ReactNode {
  return (
    <Empty>
      {t(
        'The ledger has no index at this position. One is defined with',
        '이 시점의 원장에는 지수가 없습니다. 지수 정의 명령:',
      )}{' '}
      <code>index-ledger define</code>
    </Empty>
  );
}

/** Finds the index that the address names, or else the first basket. */
export function WithIndex(props: {
  readonly id: string | undefined;
  readonly title: string;
  readonly children: (index: IndexRow, all: readonly IndexRow[]) => ReactNode;
}): ReactNode {
  const { data, problem, retry } = useIndices();
  if (data === undefined && problem === undefined) return <Loading tall />;
  const { id } = props;
  const all = data?.rows ?? [];
  const index = id ? all.find((row) => row.index === id) : (all.find(({ method }) => method === 'basket') ?? all[0]);
  if (index) return props.children(index, all);
  const missing = { kind: 'not-found', detail: t(`There is no index ${id}.`, `${id} 지수가 없습니다.`) };
  return (
    <Screen title={props.title}>
      {problem || id ? <Failure problem={problem ?? missing} retry={retry} /> : <NoIndices />}
    </Screen>
  );
}

export function IndexPicker(props: {
  readonly screen: string;
  readonly index: IndexRow;
  readonly all: readonly IndexRow[];
}): ReactNode {
  return (
    <Field
      label={t('Index', '지수')}
      value={props.index.index}
      options={props.all.map((row) => [row.index, nameOf(row)])}
      onChange={(id) => go(hrefTo([props.screen, id], { date: param('date') }))}
    />
  );
}

/** The last day with a level on or before the address's date. */
export function chosenDay(days: readonly LevelRow[]): LevelRow | undefined {
  const asked = param('date');
  return asked === undefined ? days.at(-1) : (days.findLast(({ date }) => date <= asked) ?? days[0]);
}

export function DayPicker({ days }: { readonly days: readonly LevelRow[] }): ReactNode {
  const day = chosenDay(days);
  const at = day ? days.indexOf(day) : -1;
  const step = (to: LevelRow | undefined, label: string, sign: string): ReactNode => (
    <button aria-label={label} title={label} disabled={!to} onClick={() => go(hrefWith({ date: to?.date }))}>
      {sign}
    </button>
  );
  return (
    <>
      <DateField
        label={t('Day', '산출일')}
        value={param('date') ?? day?.date}
        onChange={(date) => go(hrefWith({ date }))}
        required
      />
      <div className="segments">
        {step(days[at - 1], t('The day before', '이전 영업일'), '←')}
        {step(days[at + 1], t('The day after', '다음 영업일'), '→')}
      </div>
    </>
  );
}

/** Says so when the day on show is not the one asked for. */
export function OtherDay({ day }: { readonly day: LevelRow }): ReactNode {
  const asked = param('date') ?? day.date;
  if (asked === day.date) return null;
  return (
    <Callout tone="warn">
      {t(
        `At this position there is no level for ${asked}. This is ${day.date}.`,
        `이 시점의 원장에는 ${asked}의 지수가 없어 ${day.date}의 지수를 표시합니다.`,
      )}
    </Callout>
  );
}
