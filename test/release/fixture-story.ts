// The script that makes a fixture: a fortnight of a synthetic market, in which every type of event is written.
// It goes on from a ledger of the first release, since some events are written only about an older version's days.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { SigningKey } from '#log';
import * as lib from '../../libs/operations/src/testing/rooms.js';
import { startReceiver } from '../../libs/delivery/src/webhooks/testing/receiver.js';
import { TERMS } from '../../libs/governance/src/decisions/testing/scenes.js';
import { Desk, file } from '../../libs/operations/src/testing/desk.js';
import { ROOT } from '../support/cli.js';
import { oddBondsLedger } from './fixtures.js';

const DAY = '2024-03-05';

const example = (name: string) => readFileSync(join(ROOT, 'examples', name), 'utf8');
const setClock = (desk: Desk, time: string) => void (desk.now = Date.parse(`${time}+09:00`));
const fixings = (series: string, values: Record<string, number>) =>
  ['date,series,value', ...Object.entries(values).map(([day, value]) => `2024-${day},${series},${value}`)].join('\n');

const COMMON = { currency: 'KRW', calendar: 'DESK', base: { date: '2024-02-26', level: '1000' }, decimals: 4 };
const RATE = {
  kind: 'rate',
  series: 'DEPOSIT',
  accrual: 'since-previous',
  lag: 0,
  basis: 365,
  substitutes: [{ series: 'KAP-CD-1Y', add_spread: true }],
};
const DEPOSIT = { ...COMMON, id: 'deposit', name: 'Synthetic Deposit Index', name_ko: '합성 예금 지수', method: RATE };

async function setUp(desk: Desk) {
  const bonds = { ...parse(example('bank-bonds.yaml')), ticks: { from: '09:00', to: '16:00' } };
  await desk.import('holidays', 'date,name\n2024-03-01,Synthetic holiday', { calendar: 'DESK' });
  await desk.define(DEPOSIT);
  await desk.define(bonds);
  const uncapped = { ...bonds, id: 'taken-over', method: { ...bonds.method, caps: [] } };
  await desk.define(uncapped, { opening: { content: parse(example('synthetic/opening.yaml')) } });
  const sleeves = [
    { name: 'bonds', weight: '0.7', method: bonds.method },
    { name: 'cash', weight: '0.3', method: { ...RATE, accrual: 'until-next' } },
  ];
  await desk.define({
    ...COMMON,
    id: 'blend',
    name: 'Synthetic Blend',
    calendar: 'KRX',
    method: { kind: 'composite', sleeves },
  });
  await desk.define('kap-cd-1y-plus', { baseDate: '2024-02-26' });
  await desk.import('levels', example('synthetic/incumbent-levels.csv'), { index: 'taken-over' });
  for (const kind of ['securities', 'ratings']) await desk.import(kind, example(`synthetic/${kind}.csv`));
  await desk.import(
    'securities',
    `${TERMS}\nSYN-KTB,korea,bond,treasury,KRW,2022-06-10,2027-06-10,3.25,2,9000000000000`,
  );
  await desk.import('prices', 'date,id,dirty_price,source,ytm\n2024-03-04,SYN-KTB,10071.5,KAP,3.26');
  await desk.import('amounts', 'date,id,amount\n2024-02-28,SYN-B1,350000000000');
  for (const month of ['february', 'march']) {
    await desk.import('prices', example(`synthetic/prices-${month}.csv`), { read: { source: 'KAP' } });
  }
  const days = ['02-26', '02-27', '02-28', '02-29', '03-04'];
  for (const [series, first, step] of [
    ['DEPOSIT', 3.65, 0],
    ['KAP-CD-1Y', 3.5, 0.125],
    ['KOSPI200', 350, 4],
  ] as const) {
    await desk.import('fixings', fixings(series, Object.fromEntries(days.map((day, at) => [day, first + at * step]))));
  }
}

