import { Fragment, type ReactNode } from 'react';
import type { RuleTest, SleeveVerdict } from '#audit';
import { figure } from '../../core/figures.js';
import { Position } from '../../ui/links.js';
import { Badge, Facts } from '../../ui/parts.js';
import { DataTable } from '../../ui/table.js';
import { t } from '../../words/language.js';
import { ruleName, testName } from '../../words/terms.js';
import type { Explained } from './arithmetic.js';
import { InputTable } from './sources.js';

function askedBy({ least, most, allowed, excluded, rival }: RuleTest): string {
  const parts = [
    least && `≥ ${figure(least)}`,
    most && `≤ ${figure(most)}`,
    allowed?.join(', '),
    excluded?.length && t(`none of ${excluded.join(', ')}`, `제외: ${excluded.join(', ')}`),
    rival && t(`against ${rival}`, `비교 종목 ${rival}`),
  ];
  return parts.filter(Boolean).join(', ');
}

function Tests({ sleeve, tests }: SleeveVerdict): ReactNode {
  if (tests.length === 0) return null;
  return (
    <DataTable
      label={t(`The rules of ${sleeve}`, `${sleeve} 편입 기준`)}
      rows={tests}
      columns={[
        { head: t('Rule', '기준'), value: ({ test }) => testName(test) },
        {
          head: t('Result', '결과'),
          cell: ({ passed }) => (
            <Badge tone={passed ? 'good' : 'bad'}>{passed ? t('Met', '충족') : t('Not met', '미충족')}</Badge>
          ),
        },
        {
          head: t('Found', '해당 값'),
          cell: (test) => (
            <>
              {figure(test.found)}
              <small className="phone-only">{askedBy(test)}</small>
            </>
          ),
        },
        { head: t('Asked', '요건'), kind: 'prose', minor: true, value: askedBy },
        {
          head: t('Event', '이벤트'),
          kind: 'figure',
          minor: true,
          cell: ({ inputs }) =>
            [...new Set(inputs.map(({ position }) => position))].map((at) => (
              <Fragment key={at}>
                {' '}
                <Position at={at} />
              </Fragment>
            )),
        },
      ]}
    />
  );
}

export function Verdict({ explanation: { security, inputs, date } }: Explained): ReactNode {
  if (security === undefined) return null;
  const { id, name, issuer, member, sleeves } = security;
  const cited = [
    ...inputs.filter((input) => input.id === id),
    ...sleeves.flatMap(({ tests, ruling }) => [...tests.flatMap((test) => test.inputs), ...(ruling ? [ruling] : [])]),
  ];
  const distinct = new Map(cited.map((input) => [`${input.kind} ${input.id} ${input.position} ${input.row}`, input]));
  const reasons = sleeves.map(({ sleeve, rule, grace_until }) => (
    <p key={sleeve}>
      {sleeves.length > 1 && `${sleeve}: `}
      {ruleName(rule)} {grace_until && `(~ ${grace_until})`}
    </p>
  ));
  return (
    <>
      <Facts
        facts={[
          [
            date,
            <Badge tone={member ? 'good' : 'plain'}>
              {member ? t('In the index', '편입') : t('Not in the index', '미편입')}
            </Badge>,
          ],
          [t('Why', '사유'), reasons.length > 0 && reasons],
          [t('Name', '종목명'), name],
          [t('Issuer', '발행사'), issuer],
        ]}
      />
      {sleeves.map((verdict) => (
        <Fragment key={verdict.sleeve}>
          {sleeves.length > 1 && verdict.tests.length > 0 && <h3>{verdict.sleeve}</h3>}
          <Tests {...verdict} />
        </Fragment>
      ))}
      {distinct.size > 0 && <InputTable inputs={[...distinct.values()]} />}
    </>
  );
}
