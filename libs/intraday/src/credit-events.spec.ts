import { describe, expect, it } from 'vitest';
import * as lib from '../../operations/src/testing/rooms.js';
import type { Desk } from '../../operations/src/testing/desk.js';
import {
  addFund,
  BANK,
  CAP3,
  CAP6,
  DAY,
  daysTo,
  expectDay,
  inavAt,
  inavOf,
  KTB1,
  KTB3,
  near,
  openFloor,
  playDay,
  price,
  priceRows,
  pricesAt,
  schedule,
  setClock,
  trade,
  type Bond,
} from './testing/floor.js';

const items = (desk: Desk) => desk.ledger.read((view) => lib.valuationItems(view));
const fail = (desk: Desk, time: string, reason = '') =>
  desk.import('defaults', `time,issuer,reason\n${time},capital-1,${reason}`);

/** The government curve is flat at 3.2%, so every zero rate is too. */
function distressed(terms: Bond, spread: number, haircut: number, settlement = '2024-07-09') {
  const dates = schedule(terms, settlement).slice(1);
  const i = (3.2 + spread) / 200;
  const worth = dates.map((date, k) => {
    const halves = (2 * daysTo(date, settlement)) / 365;
    const flow = (100 * terms.coupon) / terms.perYear + (k === dates.length - 1 ? 10_000 : 0);
    return flow / (1 + i) ** Math.floor(halves) / (1 + i * (halves % 1));
  });
  return worth.reduce((a, b) => a + b) * (1 - haircut / 100);
}

