import type { ReactNode } from 'react';
import type { IndexStatus } from '#operations';
import type { Table } from '../core/api.js';
import { useLedgerQuery, type Query } from '../core/query.js';
import { Badge, Empty, type Tone } from '../ui/parts.js';
import { Messages } from '../ui/states.js';
import { t, type Option } from '../words/language.js';
import { indexStateName } from '../words/terms.js';

export interface IndexRow extends IndexStatus {
  readonly name: string;
  readonly name_ko?: string;
  readonly publisher?: string;
  readonly currency: string;
  readonly method: string;
  readonly close_time?: string;
  readonly day_return?: string;
  readonly recent: readonly { readonly date: string; readonly level: string }[];
}

export const useIndices = (): Query<Table<IndexRow>> => useLedgerQuery('indices');

export const indexOptions = (rows: readonly IndexRow[] = []): Option[] => rows.map(({ index }) => [index, index]);

const STATE_TONES: Readonly<Record<IndexStatus['state'], Tone>> = {
  ready: 'good',
  waiting: 'plain',
  held: 'warn',
  ended: 'plain',
};

export function StateBadge({ state }: Pick<IndexStatus, 'state'>): ReactNode {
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
