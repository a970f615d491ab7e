import type { ReactNode } from 'react';
import { figure, percent, signed } from '../core/figures.js';
import { DecisionLink, Position, SecurityLink, type IndexDay } from '../ui/links.js';
import { Badge } from '../ui/parts.js';
import type { Column } from '../ui/table.js';
import { t } from '../words/language.js';
import { changeName } from '../words/terms.js';

// The columns that several tables share.

export const dateColumn = (): Column<{ readonly date: string }> => ({
  head: t('Date', '날짜'),
  sort: 'date',
  kind: 'code',
  value: ({ date }) => date,
});

export const securityColumn = (): Column<{ readonly id: string }> => ({
  head: t('Security', '종목코드'),
  sort: 'id',
  kind: 'code',
  value: ({ id }) => id,
});

/** Each security links to the explanation of why it was in or out of the index that day. */
export const memberColumn = (day: IndexDay): Column<{ readonly id: string }> => ({
  ...securityColumn(),
  cell: ({ id }) => <SecurityLink {...day} id={id} />,
});

export const issuerColumn = (): Column<{ readonly issuer?: string }> => ({
  head: t('Issuer', '발행사'),
  sort: 'issuer',
  value: ({ issuer }) => issuer,
});

interface InSleeve {
  readonly sleeve: string;
}

/** The sleeve column, which is left out if all rows belong to one sleeve. */
export function sleeveColumn(rows: readonly InSleeve[] = []): Column<InSleeve> | false {
  if (rows.every(({ sleeve }) => sleeve === rows[0]?.sleeve)) return false;
  return { head: t('Sleeve', '자산군'), sort: 'sleeve', minor: true, value: ({ sleeve }) => sleeve };
}

export const weightColumn = (decimals: number): Column<{ readonly weight?: string }> => ({
  head: t('Weight', '비중'),
  sort: 'weight',
  kind: 'figure',
  value: ({ weight }) => weight,
  format: (weight) => percent(weight, decimals),
});

export const changeColumn = (): Column<{ readonly change: string }> => ({
  head: t('Change', '구분'),
  sort: 'change',
  kind: 'code',
  value: ({ change }) => changeName(change),
});

export const differenceColumn = (decimals?: number): Column<{ readonly difference_bp?: string }> => ({
  head: t('Difference (bp)', '차이 (bp)'),
  sort: 'bp',
  kind: 'figure',
  value: (row) => row.difference_bp,
  format: (bp) => signed(figure(bp, decimals)),
});

export const decisionColumn = (): Column<{ readonly decision?: string }> => ({
  head: t('Decision', '결의'),
  cell: ({ decision }) => <DecisionLink id={decision} />,
});

export const eventColumn = (): Column<{ readonly position?: number }> => ({
  head: t('Event', '이벤트'),
  kind: 'figure',
  minor: true,
  cell: ({ position }) => <Position at={position} />,
});

interface Noted {
  readonly capped?: boolean;
  readonly grace_until?: string;
}

export function MemberNotes({ capped, grace_until }: Noted): ReactNode {
  return (
    <>
      {capped && <Badge tone="info">{t('Capped', 'CAP 적용')}</Badge>}
      {grace_until && <Badge tone="warn">{t(`Grace until ${grace_until}`, `${grace_until}까지 유예`)}</Badge>}
    </>
  );
}

export const notesColumn = (): Column<Noted> => ({
  head: t('Notes', '비고'),
  minor: true,
  cell: (row) => <MemberNotes {...row} />,
});