describe('a whole day of 421 ticks', { timeout: 60_000 }, () => {
  it('takes a downgrade to the committee, whose level then moves with the curve', async () => {
    const desk = await openFloor();
    await addFund(desk, 'F', ['BANK', 'CAP3']);
    await playDay(desk, {
      '10:00': async () => {
        await desk.import('ratings', `date,issuer,rating,time\n${DAY},capital-1,A,${DAY}T10:00`);
        expect(await items(desk)).toMatchObject([
          { id: 'CAP3', event: 'downgrade', detail: 'AA- → A', timing: 'in-hours', status: 'open' },
        ]);
      },
      '10:30': () => desk.decide({ kind: 'live-price', from: `${DAY}T10:30`, prices: [{ id: 'CAP3', ytm: 6 }] }),
      // The level before the downgrade is now 150 bp from the curve.
      '11:00': () => trade(desk, '11:00,CAP3,1000000000,,4.5'),
      '13:00': () => trade(desk, '13:00,KTB3,10000000000,,3.25'),
    });
    await expectDay(desk, 'F', (minute) => {
      const move = minute < '13:00' ? 0 : 0.05;
      return inavOf(price(BANK, 3.6 + move), price(CAP3, (minute < '10:30' ? 4.5 : 6) + move));
    });
    expect(await items(desk)).toMatchObject([{ status: 'decided', decision: expect.any(String) as string }]);
    expect(await desk.verify()).toMatchObject({ ok: true, checked: { ticks: 421 } });
  });

  it('sends the lower of last price and principal after a KAP default, and writes down one fund alone', async () => {
    const desk = await openFloor();
    await addFund(desk, 'ASKS', ['BANK', 'CAP3', 'CAP6']);
    await addFund(desk, 'OTHER', ['BANK', 'CAP3', 'CAP6']);
    await playDay(desk, {
      '11:00': () => trade(desk, '10:59:30,CAP3,1000000000,9830,'),
      // The news of 14:00 reaches the ledger five minutes late.
      '14:05': () => fail(desk, `${DAY}T14:00`),
      '14:30': () => trade(desk, '14:30,CAP3,1000000000,9800,', '14:30,KTB3,10000000000,,3.3'),
      '15:00': () => desk.decide({ kind: 'write-down', fund: 'ASKS', id: 'CAP3', from: `${DAY}T15:00`, percent: 80 }),
    });
    expect(price(CAP6)).toBeGreaterThan(10_000);
    const expected = (writtenDown: boolean) => (minute: string) => {
      const low = minute < '11:00' ? price(CAP3) : writtenDown && minute >= '15:00' ? 2000 : 9830;
      return inavOf(price(BANK, minute < '14:30' ? 3.6 : 3.7), low, minute < '14:05' ? price(CAP6) : 10_000);
    };
    await expectDay(desk, 'ASKS', expected(true));
    await expectDay(desk, 'OTHER', expected(false));
    expect(await pricesAt(desk, 'ASKS', '15:00')).toMatchObject({
      CAP3: [2000, 'write-down'],
      CAP6: [10_000, 'default'],
    });
    expect((await inavAt(desk, 'OTHER', '14:02')).holdings[2]).toMatchObject({ id: 'CAP6', source: 'curve' });
    expect((await inavAt(desk, 'OTHER', '14:02', DAY, { recomputed: true })).holdings[2]).toMatchObject({
      price: '10000',
    });
    expect(await desk.rows((view) => lib.rejections(view, DAY))).toMatchObject([
      { id: 'CAP3', why: 'its price feed had stopped (default)' },
    ]);
    expect(await items(desk)).toMatchObject([{ status: 'automatic' }, { status: 'automatic' }]);

    await desk.import('prices', priceRows([BANK], DAY, '2024-07-09'));
    await addFund(desk, 'OTHER', ['CAP3', 'CAP6'], { date: '2024-07-09' });
    expect(await pricesAt(desk, 'OTHER', '09:00', '2024-07-09')).toEqual({
      CAP3: [9830, 'default'],
      CAP6: [10_000, 'default'],
    });
    expect(await desk.verify()).toMatchObject({ ok: true, checked: { ticks: 421 } });
  });

  it('stops pricing for a KIS fund until the committee sets a junk spread and a haircut', async () => {
    const desk = await openFloor();
    await addFund(desk, 'KIS-F', ['BANK', 'CAP3'], { agency: 'KIS' });
    await addFund(desk, 'KAP-F', ['BANK', 'CAP3']);
    await playDay(desk, {
      '11:00': () => fail(desk, `${DAY}T11:00`, 'filed for rehabilitation'),
      '11:20': () =>
        desk.decide({
          kind: 'distress',
          ids: ['CAP3'],
          from: `${DAY}T11:20`,
          junk_spread: 15,
          haircut: 50,
          departure: 'Collateral',
        }),
    });
    const value = distressed(CAP3, 15, 50);
    await expectDay(desk, 'KIS-F', (minute) =>
      minute < '11:00' ? inavOf(price(BANK), price(CAP3)) : minute < '11:20' ? undefined : inavOf(price(BANK), value),
    );
    const [, line] = (await inavAt(desk, 'KIS-F', '12:00')).holdings;
    expect(price(CAP3, Number(line?.ytm))).toBeCloseTo(value, 3);
    expect(line).toMatchObject({ source: 'distressed', stopped: 'filed for rehabilitation' });
    await expectDay(desk, 'KAP-F', () => inavOf(price(BANK), price(CAP3)));
    await desk.import('prices', `date,id,dirty_price\n${DAY},CAP3,7000`);
    await desk.decide({
      kind: 'distress',
      ids: ['CAP3'],
      from: `${DAY}T11:20`,
      junk_spread: 15,
      haircut: 50,
      departure: 'Collateral',
      close: DAY,
    });
    const closing = await desk.rows((view) => lib.showFacts(view, 'prices', { from: DAY, source: 'committee' }));
    expect(closing.map((row) => [Number(row.dirty_price), row.source])).toEqual([near(value, 'committee')]);
    await desk.decide({
      kind: 'distress',
      ids: ['CAP3'],
      from: `${DAY}T16:30`,
      junk_spread: 15,
      haircut: 60,
      departure: 'Collateral',
    });
    expect((await pricesAt(desk, 'KIS-F', '16:15')).CAP3).toEqual(near(value, 'committee'));
    expect((await pricesAt(desk, 'KIS-F', '16:30')).CAP3).toEqual(near(value * 0.8, 'distressed'));
    expect(await desk.verify()).toMatchObject({ ok: true });
  });

  it('leaves the session alone for defaults before and after the close, and values them as distressed all the next day', async () => {
    const cases = [
      { fund: 'EARLY', bond: CAP3, time: '17:00', timing: 'before-close', day: DAY },
      { fund: 'LATE', bond: BANK, time: '20:30', timing: 'after-close', day: '2024-07-09' },
    ];
    const desk = await openFloor();
    for (const { fund, bond, time } of cases) {
      await addFund(desk, fund, [bond.id], { agency: 'KIS' });
      // Recorded ahead, so that only its time can keep it out of the ticks.
      await desk.import('defaults', `time,issuer\n${DAY}T${time},${bond.issuer}`);
    }
    await playDay(desk);
    for (const { fund, bond } of cases) await expectDay(desk, fund, () => inavOf(price(bond)));
    setClock(desk, '21:00:00');
    await desk.import('prices', priceRows([KTB1, KTB3, CAP3, BANK], DAY, '2024-07-09'));
    for (const { fund, bond } of cases) await addFund(desk, fund, [bond.id], { agency: 'KIS', date: '2024-07-09' });
    expect(await items(desk)).toMatchObject(
      cases.map(({ fund, timing, day }) => ({ timing, day, status: 'open', holders: [{ fund }] })),
    );
    await desk.decide({
      kind: 'distress',
      ids: ['CAP3', 'BANK'],
      from: `${DAY}T21:00`,
      junk_spread: 10,
      haircut: 20,
      departure: 'Collateral',
    });
    await playDay(desk, {}, '2024-07-09');
    for (const { fund, bond } of cases) {
      await expectDay(desk, fund, () => inavOf(distressed(bond, 10, 20, '2024-07-10')), '2024-07-09');
    }
  });
});

