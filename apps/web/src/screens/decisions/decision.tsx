import type { ReactNode } from 'react';
import type { DecisionDetail } from '#governance';
import { hrefWith } from '../../core/address.js';
import { useLedgerQuery } from '../../core/query.js';
import { Cause, DecisionLink, Link, Position } from '../../ui/links.js';
import { Badge, Empty, Facts, Panel, Screen, Time } from '../../ui/parts.js';
import { Callout, Loaded } from '../../ui/states.js';
import { counted, t } from '../../words/language.js';
import { decisionTitle } from '../../words/stored-titles.js';
import { treatmentName } from '../../words/terms.js';
import { StatusBadge } from './decisions.js';
import { ImpactPanels } from './impact.js';
import { Notices } from './notices.js';
import { Voting } from './voting.js';

interface Shown {
  readonly decision: DecisionDetail;
}

function Grounds({ decision }: Shown): ReactNode {
  const { proposer, proposed_at, proposed_at_position, closed_at_position, reason, reason_ko = reason } = decision;
  const before = closed_at_position && (
    <a href={hrefWith({ knownAt: closed_at_position - 1 })}>
      {t('See the ledger just before', '의결 직전 시점으로 보기')}
    </a>
  );
  return (
    <Panel title={t('Proposal', '안건')}>
      <Facts
        facts={[
          [t('Reason', '사유'), <span className="verbatim">{t(reason, reason_ko)}</span>],
          [
            t('In Korean', '영문 사유'),
            reason_ko !== reason && <span className="verbatim">{t(reason_ko, reason)}</span>,
          ],
          [t('Minutes', '회의록'), decision.minutes],
          [t('Treatment', '반영 방식'), treatmentName(decision.treatment)],
          [
            t('Proposed', '상정'),
            <>
              {proposer} · <Time at={proposed_at} /> · <Position at={proposed_at_position} />
            </>,
          ],
          [t('From', '출처'), <Cause {...decision.cause} />],
          [t('Closed', '종결'), closed_at_position && <Position at={closed_at_position} />, before],
          [t('Withdrawn by', '철회'), decision.withdrawal?.by, decision.withdrawal?.reason],
          [t('Reversed by', '취소 결의'), decision.reversed_by && <DecisionLink id={decision.reversed_by} />],
        ]}
      />
    </Panel>
  );
}

function Votes({ decision: { votes, quorum } }: Shown): ReactNode {
  return (
    <Panel
      title={t('Votes', '표결 내역')}
      note={t(`It takes ${counted(quorum, 'vote')}, not counting the proposer.`, `의결정족수: 제안자 제외 ${quorum}명`)}
    >
      {votes.length === 0 && <Empty>{t('Nobody has voted.', '표결한 위원이 없습니다.')}</Empty>}
      {votes.map(({ voter, vote, at, position, signature, counts, reason }) => (
        <div key={position} className="notice">
          <p>
            <b>{voter}</b>{' '}
            <Badge tone={vote === 'approve' ? 'good' : 'bad'}>
              {vote === 'approve' ? t('For', '찬성') : t('Against', '반대')}
            </Badge>
            {signature && <Badge>{t('Signed', '서명함')}</Badge>}
            {!counts && <Badge tone="warn">{t('No longer counts', '효력 없음')}</Badge>}
          </p>
          {reason && <p className="verbatim">{reason}</p>}
          <small>
            <Time at={at} /> · <Position at={position} />
          </small>
        </div>
      ))}
    </Panel>
  );
}

function Cautions({ decision: { status, stale, impact_moved } }: Shown): ReactNode {
  if (status !== 'open' || !(stale || impact_moved)) return null;
  return (
    <Callout tone="warn">
      {stale
        ? t(
            'A value that this would replace has changed since, so it can no longer be approved.',
            '대체하려던 값이 그 뒤에 바뀌어 더는 승인할 수 없습니다.',
          )
        : t(
            'The ledger has moved since this was proposed. The impact below is that of today.',
            '상정 이후 원장이 바뀌었습니다. 아래는 현재 기준의 영향입니다.',
          )}
    </Callout>
  );
}

export function DecisionScreen({ id }: { readonly id: string }): ReactNode {
  const query = useLedgerQuery('GET /v1/decisions/:id', { id });
  const { data } = query;
  const above = (
    <>
      <Link to={['decisions']}>{t('Decisions', '결의')}</Link> / {data?.id ?? id}{' '}
      {data && <StatusBadge status={data.status} />}
    </>
  );
  return (
    <Screen above={above} title={data ? decisionTitle(data.title) : id}>
      <Loaded query={query} tall>
        {(decision) => (
          <>
            <Cautions decision={decision} />
            <div className="columns uneven">
              <div className="stack">
                <Grounds decision={decision} />
                <ImpactPanels impact={decision.impact} />
                {decision.notices.length > 0 && <Notices decision={decision.id} />}
              </div>
              <div className="stack">
                {decision.status === 'open' && <Voting decision={decision} />}
                <Votes decision={decision} />
              </div>
            </div>
          </>
        )}
      </Loaded>
    </Screen>
  );
}
