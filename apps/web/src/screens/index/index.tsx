import type { ReactNode } from 'react';
import type { Milestone, PeriodReturn } from '#ledger';
import { param } from '../../core/address.js';
import { route, type Table } from '../../core/api.js';
import { figure, percent, signed } from '../../core/figures.js';
import { useLedger } from '../../core/ledger.js';
import { ALL_ROWS, useQuery } from '../../core/query.js';
import { Badge, Facts, Link, Panel, Screen, Tabs, type Fact } from '../../ui/parts.js';
import { Failure, Loaded } from '../../ui/states.js';
import { DataTable } from '../../ui/table.js';
import { nameOf, t } from '../../words/language.js';
import { dayStatusName, figureName, methodName, periodName } from '../../words/terms.js';
import {
  chosenDay,
  DayPicker,
  IndexPicker,
  isCalculated,
  OtherDay,
  useLevels,
  WithIndex,
  type IndexRow,
  type LevelRow,
} from '../indices.js';
import { Constituents, Issuers } from './basket.js';
import { Changes } from './changes.js';
import { History, Restatements, RuleBook } from './history.js';
import { LevelChart } from './level-chart.js';

function DayFigures({
  index,
  day,
  columns,
}: {
  readonly index: string;
  readonly day: LevelRow;
  readonly columns: readonly string[];
}): ReactNode {
  const { may } = useLedger();
  const explain = may('inputs') && isCalculated(day) && (
    <Link to={['explain', index]} params={{ date: day.date }}>
      {t('Explain this level', '산출 근거 보기')}
    </Link>
  );
  const marks = day.status.split(' ').filter((mark) => mark !== 'live');
  const others = columns.filter((name) => !['date', 'level', 'status'].includes(name));
  const level = (
    <>
      <span data-figure="level">{figure(day.level)}</span>{' '}
      {marks.map((mark) => (
        <Badge key={mark} tone={mark === 'restated' || mark === 'overridden' ? 'warn' : 'plain'}>
          {dayStatusName(mark)}
        </Badge>
      ))}
    </>
  );
  const facts = others.map((name): Fact => [figureName(name), figure(day[name])]);
  return (
    <div className="panel">
      <Facts as="figures" facts={[[t(`Level, ${day.date}`, `종가지수 ${day.date}`), level, explain], ...facts]} />
    </div>
  );
}

function Returns({ index, date }: { readonly index: string; readonly date: string }): ReactNode {
  const query = useQuery<Table<PeriodReturn>>(route`indices/${index}/returns`, { date });
  const title = t('Returns', '기간 수익률');
  return (
    <Panel title={title} note={t(`To ${date}, not annualised`, `${date} 기준, 연환산하지 않음`)}>
      <Loaded query={query} tall>
        {({ rows }) => (
          <DataTable
            label={title}
            rows={rows}
            empty={t('There is no earlier level.', '이전 지수가 없습니다.')}
            columns={[
              { head: t('Period', '기간'), kind: 'code', value: ({ period }) => periodName(period) },
              { head: t('From', '시작일'), kind: 'code', cell: ({ from }) => <span className="quiet">{from}</span> },
              { head: t('Return', '수익률'), kind: 'figure', cell: (row) => signed(percent(row.return, 3)) },
            ]}
          />
        )}
      </Loaded>
    </Panel>
  );
}

function IndexBody({
  index,
  levels,
  day,
}: {
  readonly index: IndexRow;
  readonly levels: Table<LevelRow>;
  readonly day: LevelRow;
}): ReactNode {
  const id = index.index;
  const milestones = useQuery<Table<Milestone>>(route`indices/${id}/milestones`, ALL_ROWS);
  const ofBaskets = [
    ['constituents', t('Constituents', '구성종목'), <Constituents index={id} day={day} />],
    ['issuers', t('Issuers', '발행사 비중'), <Issuers index={id} day={day} />],
    ['changes', t('Entries and exits', '편입·편출'), <Changes index={id} />],
  ] as const;
  const tabs = [
    ...(index.method === 'rate' ? [] : ofBaskets),
    ['history', t('Daily levels', '일별 지수'), <History index={id} levels={levels} />],
    ['restatements', t('Restatements', '정정 내역'), <Restatements index={id} query={milestones} />],
    ['rulebook', t('Rule book', '방법론'), <RuleBook index={id} date={day.date} />],
  ] as const;
  const [current, , shown] = tabs.find(([name]) => name === param('tab')) ?? tabs[0];
  return (
    <>
      <OtherDay day={day} />
      <DayFigures index={id} day={day} columns={levels.columns} />
      <Failure problem={milestones.problem} retry={milestones.retry} />
      <div className="columns uneven even-height">
        <LevelChart index={id} chosen={day.date} levels={levels} milestones={milestones.data?.rows} />
        <Returns index={id} date={day.date} />
      </div>
      <Tabs
        label={t('Details', '상세')}
        name="tab"
        current={current}
        tabs={tabs.map(([name, label]) => [name, label])}
      />
      {shown}
    </>
  );
}

function OneIndex({ index, all }: { readonly index: IndexRow; readonly all: readonly IndexRow[] }): ReactNode {
  const levels = useLevels(index.index);
  const days = levels.data?.rows ?? [];
  const day = chosenDay(days);
  return (
    <Screen
      title={nameOf(index)}
      note={[index.index, methodName(index.method), index.currency, index.publisher].filter(Boolean).join(' · ')}
      actions={
        <>
          <IndexPicker screen="index" index={index} all={all} />
          <DayPicker days={days} />
        </>
      }
    >
      <Loaded query={levels} tall>
        {(table) => day && <IndexBody index={index} levels={table} day={day} />}
      </Loaded>
    </Screen>
  );
}

export function IndexScreen({ id }: { readonly id: string | undefined }): ReactNode {
  return (
    <WithIndex id={id} title={t('Index', '지수')}>
      {(index, all) => <OneIndex index={index} all={all} />}
    </WithIndex>
  );
}