describe('the reasons to stop pricing', () => {
  it.each([
    ['ratings', `date,issuer,rating,time\n${DAY},capital-1,D,${DAY}T10:00`, 'rated D'],
    ['ratings', `date,issuer,rating,time\n${DAY},capital-1,WR,${DAY}T10:00`, 'rating withdrawn'],
    ['amounts', `date,id,amount\n${DAY},CAP3,0`, 'redeemed early'],
  ])('stop a KIS fund and not a KAP one: %s, %#', async (kind, text, reason) => {
    const desk = await openFloor();
    await addFund(desk, 'KIS-F', ['CAP3'], { agency: 'KIS자산평가' });
    await addFund(desk, 'KAP-F', ['CAP3']);
    await desk.import(kind, text);
    await expect(inavAt(desk, 'KIS-F', '10:00')).rejects.toMatchObject({
      data: { unpriced: ['CAP3'] },
      problems: [{ message: expect.stringContaining(reason) as string }],
    });
    expect(await pricesAt(desk, 'KAP-F', '10:00')).toEqual({ CAP3: near(price(CAP3), 'curve') });
    expect(await items(desk)).toMatchObject([{ id: 'CAP3', status: 'open' }]);
    await desk.decide({ kind: 'live-price', from: `${DAY}T10:05`, prices: [{ id: 'CAP3', dirty_price: 7000 }] });
    expect(await pricesAt(desk, 'KIS-F', '10:05')).toEqual({ CAP3: [7000, 'committee'] });
  });

  it('keeps the previous close for a KAP default before the open', async () => {
    const desk = await openFloor();
    await addFund(desk, 'F', ['CAP3']);
    await fail(desk, '2024-07-06T12:00');
    expect(await pricesAt(desk, 'F', '09:00')).toEqual({ CAP3: near(price(CAP3, 4.5, DAY), 'default') });
  });

  it.each([
    ['BBB-', '0.85'],
    ['BB+', '7'],
    ['BB-', '7'],
    ['B+', '20'],
    ['B-', '20'],
    ['CCC', '50'],
    ['C', '50'],
    ['D', '100'],
  ])('asks for a reason to go under the provision for %s, which is %s', async (grade, least) => {
    const desk = await openFloor();
    await addFund(desk, 'F', ['CAP3'], { agency: 'KIS' });
    await desk.import('ratings', `date,issuer,rating\n${DAY},capital-1,${grade}`);
    const ruling = { kind: 'distress', ids: ['CAP3'], from: `${DAY}T10:00`, junk_spread: 5, haircut: 0.5 };
    await expect(desk.propose(ruling)).rejects.toThrow(`the least haircut is ${least}%`);
    await desk.propose({ ...ruling, haircut: least });
    await desk.decide({ ...ruling, departure: 'secured by deposits' });
    expect(await pricesAt(desk, 'F', '10:00')).toEqual({ CAP3: near(distressed(CAP3, 5, 0.5), 'distressed') });
  });

  it('refuses a write-down of a sound bond, and undoes one by reversal', async () => {
    const desk = await openFloor();
    await addFund(desk, 'F', ['CAP6']);
    const request = { kind: 'write-down', fund: 'F', id: 'CAP6', from: `${DAY}T11:00`, percent: 30 };
    await expect(desk.propose(request)).rejects.toThrow('is not in default');
    await expect(desk.propose({ ...request, id: 'BANK' })).rejects.toThrow('F does not hold BANK');
    await fail(desk, `${DAY}T10:00`);
    const { id } = await desk.decide(request);
    expect(await pricesAt(desk, 'F', '11:00')).toEqual({ CAP6: [7000, 'write-down'] });
    await desk.decide({ kind: 'reverse', decision: id });
    expect(await pricesAt(desk, 'F', '11:00')).toEqual({ CAP6: [10_000, 'default'] });
  });
});
