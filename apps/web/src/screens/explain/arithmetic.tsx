import type { ReactNode } from 'react';
import type { Accrual, ExplainedSleeve, Explanation, Formula } from '#audit';
import { basisPoints, decimalsOf, figure, NONE } from '../../core/figures.js';
import { Badge, Digits, Facts, Panel, Stacked } from '../../ui/parts.js';
import { TablePanel } from '../../ui/table-panel.js';
import { t } from '../../words/language.js';
import { figureName } from '../../words/terms.js';
import { issuerColumn, memberColumn, MemberNotes, sleeveColumn, weightColumn } from '../columns.js';

export interface Explained {
  readonly explanation: Explanation;
}

function Sum({ formula, previous }: { readonly formula: Formula; readonly previous: string }): ReactNode {
  const lines = [
    [t(`Level of ${previous}`, `${previous} 지수`), formula.previous],
    [t("The day's return", '당일 수익률'), formula.return],
    [
      formula.overridden ? t('Set by the committee', '위원회 지정값') : t('Carried forward', '이월 지수'),
      formula.carried,
    ],
  ] as const;
  return <Facts facts={lines.map(([label, value]) => [label, <Digits of={value} />])} />;
}

export function Formulas({ explanation: { formulas, date, previous_date } }: Explained): ReactNode {
  const [main, ...others] = formulas;
  return (
    <Panel
      title={t('Formula', '산식')}
      note={t("level = previous level × (1 + the day's return)", '지수 = 전일 지수 × (1 + 당일 수익률)')}
    >
      {main && (
        <>
          <Facts
            as="figures"
            facts={[
              [t(`Level, ${date}`, `종가지수 ${date}`), figure(main.shown)],
              [t("Day's return", '당일 수익률'), `${basisPoints(main.return, 4)} bp`],
            ]}
          />
          <Sum formula={main} previous={previous_date} />
        </>
      )}
      {others.map((formula) => (
        <details key={formula.name}>
          <summary>
            {figureName(formula.name)} {figure(formula.shown)}
          </summary>
          <Sum formula={formula} previous={previous_date} />
        </details>
      ))}
    </Panel>
  );
}

function accrualLines({ series, fixing, fixing_date, spread, extra, from, to }: Accrual): string[] {
  const lines = [
    t(`${series} was ${fixing}% on ${fixing_date}`, `${series} ${fixing}% (${fixing_date})`),
    spread && t(`spread ${spread}%p`, `스프레드 ${spread}%p`),
    extra &&
      t(
        `${extra.series} went from ${extra.before} to ${extra.now} (${figure(extra.rise_percent, 4)}%, against ${extra.needed_percent}% needed), so the extra ${extra.rate}%p is ${extra.earned ? '' : 'not '}earned`,
        `${extra.series} ${extra.before} → ${extra.now} (${figure(extra.rise_percent, 4)}%, 기준 ${extra.needed_percent}%), 추가 금리 ${extra.rate}%p ${extra.earned ? '적용' : '미적용'}`,
      ),
    t(`accrued from ${from} to ${to}`, `경과 기간 ${from} ~ ${to}`),
  ];
  return lines.filter((line): line is string => Boolean(line));
}

function Working({ accrual, members, settlement }: ExplainedSleeve): ReactNode {
  if (accrual) {
    return (
      <Stacked
        under={accrualLines(accrual).join('; ')}
      >{`${accrual.rate}% × ${accrual.days} / ${accrual.basis}`}</Stacked>
    );
  }
  return (
    <Stacked
      under={t(
        `${figure(members)} members, priced for settlement on ${settlement}`,
        `${figure(members)}종목, ${settlement} 결제 단가`,
      )}
    >
      {t(
        'Σ weight × (price + cash − price before) / price before',
        'Σ 비중 × (단가 + 이표지급액 − 전일 단가) / 전일 단가',
      )}
    </Stacked>
  );
}

export function Sleeves({ explanation: { sleeves } }: Explained): ReactNode {
  return (
    <TablePanel
      title={t("How the day's return arises", '당일 수익률 계산')}
      rows={sleeves}
      columns={[
        sleeves.length > 1 && { head: t('Sleeve', '자산군'), kind: 'code', value: ({ name }) => name },
        { head: t('Working', '계산'), kind: 'prose', cell: (sleeve) => <Working {...sleeve} /> },
        weightColumn(2),
        { head: t('Return (bp)', '수익률 (bp)'), kind: 'figure', cell: (sleeve) => basisPoints(sleeve.return, 6) },
      ]}
    />
  );
}

export function Contributions({ explanation, actions }: Explained & { readonly actions: ReactNode }): ReactNode {
  const { index, date, constituents: rows } = explanation;
  // So that the points line up, each price has as many decimals as the longest.
  const decimals = Math.max(
    0,
    ...rows.flatMap((row) => [row.price, row.price_before]).map((price) => decimalsOf(price ?? '')),
  );
  return (
    <TablePanel
      title={t('Contributions', '종목별 기여도')}
      note={t('contribution = weight × return', '기여도 = 비중 × 종목 수익률')}
      actions={actions}
      name="parts"
      rows={rows}
      order="-contribution"
      pageRows={15}
      search={t('Security or issuer', '종목코드, 발행사')}
      empty={t('The basket is empty.', '구성종목이 없습니다.')}
      columns={[
        memberColumn({ index, date }),
        {
          ...issuerColumn(),
          minor: true,
          cell: (row) => (
            <>
              {row.issuer ?? NONE} <MemberNotes {...row} />
              {row.redeemed && <Badge>{t('Redeemed', '상환')}</Badge>}
            </>
          ),
        },
        sleeveColumn(rows),
        {
          head: t('Price before', '전일 단가'),
          kind: 'figure',
          minor: true,
          cell: (row) => figure(row.price_before, decimals),
        },
        { head: t('Price', '단가'), kind: 'figure', minor: true, cell: ({ price }) => figure(price, decimals) },
        {
          head: t('Cash', '이표지급액'),
          kind: 'figure',
          minor: true,
          cell: ({ cash }) => (cash === '0' ? NONE : figure(cash, 4)),
        },
        weightColumn(4),
        {
          head: t('Return (bp)', '수익률 (bp)'),
          sort: 'return',
          kind: 'figure',
          minor: true,
          value: (row) => row.return,
          format: (value) => basisPoints(value, 4),
        },
        {
          head: t('Contribution (bp)', '기여도 (bp)'),
          sort: 'contribution',
          kind: 'figure',
          value: (row) => row.contribution,
          format: (value) => basisPoints(value, 6),
        },
      ]}
    />
  );
}
