import { describe, expect, it } from 'vitest';
import * as lib from '../../operations/src/testing/rooms.js';
import { Desk } from '../../operations/src/testing/desk.js';
import { basketBook, csv, terms } from '../../operations/src/testing/small-market.js';
import { inav } from './inav.js';
import { liveLevel } from './live-level.js';
import { addFund, DAY, setClock } from './testing/floor.js';

// Every price here is the sum of the payments to come, so its yield is 0 and nothing may move during Monday 2024-07-08.

const QUARTERLY = { issue_date: '2022-01-05', coupon_rate: 4, coupons_per_year: 4 };

async function monday(
  bond: Parameters<typeof terms>[0]['A'],
  prices: Record<string, [number, number?]>,
  method: object = {},
) {
  const desk = await Desk.open({ now: `${DAY}T07:00:00+09:00` });
  const base = { date: '2024-07-03', level: '100' };
  await desk.define(basketBook(method, { base, ticks: { from: '09:00', to: '16:00' } }));
  await desk.import('securities', terms({ A: { ...QUARTERLY, ...bond } }));
  const rows = Object.entries(prices).map(([day, [price, coupon]]) => ({
    date: `2024-07-${day}`,
    id: 'A',
    dirty_price: price,
    coupon,
  }));
  await desk.import('prices', csv(rows));
  await desk.close('2024-07-05');
  await addFund(desk, 'F', ['A']);
  setClock(desk, '10:00:01');
  await lib.sendTick(desk.ledger, 'ticker');
  expect(await desk.verify()).toMatchObject({ ok: true, checked: { ticks: 1 } });
  return desk;
}

const steady = (price: number): Record<string, [number]> => ({ '03': [price], '04': [price], '05': [price] });
const tickOf = (desk: Desk) =>
  desk.ledger.read((view) => liveLevel(view, 'basket', { at: `${DAY}T10:00`, decimals: 6 }));
const inavOf = (desk: Desk, time = '10:00') =>
  desk.ledger.read((view) => inav(view, 'F', { at: `${DAY}T${time}`, decimals: 4 }));

describe('a tick and an iNAV', () => {
  it.each([
    ['goes ex-coupon', { maturity_date: '2024-10-11', ex_coupon_days: 3 }, 10_200, '10100', '100'],
    [
      'pays a short first coupon',
      { issue_date: '2024-06-11', maturity_date: '2024-10-09', day_count: '30/360', coupon_rate: 9 },
      10_295,
      '10225',
      '70',
    ],
    ['is quoted per 100', { maturity_date: '2024-10-09', par: 100 }, 102, '101', '1'],
  ])('do not jump on the day that a bond %s', async (_, bond, before, price, coupon) => {
    const desk = await monday(bond, steady(before));
    expect(await tickOf(desk)).toMatchObject({ level: '100.000000', prices: [{ price, coupon }] });
    expect(Number((await inavOf(desk)).inav)).toBe(500 + (before * 10_000) / ('par' in bond ? 100 : 10_000));
  });

  it("settle as the index's rule book says, and as the exchange does for a fund", async () => {
    const desk = await monday({ maturity_date: '2024-10-10' }, steady(10_200), { settlement: { days: 2 } });
    expect(await tickOf(desk)).toMatchObject({ level: '100.000000', prices: [{ price: '10100', coupon: '100' }] });
    expect((await inavOf(desk)).holdings).toMatchObject([{ price: '10200' }]);
  });

  it('do not count again, on its scheduled day, a coupon that the evaluator has paid', async () => {
    const desk = await monday(
      { maturity_date: '2034-10-09', coupon_rate: 4 },
      { '03': [14_200], '04': [14_100, 100], '05': [14_100] },
    );
    expect(Number((await tickOf(desk)).level)).toBeCloseTo(100, 2);
    setClock(desk, '15:00:00');
    await desk.import('prices', `date,id,dirty_price\n${DAY},A,14100`);
    expect(await inavOf(desk, '15:00')).toMatchObject({ inav: '14600.0000' });
  });

  it('keep an inflation-linked bond at its last price, which no yield can move', async () => {
    const desk = await monday({ maturity_date: '2030-10-09', features: 'inflation-linked' }, steady(12_345));
    expect(await tickOf(desk)).toMatchObject({
      level: '100.000000',
      prices: [{ price: '12345', source: 'previous-close' }],
    });
    expect(await inavOf(desk)).toMatchObject({ inav: '12845.0000' });
  });
});

it('asks why a haircut on an issuer in default is under that of D, whatever its rating', async () => {
  const desk = await monday({ maturity_date: '2025-10-20', sector: 'treasury' }, steady(10_000));
  await desk.import('ratings', 'date,issuer,rating\n2024-07-08,a,AA-');
  await desk.import('defaults', `time,issuer\n${DAY}T10:00,a`);
  const ruling = { kind: 'distress', ids: ['A'], from: `${DAY}T10:00`, junk_spread: 10, haircut: 99 };
  await expect(desk.propose(ruling)).rejects.toThrow('in default, for which the least haircut is 100%');
  await desk.propose({ ...ruling, departure: 'Collateral' });
});
