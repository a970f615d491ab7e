import { describe, expect, it } from 'vitest';
import { printedError } from '../../../test/support/wording.js';
import { draft } from '#ledger';
import * as lib from '../../operations/src/testing/rooms.js';
import { Desk, file } from '../../operations/src/testing/desk.js';
import { trades, writeDowns } from './kinds.js';
import {
  addFund,
  BANK,
  BONDS,
  CAP3,
  CAP6,
  DAY,
  daysTo,
  expectDay,
  inavAt,
  liveFixing,
  openFloor,
  playDay,
  price,
  priceRows,
  securityRows,
  setClock,
  ticksOf,
  trade,
} from './testing/floor.js';
import { minuteTicked } from './tick-event.js';
import { computeTick } from './ticking.js';

const BASE = { baseDate: '2024-07-05', baseLevel: '1000' };

async function send(desk: Desk, minute: string) {
  setClock(desk, `${minute}:01`);
  return lib.sendTick(desk.ledger, 'ticker');
}

const levelsOf = ({ tick }: lib.Ticked) =>
  Object.fromEntries(tick?.indices.map(({ index, level }) => [index, level]) ?? []);
const carried = (desk: Desk, id: string) =>
  desk.ledger.read((view) => new lib.IndexRecord(view, id).lastPublished()?.data.levels.level);

const basket = (leaves: string) => ({
  id: leaves,
  name: 'Credit',
  currency: 'KRW',
  calendar: 'KRX',
  base: { date: '2024-07-05', level: '1000' },
  ticks: { from: '09:00', to: '16:00' },
  method: {
    kind: 'basket',
    schedule: 'daily',
    eligible: { kinds: ['bond'], maturity: { over: { days: 0 } }, credit: [{ sectors: ['bank', 'capital'] }] },
    default: { leaves },
  },
});

