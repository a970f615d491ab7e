import { describe, expect, it } from 'vitest';
import * as lib from '../../operations/src/testing/rooms.js';
import { file, type Desk } from '../../operations/src/testing/desk.js';
import {
  addFund,
  BANK,
  BONDS,
  CAP3,
  DAY,
  daysTo,
  inavAt,
  inavOf,
  KTB1,
  KTB3,
  liveFixing,
  near,
  openFloor,
  price,
  priceRows,
  pricesAt,
  securityRows,
  trade,
} from './testing/floor.js';

const rejected = (desk: Desk) => desk.rows((view) => lib.rejections(view, DAY));
const preOpen = async (desk: Desk, date = DAY) =>
  Object.fromEntries(
    (await desk.ledger.read((view) => lib.preOpen(view, date))).map((row) => [
      row.check,
      `${row.result}: ${row.detail}`,
    ]),
  );

describe('the waterfall', () => {
  it("keeps the previous close's yield with no news, in a ledger with no index or calendar", async () => {
    const desk = await openFloor();
    await addFund(desk, 'F', ['BANK', 'CAP3']);
    const found = await inavAt(desk, 'F', '10:00');
    expect(Number(found.inav)).toBeCloseTo(inavOf(price(BANK), price(CAP3)), 5);
    expect(found.holdings).toMatchObject([
      { source: 'curve', ytm: '3.600000' },
      { source: 'curve', ytm: '4.500000' },
    ]);
  });

  it('takes the latest valid trade, and keeps the others with the reason', async () => {
    const desk = await openFloor();
    await addFund(desk, 'F', ['BANK']);
    await trade(
      desk,
      '10:30,BANK,1000000000,,3.7',
      '10:00,BANK,100000000,10080,',
      '11:00,BANK,99999999,10070,',
      '11:30,BANK,1000000000,,4.61',
      '11:40,NOBODY,1000000000,1,',
      '11:50,BANK,1000000000,,-900',
    );
    expect(await pricesAt(desk, 'F', '09:59')).toEqual({ BANK: near(price(BANK), 'curve') });
    expect(await pricesAt(desk, 'F', '10:00')).toEqual({ BANK: [10_080, 'trade'] });
    expect(await pricesAt(desk, 'F', '12:00')).toEqual({ BANK: near(price(BANK, 3.7), 'trade') });
    expect((await rejected(desk)).map(({ why }) => why)).toEqual([
      'its quantity is under the least, 100000000',
      'its yield is 101.0 bp from the curve, and the most allowed is 100',
      'the ledger has no terms for it',
      'its rate gives no price',
    ]);
    const { impact } = await desk.decide({ kind: 'live-parameters', from: DAY, max_age_minutes: 30 });
    expect(impact.changes).toEqual([`the live parameters from ${DAY}: max_age_minutes 480 → 30`]);
    expect(await pricesAt(desk, 'F', '11:00')).toEqual({ BANK: near(price(BANK, 3.7), 'trade') });
    expect(await pricesAt(desk, 'F', '11:01')).toEqual({ BANK: near(price(BANK), 'curve') });
  });

  it('moves the curve between treasury trades and futures, in whatever order they arrive', async () => {
    const desk = await openFloor();
    await addFund(desk, 'F', ['BANK']);
    // The notional bond pays 5%, so 100 is a yield of 5%.
    const future = [1, 2, 3, 4, 5, 6].reduce((sum, k) => sum + 2.5 / 1.026 ** k, 100 / 1.026 ** 6);
    await desk.import('fixings', 'date,series,value\n2024-07-05,KTB-3Y-FUTURES,100');
    await liveFixing(desk, `11:00,KTB-3Y-FUTURES,${future.toFixed(10)}`, '11:05,KTB-3Y-FUTURES,10');
    expect(await pricesAt(desk, 'F', '11:10')).toEqual({ BANK: near(price(BANK, 3.8), 'curve') });
    await trade(desk, '10:00,KTB1,10000000000,,3.1');
    const [short, own] = [daysTo(KTB1.maturity), daysTo(BANK.maturity)];
    const move = -0.1 + (0.3 * (own - short)) / (1095 - short);
    expect(await pricesAt(desk, 'F', '11:10')).toEqual({ BANK: near(price(BANK, 3.6 + move), 'curve') });
    expect(await pricesAt(desk, 'F', '10:10')).toEqual({ BANK: near(price(BANK, 3.5), 'curve') });
    expect((await liveFixing(desk, '12:00,KTB3F,100')).warnings).toEqual([expect.stringContaining('reads KTB3F')]);
    expect(await rejected(desk)).toMatchObject([{ id: 'KTB-3Y-FUTURES', value: '10' }]);
  });

  it('holds a floater to its discount margin, and a callable bond to its yield to worst', async () => {
    const floater = { ...BANK, id: 'FRN', features: 'frn' };
    const callable = { ...BANK, id: 'CALL', coupon: 7, features: 'option', call: '2025-03-20' };
    const called = { ...callable, maturity: callable.call };
    const desk = await openFloor([...BONDS, floater]);
    await desk.import('securities', securityRows([callable]));
    await desk.import('prices', priceRows([called]));
    await addFund(desk, 'F', ['FRN', 'CALL']);
    await trade(desk, '10:00,KTB3,10000000000,,3.4');
    expect(await pricesAt(desk, 'F', '10:00')).toEqual({
      FRN: near(price(floater, 3.8, '2024-07-09', 4.2), 'floater-model'),
      CALL: near(price(called, 3.8), 'option-model'),
    });
    await desk.import('fixings', 'date,series,value\n2024-07-05,CD91,3.6');
    await liveFixing(desk, '11:00,CD91,3.55');
    expect((await pricesAt(desk, 'F', '11:00')).FRN).toEqual(
      near(price(floater, 3.55, '2024-07-09', 3.95), 'floater-model'),
    );
  });

  it("starts a new issue on its rating's curve", async () => {
    const desk = await openFloor();
    const issue = { ...KTB3, id: 'NEW', issuer: 'bank-1', sector: 'bank' };
    await desk.import('securities', securityRows([issue], DAY));
    await addFund(desk, 'F', ['NEW']);
    // Its first coupon, in 154 days, lacks the 28 days of its period's 183 that were before its issue.
    const unearned = (162.5 * 28) / 183 / (1 + (0.018 * 154) / 183);
    expect(await pricesAt(desk, 'F', '09:00')).toEqual({ NEW: near(price(issue, 3.2 + 0.4) - unearned, 'curve') });
  });

  it('loses no coupon and no redemption that settlement crosses', async () => {
    const paying = { ...BANK, id: 'PAYS', maturity: '2025-07-09' };
    const desk = await openFloor([paying, { ...BANK, id: 'ENDS', maturity: '2024-07-09' }]);
    await addFund(desk, 'F', ['PAYS', 'ENDS']);
    const found = await inavAt(desk, 'F', '10:00');
    expect(found).toMatchObject({
      interest: '20000000.00',
      holdings: [{ source: 'redemption', price: '10000' }, { coupon: '100' }],
    });
    expect(Number(found.inav)).toBeCloseTo(inavOf(price(paying) + 100, 10_100), 5);
  });

  it("prefers the fund's own agency's close, and never looks ahead to the day's own", async () => {
    const desk = await openFloor([KTB1]);
    await desk.import('securities', securityRows([BANK, CAP3]));
    await desk.import('prices', priceRows([BANK]), { read: { set: { source: 'KAP' } } });
    await desk.import('prices', priceRows([{ ...BANK, ytm: 3.7 }, CAP3]), { read: { set: { source: 'KIS' } } });
    await addFund(desk, 'KAP-F', ['BANK', 'CAP3']);
    await addFund(desk, 'KIS-F', ['BANK'], { agency: 'KIS' });
    desk.now = Date.parse(`${DAY}T18:00+09:00`);
    await desk.import('prices', `date,id,dirty_price\n${DAY},BANK,9000`);
    expect(await pricesAt(desk, 'KAP-F', '16:00')).toEqual({
      BANK: near(price(BANK), 'curve'),
      CAP3: near(price(CAP3), 'curve'),
    });
    expect(await pricesAt(desk, 'KIS-F', '16:00')).toEqual({ BANK: near(price(BANK, 3.7), 'curve') });
    expect(await pricesAt(desk, 'KIS-F', '18:00')).toEqual({ BANK: [9000, 'close'] });
  });

  it('names every holding that cannot be priced', async () => {
    const desk = await openFloor();
    await desk.import('securities', securityRows([{ ...BANK, id: 'STALE' }]));
    await desk.import('prices', 'date,id,dirty_price\n2024-07-04,STALE,10000');
    await addFund(desk, 'F', ['BANK', 'STALE', 'NOBODY']);
    await expect(inavAt(desk, 'F', '10:00')).rejects.toMatchObject({
      message: expect.stringContaining('NOBODY and STALE cannot be priced') as string,
      problems: [
        { message: 'NOBODY: the ledger has no terms for it.' },
        { message: 'STALE: it has no closing price dated 2024-07-05.' },
      ],
    });
    await expect(inavAt(desk, 'F', '10:00', '2024-07-09')).rejects.toThrow(`Its last is for ${DAY}`);
    await expect(inavAt(desk, 'F', 'noon')).rejects.toMatchObject({ kind: 'usage' });
  });
});

