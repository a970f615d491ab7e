import type { ReactNode } from 'react';
import { percent } from '../../core/figures.js';
import { ALL_ROWS, useLedgerQuery, type Query } from '../../core/query.js';
import type { InputOf, RowOf } from '../../core/routes.js';
import { Download } from '../../ui/download.js';
import { Empty, Panel } from '../../ui/parts.js';
import { Loaded } from '../../ui/states.js';
import { DataTable } from '../../ui/table.js';
import { t } from '../../words/language.js';
import { issuerColumn, memberColumn, notesColumn, sleeveColumn, weightColumn } from '../columns.js';
import { isCalculated, type LevelRow } from '../levels.js';

interface OfDay {
  readonly index: string;
  readonly day: LevelRow;
}

/** The request's input. It is undefined for a day that the ledger did not calculate, so that nothing is fetched. */
const inputFor = ({ index, day }: OfDay): InputOf<'GET /v1/indices/:index/issuers'> | undefined =>
  isCalculated(day) ? { index, date: day.date, ...ALL_ROWS } : undefined;

function DayPanel<Row>(
  props: OfDay & {
    readonly part: 'weights' | 'issuers';
    readonly query: Query<{ readonly rows: readonly Row[] }>;
    readonly title: string;
    readonly note: string;
    readonly children: (rows: readonly Row[]) => ReactNode;
  },
): ReactNode {
  const { index, day, part, query } = props;
  const calculated = isCalculated(day);
  const download = calculated && (
    <Download
      route={`GET /v1/indices/:index/${part}`}
      input={{ index, date: day.date }}
      name={`${index}-${part}-${day.date}`}
    />
  );
  return (
    <Panel title={props.title} note={calculated && props.note} actions={download}>
      {calculated ? (
        <Loaded query={query} tall>
          {({ rows }) => props.children(rows)}
        </Loaded>
      ) : (
        <Empty>
          {t(
            `The ledger did not calculate ${day.date}, so it has no weights.`,
            `${day.date}은(는) 원장이 산출한 날이 아니어서 비중이 없습니다.`,
          )}
        </Empty>
      )}
    </Panel>
  );
}

export function Constituents({ index, day }: OfDay): ReactNode {
  const { date } = day;
  const query = useLedgerQuery('GET /v1/indices/:index/weights', inputFor({ index, day }));
  const title = t('Constituents', '구성종목');
  const note = t(`The weights behind the return of ${date}`, `${date} 수익률 계산에 적용한 비중`);
  return (
    <DayPanel query={query} index={index} day={day} part="weights" title={title} note={note}>
      {(rows) => (
        <DataTable
          label={title}
          name="members"
          rows={rows}
          order="-weight"
          search={t('Security, name or issuer', '종목코드, 종목명, 발행사')}
          empty={t('The basket is empty.', '구성종목이 없습니다.')}
          columns={[
            memberColumn({ index, date }),
            { head: t('Name', '종목명'), sort: 'name', minor: true, value: ({ name }) => name },
            issuerColumn(),
            sleeveColumn(rows),
            {
              head: t('Maturity', '만기일'),
              sort: 'maturity',
              kind: 'code',
              minor: true,
              value: (row) => row.maturity_date,
            },
            { head: t('Face', '액면'), sort: 'face', kind: 'figure', minor: true, value: ({ face }) => face },
            weightColumn(4),
            rows.some((row) => row.capped || row.grace_until) && notesColumn(),
          ]}
        />
      )}
    </DayPanel>
  );
}

type Issuer = RowOf<'GET /v1/indices/:index/issuers'>;

function Gauge({ weight, uncapped, cap, capped, full }: Issuer & { readonly full: number }): ReactNode {
  const along = (fraction: string): string => `${(Number(fraction) / full) * 100}%`;
  return (
    <span className="gauge" aria-hidden="true">
      {capped && <i className="cut" style={{ width: along(uncapped) }} />}
      <i style={{ width: along(weight) }} />
      {cap && <b style={{ left: along(cap) }} />}
    </span>
  );
}

export function Issuers({ index, day }: OfDay): ReactNode {
  const query = useLedgerQuery('GET /v1/indices/:index/issuers', inputFor({ index, day }));
  const title = t('Issuer weights against their caps', '발행사별 비중과 상한(CAP)');
  const note = t(
    'As a share of the basket. The upright mark is the cap.',
    '바스켓 내 비중이며, 세로 눈금은 상한입니다.',
  );
  return (
    <DayPanel query={query} index={index} day={day} part="issuers" title={title} note={note}>
      {(rows) => {
        const full = Math.max(...rows.flatMap(({ weight, uncapped, cap = 0 }) => [weight, uncapped, cap].map(Number)));
        return (
          <DataTable
            label={title}
            name="issuers"
            rows={rows}
            order="-weight"
            search={t('Issuer', '발행사')}
            empty={t('This index does not weigh its members by issuer.', '발행사별로 비중을 산정하지 않는 지수입니다.')}
            columns={[
              issuerColumn(),
              sleeveColumn(rows),
              {
                head: t('Securities', '종목 수'),
                sort: 'securities',
                kind: 'figure',
                minor: true,
                value: (row) => row.securities,
              },
              {
                head: t('Before cap', 'CAP 적용 전'),
                sort: 'uncapped',
                kind: 'figure',
                value: (row) => row.uncapped,
                format: percent,
              },
              weightColumn(2),
              { head: t('Cap', '상한'), kind: 'figure', cell: ({ cap }) => percent(cap) },
              {
                head: t('Against the cap', '상한 대비'),
                kind: 'prose',
                minor: true,
                cell: (row) => <Gauge {...row} full={full} />,
              },
              notesColumn(),
            ]}
          />
        );
      }}
    </DayPanel>
  );
}
