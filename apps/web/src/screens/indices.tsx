import type { ReactNode } from 'react';
import { useLedgerQuery, type Query } from '../core/query.js';
import type { OutputOf, RowOf } from '../core/routes.js';
import { Badge, Empty, type Tone } from '../ui/parts.js';
import { Messages } from '../ui/states.js';
import { t, type Option } from '../words/language.js';
import { indexStateName } from '../words/terms.js';

export type IndexRow = RowOf<'GET /v1/indices'>;

export const useIndices = (): Query<OutputOf<'GET /v1/indices'>> => useLedgerQuery('GET /v1/indices', {});

export const indexOptions = (rows: readonly IndexRow[] = []): Option[] => rows.map(({ index }) => [index, index]);

const STATE_TONES: Readonly<Record<IndexRow['state'], Tone>> = {
  ready: 'good',
  waiting: 'plain',
  held: 'warn',
  ended: 'plain',
};

export function StateBadge({ state }: Pick<IndexRow, 'state'>): ReactNode {
  return <Badge tone={STATE_TONES[state]}>{indexStateName(state)}</Badge>;
}

export function NoIndices(): ReactNode {
  return (
    <Empty>
      {t(
        'The ledger has no index at this position. One is defined with',
        '이 시점의 원장에는 지수가 없습니다. 지수 정의 명령:',
      )}{' '}
      <code>index-ledger define</code>
    </Empty>
  );
}

/** What each next close lacks. With `all`, an index that lacks nothing is listed too. */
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
