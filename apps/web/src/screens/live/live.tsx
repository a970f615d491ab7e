import { useMemo, type ReactNode } from 'react';
import type { TickRow, ValuationItem } from '#ledger';
import { go, hrefWith, param } from '../../core/address.js';
import type { Table } from '../../core/api.js';
import { clock, figure, seoul } from '../../core/figures.js';
import { useLedger } from '../../core/ledger.js';
import { useQuery } from '../../core/query.js';
import { Chart, type Plot } from '../../ui/chart.js';
import { DateField, Download } from '../../ui/forms.js';
import { Badge, DecisionLink, Panel, Screen, Stacked, Time } from '../../ui/parts.js';
import { Callout, Loaded } from '../../ui/states.js';
import { DataTable, Empty } from '../../ui/table.js';
import { counted, glossary, language, t } from '../../words/language.js';
import { Holdings, IndexInputs } from './prices.js';
import { useTicks, useTickStream } from './ticks.js';

const tickStatus = glossary<TickRow['status']>({
  sent: ['Sent', '전송'],
  late: ['Late', '지연 전송'],
  unpriced: ['No price', '평가 불가'],
  missed: ['Missed', '누락'],
});

const kindName = glossary<TickRow['kind']>({ index: ['Index', '지수'], fund: ['Fund iNAV', '펀드 iNAV'] });

const keyOf = ({ kind, id }: TickRow): string => `${kind}:${id}`;

function Board({ latest, chosen }: { readonly latest: readonly TickRow[]; readonly chosen: TickRow }): ReactNode {
  const title = t('Latest minute', '최근 산출값');
  return (
    <Panel title={title}>
      <DataTable
        label={title}
        rows={latest}
        pageRows={8}
        search={latest.length > 8 ? t('Index or fund', '지수, 펀드') : undefined}
        columns={[
          {
            head: t('Index or fund', '지수·펀드'),
            value: ({ id }) => id,
            cell: (row) => (
              <Stacked under={kindName(row.kind)}>
                <a
                  href={hrefWith({ of: keyOf(row), 'prices.page': undefined })}
                  aria-current={row === chosen || undefined}
                >
                  {row.id}
                </a>
              </Stacked>
            ),
          },
          {
            head: t('Value', '값'),
            kind: 'figure',
            cell: ({ value, time, status }) => (
              <Stacked under={status === 'late' ? `${tickStatus(status)} ${clock(time)}` : clock(time)}>
                {value === undefined ? <Badge tone="bad">{tickStatus(status)}</Badge> : figure(value)}
              </Stacked>
            ),
          },
        ]}
      />
    </Panel>
  );
}

function Minutes({
  rows,
  of,
  date,
}: {
  readonly rows: readonly TickRow[];
  readonly of: TickRow;
  readonly date: string;
}): ReactNode {
  const plot = useMemo(
    (): Plot => ({
      points: rows.map(({ time }) => clock(time)),
      chosen: param('minute'),
      lines: [{ label: kindName(of.kind), values: rows.map(({ value }) => value), ink: 'main' }],
    }),
    [rows, param('minute'), language()],
  );
  const gaps = rows.filter(({ value }) => value === undefined);
  const actions = (
    <>
      {param('minute') && (
        <a className="button" href={hrefWith({ minute: undefined })}>
          {t('Follow the latest', '최신 따라가기')}
        </a>
      )}
      <Download path="ticks" params={{ date, [of.kind]: of.id }} name={`${of.id}-ticks-${date}`}>
        CSV
      </Download>
    </>
  );
  const last = gaps.at(-1);
  return (
    <Panel
      title={of.id}
      note={t('Click a minute to see its prices.', '차트를 클릭하면 그 시각의 가격을 볼 수 있습니다.')}
      actions={actions}
    >
      {last && (
        <Callout tone="warn">
          {t(
            `${counted(gaps.length, 'minute')} without a value, the last at ${clock(last.time)}.`,
            `${gaps.length}분간 산출값이 없습니다 (마지막 ${clock(last.time)}).`,
          )}
          <details>
            <summary>{tickStatus(last.status)}</summary>
            {last.why ?? t('The service did not send that minute.', '서비스가 해당 분을 전송하지 못했습니다.')}
          </details>
        </Callout>
      )}
      <Chart
        label={t(`${of.id}, minute by minute`, `${of.id} 분별 추이`)}
        plot={plot}
        height={290}
        onPick={(minute) => go(hrefWith({ minute }))}
      />
    </Panel>
  );
}

