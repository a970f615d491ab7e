// Times a minute's ticks on a synthetic market, and a close beside a year of them: npm run bench:intraday [-- --days N --minutes N]
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { addDays, fixedText, isWeekend, required, seoulTime, shown, toFixed } from '#basics';
import { CashFlows, priceAt } from '#bonds';
import { instantAt, MINUTE } from '#engine';
import { bufferSource } from '#intake';
import { caused, effect, Ledger, type Effect, type View } from '#ledger';
import { defineIndex } from '#indices';
import { minuteTicked, warmUpTick, sendTick, trades } from '#intraday';
import { connectLedger, importFile } from '#operations';
import { Dice } from '../apps/cli/src/demo/market/dice.js';
import { indexLedger } from './processes.js';

const [FUNDS, HOLDINGS, BONDS, TRADES_A_MINUTE] = [100, 300, 3000, 25];
const MOST_MS = 250;
/** Friday's close, then the days that are closed one in each round. Monday is the trading day. */
const DATES = [
  '2024-07-05',
  '2024-07-08',
  '2024-07-09',
  '2024-07-10',
  '2024-07-11',
  '2024-07-12',
  '2024-07-15',
] as const;
const [BASE, DAY] = DATES;
const ROUNDS = DATES.slice(1, -1);

const { values } = parseArgs({
  options: { days: { type: 'string', default: '250' }, minutes: { type: 'string', default: '421' } },
});
const [days, minutes] = [Number(values.days), Number(values.minutes)];
if (!Number.isInteger(minutes) || minutes < 1 || minutes > 421) throw new Error('--minutes goes from 1 to 421');
if (!Number.isInteger(days) || days < 1 || days > 1000) throw new Error('--days goes from 1 to 1000');

const dice = new Dice(1, 'intraday benchmark');
const bonds = Array.from({ length: BONDS }, (_, at) => {
  const treasury = at % 50 === 0;
  const life = dice.between(60, treasury ? 30 * 365 : 5 * 365);
  return {
    id: `SYN${String(at).padStart(9, '0')}`,
    issuer: treasury ? 'treasury' : `issuer-${at % 300}`,
    sector: treasury ? 'treasury' : 'corporate',
    maturity: addDays(DAY, life),
    coupon: (2 + 3 * dice.fraction()).toFixed(3),
    perYear: treasury ? 2 : 4,
    ytm: 3.2 + (treasury ? 0 : 0.3 + dice.fraction()),
    features: at % 20 === 1 ? 'frn' : '',
    call: at % 20 === 2 ? addDays(DAY, Math.ceil(life / 2)) : '',
  };
});
type Bond = (typeof bonds)[number];

function closingPrice({ maturity, coupon, perYear, ytm }: Bond, settlement: string): string {
  const terms = {
    kind: 'bond',
    currency: 'KRW',
    issueDate: '2020-01-02',
    interest: 'coupon',
    monthEnd: false,
  } as const;
  const flows = new CashFlows({
    ...terms,
    maturityDate: maturity,
    couponRate: toFixed(coupon),
    couponsPerYear: perYear,
  });
  return shown(fixedText(priceAt(flows, settlement, toFixed(ytm.toFixed(3)))), 2);
}

const pricesOf = (date: string): string[] => {
  const settlement = required(
    DATES.find((later) => later > date),
    'the next day',
  );
  return bonds.map((bond) => `${date},${bond.id},${closingPrice(bond, settlement)}`);
};

async function load(ledger: Ledger, kind: string, header: string, rows: readonly string[]): Promise<void> {
  const source = bufferSource(`${kind}.csv`, Buffer.from(`${header}\n${rows.join('\n')}\n`));
  await importFile(ledger, 'operator', { kind, source });
}

/** The bonds, and an index of all of them that ticks. */
async function setUp(ledger: Ledger): Promise<void> {
  const terms = bonds.map(
    (b) =>
      `${b.id},${b.issuer},bond,${b.sector},KRW,2020-01-02,${b.maturity},${b.coupon},${b.perYear},100000000000,${b.features},${b.call}`,
  );
  await load(
    ledger,
    'securities',
    'id,issuer,kind,sector,currency,issue_date,maturity_date,coupon_rate,coupons_per_year,amount,features,call_date',
    terms,
  );
  await load(ledger, 'prices', 'date,id,dirty_price', pricesOf(BASE));
  const method = {
    kind: 'basket',
    schedule: 'daily',
    eligible: { kinds: ['bond'], credit: [{}], maturity: { over: { days: 30 } } },
  };
  const content = {
    id: 'all',
    name: 'All bonds',
    currency: 'KRW',
    calendar: 'KRX',
    base: { date: BASE, level: '100' },
    ticks: { from: '09:00', to: '16:00' },
    method,
  };
  await defineIndex(ledger, 'operator', { rulebook: { content } });
}

async function addFunds(ledger: Ledger): Promise<void> {
  const ids = Array.from({ length: FUNDS }, (_, at) => `FUND-${at}`);
  await load(
    ledger,
    'funds',
    'date,fund,cash,shares,agency',
    ids.map((id, at) => `${DAY},${id},1000000000,30000000,${at % 4 ? 'KAP' : 'KIS'}`),
  );
  const rows = ids.flatMap((id, fund) =>
    Array.from(
      { length: HOLDINGS },
      (_, at) => `${DAY},${id},${bonds[(fund * 30 + at * 7) % BONDS]?.id},${dice.between(1, 20)}00000000`,
    ),
  );
  await load(ledger, 'holdings', 'date,fund,id,quantity', rows);
}