async function correct(desk: Desk) {
  const price = { date: '2024-02-28', id: 'SYN-A2', dirty_price: '10070.15' };
  await desk.decide({ correct: file('fixings', fixings('DEPOSIT', { '02-29': 7.3 })) }, { reason_ko: '금리 정정' });
  await desk.decide({ correct: { ...file('holidays', 'date\n2024-02-27'), calendar: 'DESK' } });
  await desk.decide({ kind: 'set-price', prices: [price] }, { treatment: 'forward' });
  await desk.decide({ kind: 'override-level', index: 'kap-cd-1y-plus', date: '2024-03-04', level: '1000.8' });
  await desk.decide({ kind: 'force-out', index: 'taken-over', id: 'SYN-B1', from: '2024-03-04' });
  const { id } = await desk.decide({ kind: 'suspend-rate', series: 'DEPOSIT', from: '2024-04-01', spread: '0.05' });
  await desk.decide({ kind: 'reverse', decision: id });
  await desk.decide({ kind: 'amend', effective: '2024-04-01', rulebook: { ...DEPOSIT, method: { ...RATE, lag: 1 } } });
  await desk.decide({ kind: 'end-index', index: 'taken-over', last_day: '2024-03-04' });
}

async function trade(desk: Desk) {
  setClock(desk, `${DAY}T08:00:00`);
  await desk.import('funds', `date,fund,cash,shares,manager,agency\n${DAY},FUND,50000000,100000,manager,KAP`);
  await desk.import('holdings', `date,fund,id,quantity\n${DAY},FUND,SYN-A1,1000000000\n${DAY},FUND,SYN-C1,500000000`);
  await desk.decide({ kind: 'live-parameters', from: DAY, max_distance_bp: 50 });
  setClock(desk, `${DAY}T10:00:01`);
  await desk.import('trades', `time,id,quantity,dirty_price,trade_id\n${DAY}T09:58:40,SYN-A1,10000000000,9991,T-1`);
  await desk.import('quotes', `time,id,dirty_price,quantity,broker\n${DAY}T09:59,SYN-B1,10050,10000000000,broker`);
  await desk.import('live-fixings', `time,series,value\n${DAY}T09:59:30,KOSPI200,371`);
  await lib.sendTick(desk.ledger, 'ticker');
  await desk.import('trades', `time,id,quantity,dirty_price,trade_id\n${DAY}T09:59:50,SYN-A1,10000000000,9992,T-2`);
  setClock(desk, `${DAY}T14:00:01`);
  const from = `${DAY}T14:00`;
  await desk.import('defaults', `time,issuer\n${from},bank-c`);
  await desk.decide({ kind: 'live-price', from, prices: [{ id: 'SYN-A2', dirty_price: '10080' }] });
  await desk.decide({ kind: 'distress', ids: ['SYN-C1'], from, junk_spread: 10, haircut: 80, departure: 'Collateral' });
  await desk.decide({ kind: 'write-down', fund: 'FUND', id: 'SYN-C1', from, percent: 80 });
  await lib.sendTick(desk.ledger, 'ticker');
  await desk.decide({ kind: 'reinstate-issuer', issuer: 'bank-c', from: '2024-07-01' });
}

/** Tokens and secrets are thrown away with the desk. The log has only their digests. */
async function tell(desk: Desk, work: () => Promise<void>) {
  const { url } = await startReceiver();
  const { ledger } = desk;
  await lib.addUser(ledger, 'admin', { name: 'manager', role: 'reader', indices: ['deposit'], funds: ['FUND'] });
  await lib.setWebhook(ledger, 'admin', { name: 'vendor', url, topics: ['credit'] });
  await work();
  await lib.deliverMessages(ledger, 'outbox');
  await lib.resendMessage(ledger, 'admin', (await ledger.read((view) => lib.messages(view)))[0]!.id);
  await lib.removeWebhook(ledger, 'admin', 'vendor');
  await lib.revokeToken(ledger, 'admin', 'manager', 'The contract has ended');
}

