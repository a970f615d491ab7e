import type { ReactNode } from 'react';
import { seoulDate } from '../core/dates.js';
import { basisPoints, figure, NONE } from '../core/figures.js';
import { useAnswer, useLedgerQuery } from '../core/query.js';
import { useViewContext } from '../core/view-context.js';
import { DecisionLink, Link } from '../ui/links.js';
import { Badge, Panel, Screen, Stacked } from '../ui/parts.js';
import { Sparkline } from '../ui/sparkline.js';
import { Loaded } from '../ui/states.js';
import { TablePanel } from '../ui/table-panel.js';
import { DataTable } from '../ui/table.js';
import { nameOf, t } from '../words/language.js';
import { decisionTitle } from '../words/stored-titles.js';
import { methodName } from '../words/terms.js';
import { LastReplay, useReplays } from './audit/replay.js';
import { Notices } from './decisions/notices.js';
import { Blockers, NoIndices, StateBadge, useIndices, type IndexRow } from './indices.js';

/** The indices whose close is overdue. That depends on the clock, so it is not shown for a past position. */
function useOverdue(): readonly string[] {
  const { may, past, at } = useViewContext();
  const { data } = useAnswer('GET /v1/schedule', may('monitor') && !past ? {} : undefined, { version: at.position });
  return data?.rows.filter(({ overdue }) => overdue).map(({ index }) => index) ?? [];
}

function IndexTable({ rows }: { readonly rows: readonly IndexRow[] }): ReactNode {
  const overdue = useOverdue();
  const today = seoulDate(useViewContext().at.recorded_at);
  const stateOf = ({ state, index, closed_through: closed }: IndexRow): ReactNode => (
    <>
      {closed >= today && <Badge tone="good">{t(`Closed ${closed}`, `${closed} 산출 완료`)}</Badge>}
      <StateBadge state={state} />
      {overdue.includes(index) && <Badge tone="bad">{t('Overdue', '지연')}</Badge>}
    </>
  );
  return (
    <div className="middle">
      <DataTable
        label={t('Indices', '지수')}
        rows={rows}
        pageRows={50}
        columns={[
          {
            head: t('Index', '지수명'),
            cell: (row) => (
              <>
                <Link to={['index', row.index]}>{nameOf(row)}</Link>
                <small className="minor">{`${row.index} · ${methodName(row.method)} · ${row.currency}`}</small>
                <span className="phone-only">{stateOf(row)}</span>
              </>
            ),
          },
          {
            head: t('Level', '종가지수'),
            kind: 'figure',
            cell: (row) => (
              <Stacked under={row.closed_through}>
                <span className="level">{figure(row.level)}</span>
              </Stacked>
            ),
          },
          { head: t('Day (bp)', '전일 대비 (bp)'), kind: 'figure', cell: (row) => basisPoints(row.day_return) },
          {
            head: t('45 days', '최근 45일'),
            minor: true,
            cell: ({ recent }) => <Sparkline values={recent.map(({ level }) => level)} />,
          },
          {
            head: t('Next close', '다음 산출'),
            kind: 'code',
            minor: true,
            cell: (row) => `${row.next_close ?? NONE} ${(row.next_close && row.close_time) ?? ''}`,
          },
          {
            head: t('State', '상태'),
            minor: true,
            cell: stateOf,
          },
        ]}
      />
    </div>
  );
}

function OpenDecisions(): ReactNode {
  const query = useLedgerQuery('GET /v1/decisions', { status: 'open' });
  return (
    <TablePanel
      title={t('Open decisions', '심의 중인 결의')}
      actions={<Link to={['decisions']}>{t('All decisions', '전체 결의')}</Link>}
      query={query}
      pageRows={5}
      empty={t('Nothing awaits a vote.', '표결을 기다리는 결의가 없습니다.')}
      columns={[
        { head: t('No.', '번호'), cell: ({ id }) => <DecisionLink id={id} /> },
        {
          head: t('Proposal', '안건'),
          kind: 'prose',
          cell: (row) => <Stacked under={row.proposer}>{decisionTitle(row.title)}</Stacked>,
        },
        { head: t('Days', '영향 일수'), kind: 'figure', value: ({ days }) => days },
      ]}
    />
  );
}

function Verification(): ReactNode {
  const replays = useReplays();
  const { past } = useViewContext();
  return (
    <Panel
      title={t('Last verification', '최근 검증')}
      note={
        past && t('It is not in the log, so known-at does not move it.', '원장 기록이 아니므로 조회 시점과 무관합니다.')
      }
      actions={
        <Link to={['audit']} params={{ tab: 'replay' }}>
          {t('Replay', '재계산 검증')}
        </Link>
      }
    >
      <Loaded query={replays}>{(state) => <LastReplay state={state} brief />}</Loaded>
    </Panel>
  );
}

export function OverviewScreen(): ReactNode {
  const { may, past } = useViewContext();
  const indices = useIndices();
  const operate = may('operate') && !past && (
    <Link to={['operations']}>{t('Import and close', '파일 등록 및 산출')}</Link>
  );
  return (
    <Screen title={t('Overview', '현황')}>
      <Panel title={t('Indices', '지수')}>
        <Loaded query={indices}>{({ rows }) => (rows.length > 0 ? <IndexTable rows={rows} /> : <NoIndices />)}</Loaded>
      </Panel>
      <div className={may('inputs') ? 'columns' : 'stack'}>
        {may('inputs') && (
          <Panel title={t('What blocks a close', '산출 대기 사유')} actions={operate}>
            <Loaded query={indices}>{({ rows }) => <Blockers rows={rows} />}</Loaded>
          </Panel>
        )}
        <div className="stack">
          {may('decisions') ? <OpenDecisions /> : <Notices most={3} />}
          {may('verify') && <Verification />}
        </div>
      </div>
    </Screen>
  );
}
