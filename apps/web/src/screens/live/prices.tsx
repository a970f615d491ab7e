import type { ReactNode } from 'react';
import type { HoldingLine, PriceLine } from '#intraday';
import { clock } from '../../core/dates.js';
import { figure, signed } from '../../core/figures.js';
import { useAnswer, type Query } from '../../core/query.js';
import type { InputOf, OutputOf } from '../../core/routes.js';
import { useViewContext } from '../../core/view-context.js';
import { Badge, Facts, Panel, type Tone } from '../../ui/parts.js';
import { Loaded } from '../../ui/states.js';
import { DataTable } from '../../ui/table.js';
import { glossary, t } from '../../words/language.js';
import { eventColumn, securityColumn, weightColumn } from '../columns.js';

const sourceName = glossary<PriceLine['source']>({
  trade: ['Valid trade', '유효거래'],
  quote: ['Quote', '호가'],
  curve: ['Live curve', '실시간 커브'],
  'floater-model': ['Floater model', 'FRN 평가 모형'],
  'option-model': ['Option model', '옵션부 평가 모형'],
  committee: ['Committee', '평가위원회'],
  close: ['Close', '종가'],
  'previous-close': ['Previous close', '전일 종가'],
  redemption: ['Redemption', '상환'],
  default: ['Default', '부도'],
  distressed: ['Distressed', '부실채권 평가'],
  'write-down': ['Write-down', '상각'],
});

const TONES: Readonly<Partial<Record<PriceLine['source'], Tone>>> = {
  trade: 'info',
  quote: 'info',
  committee: 'warn',
  default: 'bad',
  distressed: 'bad',
  'write-down': 'bad',
};

/**
 * A fund's holding, or a price used in an index's live level, which has no quantity. Some prices are left out for a
 * limited token.
 */
type PriceRow = Pick<PriceLine, 'id' | 'source'> & Partial<HoldingLine>;

function PriceTable({ rows, label }: { readonly rows: readonly PriceRow[]; readonly label: string }): ReactNode {
  const held = rows.some(({ quantity }) => quantity !== undefined);
  return (
    <DataTable
      label={label}
      name="prices"
      pageRows={15}
      rows={rows}
      order={held ? '-weight' : undefined}
      search={t('Security or source', '종목코드, 가격 출처')}
      empty={t('It holds no securities.', '보유종목이 없습니다.')}
      columns={[
        securityColumn(),
        {
          head: t('Price source', '가격 출처'),
          sort: 'source',
          value: ({ source }) => sourceName(source),
          cell: ({ source, stopped, time }) => (
            <>
              <Badge tone={TONES[source]}>{sourceName(source)}</Badge>
              {stopped && <Badge tone="bad">{t('Feed stopped', '평가중단')}</Badge>}{' '}
              {time && <span className="quiet">{clock(time)}</span>}
            </>
          ),
        },
        {
          head: t('Price', '단가'),
          kind: 'figure',
          cell: ({ price }) => <span title={price}>{figure(price, 4)}</span>,
        },
        {
          head: 'YTM (%)',
          sort: 'ytm',
          kind: 'figure',
          minor: true,
          value: ({ ytm }) => ytm,
          format: (ytm) => figure(ytm, 4),
        },
        {
          head: t('Curve (bp)', '커브 변동 (bp)'),
          kind: 'figure',
          minor: true,
          cell: (row) => signed(figure(row.curve_move_bp, 2)),
        },
        held && {
          head: t('Quantity', '보유 수량'),
          sort: 'quantity',
          kind: 'figure',
          minor: true,
          value: ({ quantity }) => quantity,
        },
        held && { head: t('Value', '평가금액'), kind: 'figure', minor: true, value: ({ value }) => value },
        held && { ...weightColumn(2), minor: true },
        eventColumn(),
      ]}
    />
  );
}

type MinuteRoute = 'GET /v1/funds/:fund/inav' | 'GET /v1/indices/:index/tick';

interface Minute {
  readonly id: string;
  readonly time: string;
}

/** The previous minute stays on screen while the next loads, so a heading must take its time from the answer. */
function useMinute<Id extends MinuteRoute>(
  route: Id,
  input: InputOf<Id> & { readonly at: string },
): Query<OutputOf<Id>> {
  const { at, past } = useViewContext();
  const knownAt = past ? at.position : undefined;
  const key = [route, { ...input, at: undefined }, knownAt];
  return useAnswer(route, { ...input, knownAt }, { key, version: Date.parse(input.at) });
}

export function Holdings({ id, time }: Minute): ReactNode {
  const query = useMinute('GET /v1/funds/:fund/inav', { fund: id, at: time });
  const minute = clock(query.data?.time ?? time);
  return (
    <Panel
      title={t(`Holdings of ${id} at ${minute}`, `${id} 보유종목 (${minute})`)}
      note={t('iNAV = (cash + interest due + Σ value) / shares', 'iNAV = (현금 + 미수 이자 + Σ 평가금액) / 총 주식수')}
    >
      <Loaded query={query} tall>
        {(inav) => (
          <>
            <Facts
              facts={[
                [`iNAV (${inav.currency})`, <b>{figure(inav.inav)}</b>],
                [t('Assets', '총자산'), figure(inav.assets)],
                [t('Cash', '현금'), figure(inav.cash)],
                [t('Interest due', '미수 이자'), figure(inav.interest)],
                [t('Shares', '총 주식수'), figure(inav.shares)],
                [t('Credit rules', '크레딧 이벤트 기준'), inav.rules],
              ]}
              as="figures small"
            />
            <PriceTable rows={inav.holdings} label={t('Holdings', '보유종목')} />
          </>
        )}
      </Loaded>
    </Panel>
  );
}

export function IndexInputs({ id, time }: Minute): ReactNode {
  const query = useMinute('GET /v1/indices/:index/tick', { index: id, at: time });
  const minute = clock(query.data?.time ?? time);
  return (
    <Panel title={t(`Inputs of ${id} at ${minute}`, `${id} 입력값 (${minute})`)}>
      <Loaded query={query}>
        {({ level, previous, rates, prices }) => (
          <>
            <Facts
              as="figures small"
              facts={[
                [t('Level', '실시간 지수'), <b>{figure(level)}</b>],
                [t(`Close of ${previous.date}`, `${previous.date} 종가지수`), figure(previous.level)],
              ]}
            />
            {rates.length > 0 && (
              <DataTable
                label={t('Rates', '적용 금리')}
                rows={rates}
                columns={[
                  { head: t('Series', '시계열'), kind: 'code', value: ({ series }) => String(series) },
                  { head: t('Fixing (%)', '고시값 (%)'), kind: 'figure', value: ({ fixing }) => String(fixing) },
                  {
                    head: t('Extra rate', '추가 금리'),
                    kind: 'code',
                    value: ({ extra_earned: earned, extra_from, extra_to }) =>
                      earned === undefined
                        ? undefined
                        : `${earned ? t('Earned', '적용') : t('Not earned', '미적용')} (${extra_from} → ${extra_to})`,
                  },
                  { head: t('Rate (%)', '적용 금리 (%)'), kind: 'figure', value: ({ rate }) => String(rate) },
                  { head: t('Days', '경과일수'), kind: 'figure', value: ({ days }) => String(days) },
                ]}
              />
            )}
            {prices.length > 0 && <PriceTable rows={prices} label={t('Prices', '채권단가')} />}
          </>
        )}
      </Loaded>
    </Panel>
  );
}
