import { clockTimeOf, remembered, required, seoulTime, seoulTimeAt, type ClockTime } from '#basics';
import { instantAt, MINUTE, SESSION } from '#engine';
import type { TableRow, View } from '#ledger';
import { proForma } from '#indices';
import { showFacts } from '#operations';
import { Dice } from './market/dice.js';

const LAST_CLOSE = '2025-12-30';

/** The first open day after the demo's last close. Tokyo is shut on it, so yen bills move only with quotes. */
export const TRADING_DAY = {
  date: '2026-01-02',
  funds: { financial: 'SYN-FINANCIAL', short: 'SYN-SHORT', yen: 'SYN-YEN' },
  downgrade: { issuer: '합성증권 가', at: '10:30', decidedAt: '10:50' },
  default: { issuer: '합성캐피탈 가', at: '13:30', distressedAt: '13:45', writtenDownAt: '14:30' },
} as const;

/** Something that happens before a minute's tick: a file arrives, or the committee decides. */
export type Scene = { readonly news?: string } & (
  { readonly kind: string; readonly lines: readonly string[] } | { readonly decision: object }
);

const { date, funds, downgrade, default: failure } = TRADING_DAY;
const FUND_ASSETS = 100e9;

const basketOf = (view: View, index: string): TableRow[] =>
  [...proForma(view, { index }).rows].filter(({ face, change }) => face !== undefined && change !== 'exit');

/** Each fund follows an index. The short-term one also holds a little of the issuer that will default. */
export function depositFiles(view: View): Record<'funds' | 'holdings', string[]> {
  const financial = basketOf(view, 'kap-financial-1-2y');
  const doomed = financial.filter(({ issuer }) => issuer === failure.issuer).map((row) => ({ ...row, weight: 0.02 }));
  const holdings = (fund: string, rows: readonly TableRow[]): string[] =>
    rows.map(({ id, weight }) => `${date},${fund},${id},${Math.ceil((Number(weight) * FUND_ASSETS) / 1e6) * 1e6}`);
  return {
    funds: [
      'date,fund,cash,shares,manager,agency,currency',
      `${date},${funds.financial},250000000,1000000,합성운용 가,KAP,KRW`,
      `${date},${funds.short},20000000000,2000000,합성운용 나,KIS,KRW`,
      `${date},${funds.yen},50000000,10000000,합성운용 가,KAP,JPY`,
    ],
    holdings: [
      'date,fund,id,quantity',
      ...holdings(funds.financial, financial),
      ...holdings(funds.short, [...basketOf(view, 'kis-short-term-plus'), ...doomed]),
      ...holdings(funds.yen, basketOf(view, 'kap-japan-tbill')),
    ],
  };
}

type Priced = TableRow & { readonly id: string; readonly ytm: number };

function closingMarket(view: View): Priced[] {
  const terms = new Map([...showFacts(view, 'securities').rows].map((row) => [row.id, row]));
  return [...showFacts(view, 'prices', { from: LAST_CLOSE, to: LAST_CLOSE }).rows]
    .map(({ id, ytm }): Priced => ({ ...terms.get(id), id: String(id), ytm: Number(ytm) }))
    .filter((row) => String(row.maturity_date) > '2026-02-15' && row.features === undefined && row.ytm < 10);
}

