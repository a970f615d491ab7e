import { useMemo, type ReactNode } from 'react';
import type { TickRow } from '#intraday';
import { go, hrefWith, param } from '../../core/address.js';
import { clock, seoulDate } from '../../core/dates.js';
import { figure } from '../../core/figures.js';
import { language } from '../../core/language.js';
import { useViewContext } from '../../core/view-context.js';
import { Chart, type Plot } from '../../ui/chart.js';
import { Download } from '../../ui/download.js';
import { DateField } from '../../ui/forms.js';
import { Badge, Empty, Panel, Screen, Stacked } from '../../ui/parts.js';
import { Callout, Loaded } from '../../ui/states.js';
import { TablePanel } from '../../ui/table-panel.js';
import { counted, glossary, t } from '../../words/language.js';
import { CreditEvents } from './credit-events.js';
import { Holdings, IndexInputs } from './prices.js';
import { useTicks, useTickStream } from './ticks.js';

const tickStatusName = glossary<TickRow['status']>({
  sent: ['Sent', '전송'],
  late: ['Late', '지연 전송'],
  unpriced: ['No price', '평가 불가'],
  missed: ['Missed', '누락'],
});

const tickKindName = glossary<TickRow['kind']>({ index: ['Index', '지수'], fund: ['Fund iNAV', '펀드 iNAV'] });

const keyOf = ({ kind, id }: TickRow): string => `${kind}:${id}`;

function Board({ latest, chosen }: { readonly latest: readonly TickRow[]; readonly chosen: TickRow }): ReactNode {
  return (
    <TablePanel
      title={t('Latest minute', '최근 산출값')}
      rows={latest}
      pageRows={8}
      search={latest.length > 8 ? t('Index or fund', '지수, 펀드') : undefined}
      columns={[
        {
          head: t('Index or fund', '지수·펀드'),
          value: ({ id }) => id,
          cell: (row) => (
            <Stacked under={tickKindName(row.kind)}>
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
            <Stacked under={status === 'late' ? `${tickStatusName(status)} ${clock(time)}` : clock(time)}>
              {value === undefined ? <Badge tone="bad">{tickStatusName(status)}</Badge> : figure(value)}
            </Stacked>
          ),
        },
      ]}
    />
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
      lines: [{ label: tickKindName(of.kind), values: rows.map(({ value }) => value), ink: 'main' }],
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
      <Download route="GET /v1/ticks" input={{ date, [of.kind]: [of.id] }} name={`${of.id}-ticks-${date}`} />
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
            <summary>{tickStatusName(last.status)}</summary>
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

function Day({ ticks, date }: { readonly ticks: readonly TickRow[]; readonly date: string }): ReactNode {
  const { may } = useViewContext();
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
  const { at, past } = useViewContext();
  const date = param('date') ?? seoulDate(at.recorded_at);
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
