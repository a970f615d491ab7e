import { useMemo, type ReactNode } from 'react';
import type { Query } from '../../core/query.js';
import type { OutputOf } from '../../core/routes.js';
import { Download } from '../../ui/download.js';
import { DayLink } from '../../ui/links.js';
import { TablePanel } from '../../ui/table-panel.js';
import type { Column } from '../../ui/table.js';
import { t } from '../../words/language.js';
import { dayStatusName, figureName } from '../../words/terms.js';
import { dateColumn, decisionColumn, differenceColumn } from '../columns.js';
import { chosenPeriod, figuresOf, inChosenPeriod, isCalculated, type LevelRow, type Levels } from '../levels.js';

export function DailyLevels({ index, levels }: { readonly index: string; readonly levels: Levels }): ReactNode {
  const period = chosenPeriod();
  const rows = useMemo(() => levels.rows.filter(inChosenPeriod), [levels.rows, period.from, period.to]);
  const figures = figuresOf(levels).map((name): Column<LevelRow> => ({
    head: figureName(name),
    sort: name,
    kind: 'figure',
    minor: name !== 'level',
    value: (row) => row[name],
  }));
  const downloads = (
    <>
      <Download route="GET /v1/indices/:index/levels" input={{ index, ...period }} name={`${index}-levels`}>
        {t('Official CSV', '공식 지수 CSV')}
      </Download>
      <Download
        route="GET /v1/indices/:index/levels"
        input={{ index, ...period, view: 'first' }}
        name={`${index}-first-published`}
      >
        {t('First published CSV', '최초 공표 CSV')}
      </Download>
    </>
  );
  return (
    <TablePanel
      title={t('Daily levels', '일별 지수')}
      note={t("In the chart's period", '차트에 표시한 기간')}
      actions={downloads}
      name="levels"
      rows={rows}
      order="-date"
      search={t('Date or status', '날짜, 구분')}
      empty={t('There is no level in this period.', '이 기간에는 지수가 없습니다.')}
      columns={[
        { ...dateColumn(), cell: (row) => (isCalculated(row) ? <DayLink index={index} date={row.date} /> : row.date) },
        ...figures,
        { head: t('Status', '구분'), value: ({ status }) => status.split(' ').map(dayStatusName).join(', ') },
      ]}
    />
  );
}

export function Restatements({
  index,
  query,
}: {
  readonly index: string;
  readonly query: Query<OutputOf<'GET /v1/indices/:index/milestones'>>;
}): ReactNode {
  return (
    <TablePanel
      title={t('Restatements', '정정 내역')}
      note={t('Each difference is taken before rounding.', '차이는 반올림 전 값으로 계산합니다.')}
      query={query}
      name="restated"
      rows={query.data?.rows.filter(({ kind }) => kind === 'restatement')}
      order="-date"
      empty={t('No day has been restated.', '정정된 날이 없습니다.')}
      columns={[
        { ...dateColumn(), cell: ({ date }) => <DayLink index={index} date={date} /> },
        { head: t('First published', '최초 공표'), kind: 'figure', value: ({ first }) => first },
        { head: t('Official', '공식'), kind: 'figure', value: ({ official }) => official },
        differenceColumn(),
        { ...decisionColumn(), kind: 'figure' },
      ]}
    />
  );
}
