import type { ReactNode } from 'react';
import { param } from '../../core/address.js';
import { route, type Table } from '../../core/api.js';
import { figure, NONE } from '../../core/figures.js';
import { ALL_ROWS, useQuery } from '../../core/query.js';
import { Download } from '../../ui/forms.js';
import { Badge, Panel, Position } from '../../ui/parts.js';
import { Loaded } from '../../ui/states.js';
import { DataTable } from '../../ui/table.js';
import { t } from '../../words/language.js';
import { changeName, ruleName } from '../../words/terms.js';
import { hasSleeves, SecurityLink } from './basket.js';

function ChangeBadge({ change }: { readonly change: string }): ReactNode {
  return <Badge tone={change === 'entry' ? 'good' : change === 'exit' ? 'warn' : 'plain'}>{changeName(change)}</Badge>;
}

interface Change {
  readonly date: string;
  readonly id: string;
  readonly change: string;
  readonly face: string;
  readonly rule: string;
  readonly sleeve: string;
  readonly position: number;
}

export function Changes({ index }: { readonly index: string }): ReactNode {
  const [path, range] = [route`indices/${index}/changes`, { from: param('from'), to: param('to') }];
  const query = useQuery<Table<Change>>(path, { ...range, ...ALL_ROWS });
  const title = t('Entries and exits', '편입·편출');
  const most = figure(ALL_ROWS.limit);
  const note = query.data?.next
    ? t(
        `Only the first ${most}. Narrow the period, or download them all.`,
        `처음 ${most}건만 표시합니다. 기간을 좁히거나 내려받으세요.`,
      )
    : t("In the chart's period", '차트에 표시한 기간');
  return (
    <Panel
      title={title}
      note={note}
      actions={
        <Download path={path} params={range} name={`${index}-changes`}>
          CSV
        </Download>
      }
    >
      <Loaded query={query} tall>
        {({ rows }) => (
          <DataTable
            label={title}
            name="changes"
            rows={rows}
            order="-date"
            search={t('Date, security or reason', '날짜, 종목코드, 사유')}
            empty={t('Nothing entered or left in this period.', '이 기간에는 편입·편출이 없습니다.')}
            columns={[
              { head: t('Date', '날짜'), sort: 'date', kind: 'code', value: ({ date }) => date },
              {
                head: t('Security', '종목코드'),
                sort: 'id',
                kind: 'code',
                value: ({ id }) => id,
                cell: (row) => <SecurityLink index={index} {...row} />,
              },
              {
                head: t('Change', '구분'),
                sort: 'change',
                value: ({ change }) => changeName(change),
                cell: (row) => <ChangeBadge {...row} />,
              },
              { head: t('Reason', '사유'), sort: 'rule', kind: 'prose', value: ({ rule }) => ruleName(rule) },
              hasSleeves(rows) && { head: t('Sleeve', '자산군'), minor: true, value: ({ sleeve }) => sleeve },
              {
                head: t('Face', '액면'),
                kind: 'figure',
                minor: true,
                cell: ({ face }) => (face === '0' ? NONE : figure(face)),
              },
              {
                head: t('Event', '이벤트'),
                kind: 'figure',
                minor: true,
                cell: ({ position }) => <Position at={position} />,
              },
            ]}
          />
        )}
      </Loaded>
    </Panel>
  );
}