describe('index ticks', { timeout: 60_000 }, () => {
  it('takes the three built-in indices through a day, and ends on their closes', async () => {
    const desk = await Desk.open({ now: `${DAY}T07:00:00+09:00` });
    for (const id of ['kap-cd-1y-plus', 'kis-cd-1y', 'kap-japan-tbill']) await desk.define(id, BASE);
    await desk.import(
      'securities',
      'id,issuer,kind,sector,currency,issue_date,maturity_date,coupon_rate,coupons_per_year,amount\nJTB,japan,bill,treasury,JPY,2024-06-24,2024-09-30,0,0,5000000000000',
    );
    await desk.import('prices', 'date,id,dirty_price\n2024-07-05,JTB,99.98');
    await desk.import(
      'fixings',
      'date,series,value\n2024-07-05,KAP-CD-1Y,3.5\n2024-07-05,KIS-CD-1Y,3.4\n2024-07-05,KOSPI200,400\n2024-07-05,JPYKRW100,860',
    );
    await playDay(desk, {
      '09:30': () => desk.close(DAY, { indices: ['kis-cd-1y'] }),
      '10:00': () => liveFixing(desk, '10:00,KOSPI200,404', '10:00,KIS-CD-1Y,9'),
      '11:00': () => liveFixing(desk, '11:00,KOSPI200,403.99'),
      '12:00': () => liveFixing(desk, '12:00,KAP-CD-1Y,3.6'),
      '13:00': () => desk.import('quotes', `time,id,dirty_price\n${DAY}T13:00,JTB,99.985`),
      '15:30': () => liveFixing(desk, '15:30,KOSPI200,410'),
    });
    await expectDay(desk, 'kis-cd-1y', () => 1000 * (1 + 3.4 / 36_500));
    await expectDay(desk, 'kap-cd-1y-plus', (minute) => {
      const extra = (minute >= '10:00' && minute < '11:00') || minute >= '15:30' ? 0.5 : 0;
      return 1000 * (1 + ((minute < '12:00' ? 3.5 : 3.6) + extra) / 36_500);
    });
    const rolled = 100 / (1 + ((100 / 99.98 - 1) * daysTo('2024-09-30')) / daysTo('2024-09-30', DAY));
    await expectDay(
      desk,
      'kap-japan-tbill',
      (minute) => (1000 * (minute < '13:00' ? Number(rolled.toFixed(6)) : 99.985)) / 99.98,
    );

    const last = levelsOf(await lib.sendTick(desk.ledger, 'ticker'));
    setClock(desk, '19:00:00');
    await desk.import('fixings', `date,series,value\n${DAY},KAP-CD-1Y,3.6\n${DAY},KOSPI200,410`);
    await desk.import('prices', `date,id,dirty_price\n${DAY},JTB,99.985`);
    await desk.close(DAY);
    expect(Object.keys(last)).toHaveLength(3);
    for (const [id, level] of Object.entries(last)) expect(await carried(desk, id)).toBe(level);
    const explained = await desk.ledger.read((view) => lib.liveLevel(view, 'kap-cd-1y-plus', { at: `${DAY}T10:30` }));
    expect(explained.rates).toMatchObject([{ fixing: '3.5', extra_earned: true, extra_to: '404', rate: '4', days: 1 }]);
    expect(await desk.verify()).toMatchObject({ ok: true, checked: { ticks: 421 } });
    expect(await desk.verify({ indices: ['kis-cd-1y'] })).toMatchObject({ ok: true });
  });

  it('ticks any basket, and meets a default as its rule book says', async () => {
    const desk = await openFloor();
    for (const leaves of ['before-return', 'after-return']) await desk.define(basket(leaves));
    await desk.import('defaults', `time,issuer\n${DAY}T14:00,capital-1`);
    const before = [BANK, CAP3, CAP6].reduce((sum, bond) => sum + price(bond, bond.ytm, DAY), 0);
    const sound = levelsOf(await send(desk, '13:59'));
    for (const level of Object.values(sound))
      expect(Number(level)).toBeCloseTo((1000 * (price(BANK) + price(CAP3) + price(CAP6))) / before, 6);
    const stopped = await send(desk, '14:00');
    expect(Number(levelsOf(stopped)['before-return'])).toBeCloseTo((1000 * price(BANK)) / price(BANK, 3.6, DAY), 6);
    expect(stopped.tick?.gaps).toMatchObject([
      { id: 'after-return', why: expect.stringContaining('CAP6 has no live price') as string },
    ]);
    await desk.decide({
      kind: 'set-price',
      prices: ['CAP3', 'CAP6'].map((id) => ({ date: DAY, id, dirty_price: 4000 })),
    });
    await trade(desk, '15:00,BANK,1000000000,10080,');
    const last = levelsOf(await send(desk, '16:00'));
    expect(Number(last['after-return'])).toBeCloseTo((1000 * 18_080) / before, 6);
    await desk.import('prices', `date,id,dirty_price\n${DAY},BANK,10080`);
    await desk.close(DAY);
    for (const [id, level] of Object.entries(last)) expect(await carried(desk, id)).toBe(level);
  });

  it('says so when the day before is still open, and sends nothing out of hours', async () => {
    const desk = await Desk.open({ now: `${DAY}T08:59:59+09:00` });
    await desk.define('kis-cd-1y', { baseDate: '2024-07-04' });
    expect((await lib.sendTick(desk.ledger, 'ticker')).outcome).toBe('nothing-due');
    expect((await lib.sendTick(desk.ledger, 'ticker', '2024-07-06T10:00')).outcome).toBe('nothing-due');
    await expect(lib.sendTick(desk.ledger, 'ticker', `${DAY}T09:00`)).rejects.toThrow('in the future');
    expect((await send(desk, '09:00')).tick?.gaps).toEqual([
      { kind: 'index', id: 'kis-cd-1y', why: 'kis-cd-1y has not closed 2024-07-05 yet.' },
    ]);
    expect((await send(desk, '16:01')).outcome).toBe('nothing-due');
  });
});