const itemWord = glossary<ValuationItem['status' | 'event']>({
  open: ['Awaits the committee', '평가위원회 대기'],
  decided: ['Decided', '결정'],
  automatic: ['Applied by rule', '기준에 따라 자동 반영'],
  default: ['Default', '부도'],
  upgrade: ['Upgrade', '신용등급 상향'],
  downgrade: ['Downgrade', '신용등급 하향'],
  'rating-withdrawn': ['Rating withdrawn', '신용등급 취소'],
  'early-redemption': ['Early redemption', '조기 상환'],
});

function CreditEvents({ date }: { readonly date: string }): ReactNode {
  const query = useQuery<Table<ValuationItem & { readonly funds: string }>>('valuation/items', {
    from: date,
    to: date,
  });
  const title = t('Credit events', '크레딧 이벤트');
  return (
    <Panel title={title}>
      <Loaded query={query}>
        {({ rows }) => (
          <DataTable
            label={title}
            rows={rows}
            pageRows={10}
            empty={t(
              'No holding has had a credit event on this day.',
              '이 날 보유종목에 발생한 크레딧 이벤트가 없습니다.',
            )}
            columns={[
              {
                head: t('Time', '시각'),
                kind: 'code',
                cell: ({ time }) => (time.startsWith(date) ? clock(time) : <Time at={time} />),
              },
              {
                head: t('Event', '구분'),
                cell: ({ event, detail }) => <Stacked under={detail}>{itemWord(event)}</Stacked>,
              },
              { head: t('Security', '종목코드'), cell: ({ id, issuer }) => <Stacked under={issuer}>{id}</Stacked> },
              { head: t('Held by', '보유 펀드'), minor: true, value: ({ funds }) => funds.replaceAll('|', ', ') },
              {
                head: t('Status', '상태'),
                cell: ({ status, decision }) => (
                  <>
                    <Badge tone={status === 'open' ? 'warn' : 'plain'}>{itemWord(status)}</Badge>{' '}
                    <DecisionLink id={decision} />
                  </>
                ),
              },
            ]}
          />
        )}
      </Loaded>
    </Panel>
  );
}

function Day({ ticks, date }: { readonly ticks: readonly TickRow[]; readonly date: string }): ReactNode {
  const { may } = useLedger();
  const latest = [...new Map(ticks.map((row) => [keyOf(row), row])).values()].sort((a, b) =>
    keyOf(a).localeCompare(keyOf(b)),
  );
  const chosen = latest.find((row) => keyOf(row) === param('of')) ?? latest[0];
  const key = chosen && keyOf(chosen);
  const rows = useMemo(() => ticks.filter((row) => keyOf(row) === key), [ticks, key]);
  if (chosen === undefined) {
    return (
      <div className="panel">
        <Empty>{t(`No minute has been sent on ${date}.`, `${date}에 산출된 실시간 값이 없습니다.`)}</Empty>
      </div>
    );
  }
  const minute =
    rows.find(({ time }) => clock(time) === param('minute')) ?? rows.findLast(({ value }) => value !== undefined);
  return (
    <>
      <div className="columns board even-height">
        <Board latest={latest} chosen={chosen} />
        <Minutes rows={rows} of={chosen} date={date} />
      </div>
      {minute?.kind === 'fund' && <Holdings id={minute.id} time={minute.time} />}
      {minute?.kind === 'index' && may('inputs') && <IndexInputs id={minute.id} time={minute.time} />}
      {may('decisions') && <CreditEvents date={date} />}
    </>
  );
}

export function LiveScreen(): ReactNode {
  const { at, past } = useLedger();
  const date = param('date') ?? seoul(at.recorded_at).slice(0, 10);
  const connected = useTickStream();
  const ticks = useTicks(date);
  const state = !past && (
    <Badge tone={connected ? 'good' : 'warn'}>
      {connected ? t('Connected', '연결됨') : t('Connecting…', '연결 중…')}
    </Badge>
  );
  return (
    <Screen
      title={t('Live', '실시간')}
      note={
        <>
          {t('Index levels and iNAV, each minute, in Seoul time.', '1분마다 산출하는 지수와 iNAV입니다 (KST).')} {state}
        </>
      }
      actions={
        <DateField
          label={t('Trading day', '거래일')}
          value={date}
          onChange={(day) => go(hrefWith({ date: day, minute: undefined }))}
        />
      }
    >
      <Loaded query={ticks} tall>
        {(rows) => <Day ticks={rows} date={date} />}
      </Loaded>
    </Screen>
  );
}
