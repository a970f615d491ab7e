import type { ReactNode } from 'react';
import { figure, NONE } from '../../core/figures.js';
import { ALL_ROWS, useLedgerQuery } from '../../core/query.js';
import { Download } from '../../ui/download.js';
import { SecurityLink } from '../../ui/links.js';
import { Badge } from '../../ui/parts.js';
import { TablePanel } from '../../ui/table-panel.js';
import { t } from '../../words/language.js';
import { changeName, ruleName } from '../../words/terms.js';
import { changeColumn, dateColumn, eventColumn, securityColumn, sleeveColumn } from '../columns.js';
import { chosenPeriod } from '../levels.js';

function ChangeBadge({ change }: { readonly change: string }): ReactNode {
  return <Badge tone={change === 'entry' ? 'good' : change === 'exit' ? 'warn' : 'plain'}>{changeName(change)}</Badge>;
}

export function Changes({ index }: { readonly index: string }): ReactNode {
  const input = { index, ...chosenPeriod() };
  const query = useLedgerQuery('GET /v1/indices/:index/changes', { ...input, ...ALL_ROWS });
  const most = figure(ALL_ROWS.limit);
  const note = query.data?.next
    ? t(
        `Only the first ${most}. Narrow the period, or download them all.`,
        `처음 ${most}건만 표시합니다. 기간을 좁히거나 내려받으세요.`,
      )
    : t("In the chart's period", '차트에 표시한 기간');
  return (
    <TablePanel
      title={t('Entries and exits', '편입·편출')}
      note={note}
      actions={<Download route="GET /v1/indices/:index/changes" input={input} name={`${index}-changes`} />}
      query={query}
      tall
      name="changes"
      order="-date"
      search={t('Date, security or reason', '날짜, 종목코드, 사유')}
      empty={t('Nothing entered or left in this period.', '이 기간에는 편입·편출이 없습니다.')}
      columns={[
        dateColumn(),
        { ...securityColumn(), cell: (row) => <SecurityLink index={index} {...row} /> },
        { ...changeColumn(), cell: (row) => <ChangeBadge {...row} /> },
        { head: t('Reason', '사유'), sort: 'rule', kind: 'prose', value: ({ rule }) => ruleName(rule) },
        sleeveColumn(query.data?.rows),
        {
          head: t('Face', '액면'),
          kind: 'figure',
          minor: true,
          cell: ({ face }) => (face === '0' ? NONE : figure(face)),
        },
        eventColumn(),
      ]}
    />
  );
}