describe('a fund of yen bills', () => {
  const bill = (ytm: number, settlement: string) => 100 / (1 + (ytm / 100) * (daysTo('2024-09-30', settlement) / 365));
  async function yenFloor(date = DAY, previous = '2024-07-05', settled = DAY) {
    const desk = await openFloor();
    await desk.import(
      'securities',
      'id,issuer,kind,sector,currency,issue_date,maturity_date,coupon_rate,coupons_per_year,amount\nJTB,japan,bill,treasury,JPY,2024-06-24,2024-09-30,0,0,5000000000000',
    );
    await desk.import('prices', `date,id,dirty_price\n${previous},JTB,${bill(0.05, settled).toFixed(12)}`);
    await desk.import('funds', `date,fund,cash,shares,currency\n${date},YEN,1000,1000,\n${date},WON,1000,1000,KRW`);
    await desk.import('holdings', `date,fund,id,quantity\n${date},YEN,JTB,1000000\n${date},WON,JTB,1000000`);
    return desk;
  }

  it('follows benchmark yields, then a quote, and converts at the live rate', async () => {
    const desk = await yenFloor();
    await expect(inavAt(desk, 'WON', '09:00')).rejects.toMatchObject({
      problems: [{ message: expect.stringContaining('no JPYKRW100 rate') as string }],
    });
    await desk.import('fixings', 'date,series,value\n2024-07-05,JGB-3M,0.02\n2024-07-05,JPYKRW100,860');
    await liveFixing(desk, '10:00,JGB-3M,0.08', '11:30,JPYKRW100,870');
    await desk.import(
      'quotes',
      `time,id,dirty_price,broker\n${DAY}T11:00,JTB,99.98,broker-1\n${DAY}T11:00,BANK,10080,broker-1`,
    );
    expect(await pricesAt(desk, 'YEN', '10:00')).toEqual({ JTB: near(bill(0.11, '2024-07-09'), 'curve') });
    expect(await inavAt(desk, 'YEN', '11:00')).toMatchObject({
      inav: '1000.800000',
      currency: 'JPY',
      holdings: [{ source: 'quote' }],
    });
    expect((await inavAt(desk, 'WON', '11:00')).inav).toBe('8599.280000');
    expect((await inavAt(desk, 'WON', '11:30')).inav).toBe('8699.260000');
    expect(await rejected(desk)).toMatchObject([{ id: 'BANK', kind: 'quote' }]);
  });

  it('carries the last price through a Tokyo holiday, and starts from it the day after', async () => {
    const holiday = await yenFloor('2024-07-15', '2024-07-12', '2024-07-15');
    expect(await pricesAt(holiday, 'YEN', '10:00', '2024-07-15')).toEqual({
      JTB: near(bill(0.05, '2024-07-15'), 'previous-close'),
    });
    const after = await yenFloor('2024-07-16', '2024-07-12', '2024-07-15');
    expect(await pricesAt(after, 'YEN', '10:00', '2024-07-16')).toEqual({
      JTB: near(bill(0.05, '2024-07-17'), 'curve'),
    });
  });
});

