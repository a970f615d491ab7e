import { expect, it } from 'vitest';
import { csvLine } from '#intake';
import { cellsOf } from '#ledger';
import { IMPORT_KINDS, showFacts } from '#operations';
import { Desk, file } from '../../libs/operations/src/testing/desk.js';

const BOOK = {
  id: 'rate',
  name: 'Rate',
  currency: 'KRW',
  calendar: 'KRX',
  base: { date: '2024-07-01', level: '100' },
  method: { kind: 'rate', series: 'CD91', accrual: 'until-next', lag: 0, basis: 365 },
};

/** Each is written as `show` prints it. */
const SAMPLES: Record<string, [text: string, flags?: object]> = {
  securities: [
    `id,issuer,kind,sector,currency,issue_date,maturity_date,coupon_rate,coupons_per_year,amount,name,features,interest
     KR1,똠은행,bond,bank,KRW,2023-01-05,2026-01-05,3.551,4,100000000000,"'=1+1, ""갑""",frn|subordinated,
     KR2,'@card,bond,card,KRW,2023-01-05,2026-01-05,4.2,0,5000,'-2+3,,compound`,
  ],
  fixings: ['date,series,value,released\n2024-01-02,CD91,3.551,2024-01-03\n2024-01-02,콜금리,-0.012,'],
  holidays: ['date,name\n2024-01-01,신정\n2024-03-01,', { calendar: 'OWN' }],
  amounts: ['date,id,amount\n2024-01-02,KR1,0'],
  prices: ['date,id,dirty_price,source,ytm\n2024-01-02,KR1,99.985,KAP,-0.1\n2024-01-02,KR1,10012.34,KIS,'],
  ratings: ['date,issuer,id,rating,scale\n2024-01-02,똠은행,,B,short\n2024-01-03,,KR1,WR,long'],
  defaults: ["time,issuer,reason\n2024-07-08T14:00:00+09:00,'@card,'+회생"],
  levels: ['date,level\n2024-01-02,99.125', { index: 'rate' }],
  constituents: ['date,id,face\n2024-07-01,KR1,0.25\n2024-07-01,KR2,1500', { index: 'supplied' }],
  funds: ['date,fund,cash,shares\n2024-07-08,F,-1500.5,100000'],
  holdings: ['date,fund,id,quantity\n2024-07-08,F,KR1,1000000'],
  trades: ['time,id,quantity,dirty_price\n2024-07-08T10:00:01+09:00,KR1,1000000,10012.34'],
  quotes: ['time,id,ytm\n2024-07-08T10:00:01+09:00,KR1,3.551'],
  'live-fixings': ['time,series,value\n2024-07-08T10:00:00+09:00,KOSPI200,390.25'],
};

const shown = (desk: Desk, kind: string, filter = {}) =>
  desk.ledger.read((view) => {
    const { columns, rows } = showFacts(view, kind, filter);
    return [columns, ...Array.from(rows, (row) => cellsOf(columns, row))].map(csvLine).join('\n');
  });

it('shows every kind as the file that it was imported from', async () => {
  expect(Object.keys(SAMPLES).sort()).toEqual([...IMPORT_KINDS].sort());
  const desk = await Desk.open();
  await desk.define(BOOK);
  await desk.define({ ...BOOK, id: 'supplied', method: { kind: 'basket', weighting: 'supplied' } });
  const linesOf = (text: string) => text.split(/\n */).sort();
  for (const [kind, [text, flags]] of Object.entries(SAMPLES)) {
    await desk.import(kind, text, flags);
    expect(linesOf(await shown(desk, kind, flags))).toEqual(linesOf(text));
    expect(await desk.import(kind, await shown(desk, kind), flags)).toMatchObject({ new: 0, events_written: 0 });
  }
});

it('takes no calendar from a list of several that does not have it', async () => {
  const desk = await Desk.open();
  const both = 'date,calendar\n2024-01-01,A\n2024-01-02,B';
  await expect(desk.import('holidays', both, { calendar: 'C' })).rejects.toMatchObject({
    problems: [{ message: expect.stringContaining('"A" and "B", but not "C"') }],
  });
});

it('gives each skipped row of such a list its own reason', async () => {
  const desk = await Desk.open();
  const list = 'date,calendar,휴일여부\n2024-07-08,A,Y\n2024-07-09,B,Y\n2024-07-10,A,N';
  expect((await desk.import('holidays', list, { calendar: 'A' })).understood.skipped).toEqual([
    { why: 'another calendar', count: 1, first_line: 3 },
    { why: 'not a holiday, as 휴일여부 says', count: 1, first_line: 4 },
  ]);
});

it.each([
  { calendar: 'KRX' },
  { covers: '2024' },
  { index: 'x' },
  { unit: 'fraction' as const },
  { read: { set: { source: 'KAP' } } },
])('refuses %o for another kind, in an import and in a correction', async (flag) => {
  const desk = await Desk.open();
  const [text = ''] = SAMPLES.amounts ?? [];
  await expect(desk.import('amounts', text, flag)).rejects.toThrow('would do nothing to amounts');
  await expect(desk.propose({ correct: { ...file('amounts', text), ...flag } })).rejects.toThrow('would do nothing');
});

it('warns of a file with no rows, and of coupons that look like fractions', async () => {
  const desk = await Desk.open();
  expect((await desk.import('prices', 'date,id,dirty_price')).warnings).toEqual([expect.stringContaining('no rows')]);
  const terms = `id,issuer,kind,sector,currency,issue_date,maturity_date,coupon_rate,coupons_per_year,amount
    KR1,a,bond,bank,KRW,2023-01-05,2026-01-05,0.035,4,100`;
  expect((await desk.import('securities', terms)).warnings).toEqual([expect.stringContaining('unit=fraction')]);
});
