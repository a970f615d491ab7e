import type { ReactNode } from 'react';
import type { TrailEntry } from '#audit';
import { go, hrefWith, param } from '../../core/address.js';
import { useLedgerQuery } from '../../core/query.js';
import { Download } from '../../ui/download.js';
import { Field, Form, useValues, type Values } from '../../ui/forms.js';
import { Cause, Position } from '../../ui/links.js';
import { Panel, Time } from '../../ui/parts.js';
import { Loaded } from '../../ui/states.js';
import { DataTable } from '../../ui/table.js';
import { allOption, t } from '../../words/language.js';
import { summaryOf } from '../../words/summaries.js';
import { eventName } from '../../words/terms.js';
import { indexOptions, useIndices } from '../indices.js';

const FILTERS = ['index', 'type', 'id', 'actor', 'from', 'to', 'exceptions'];
const PAGE_EVENTS = 25;
const CHANGES_SHOWN = 3;

function Filters({ filters }: { readonly filters: Values }): ReactNode {
  const [values, bind] = useValues(filters);
  const indices = indexOptions(useIndices().data?.rows);
  return (
    <Form className="form filters" onSubmit={() => go(hrefWith({ ...values, start: undefined }))}>
      <Field label={t('Index', '지수')} options={[allOption(), ...indices]} {...bind('index')} />
      <Field
        label={t('Kind of event', '이벤트 종류')}
        options={[allOption(), ...eventName.options()]}
        {...bind('type')}
      />
      <Field label={t('Security, issuer or series', '종목·발행사·시계열')} {...bind('id')} />
      <Field label={t('Person', '처리자')} {...bind('actor')} />
      <Field label={t('Recorded from', '기록 시작일')} type="date" {...bind('from')} />
      <Field label={t('Recorded to', '기록 종료일')} type="date" {...bind('to')} />
      <Field
        label={t('Show', '범위')}
        options={[
          ['', t('Everything', '전체')],
          ['true', t('Exceptions only', '예외만')],
        ]}
        {...bind('exceptions')}
      />
      <button>{t('Filter', '조회')}</button>
    </Form>
  );
}

function What({ entry }: { readonly entry: TrailEntry }): ReactNode {
  const { changes } = entry;
  return (
    <>
      {summaryOf(entry)}
      {changes.slice(0, CHANGES_SHOWN).map(({ text }, at) => (
        <small key={at}>{text}</small>
      ))}
      {changes.length > CHANGES_SHOWN && <small>…</small>}
    </>
  );
}

export function Trail(): ReactNode {
  const filters = Object.fromEntries(FILTERS.map((name) => [name, param(name)]));
  const start = Number(param('start')) || undefined;
  const query = useLedgerQuery('GET /v1/events', { ...filters, start, limit: PAGE_EVENTS });
  const title = t('Audit trail', '감사 추적');
  return (
    <Panel
      title={title}
      note={t(
        'Newest first. Exceptions are values that were replaced, voided or disregarded.',
        '최신순입니다. 예외는 대체·무효·미반영된 값입니다.',
      )}
      actions={<Download route="GET /v1/events" input={filters} name="audit-trail" />}
    >
      <Filters key={JSON.stringify(filters)} filters={filters} />
      <Loaded query={query} tall>
        {({ rows, next }) => (
          <>
            <DataTable
              label={title}
              rows={rows}
              pageRows={PAGE_EVENTS}
              empty={t('No event passes these filters.', '조건에 맞는 이벤트가 없습니다.')}
              columns={[
                { head: t('Position', '위치'), kind: 'code', cell: ({ position }) => <Position at={position} /> },
                {
                  head: t('Recorded (KST)', '기록 시각 (KST)'),
                  minor: true,
                  cell: (entry) => <Time at={entry.recorded_at} />,
                },
                { head: t('By', '처리자'), value: ({ actor }) => actor },
                { head: t('What', '내용'), kind: 'prose', cell: (entry) => <What entry={entry} /> },
                { head: t('Cause', '근거'), minor: true, cell: (entry) => <Cause {...entry} /> },
              ]}
            />
            {(next ?? start) && (
              <div className="pager">
                <span>{rows.length > 0 && `#${rows[0]?.position} – #${rows.at(-1)?.position}`}</span>
                <button disabled={!start} onClick={() => go(hrefWith({ start: undefined }))}>
                  {t('Newest', '최신')}
                </button>
                <button disabled={!next} onClick={() => go(hrefWith({ start: (rows.at(-1)?.position ?? 0) - 1 }))}>
                  {t('Older', '이전 기록')}
                </button>
              </div>
            )}
          </>
        )}
      </Loaded>
    </Panel>
  );
}
