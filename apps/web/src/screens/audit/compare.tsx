import type { ReactNode } from 'react';
import type { LedgerDiff } from '#audit';
import { go, hrefWith, param, typedMoment } from '../../core/address.js';
import { useAnswer } from '../../core/query.js';
import { useViewContext } from '../../core/view-context.js';
import { Field, Form, useValues } from '../../ui/forms.js';
import { Panel } from '../../ui/parts.js';
import { Loaded } from '../../ui/states.js';
import { TablePanel } from '../../ui/table-panel.js';
import { t } from '../../words/language.js';
import { fileKindName } from '../../words/terms.js';
import { changeColumn, dateColumn, decisionColumn, differenceColumn } from '../columns.js';
import { FactChanges } from './event.js';

function Differences({ diff: { from, to, counts, levels, facts } }: { readonly diff: LedgerDiff }): ReactNode {
  return (
    <>
      <TablePanel
        title={t(`From #${from} to #${to}`, `#${from}부터 #${to}까지`)}
        rows={counts}
        empty={t('No fact or level differs.', '달라진 자료나 지수가 없습니다.')}
        columns={[
          { head: t('Of', '대상'), value: (row) => fileKindName(row.of) },
          changeColumn(),
          { head: t('Count', '건수'), kind: 'figure', value: ({ count }) => count },
          { head: t('Listed below', '아래 표시'), kind: 'figure', value: ({ listed }) => listed },
        ]}
      />
      {levels.length > 0 && (
        <TablePanel
          title={t('Levels that changed', '변경된 지수')}
          rows={levels}
          pageRows={15}
          search={t('Index, date or change', '지수, 날짜, 구분')}
          columns={[
            { head: t('Index', '지수'), kind: 'code', value: ({ index }) => index },
            dateColumn(),
            changeColumn(),
            { head: t('Before', '변경 전'), kind: 'figure', value: ({ old }) => old },
            { head: t('After', '변경 후'), kind: 'figure', value: (row) => row.new },
            differenceColumn(4),
            decisionColumn(),
          ]}
        />
      )}
      <FactChanges changes={facts} />
    </>
  );
}

export function Compare(): ReactNode {
  const { at } = useViewContext();
  const [since, until] = [param('since'), param('until')];
  const [values, bind] = useValues({ since });
  // `until` fixes the end of the comparison while the ledger grows. It is capped at known-at.
  const to = String(Math.min(Number(until) || Infinity, at.position));
  const query = useAnswer('GET /v1/diff', since ? { from: since, to } : undefined);
  const submit = (): void => go(hrefWith({ since: typedMoment(values.since), until: at.position }));
  return (
    <>
      <Panel
        title={t('What has changed', '시점 비교')}
        note={t('From an earlier moment to the one on show.', '이전 시점과 조회 시점 사이의 차이입니다.')}
      >
        <Form onSubmit={submit}>
          <Field
            label={t('Since: a date, a time or a position', '이전 시점: 날짜, 시각 또는 위치')}
            placeholder="YYYY-MM-DD"
            required
            {...bind('since')}
          />
          <button>{t('Compare', '비교')}</button>
        </Form>
      </Panel>
      {since && <Loaded query={query}>{(diff) => <Differences diff={diff} />}</Loaded>}
    </>
  );
}