function creditScenes(view: View, market: readonly Priced[]): [ClockTime, Scene][] {
  const held = new Set([...showFacts(view, 'holdings', { fund: funds.financial }).rows].map(({ id }) => id));
  const bondsOf = (issuer: string): Priced[] => market.filter((row) => row.issuer === issuer && row.kind === 'bond');
  const failed = market.filter(({ issuer }) => issuer === failure.issuer).map(({ id }) => id);
  const stopped = [...showFacts(view, 'holdings', { fund: funds.short }).rows].map(({ id }) => String(id));
  const issued = new Set([...showFacts(view, 'securities', { issuer: failure.issuer }).rows].map(({ id }) => id));
  const decide = (at: ClockTime, news: string, decision: object): [ClockTime, Scene] => [
    at,
    { news, decision: { ...decision, from: seoulTimeAt(date, at), reason: news } },
  ];
  const rated = ['date,issuer,rating,time', `${date},${downgrade.issuer},AA-,${seoulTimeAt(date, downgrade.at)}`];
  const defaulted = [
    'time,issuer,reason',
    `${seoulTimeAt(date, failure.at)},${failure.issuer},Filed for rehabilitation`,
  ];
  const prices = bondsOf(downgrade.issuer).map(({ id, ytm }) => ({ id, ytm: (ytm + 0.25).toFixed(3) }));
  return [
    [downgrade.at, { kind: 'ratings', lines: rated, news: `${downgrade.issuer} is downgraded to AA-` }],
    decide(downgrade.decidedAt, `The committee adds 25 bp to the yields of ${downgrade.issuer}`, {
      kind: 'live-price',
      prices,
    }),
    [failure.at, { kind: 'defaults', lines: defaulted, news: `${failure.issuer} defaults, and its price feed stops` }],
    decide(failure.distressedAt, `The committee values it as distressed for ${funds.short}`, {
      ...{
        kind: 'distress',
        junk_spread: 15,
        haircut: 50,
        departure: 'The bonds are senior, and half is expected back',
      },
      ids: stopped.filter((id) => issued.has(id)),
    }),
    ...failed
      .filter((id) => held.has(id))
      .map((id) =>
        decide(failure.writtenDownAt, `The manager of ${funds.financial} has ${id} written down by 60%`, {
          ...{ kind: 'write-down', fund: funds.financial, id, percent: 60 },
        }),
      ),
  ];
}

/**
 * The scenes of the whole day, by minute. They depend only on the last close and the seed, so a day that is resumed
 * gets the same scenes.
 */
export function scriptOf(view: View, seed: number): ReadonlyMap<ClockTime, readonly Scene[]> {
  const dice = new Dice(seed, 'trading day');
  const market = closingMarket(view);
  const won = market.filter(({ currency, issuer }) => currency === 'KRW' && issuer !== downgrade.issuer);
  const treasuries = won.filter(({ sector }) => sector === 'treasury');
  const bills = market.filter(({ currency }) => currency === 'JPY');
  const [kospi] = showFacts(view, 'fixings', { series: 'KOSPI200', from: LAST_CLOSE, to: LAST_CLOSE }).rows;
  const script = new Map<ClockTime, Scene[]>();
  const add = (minute: ClockTime, scene: Scene): void => void remembered(script, minute, () => []).push(scene);
  let drift = 0;
  for (let minute = 2; minute <= 420; minute += 2) {
    const at = instantAt(date, SESSION.opens) + minute * MINUTE;
    const clock = clockTimeOf(seoulTime(at));
    const deal = ({ id, ytm }: Priced, off: number, size = 10e9): string =>
      `${seoulTime(at - dice.between(1, 59) * 1000)},${id},${size},${(ytm + off).toFixed(3)}`;
    const header = 'time,id,quantity,ytm';
    drift += dice.noise(0.002);
    if (minute % 10 === 0) {
      // KOSPI 200's rise crosses 1% several times, so the extra rate that depends on it is switched on and off.
      const rise = 0.009 + 0.004 * Math.sin(minute / 35) + dice.noise(0.0005);
      const value = (Number(required(kospi, 'KOSPI200').value) * (1 + rise)).toFixed(2);
      add(clock, { kind: 'live-fixings', lines: ['time,series,value', `${seoulTime(at)},KOSPI200,${value}`] });
    } else if (minute % 30 === 2) {
      add(clock, { kind: 'quotes', lines: [header, deal(dice.pick(bills), dice.noise(0.01))] });
    } else {
      // Now and then a trade that is too small or has a mistyped yield, for the trade filter to reject.
      const bad = minute % 70 === 4 ? [deal(dice.pick(won), 0, 5e6), deal(dice.pick(won), 3)] : [];
      const good = [deal(dice.pick(treasuries), drift), deal(dice.pick(won), drift + dice.noise(0.005))];
      add(clock, { kind: 'trades', lines: [header, ...good, ...bad] });
    }
  }
  for (const [minute, scene] of creditScenes(view, market)) add(minute, scene);
  return script;
}
