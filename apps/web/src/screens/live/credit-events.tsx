import type { ReactNode } from 'react';
import type { ValuationItem } from '#intraday';
import { clock } from '../../core/dates.js';
import { useLedgerQuery } from '../../core/query.js';
import { DecisionLink } from '../../ui/links.js';
import { Badge, Stacked, Time } from '../../ui/parts.js';
import { TablePanel } from '../../ui/table-panel.js';
import { glossary, t } from '../../words/language.js';

const itemName = glossary<ValuationItem['status' | 'event']>({
  open: ['Awaits the committee', '평가위원회 대기'],
  decided: ['Decided', '결정'],
  automatic: ['Applied by rule', '기준에 따라 자동 반영'],
  default: ['Default', '부도'],
  upgrade: ['Upgrade', '신용등급 상향'],
  downgrade: ['Downgrade', '신용등급 하향'],
  'rating-withdrawn': ['Rating withdrawn', '신용등급 취소'],
  'early-redemption': ['Early redemption', '조기 상환'],
});

export function CreditEvents({ date }: { readonly date: string }): ReactNode {
  const query = useLedgerQuery('GET /v1/valuation/items', {
    from: date,
    to: date,
  });
  return (
    <TablePanel
      title={t('Credit events', '크레딧 이벤트')}
      query={query}
      pageRows={10}
      empty={t('No holding has had a credit event on this day.', '이 날 보유종목에 발생한 크레딧 이벤트가 없습니다.')}
      columns={[
        {
          head: t('Time', '시각'),
          kind: 'code',
          cell: ({ time }) => (time.startsWith(date) ? clock(time) : <Time at={time} />),
        },
        {
          head: t('Event', '구분'),
          cell: ({ event, detail }) => <Stacked under={detail}>{itemName(event)}</Stacked>,
        },
        { head: t('Security', '종목코드'), cell: ({ id, issuer }) => <Stacked under={issuer}>{id}</Stacked> },
        { head: t('Held by', '보유 펀드'), minor: true, value: ({ funds }) => funds.replaceAll('|', ', ') },
        {
          head: t('Status', '상태'),
          cell: ({ status, decision }) => (
            <>
              <Badge tone={status === 'open' ? 'warn' : 'plain'}>{itemName(status)}</Badge>{' '}
              <DecisionLink id={decision} />
            </>
          ),
        },
      ]}
    />
  );
}