describe('a rehearsed minute', () => {
  it('writes nothing, and is sent on all that has come since', async () => {
    const desk = await openFloor();
    await addFund(desk, 'F', ['BANK']);
    const position = await desk.position();
    await lib.warmUpTick(desk.ledger, `${DAY}T09:00:00+09:00`);
    expect(await desk.position()).toBe(position);
    await trade(desk, '08:59:30,BANK,1000000000,10080,');
    // (50,000,000 + 10,080 × 100,000) / 100,000
    expect((await send(desk, '09:00')).tick?.funds).toEqual([{ fund: 'F', inav: '10580' }]);
    expect(await desk.verify()).toMatchObject({ ok: true, checked: { ticks: 1 } });
  });
});

describe('a sent minute', () => {
  async function tradedFloor() {
    const desk = await openFloor();
    await addFund(desk, 'F', ['BANK']);
    await trade(desk, '09:59:30,BANK,1000000000,10080,');
    await send(desk, '10:00');
    return desk;
  }

  it('is not altered by a late trade, which is kept as disregarded until a decision makes it count', async () => {
    const desk = await tradedFloor();
    const late = `time,id,quantity,dirty_price\n${DAY}T09:59:50,BANK,1000000000,10070\n${DAY}T10:00:01,CAP3,1000000000,9840`;
    expect(await desk.import('trades', late)).toMatchObject({
      new: 1,
      disregarded: 1,
      warnings: [expect.stringContaining('disregarded')],
    });
    expect(await desk.import('trades', late)).toMatchObject({ events_written: 0 });
    expect(await desk.rows((view) => lib.showFacts(view, 'trades', { disregarded: true }))).toMatchObject([
      { dirty_price: '10070' },
    ]);
    await send(desk, '10:01');
    await desk.decide({ correct: file('trades', late) });
    await send(desk, '10:02');
    expect((await ticksOf(desk, 'F')).slice(-3).map(({ value }) => Number(value))).toEqual([10_580, 10_580, 10_570]);
    expect((await inavAt(desk, 'F', '10:00')).inav).toBe('10580.000000');
    await desk.restart({ loseCache: true });
    expect(await desk.verify()).toMatchObject({ ok: true, checked: { ticks: 3 } });
  });

  it('stands, and verifies, through a restatement, an amendment, voided rows and a late holiday', async () => {
    const desk = await openFloor();
    const book = { ...basket('before-return'), id: 'credit', base: { date: '2024-07-04', level: '1000' } };
    await desk.define(book);
    await desk.import('prices', priceRows(BONDS, '2024-07-04', '2024-07-05'));
    await desk.close('2024-07-05');
    await addFund(desk, 'F', ['BANK']);
    await trade(desk, '09:59:30,BANK,1000000000,10080,');
    await send(desk, '10:00');
    const shown = () =>
      desk.ledger.read((view) => ({
        rows: [...lib.ticks(view, { date: DAY, ids: ['credit', 'F'] }, desk.now).rows].filter(({ value }) => value),
        fund: lib.inav(view, 'F', { at: `${DAY}T10:00` }),
        index: lib.liveLevel(view, 'credit', { at: `${DAY}T10:00` }),
      }));
    const sent = await shown();
    expect(sent.rows).toMatchObject([{ id: 'credit' }, { id: 'F', value: '10580.000000' }]);
    for (const change of [
      () => desk.decide({ correct: file('prices', 'date,id,dirty_price\n2024-07-05,BANK,10090') }),
      () =>
        desk.decide({ void: file('trades', `time,id,quantity,dirty_price\n${DAY}T09:59:30,BANK,1000000000,10080`) }),
      () => desk.decide({ kind: 'amend', effective: DAY, rulebook: { ...book, decimals: 1 } }),
      () => desk.decide({ kind: 'amend', effective: DAY, rulebook: { ...book, ticks: undefined } }),
      () => desk.decide({ void: file('funds', `date,fund,cash,shares\n${DAY},F,1,1`) }),
      () => desk.import('holidays', `date\n${DAY}`, { calendar: 'KRX' }),
    ]) {
      await change();
      expect(await shown()).toEqual(sent);
    }
    await desk.restart({ loseCache: true });
    expect(await desk.verify()).toMatchObject({ ok: true, checked: { ticks: 1 } });
  });

  it('is replayed without a value if it was sent without one', async () => {
    const desk = await openFloor([BANK]);
    await desk.define('kis-cd-1y', BASE);
    await addFund(desk, 'F', ['CAP3']);
    await send(desk, '10:00');
    await desk.import('securities', securityRows([CAP3]));
    await desk.import('prices', priceRows([CAP3]));
    await desk.import('fixings', 'date,series,value\n2024-07-05,KIS-CD-1Y,3.65');
    expect(await inavAt(desk, 'F', '10:00').catch(printedError)).toMatch(/CAP3 cannot be priced.*--recomputed/);
    expect(Number((await inavAt(desk, 'F', '10:00', DAY, { recomputed: true })).inav)).toBeCloseTo(
      500 + price(CAP3),
      5,
    );
    const level = (recomputed: boolean) =>
      desk.ledger.read((view) => lib.liveLevel(view, 'kis-cd-1y', { at: `${DAY}T10:00`, recomputed, decimals: 2 }));
    expect(await level(false).catch(printedError)).toContain('--recomputed');
    expect(await level(true)).toMatchObject({ level: '1000.10' });
  });

  it('keeps its inputs from being replaced without a decision', async () => {
    const desk = await tradedFloor();
    const changed = desk.import('funds', `date,fund,cash,shares\n${DAY},F,1,1`, { replace: 'a slip' });
    expect(await changed.catch(printedError)).toContain('decision propose --correct funds');
  });

  it('is sent once by racing nodes, and a minute that nobody sent stays missed', async () => {
    const desk = await tradedFloor();
    const other = await desk.connect();
    setClock(desk, '10:03:05');
    const both = await Promise.all(
      [desk.ledger, other].map((ledger) => lib.sendTick(ledger, 'ticker', `${DAY}T10:02`)),
    );
    await other.close();
    expect(both.map(({ outcome }) => outcome).sort()).toEqual(['sent', 'sent-already']);
    expect((await lib.sendTick(desk.ledger, 'ticker', `${DAY}T10:01`)).outcome).toBe('passed');
    setClock(desk, '10:04:30');
    expect((await ticksOf(desk, 'F')).slice(-5).map(({ status }) => status)).toEqual([
      'missed',
      'sent',
      'missed',
      'late',
      'missed',
    ]);
  });

  const time = `${DAY}T10:01:00+09:00`;
  const cause = { command: 'tick' };
  it.each([
    [
      'funds.0.inav',
      (view: lib.View) =>
        draft(minuteTicked, { ...computeTick(view, time), funds: [{ fund: 'F', inav: '10580.000001' }] }, cause),
    ],
    [
      'leaves out inputs',
      (view: lib.View) => draft(minuteTicked, computeTick(view.at(view.position - 3), time), cause),
    ],
    ['comes after', (view: lib.View) => draft(minuteTicked, computeTick(view, time.replace('10:01', '10:00')), cause)],
    [
      'only a decision',
      () => draft(writeDowns, { rows: [{ fund: 'F', id: 'BANK', from: time, percent: '5' }] }, cause),
    ],
    [
      'counted, and was late',
      () => draft(trades, { rows: [{ time: time.replace('10:01', '10:00'), id: 'BANK', ytm: '3.6' }] }, cause),
    ],
  ])('fails verify when forged: %s', async (fault, forge) => {
    const desk = await tradedFloor();
    setClock(desk, '10:01:01');
    const { position } = await desk.ledger.write('operator', (view) => ({ drafts: [forge(view)], result: {} }));
    expect(await desk.verify()).toMatchObject({
      ok: false,
      divergence: { position, message: expect.stringContaining(fault) as string },
    });
  });
});
