import type { ReactNode } from 'react';
import type { Committee, DecisionStatus } from '#governance';
import { hrefTo } from '../../core/address.js';
import { figure, NONE, signed } from '../../core/figures.js';
import { useLedgerQuery } from '../../core/query.js';
import { useViewContext } from '../../core/view-context.js';
import { DecisionLink, Link } from '../../ui/links.js';
import { Badge, Screen, Stacked, Time, type Tone } from '../../ui/parts.js';
import { TablePanel } from '../../ui/table-panel.js';
import { counted, t } from '../../words/language.js';
import { decisionTitle } from '../../words/stored-titles.js';
import { decisionStatusName, treatmentName } from '../../words/terms.js';
import { Notices } from './notices.js';

const TONES: Readonly<Record<DecisionStatus, Tone>> = {
  open: 'info',
  approved: 'good',
  rejected: 'bad',
  withdrawn: 'plain',
};

export function StatusBadge({ status }: { readonly status: DecisionStatus }): ReactNode {
  return <Badge tone={TONES[status]}>{decisionStatusName(status)}</Badge>;
}

function rulesOf({ seated, quorum, members }: Committee): string {
  const names = members.map(({ name }) => name).join(', ');
  const needs = t(
    `A decision takes ${counted(quorum, 'vote')}, not counting the proposer.`,
    `제안자를 제외한 ${quorum}명의 표로 의결합니다.`,
  );
  const signing = seated
    ? t(`Votes are signed by the committee: ${names}.`, `지수위원(${names})이 서명하여 표결합니다.`)
    : t('No committee is seated, so votes are not signed.', '위원회가 구성되지 않아 서명 없이 표결합니다.');
  return `${needs} ${signing}`;
}

function List(): ReactNode {
  const query = useLedgerQuery('GET /v1/decisions', {});
  const committee = useLedgerQuery('GET /v1/committee', {}).data;
  return (
    <TablePanel
      title={t('Committee decisions', '지수위원회 결의')}
      note={committee && rulesOf(committee)}
      query={query}
      name="list"
      rows={query.data?.rows.toReversed()}
      search={t('Number, status, words or person', '번호, 상태, 내용, 제안자')}
      empty={t('Nothing has been proposed.', '상정된 안건이 없습니다.')}
      columns={[
        { head: t('No.', '번호'), value: ({ id }) => id, cell: ({ id }) => <DecisionLink id={id} /> },
        {
          head: t('Status', '상태'),
          sort: 'status',
          value: ({ status }) => decisionStatusName(status),
          cell: (row) => <StatusBadge {...row} />,
        },
        {
          head: t('Proposal', '안건'),
          kind: 'prose',
          value: ({ title, reason }) => `${decisionTitle(title)} ${reason}`,
          cell: (row) => (
            <Stacked under={row.reason}>
              <Link to={['decisions', row.id]}>{decisionTitle(row.title)}</Link>
            </Stacked>
          ),
        },
        {
          head: t('Treatment', '반영 방식'),
          kind: 'code',
          minor: true,
          value: ({ treatment, days }) => (days > 0 ? treatmentName(treatment) : undefined),
        },
        { head: t('Days', '영향 일수'), sort: 'days', kind: 'figure', minor: true, value: ({ days }) => days },
        {
          head: t('Largest (bp)', '최대 변동 (bp)'),
          kind: 'figure',
          minor: true,
          cell: (row) => (row.days > 0 ? signed(figure(row.largest_bp)) : NONE),
        },
        {
          head: t('Proposed by', '제안자'),
          minor: true,
          value: ({ proposer }) => proposer,
          cell: (row) => <Stacked under={<Time at={row.proposed_at} />}>{row.proposer}</Stacked>,
        },
      ]}
    />
  );
}

export function DecisionsScreen(): ReactNode {
  const { may, past } = useViewContext();
  const propose = may('propose') && !past && (
    <a className="button primary" href={hrefTo(['decisions', 'new'])}>
      {t('Propose a decision', '안건 상정')}
    </a>
  );
  return (
    <Screen title={t('Decisions', '결의')} actions={propose}>
      {may('decisions') && <List />}
      <Notices />
    </Screen>
  );
}
