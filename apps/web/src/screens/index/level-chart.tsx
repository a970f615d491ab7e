import { useMemo, type ReactNode } from 'react';
import type { Milestone } from '#indices';
import { amend, go, hrefWith, param } from '../../core/address.js';
import { monthsBefore } from '../../core/dates.js';
import { language } from '../../core/language.js';
import { ALL_ROWS, useLedgerQuery } from '../../core/query.js';
import { Chart, type Line, type Plot } from '../../ui/chart.js';
import { DateField, Field } from '../../ui/forms.js';
import { Empty, Panel } from '../../ui/parts.js';
import { Failure } from '../../ui/states.js';
import { t } from '../../words/language.js';
import { figureName } from '../../words/terms.js';
import { chosenPeriod, figuresOf, inChosenPeriod, type FigureName, type LevelRow, type Levels } from '../levels.js';

const SPANS = [
  [1, '1M', '1개월'],
  [3, '3M', '3개월'],
  [12, '1Y', '1년'],
  [36, '3Y', '3년'],
] as const;

function wordsFor({ kind, entries, exits, rule, issuer, decision }: Milestone): string {
  if (kind === 'rebalance') return t(`${entries} in, ${exits} out`, `편입 ${entries}, 편출 ${exits}`);
  if (kind === 'restatement') return t(`Restated by ${decision}`, `${decision} 정정`);
  return `${issuer ?? ''} ${rule === 'default' ? t('default', '부도') : t('downgrade', '등급 하락')}`;
}

function plotOf(
  levels: readonly LevelRow[],
  first: readonly LevelRow[],
  milestones: readonly Milestone[],
  name: FigureName,
): Plot {
  const days = levels.filter(inChosenPeriod);
  const places = new Map(days.map(({ date }, at) => [date, at]));
  const original = new Map(first.map((row) => [row.date, row[name]]));
  const lines: Line[] = [{ label: t('Official', '공식'), values: days.map((day) => day[name]), ink: 'main' }];
  if (days.some(({ date, status }) => status.includes('restated') && original.has(date))) {
    const values = days.map(({ date }) => original.get(date));
    lines.unshift({ label: t('First published', '최초 공표'), values, ink: 'other', dashed: true });
  }
  const marks = milestones.filter(({ date }) => places.has(date));
  return {
    points: [...places.keys()],
    lines,
    marks: marks.map(({ date, kind }) => ({ at: places.get(date) ?? 0, kind })),
  };
}

function Spans({ days }: { readonly days: readonly LevelRow[] }): ReactNode {
  const [first = '', last = ''] = [days[0]?.date, days.at(-1)?.date];
  const starts = SPANS.map(([months, en, ko]) => [monthsBefore(last, months), t(en, ko)] as const);
  return (
    <div className="segments" role="group" aria-label={t('Period', '기간')}>
      {[...starts.filter(([from]) => from > first), [undefined, t('All', '전체')] as const].map(([from, label]) => (
        <button
          key={label}
          aria-pressed={from === param('from') && !param('to')}
          onClick={() => go(hrefWith({ from, to: undefined }))}
        >
          {label}
        </button>
      ))}
    </div>
  );
}

function Legend({ plot }: { readonly plot: Plot }): ReactNode {
  const kinds = [
    ['rebalance', t('Rebalance', '리밸런싱')],
    ['credit', t('Exit for a credit event', '크레딧 이벤트 편출')],
    ['restatement', t('Restated', '정정')],
  ];
  return (
    <>
      {kinds
        .filter(([kind]) => plot.marks?.some((mark) => mark.kind === kind))
        .map(([kind, label]) => (
          <span key={kind}>
            <i className={`key ${kind}`} />
            {label}
          </span>
        ))}
      <span className="hint">{t('Drag to zoom, click to choose a day', '드래그하여 확대, 클릭하여 날짜 선택')}</span>
    </>
  );
}

export function LevelChart(props: {
  readonly index: string;
  readonly chosen: string;
  readonly levels: Levels;
  readonly milestones?: readonly Milestone[];
}): ReactNode {
  const { index, levels, milestones, chosen } = props;
  const restated = levels.rows.find(({ status }) => status.includes('restated'));
  const first = useLedgerQuery('GET /v1/indices/:index/levels', restated && { index, view: 'first', ...ALL_ROWS });
  const names = figuresOf(levels);
  const name = names.find((known) => known === param('figure')) ?? 'level';
  const { from, to } = chosenPeriod();
  const plot = useMemo(
    () => ({ ...plotOf(levels.rows, first.data?.rows ?? [], milestones ?? [], name), chosen }),
    [levels.rows, first.data?.rows, milestones, name, from, to, chosen, language()],
  );
  const describe = (date: string): ReactNode => (
    <span>
      {milestones
        ?.filter((milestone) => milestone.date === date)
        .map(wordsFor)
        .join(' · ')}
    </span>
  );
  return (
    <Panel title={t('History', '지수 추이')} actions={<Spans days={levels.rows} />}>
      <div className="tools">
        {names.length > 1 && (
          <Field
            label={t('Figure', '지표')}
            value={name}
            options={names.map((known) => [known, figureName(known)])}
            onChange={(figure) => amend({ figure })}
          />
        )}
        <DateField
          label={t('From', '시작일')}
          value={from ?? levels.rows[0]?.date}
          onChange={(date) => amend({ from: date })}
        />
        <DateField
          label={t('To', '종료일')}
          value={to ?? levels.rows.at(-1)?.date}
          onChange={(date) => amend({ to: date })}
        />
      </div>
      <Failure problem={first.problem} retry={first.refetch} />
      {plot.points.length === 0 ? (
        <Empty>{t('There is no level in this period.', '이 기간에는 지수가 없습니다.')}</Empty>
      ) : (
        <Chart
          label={t(
            `${figureName(name)} by day. Daily levels has the same figures.`,
            `${figureName(name)} 추이. 일별 지수 표와 같은 값입니다.`,
          )}
          plot={plot}
          height={270}
          describe={describe}
          legend={<Legend plot={plot} />}
          onZoom={(start, end) => go(hrefWith({ from: start, to: end }))}
          onPick={(date) => go(hrefWith({ date }))}
        />
      )}
    </Panel>
  );
}
