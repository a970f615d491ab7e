import type { ReactNode } from 'react';
import type { AffectingDecision, CitedInput, Explanation } from '#audit';
import { hrefWith } from '../../core/address.js';
import { decimalsOf, figure, percent } from '../../core/figures.js';
import { Cause, DecisionLink, Position, SecurityLink } from '../../ui/links.js';
import { Facts, Panel, Stacked, Time, type Fact } from '../../ui/parts.js';
import { TablePanel } from '../../ui/table-panel.js';
import { DataTable } from '../../ui/table.js';
import { glossary, t } from '../../words/language.js';
import { decisionTitle } from '../../words/stored-titles.js';
import { changeName, inputName, ruleName } from '../../words/terms.js';
import type { Explained } from './arithmetic.js';

export function Publication({ explanation: { publication, superseded } }: Explained): ReactNode {
  const earlier = superseded.map(({ level, position, recorded_at }, at): Fact => [
    t(`Earlier version ${at + 1}`, `이전 공표 ${at + 1}`),
    <>
      {level === undefined ? changeName('withdrawn') : figure(level)} · <Time at={recorded_at} /> ·{' '}
      <Position at={position} />
    </>,
    <a href={hrefWith({ knownAt: (superseded[at + 1] ?? publication).position - 1 })}>
      {t('See it as it stood until replaced', '정정 직전 시점으로 보기')}
    </a>,
  ]);
  return (
    <Panel title={t('Publication', '공표 기록')}>
      <Facts
        facts={[
          [
            t('Published', '공표 시각'),
            <>
              <Time at={publication.recorded_at} /> · <Position at={publication.position} />
            </>,
          ],
          [t('By', '처리자'), publication.actor],
          [t('Cause', '근거'), <Cause {...publication} />],
          [t('Inputs read at', '입력 기준 위치'), <Position at={publication.inputs_at} />],
          [t('Calculation version', '계산 버전'), publication.calculation],
          [t('Digest of the weights', '비중 다이제스트'), <code>{publication.weights_digest}</code>],
          ...earlier,
        ]}
      />
    </Panel>
  );
}

const bearingName = glossary<AffectingDecision['bearing']>({
  republished: ['Restated this day', '이 날을 정정'],
  input: ['Recorded an input', '입력값 기록'],
  'left-standing': ['Corrected an input, forward only', '입력값 정정(향후 반영)'],
  pending: ['Open, and would change this day', '심의 중(승인 시 변경)'],
});

function fallbackText({ kind, id, date, used_series, used_date, count }: Explanation['fallbacks'][number]): string {
  return {
    'carried-fixing': `${date}의 ${id} 고시값이 없어 ${used_date} 값을 적용`,
    'substitute-rate': `${id} 산출 중단으로 대체금리 ${used_series} 적용`,
    'carried-price': `${id}: ${count}종목에 직전 단가 적용`,
    'empty-seats': `${id}: ${count}종목 미충원`,
  }[kind];
}

type Line = readonly [what: string, about: ReactNode, detail: ReactNode];

function linesOf({ index, date, decisions, fallbacks, holds, caps, changes }: Explanation): Line[] {
  return [
    ...decisions.map((decision): Line => [
      bearingName(decision.bearing),
      <DecisionLink id={decision.id} />,
      <Stacked
        under={`${t(decision.reason, decision.reason_ko ?? decision.reason)} · ${[decision.proposer, ...decision.approvers].join(', ')}`}
      >
        {decisionTitle(decision.title)}
      </Stacked>,
    ]),
    ...fallbacks.map((fallback): Line => [
      t('Fallback', '대체값 적용'),
      fallback.id,
      t(fallback.text, fallbackText(fallback)),
    ]),
    ...holds.map(({ id, from, to, reason }): Line => [
      t('Large move accepted', '급변동 승인'),
      id,
      `${figure(from)} → ${figure(to)}: ${reason}`,
    ]),
    ...caps.map(({ issuer, uncapped, cap }): Line => [
      t('Cap applied', 'CAP 적용'),
      issuer,
      `${percent(uncapped)} → ${percent(cap)}`,
    ]),
    ...changes.map(({ id, change, rule }): Line => [
      changeName(change),
      <SecurityLink {...{ index, date, id }} />,
      ruleName(rule),
    ]),
  ];
}

export function Exceptions({ explanation }: Explained): ReactNode {
  const rows = linesOf(explanation);
  if (rows.length === 0) return null;
  return (
    <TablePanel
      title={t('What bore on this day', '당일 특이사항')}
      rows={rows}
      pageRows={8}
      columns={[
        { head: t('What', '구분'), cell: ([what]) => what },
        { head: t('Of', '대상'), cell: ([, about]) => about },
        { head: t('Detail', '내용'), kind: 'prose', cell: ([, , detail]) => detail },
      ]}
    />
  );
}

const LONGEST_DECIMALS = 8;

/**
 * Shortens a long figure for the table of inputs. An unrounded level has about thirty decimals, and the formula already
 * shows them all.
 */
function shortened(value: string | undefined): ReactNode {
  if (!/^[\d.]+$/.test(value ?? '') || decimalsOf(value ?? '') <= LONGEST_DECIMALS) return figure(value);
  return <span title={value}>≈ {figure(value, LONGEST_DECIMALS)}</span>;
}

export function InputTable({
  inputs,
  name,
}: {
  readonly inputs: readonly CitedInput[];
  readonly name?: string;
}): ReactNode {
  return (
    <DataTable
      label={name ? t('Inputs', '입력 자료') : t("The security's inputs", '종목의 입력 자료')}
      name={name}
      rows={inputs}
      pageRows={10}
      search={name && t('Security, file or person', '종목코드, 파일, 처리자')}
      columns={[
        { head: t('Input', '구분'), sort: 'kind', kind: 'code', value: ({ kind }) => inputName(kind) },
        { head: t('Of', '대상'), sort: 'id', kind: 'code', value: ({ id }) => id },
        { head: t('Date', '기준일'), sort: 'date', kind: 'code', value: ({ date }) => date },
        { head: t('Value', '값'), kind: 'figure', cell: ({ value }) => shortened(value) },
        {
          head: t('From', '출처'),
          kind: 'code',
          value: (row) => `${row.decision ?? ''} ${row.file ?? row.command ?? ''}`,
          cell: (row) => <Cause {...row} />,
        },
        {
          head: t('Recorded by', '처리자'),
          sort: 'actor',
          value: ({ actor }) => actor,
        },
        {
          head: t('At (KST)', '기록 시각'),
          minor: true,
          cell: (row) => (
            <span className="quiet">
              <Time at={row.recorded_at} />
            </span>
          ),
        },
        {
          head: t('Event', '이벤트'),
          sort: 'position',
          kind: 'figure',
          value: ({ position }) => position,
          cell: ({ position, row }) => (
            <>
              <span className="quiet">{row && t(`row ${row} of `, `${row}행, `)}</span>
              <Position at={position} />
            </>
          ),
        },
      ]}
    />
  );
}

export function Inputs({ inputs }: { readonly inputs: readonly CitedInput[] }): ReactNode {
  return (
    <Panel
      title={t('Inputs', '입력 자료')}
      note={t(
        'Each with the event, the file and the person that it came from',
        '각 입력값이 기록된 이벤트, 파일, 처리자',
      )}
    >
      <InputTable inputs={inputs} name="inputs" />
    </Panel>
  );
}
