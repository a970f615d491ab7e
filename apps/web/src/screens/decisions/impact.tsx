import { useMemo, type ReactNode } from 'react';
import type { Impact, ImpactDay, IndexImpact } from '#governance';
import { figure, NONE, rounded, signed } from '../../core/figures.js';
import { language } from '../../core/language.js';
import { Chart, type Plot } from '../../ui/chart.js';
import { Link } from '../../ui/links.js';
import { Empty, Facts, Panel } from '../../ui/parts.js';
import { Callout, Messages } from '../../ui/states.js';
import { TablePanel } from '../../ui/table-panel.js';
import { DataTable } from '../../ui/table.js';
import { t } from '../../words/language.js';
import { treatmentName } from '../../words/terms.js';
import { dateColumn, differenceColumn } from '../columns.js';

const bp = (text: string | undefined): string => signed(figure(text, 4));

function remarksOn({ entered, left, holds }: ImpactDay): string {
  const parts = [
    [t('In', '편입'), entered],
    [t('Out', '편출'), left],
    [t('Large moves', '급변동'), holds],
  ] as const;
  return parts.flatMap(([label, ids]) => (ids.length > 0 ? `${label}: ${ids.join(', ')}` : [])).join('; ');
}

function OfIndex({ impact }: { readonly impact: IndexImpact }): ReactNode {
  const { index, days, decimals, blocked } = impact;
  const plot = useMemo((): Plot => {
    const values = days.map((day) => day.difference_bp && rounded(day.difference_bp, 4));
    return {
      points: days.map(({ date }) => date),
      chosen: days.find((day) => day.difference_bp === impact.largest_bp)?.date,
      lines: [{ label: t('Difference (bp)', '차이 (bp)'), values, ink: 'main', bars: true }],
    };
  }, [days, language()]);
  const title = t(`Impact on ${index}`, `${index}에 미치는 영향`);
  return (
    <Panel
      title={title}
      actions={
        <Link to={['index', index]} params={{ date: days[0]?.date }}>
          {t('See the index', '지수 보기')}
        </Link>
      }
    >
      {blocked && (
        <Callout tone="bad" title={t('Not every day can be worked out', '일부 날짜를 산출할 수 없습니다')}>
          <Messages lines={blocked} />
        </Callout>
      )}
      <Facts
        as="figures"
        facts={[
          [t('Days', '영향 일수'), figure(days.length)],
          [t('Largest (bp)', '최대 변동 (bp)'), bp(impact.largest_bp)],
          [t('Left if forward only (bp)', '향후 반영 시 잔여 (bp)'), impact.remaining_bp && bp(impact.remaining_bp)],
          [
            t('The error policy advises', '오류 처리 기준 권고'),
            impact.recommended && treatmentName(impact.recommended),
          ],
        ]}
      />
      {days.length > 0 && (
        <Chart
          label={t('The difference on each day, as in the table below', '일별 차이. 아래 표와 같은 값입니다')}
          plot={plot}
          height={180}
        />
      )}
      <DataTable
        label={title}
        rows={days}
        pageRows={10}
        columns={[
          dateColumn(),
          {
            head: t('Before', '변경 전'),
            kind: 'figure',
            cell: ({ old }) => (old ? figure(old, decimals) : t('Not published', '미공표')),
          },
          {
            head: t('After', '변경 후'),
            kind: 'figure',
            cell: (day) => (day.new ? figure(day.new, decimals) : t('Withdrawn', '공표 철회')),
          },
          differenceColumn(4),
          days.some(remarksOn) && {
            head: t('Members', '구성종목'),
            kind: 'prose',
            value: (day) => remarksOn(day) || NONE,
          },
        ]}
      />
    </Panel>
  );
}

export function ImpactPanels({ impact: { changes, indices } }: { readonly impact: Impact }): ReactNode {
  return (
    <>
      <TablePanel
        title={t('What changes in the ledger', '원장 변경 내용')}
        rows={changes}
        pageRows={10}
        columns={[{ head: t('Fact', '항목'), kind: 'prose', value: (change) => change }]}
      />
      {indices.map((impact) => (
        <OfIndex key={impact.index} impact={impact} />
      ))}
      {indices.length === 0 && (
        <Panel title={t('Impact', '영향')}>
          <Empty>{t('No published level changes.', '공표된 지수에는 영향이 없습니다.')}</Empty>
        </Panel>
      )}
    </>
  );
}
