import { useMemo, type ReactNode } from 'react';
import type { Milestone } from '#ledger';
import { param } from '../../core/address.js';
import { route, type Table } from '../../core/api.js';
import { figure, signed } from '../../core/figures.js';
import { useLedger } from '../../core/ledger.js';
import { useQuery, type Query } from '../../core/query.js';
import { Download } from '../../ui/forms.js';
import { DecisionLink, Link, Panel } from '../../ui/parts.js';
import { Loaded } from '../../ui/states.js';
import { DataTable, type Column } from '../../ui/table.js';
import { t } from '../../words/language.js';
import { dayStatusName, figureName } from '../../words/terms.js';
import { isCalculated, type LevelRow } from '../indices.js';
import { inRange } from './level-chart.js';

export function DayLink({ index, date }: { readonly index: string; readonly date: string }): ReactNode {
  return (
    <Link to={[useLedger().may('inputs') ? 'explain' : 'index', index]} params={{ date }}>
      {date}
    </Link>
  );
}

export function History({ index, levels }: { readonly index: string; readonly levels: Table<LevelRow> }): ReactNode {
  const [path, range] = [route`indices/${index}/levels`, { from: param('from'), to: param('to') }];
  const rows = useMemo(() => levels.rows.filter(({ date }) => inRange(date)), [levels, range.from, range.to]);
  const title = t('Daily levels', '일별 지수');
  const figures = levels.columns
    .filter((name) => name !== 'date' && name !== 'status')
    .map((name): Column<LevelRow> => ({
      head: figureName(name),
      sort: name,
      kind: 'figure',
      minor: name !== 'level',
      value: (row) => row[name],
    }));
  const downloads = (
    <>
      <Download path={path} params={range} name={`${index}-levels`}>
        {t('Official CSV', '공식 지수 CSV')}
      </Download>
      <Download path={path} params={{ ...range, view: 'first' }} name={`${index}-first-published`}>
        {t('First published CSV', '최초 공표 CSV')}
      </Download>
    </>
  );
  return (
    <Panel title={title} note={t("In the chart's period", '차트에 표시한 기간')} actions={downloads}>
      <DataTable
        label={title}
        name="levels"
        rows={rows}
        order="-date"
        search={t('Date or status', '날짜, 구분')}
        empty={t('There is no level in this period.', '이 기간에는 지수가 없습니다.')}
        columns={[
          {
            head: t('Date', '날짜'),
            sort: 'date',
            kind: 'code',
            value: ({ date }) => date,
            cell: (row) => (isCalculated(row) ? <DayLink index={index} date={row.date} /> : row.date),
          },
          ...figures,
          { head: t('Status', '구분'), value: ({ status }) => status.split(' ').map(dayStatusName).join(', ') },
        ]}
      />
    </Panel>
  );
}

export function Restatements({
  index,
  query,
}: {
  readonly index: string;
  readonly query: Query<Table<Milestone>>;
}): ReactNode {
  const title = t('Restatements', '정정 내역');
  return (
    <Panel title={title} note={t('Each difference is taken before rounding.', '차이는 반올림 전 값으로 계산합니다.')}>
      <Loaded query={query}>
        {({ rows }) => (
          <DataTable
            label={title}
            name="restated"
            rows={rows.filter(({ kind }) => kind === 'restatement')}
            order="-date"
            empty={t('No day has been restated.', '정정된 날이 없습니다.')}
            columns={[
              {
                head: t('Date', '날짜'),
                sort: 'date',
                kind: 'code',
                value: ({ date }) => date,
                cell: ({ date }) => <DayLink index={index} date={date} />,
              },
              { head: t('First published', '최초 공표'), kind: 'figure', value: ({ first }) => first },
              { head: t('Official', '공식'), kind: 'figure', value: ({ official }) => official },
              {
                head: t('Difference (bp)', '차이 (bp)'),
                sort: 'bp',
                kind: 'figure',
                value: (row) => row.difference_bp,
                cell: (row) => signed(figure(row.difference_bp)),
              },
              { head: t('Decision', '결의'), kind: 'figure', cell: ({ decision }) => <DecisionLink id={decision} /> },
            ]}
          />
        )}
      </Loaded>
    </Panel>
  );
}

export function RuleBook({ index, date }: { readonly index: string; readonly date: string }): ReactNode {
  const query = useQuery<{ readonly rulebook: object }>(route`indices/${index}`, { date });
  return (
    <Panel title={t('Rule book', '방법론')} note={t(`As in force on ${date}`, `${date}에 적용한 방법론`)}>
      <Loaded query={query}>{({ rulebook }) => <pre tabIndex={0}>{JSON.stringify(rulebook, null, 2)}</pre>}</Loaded>
    </Panel>
  );
}
