import type { ReactNode } from 'react';
import type { DecisionSummary } from '#ledger';
import type { Table } from '../core/api.js';
import { basisPoints, figure, NONE, seoul } from '../core/figures.js';
import { useLedger } from '../core/ledger.js';
import { useAnswer, useQuery } from '../core/query.js';
import { Sparkline } from '../ui/chart.js';
import { Badge, DecisionLink, Link, Panel, Screen, Stacked } from '../ui/parts.js';
import { Loaded, Messages } from '../ui/states.js';
import { DataTable, Empty } from '../ui/table.js';
import { said } from '../words/korean.js';
import { nameOf, t } from '../words/language.js';
import { methodName } from '../words/terms.js';
import { LastReplay, useReplays } from './audit/replay.js';
import { Notices } from './decisions/notices.js';
import { NoIndices, StateBadge, useIndices, type IndexRow } from './indices.js';

/** The indices whose close is past its time. Only the present has a time of day. */
function useOverdue(): readonly string[] {
  const { may, past, at } = useLedger();
  type Due = { readonly index: string; readonly overdue: boolean };
  const { data } = useAnswer<Table<Due>>(may('monitor') && !past ? 'schedule' : undefined, {}, 'schedule', at.position);
  return data?.rows.filter(({ overdue }) => overdue).map(({ index }) => index) ?? [];
}

function IndexTable({ rows }: { readonly rows: readonly IndexRow[] }): ReactNode {
  const overdue = useOverdue();
  const today = seoul(useLedger().at.recorded_at).slice(0, 10);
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

export function Blockers({ rows, all }: { readonly rows: readonly IndexRow[]; readonly all?: boolean }): ReactNode {
  const shown = rows.filter(({ lacks }) => all || lacks.length > 0);
  if (shown.length === 0) return <Empty>{t('No close lacks anything.', '산출에 부족한 입력이 없습니다.')}</Empty>;
  return shown.map(({ index, next_close, state, lacks }) => (
    <div key={index} className="notice blocker">
      <p>
        <b>{index}</b> <span className="quiet">{next_close}</span> <StateBadge state={state} />
      </p>
      <Messages lines={lacks} />
    </div>
  ));
}

function OpenDecisions(): ReactNode {
  const query = useQuery<Table<DecisionSummary>>('decisions', { status: 'open' });
  const title = t('Open decisions', '심의 중인 결의');
  return (
    <Panel title={title} actions={<Link to={['decisions']}>{t('All decisions', '전체 결의')}</Link>}>
      <Loaded query={query}>
        {({ rows }) => (
          <DataTable
            label={title}
            rows={rows}
            pageRows={5}
            empty={t('Nothing awaits a vote.', '표결을 기다리는 결의가 없습니다.')}
            columns={[
              { head: t('No.', '번호'), cell: ({ id }) => <DecisionLink id={id} /> },
              {
                head: t('Proposal', '안건'),
                kind: 'prose',
                cell: (row) => <Stacked under={row.proposer}>{said(row.title)}</Stacked>,
              },
              { head: t('Days', '영향 일수'), kind: 'figure', value: ({ days }) => days },
            ]}
          />
        )}
      </Loaded>
    </Panel>
  );
}

function Verification(): ReactNode {
  const replays = useReplays();
  const { past } = useLedger();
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
  const { may, past } = useLedger();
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