describe('deposit files', () => {
  const PDF = `종목코드,구성종목명,주식수(계약수),평가금액,비중(%)
    BANK,은행채,"1,000,000,000","1,008,000,000",50.6
    CAP3,캐피탈채,"1,000,000,000","984,000,000",49.4
    KRD010010001,원화현금,-,"50,000,000",-`;

  it.each(['0', '50000000'])(
    'reads Korean headers and counts the cash row once, with cash of %s in the funds file',
    async (cash) => {
      const desk = await openFloor();
      await desk.import('funds', `date,fund,cash,shares\n${DAY},단기채,${cash},100000`);
      await desk.import('holdings', PDF, { read: { set: { date: DAY, fund: '단기채' } } });
      expect(Number((await inavAt(desk, '단기채', '09:00')).inav)).toBeCloseTo(inavOf(price(BANK), price(CAP3)), 5);
      expect(await preOpen(desk)).toMatchObject({
        cash: 'pass: 50000000',
        weights: 'pass: the stated weights add up to 100.00%',
      });
    },
  );

  it('finds each kind of fault before the open', async () => {
    const desk = await openFloor();
    await desk.import('prices', priceRows([BANK, CAP3], '2024-07-04', '2024-07-05'));
    await addFund(desk, 'F', ['BANK', 'CAP3'], { date: '2024-07-05' });
    await desk.import('funds', `date,fund,cash,shares\n${DAY},F,50000000,90000`);
    // BANK is 18 days into 92, so it has accrued 1,956,521.74.
    await desk.import(
      'holdings',
      `date,fund,id,quantity,weight,interest\n${DAY},F,BANK,1000000000,60,1956522\n${DAY},F,CAP3,1000000000,49.4,0\n${DAY},F,CASH,7,,`,
    );
    expect(await preOpen(desk)).toEqual({
      terms: 'pass: 2 holdings',
      prices: 'pass: every holding has a price',
      cash: 'fail: the cash row has 7, but 50000000 is used',
      interest: 'fail: CAP3 has accrued 4402173.91 by its terms, but 0.00 in the deposit file',
      weights: expect.stringMatching(
        /^fail: the stated weights add up to 109.40% and BANK is stated at 60.00%/,
      ) as string,
      opening: expect.stringMatching(/^fail: .* is 11.12% from/) as string,
    });
    expect(await preOpen(desk, '2024-07-09')).toEqual({ file: 'fail: it has no row in funds for 2024-07-09' });
  });

  it('voids and corrects rows by decision', async () => {
    const desk = await openFloor();
    await addFund(desk, 'F', ['BANK', 'CAP3']);
    const rows = (price: number) => `time,id,quantity,dirty_price,trade_id\n${DAY}T10:00,BANK,1000000000,${price},T1`;
    await desk.import('trades', rows(10_080));
    await expect(desk.import('trades', rows(10_070))).rejects.toThrow('1 row differs');
    await desk.decide({ correct: file('trades', rows(10_070)) });
    await desk.decide({ void: file('holdings', `date,fund,id,quantity\n${DAY},F,CAP3,1`) });
    expect(await pricesAt(desk, 'F', '10:00')).toEqual({ BANK: [10_070, 'trade'] });
    await desk.decide({ correct: file('trades', rows(3.7).replace('dirty_price', 'ytm')) });
    expect(await pricesAt(desk, 'F', '10:00')).toEqual({ BANK: near(price(BANK, 3.7), 'trade') });
    await desk.decide({ void: file('trades', rows(1)) });
    expect(await pricesAt(desk, 'F', '10:00')).toEqual({ BANK: near(price(BANK), 'curve') });
    expect(await desk.verify()).toMatchObject({ ok: true });
  });
});