/** A treasury trades in every minute, so the curve never stands still and every bond is priced anew. */
function tradesBefore(at: number): string[] {
  return Array.from({ length: TRADES_A_MINUTE }, (_, nth) => {
    const bond = required(
      bonds[nth === 0 ? dice.between(0, BONDS / 50 - 1) * 50 : dice.between(0, BONDS - 1)],
      'a bond',
    );
    return `${seoulTime(at - 1000 - nth * 2000)},${bond.id},10000000000,${(bond.ytm + dice.noise(0.02)).toFixed(3)}`;
  });
}

/** The day's ticks and trades again under earlier dates. They are ballast, and would not pass `verify`. */
function ballast(view: View, date: string): Effect[] {
  const moved = <Row extends { readonly time: string }>(row: Row): Row => ({ ...row, time: date + row.time.slice(10) });
  const ofDay = <Data extends object>(events: readonly { data: Data }[]): Data[] => events.map(({ data }) => data);
  return [
    ...ofDay(view.all(trades)).map(({ rows }) => effect(trades, { rows: rows.map(moved) })),
    ...ofDay(view.all(minuteTicked)).map((tick) => effect(minuteTicked, moved(tick))),
  ];
}

const quantile = (values: readonly number[], share: number): number =>
  required(values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) * share)], 'a timing');

const folder = mkdtempSync(join(tmpdir(), 'index-ledger-bench-'));
const [bare, full] = [join(folder, 'bare'), join(folder, 'full')];
let now = instantAt(DAY, '08:00');
const clock = (): number => now;
try {
  await Ledger.init(bare, 'operator', { clock });
  let ledger = await connectLedger(bare, { clock });
  await setUp(ledger);
  await ledger.close();
  cpSync(bare, full, { recursive: true });

  ledger = await connectLedger(full, { clock });
  await addFunds(ledger);
  // As the service does in the minute before the open.
  const rehearsalStart = performance.now();
  await warmUpTick(ledger, seoulTime(instantAt(DAY, '09:00')));
  const rehearsal = performance.now() - rehearsalStart;
  const timings: number[] = [];
  const busy: number[] = [];
  for (let minute = 0; minute < minutes; minute++) {
    now = instantAt(DAY, '09:00') + minute * MINUTE;
    await load(ledger, 'trades', 'time,id,quantity,ytm', tradesBefore(now));
    const [start, usage] = [performance.now(), process.cpuUsage()];
    const { tick } = await sendTick(ledger, 'scheduler');
    timings.push(performance.now() - start);
    const { user, system } = process.cpuUsage(usage);
    busy.push((user + system) / 1000);
    if (tick?.funds.length !== FUNDS || tick.indices.length !== 1)
      throw new Error(`Gaps: ${JSON.stringify(tick?.gaps)}`);
  }
  const bytes = new Map<string, number>();
  for await (const event of ledger.store.read(0)) {
    const { type } = JSON.parse(event.bytes.toString()) as { type: string };
    bytes.set(type, (bytes.get(type) ?? 0) + event.bytes.length);
  }
  const played = await ledger.read((view) => view.position);
  for (let date: string = BASE, added = 1; added < days; date = addDays(date, -1)) {
    if (isWeekend(date)) continue;
    await ledger.write('scheduler', (view) => ({
      drafts: caused(ballast(view.at(played), date), { command: 'tick' }),
      result: {},
    }));
    added += 1;
  }
  await ledger.close();

  now = instantAt(required(ROUNDS.at(-1), 'a day'), '18:00');
  for (const location of [bare, full]) {
    ledger = await connectLedger(location, { clock });
    await load(ledger, 'prices', 'date,id,dirty_price', ROUNDS.flatMap(pricesOf));
    await ledger.close();
  }
  const rounds = ROUNDS.map((date) =>
    [
      ['close', '--through', date],
      ['levels', 'all'],
    ].map((words) => [bare, full].map((location) => indexLedger(location, ...words).seconds)),
  );

  const ms = (share: number): string => `${quantile(timings, share).toFixed(0)} ms`;
  const mebibytes = (type: string): string => `${((bytes.get(type) ?? 0) / 2 ** 20).toFixed(2)} MiB`;
  console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
  console.log(
    `${FUNDS} funds of ${HOLDINGS} holdings and an index of all ${BONDS} bonds, with ${TRADES_A_MINUTE} trades a minute`,
  );
  console.log(
    `A minute, valued and written: median ${ms(0.5)}, 99th percentile ${ms(0.99)}, first ${timings[0]?.toFixed(0)} ms, slowest ${ms(1)} (target ${MOST_MS} ms)`,
  );
  console.log(`The rehearsal before the open: ${rehearsal.toFixed(0)} ms`);
  console.log(
    `A day of ${minutes} minutes adds to the log: ticks ${mebibytes('minute-ticked')}, trades ${mebibytes('trades-recorded')}, holdings ${mebibytes('holdings-recorded')}`,
  );
  console.log(`Processor time for a minute, which other load alters less: median ${quantile(busy, 0.5).toFixed(0)} ms`);
  for (const [work, name] of ["One day's close", 'A query of levels'].entries()) {
    const [without = 0, beside = 0] = [0, 1].map((side) =>
      quantile(
        rounds.map((round) => round[work]?.[side] ?? 0),
        0.5,
      ),
    );
    console.log(
      `${name}: ${beside.toFixed(2)} s with ${days} days of ticks and trades, ${without.toFixed(2)} s without, ratio ${(beside / without).toFixed(2)}`,
    );
  }
  if (quantile(timings, 0.5) > MOST_MS) process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
