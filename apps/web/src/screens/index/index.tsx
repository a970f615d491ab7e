import type { ReactNode } from 'react';
import { figure, percent, signed } from '../../core/figures.js';
import { ALL_ROWS, useLedgerQuery } from '../../core/query.js';
import { useViewContext } from '../../core/view-context.js';
import { Link, type IndexDay } from '../../ui/links.js';
import { Badge, Facts, Panel, Tabs, type Fact } from '../../ui/parts.js';
import { Failure, Loaded } from '../../ui/states.js';
import { TablePanel } from '../../ui/table-panel.js';
import { nameOf, t } from '../../words/language.js';
import { dayStatusName, figureName, methodName, periodName } from '../../words/terms.js';
import { IndexDayScreen } from '../index-day.js';
import type { IndexRow } from '../indices.js';
import { figuresOf, isCalculated, type LevelRow, type Levels } from '../levels.js';
import { Constituents, Issuers } from './basket.js';
import { Changes } from './changes.js';
import { DailyLevels, Restatements } from './history.js';
import { LevelChart } from './level-chart.js';

function RuleBook({ index, date }: IndexDay): ReactNode {
  const query = useLedgerQuery('GET /v1/indices/:index', { index, date });
  return (
    <Panel title={t('Rule book', '방법론')} note={t(`As in force on ${date}`, `${date}에 적용한 방법론`)}>
      <Loaded query={query}>{({ rulebook }) => <pre tabIndex={0}>{JSON.stringify(rulebook, null, 2)}</pre>}</Loaded>
    </Panel>
  );
}

interface Shown {
  readonly index: IndexRow;
  readonly day: LevelRow;
  readonly levels: Levels;
}

function DayFigures({ index: { index }, day, levels }: Shown): ReactNode {
  const { may } = useViewContext();
  const explain = may('inputs') && isCalculated(day) && (
    <Link to={['explain', index]} params={{ date: day.date }}>
      {t('Explain this level', '산출 근거 보기')}
    </Link>
  );
  const marks = day.status.split(' ').filter((mark) => mark !== 'live');
  const others = figuresOf(levels).filter((name) => name !== 'level');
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

function Returns({ index, date }: IndexDay): ReactNode {
  const query = useLedgerQuery('GET /v1/indices/:index/returns', { index, date });
  return (
    <TablePanel
      title={t('Returns', '기간 수익률')}
      note={t(`To ${date}, not annualised`, `${date} 기준, 연환산하지 않음`)}
      query={query}
      tall
      empty={t('There is no earlier level.', '이전 지수가 없습니다.')}
      columns={[
        { head: t('Period', '기간'), kind: 'code', value: ({ period }) => periodName(period) },
        { head: t('From', '시작일'), kind: 'code', cell: ({ from }) => <span className="quiet">{from}</span> },
        { head: t('Return', '수익률'), kind: 'figure', cell: (row) => signed(percent(row.return, 3)) },
      ]}
    />
  );
}

function IndexBody({ index, day, levels }: Shown): ReactNode {
  const id = index.index;
  const milestones = useLedgerQuery('GET /v1/indices/:index/milestones', { index: id, ...ALL_ROWS });
  const ofBaskets = [
    ['constituents', t('Constituents', '구성종목'), <Constituents index={id} day={day} />],
    ['issuers', t('Issuers', '발행사 비중'), <Issuers index={id} day={day} />],
    ['changes', t('Entries and exits', '편입·편출'), <Changes index={id} />],
  ] as const;
  const tabs = [
    ...(index.method === 'rate' ? [] : ofBaskets),
    ['history', t('Daily levels', '일별 지수'), <DailyLevels index={id} levels={levels} />],
    ['restatements', t('Restatements', '정정 내역'), <Restatements index={id} query={milestones} />],
    ['rulebook', t('Rule book', '방법론'), <RuleBook index={id} date={day.date} />],
  ] as const;
  return (
    <>
      <DayFigures index={index} day={day} levels={levels} />
      <Failure problem={milestones.problem} retry={milestones.refetch} />
      <div className="columns uneven even-height">
        <LevelChart index={id} chosen={day.date} levels={levels} milestones={milestones.data?.rows} />
        <Returns index={id} date={day.date} />
      </div>
      <Tabs label={t('Details', '상세')} tabs={tabs} />
    </>
  );
}

export function IndexScreen({ id }: { readonly id: string | undefined }): ReactNode {
  return (
    <IndexDayScreen
      id={id}
      section="index"
      name={t('Index', '지수')}
      head={(index) => ({
        title: nameOf(index),
        note: [index.index, methodName(index.method), index.currency, index.publisher].filter(Boolean).join(' · '),
      })}
    >
      {(index, day, levels) => <IndexBody index={index} day={day} levels={levels} />}
    </IndexDayScreen>
  );
}
