import type { ReactNode } from 'react';
import { go, hrefTo, hrefWith, param } from '../core/address.js';
import { ALL_ROWS, useLedgerQuery } from '../core/query.js';
import { DateField, Field } from '../ui/forms.js';
import { Empty, Screen, type Titled } from '../ui/parts.js';
import { Callout, Failure, Loaded, Loading } from '../ui/states.js';
import { nameOf, t } from '../words/language.js';
import { NoIndices, useIndices, type IndexRow } from './indices.js';
import type { LevelRow, Levels } from './levels.js';

/** The last day with a level on or before the address's date. */
function chosenDay(days: readonly LevelRow[]): LevelRow | undefined {
  const asked = param('date');
  return asked === undefined ? days.at(-1) : (days.findLast(({ date }) => date <= asked) ?? days[0]);
}

function DayPicker({ days }: { readonly days: readonly LevelRow[] }): ReactNode {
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

/** Tells the user when the date in the URL has no level, and another day is shown instead. */
function OtherDay({ day }: { readonly day: LevelRow }): ReactNode {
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

interface Props {
  /** The index that the address names. With none, the first basket is shown. */
  readonly id: string | undefined;
  /** The screen's path, and its name while there is no index to show. */
  readonly section: string;
  readonly name: string;
  readonly head: (index: IndexRow, day: LevelRow | undefined) => Pick<Titled, 'title' | 'note'>;
  /** The days that can be chosen, if not all. */
  readonly only?: (day: LevelRow) => boolean;
  readonly children: (index: IndexRow, day: LevelRow, levels: Levels) => ReactNode;
}

function OneIndex({
  index,
  all,
  ...props
}: Props & { readonly index: IndexRow; readonly all: readonly IndexRow[] }): ReactNode {
  const levels = useLedgerQuery('GET /v1/indices/:index/levels', { index: index.index, ...ALL_ROWS });
  const days = levels.data?.rows.filter((day) => props.only?.(day) ?? true) ?? [];
  const day = chosenDay(days);
  const pickers = (
    <>
      <Field
        label={t('Index', '지수')}
        value={index.index}
        options={all.map((row) => [row.index, nameOf(row)])}
        onChange={(id) => go(hrefTo([props.section, id], { date: param('date') }))}
      />
      <DayPicker days={days} />
    </>
  );
  return (
    <Screen {...props.head(index, day)} actions={pickers}>
      <Loaded query={levels} tall>
        {(table) =>
          day ? (
            <>
              <OtherDay day={day} />
              {props.children(index, day, table)}
            </>
          ) : (
            <Empty>{t('No day of this index has been published yet.', '아직 공표된 지수가 없습니다.')}</Empty>
          )
        }
      </Loaded>
    </Screen>
  );
}

/** A screen about one index on one day, with the controls that choose them. */
export function IndexDayScreen(props: Props): ReactNode {
  const { data, problem, refetch } = useIndices();
  if (data === undefined && problem === undefined) return <Loading tall />;
  const { id } = props;
  const all = data?.rows ?? [];
  const index = id ? all.find((row) => row.index === id) : (all.find(({ method }) => method === 'basket') ?? all[0]);
  if (index) return <OneIndex {...props} index={index} all={all} />;
  const missing = { kind: 'not-found', detail: t(`There is no index ${id}.`, `${id} 지수가 없습니다.`) };
  return (
    <Screen title={props.name}>
      {problem || id ? <Failure problem={problem ?? missing} retry={refetch} /> : <NoIndices />}
    </Screen>
  );
}
