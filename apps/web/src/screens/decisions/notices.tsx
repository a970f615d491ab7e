import type { ReactNode } from 'react';
import { language } from '../../core/language.js';
import { useLedgerQuery } from '../../core/query.js';
import { DecisionLink } from '../../ui/links.js';
import { Empty, Panel, Time } from '../../ui/parts.js';
import { Loaded } from '../../ui/states.js';
import { t } from '../../words/language.js';

export function Notices({ decision, most }: { readonly decision?: string; readonly most?: number }): ReactNode {
  const query = useLedgerQuery('GET /v1/notices', {});
  return (
    <Panel title={t('Public notices', '공지')}>
      <Loaded query={query}>
        {({ rows }) => {
          const shown = rows
            .filter((row) => row.decision === (decision ?? row.decision))
            .reverse()
            .slice(0, most);
          if (shown.length === 0) return <Empty>{t('No notice has been issued.', '발행된 공지가 없습니다.')}</Empty>;
          return shown.map((row) => (
            <article key={row.id} className="notice">
              <small>
                {row.id} · <Time at={row.issued_at} /> · <DecisionLink id={row.decision} />
              </small>
              <h3>{row[language()].title}</h3>
              <p className="verbatim">{row[language()].body}</p>
            </article>
          ));
        }}
      </Loaded>
    </Panel>
  );
}