/** The private keys never leave memory. */
async function govern(desk: Desk) {
  const [chair, deputy, secretary] = ['chair', 'deputy', 'secretary'].map((name) => SigningKey.generate(name));
  await lib.seatCommittee(desk.ledger, 'operator', [`${chair!.verifier}`, `${deputy!.verifier}`]);
  for (const what of [
    { kind: 'change-committee', add: [`${secretary!.verifier}`] },
    { kind: 'set-quorum', quorum: 2 },
  ]) {
    await desk.approve((await desk.propose(what, {}, 'chair')).id, 'deputy', { signature: deputy });
  }
}

/** Supplied lists of bonds with every kind of term, and the restatement of what the first release closed. */
async function upgrade(desk: Desk) {
  const method = { kind: 'basket', weighting: 'supplied', settlement: { days: 2, calendar: 'KRX' } };
  await desk.define({
    ...COMMON,
    id: 'supplied',
    name: 'Synthetic Supplied',
    currency: 'GBP',
    calendar: 'KRX',
    method,
  });
  await desk.import(
    'securities',
    `${TERMS},par,day_count,ex_coupon_days,yield_convention,features
    SYN-EX,syn,bond,treasury,GBP,2023-11-01,2027-03-12,4,2,1000,1000,30e/360,7,compound,
    SYN-DUE,syn,bond,treasury,GBP,2022-03-06,2024-03-06,4,2,1000,,,,,
    SYN-LINKED,syn,bond,treasury,GBP,2022-06-01,2030-06-01,1,2,1000,,,,,inflation-linked`,
  );
  const ids = { 'SYN-EX': 1000, 'SYN-DUE': 101, 'SYN-LINKED': 130 };
  const rowsOn = (days: string[]) => days.flatMap((day) => Object.entries(ids).map((row) => `2024-${day},${row}`));
  await desk.import('constituents', ['date,id,face', ...rowsOn(['02-26'])].join('\n'), { index: 'supplied' });
  await desk.import(
    'prices',
    ['date,id,dirty_price', ...rowsOn(['02-26', '02-27', '02-28', '02-29', '03-04'])].join('\n'),
  );
  await desk.decide({ kind: 'recalculate' });
}

export async function tellStory(scratch: string) {
  const desk = await Desk.open({ location: oddBondsLedger(scratch), now: '2024-03-04T20:00:00+09:00' });
  await setUp(desk);
  await upgrade(desk);
  await desk.close('2024-03-04');
  setClock(desk, '2024-03-04T21:00:00');
  await correct(desk);
  await tell(desk, () => trade(desk));
  await govern(desk);
  return desk;
}

const FACTS = 'fixings securities amounts prices ratings defaults funds holdings trades quotes live-fixings'.split(' ');

/** What is asked of a new fixture. The answers are kept beside it. */
export const QUESTIONS = [
  'head',
  ...['deposit', 'bank-bonds', 'taken-over', 'blend', 'kap-cd-1y-plus', 'supplied'].flatMap((index) => [
    `levels ${index} --decimals 20`,
    `levels ${index} --decimals 20 --view first`,
    `levels ${index} --decimals 20 --view recomputed`,
    `levels ${index} --known-at 2024-03-04T20:30`,
    `weights ${index} --date 2024-03-04 --decimals 20`,
  ]),
  'levels odd-bonds --decimals 20',
  'levels old-rate --decimals 20',
  'show constituents --index supplied',
  'notices',
  'changes bank-bonds',
  'revisions deposit --date 2024-02-29',
  ...FACTS.map((kind) => `show ${kind}`),
  'show holidays --calendar DESK',
  'show levels --index taken-over',
  'show trades --disregarded',
  `inav FUND --at ${DAY}T10:00 --decimals 10`,
  `inav FUND --at ${DAY}T14:00 --decimals 10`,
  `tick explain bank-bonds --at ${DAY}T14:00 --decimals 10`,
  ...['decision list', 'committee show', 'user list', 'webhook messages'],
];
