import type { ReactNode } from 'react';
import type { EventDetail, FactChange } from '#audit';
import { hrefTo } from '../../core/address.js';
import { useLedgerQuery } from '../../core/query.js';
import { Cause, Link, Position } from '../../ui/links.js';
import { Facts, Panel, Screen, Time } from '../../ui/parts.js';
import { Loaded } from '../../ui/states.js';
import { TablePanel } from '../../ui/table-panel.js';
import { t } from '../../words/language.js';

import { summaryOf } from '../../words/summaries.js';
import { fileKindName } from '../../words/terms.js';
import { changeColumn } from '../columns.js';

export function FactChanges({ changes }: { readonly changes: readonly FactChange[] }): ReactNode {
  if (changes.length === 0) return null;
  return (
    <TablePanel
      title={t('Facts that changed', '변경된 자료')}
      rows={changes}
      pageRows={15}
      search={t('Security, series or date', '종목코드, 시계열, 날짜')}
      columns={[
        { head: t('Kind', '종류'), kind: 'code', value: ({ kind }) => fileKindName(kind) },
        changeColumn(),
        { head: t('Detail', '내용'), kind: 'prose', value: ({ text }) => text },
      ]}
    />
  );
}

function Envelope({ entry }: { readonly entry: EventDetail }): ReactNode {
  const { first, last } = entry.write;
  const then = (
    <a className="button" href={hrefTo([], { knownAt: last })}>
      {t('See the ledger as it then stood', '당시 시점의 원장 보기')}
    </a>
  );
  return (
    <Panel title={t('Record', '기록')} actions={then}>
      <Facts
        facts={[
          [t('Type', '종류'), <code>{entry.type}</code>],
          [t('Recorded (KST)', '기록 시각 (KST)'), <Time at={entry.recorded_at} />],
          [t('By', '처리자'), entry.actor],
          [t('Cause', '근거'), <Cause {...entry} />],
          [t("The file's SHA-256", '파일 SHA-256'), entry.sha256 && <code>{entry.sha256}</code>],
          [t("The event's hash", '이벤트 해시'), <code>{entry.hash}</code>],
          [
            t('Written together', '함께 기록된 범위'),
            first < last && (
              <>
                <Position at={first} /> – <Position at={last} />
              </>
            ),
          ],
        ]}
      />
    </Panel>
  );
}

export function EventScreen({ position }: { readonly position: string }): ReactNode {
  const query = useLedgerQuery('GET /v1/events/:position', { position: Number(position) });
  return (
    <Screen
      above={<Link to={['audit']}>{t('Audit trail', '감사 추적')}</Link>}
      title={t(`Event #${position}`, `이벤트 #${position}`)}
      note={query.data && summaryOf(query.data.entry)}
    >
      <Loaded query={query} tall>
        {({ entry }) => (
          <>
            <Envelope entry={entry} />
            <FactChanges changes={entry.changes} />
            <Panel title={t('Content', '이벤트 내용')}>
              <pre tabIndex={0}>{JSON.stringify(entry.event, null, 2)}</pre>
            </Panel>
          </>
        )}
      </Loaded>
    </Screen>
  );
}
