import { describe, expect, it } from 'vitest';
import { Desk } from '../../../operations/src/testing/desk.js';
import { refusal, terms } from '../../../operations/src/testing/small-market.js';
import { valueBond, type BondQuery } from './bond.js';

const TREASURY = { issue_date: '2022-12-10', maturity_date: '2025-12-10', coupon_rate: 4.25, coupons_per_year: 2 };
const GILT = { ...TREASURY, currency: 'GBP', issue_date: '2024-02-01', ex_coupon_days: 7 };

async function calculator() {
  const desk = await Desk.open();
  await desk.import(
    'securities',
    terms({ KTB: TREASURY, GILT, LINKED: { ...TREASURY, features: 'inflation-linked' } }),
  );
  return { desk, value: (query: BondQuery) => desk.ledger.read((view) => valueBond(view, query)) };
}

describe('the bond calculator', () => {
  it("gives the Korea Exchange's price of a treasury at its yield, and the yield back", async () => {
    const { value } = await calculator();
    const bond = await value({ id: 'KTB', settle: '2024-03-19', ytm: '3.39' });
    expect(Number(bond.dirty_price)).toBeCloseTo(10_258.38, 2);
    expect(Number(bond.clean_price)).toBeCloseTo(10_258.38 - (212.5 * 100) / 183, 2);
    expect(bond.cash_flows.map(({ date, amount }) => `${date} ${amount}`)).toEqual([
      '2024-06-10 212.5',
      '2024-12-10 212.5',
      '2025-06-10 212.5',
      '2025-12-10 10212.5',
    ]);
    expect(await value({ id: 'KTB', settle: '2024-03-19', dirtyPrice: bond.dirty_price })).toMatchObject({
      ytm: '3.39',
    });
  });

  it('shows why a coupon is short, and when it went ex', async () => {
    const { desk, value } = await calculator();
    const query = { id: 'GILT', settle: '2024-05-31', ytm: '4' };
    await expect(value(query)).rejects.toThrow('whose business days');
    await desk.import('holidays', 'date\n2024-05-27', { calendar: 'UK' });
    const { coupons, cash_flows, ...bond } = await value(query);
    expect(bond).toMatchObject({ calendar: 'UK', ex_coupon: true, accrued: expect.stringMatching(/^-0\.1161202/) });
    expect(coupons[0]).toMatchObject({
      from: '2024-02-01',
      period: 'short',
      last_cum_settlement: '2024-05-30',
      status: 'ex-coupon',
    });
    expect(Number(coupons[0]!.amount)).toBeCloseTo((2.125 * 130) / 183, 12);
    expect(cash_flows[0]!.date).toBe('2024-12-10');
  });

  it('gives an inflation-linked bond its dates, and no figure that its terms cannot give', async () => {
    const { value } = await calculator();
    const bond = await value({ id: 'LINKED', settle: '2025-07-01', dirtyPrice: '12000' });
    expect([bond.ytm, bond.accrued, bond.cash_flows]).toEqual([undefined, undefined, [{ date: '2025-12-10' }]]);
  });

  it('warns of a price in another scale than the par', async () => {
    const { value } = await calculator();
    expect((await value({ id: 'KTB', settle: '2024-03-19', dirtyPrice: '102.58' })).warnings.join()).toContain(
      'far from 10000',
    );
  });

  it.each([
    [{ id: 'KTB', settle: '2024-03-19' }, 'either'],
    [{ id: 'KTB', settle: '2024-03-19', ytm: '3', dirtyPrice: '10000' }, 'either'],
    [{ id: 'KTB', settle: '2025-12-10', ytm: '3' }, 'matures on 2025-12-10'],
    [{ id: 'KTB', settle: '2024-03-19', ytm: '3', calendar: 'TYPO' }, 'no calendar TYPO'],
    [{ id: 'TYPO', settle: '2024-03-19', ytm: '3' }, 'no terms for TYPO'],
    [{ id: 'LINKED', settle: '2024-03-19', ytm: '3' }, 'inflation-linked'],
  ])('refuses %j', async (query, why) => {
    await expect((await calculator()).value(query)).rejects.toThrow(why);
  });
});

describe('terms that cannot be', () => {
  it.each([
    [{ first_coupon_date: '2026-01-10' }, 'first_coupon_date', 'outside the life of B'],
    [{ day_count: 'bus/252' }, 'day_count', 'act/act, act/365, act/360, 30/360 and 30e/360'],
    [{ day_count: 'ACT/ACT ISDA' }, 'day_count', 'expected one of'],
    [{ yield_convention: 'moosmueller' }, 'yield_convention', 'simple-stub and compound'],
    [{ par: 0 }, 'par', 'above zero'],
    [{ ex_coupon_days: 2.5 }, 'ex_coupon_days', 'whole number'],
    [{ ex_coupon_days: 20, coupons_per_year: 12 }, 'ex_coupon_days', 'from 0 to 15'],
  ])('are refused with the row named: %j', async (given, column, why) => {
    const desk = await Desk.open();
    const told = await refusal(desk, () =>
      desk.import('securities', terms({ A: TREASURY, B: { ...TREASURY, ...given } })),
    );
    expect(told).toContain(`line 3, column ${column}`);
    expect(told).toContain(why);
  });

  it('are not those that only spell out the usual values', async () => {
    const desk = await Desk.open();
    await desk.import('securities', terms({ A: TREASURY }));
    const usual = {
      par: '10000.0',
      day_count: 'Actual/Actual (ICMA)',
      ex_coupon_days: 0,
      yield_convention: 'Simple-Stub',
    };
    expect(await desk.import('securities', terms({ A: { ...TREASURY, ...usual } }))).toMatchObject({ unchanged: 1 });
  });

  it.each([
    [{ name: '물가01125-3006' }, 'not the feature inflation-linked'],
    [{ issue_date: '2024-01-31', first_coupon_date: '2024-04-30', coupons_per_year: 4 }, 'set month_end'],
  ])('are told from those that are only doubtful: %j', async (given, warning) => {
    const desk = await Desk.open();
    expect((await desk.import('securities', terms({ A: { ...TREASURY, ...given } }))).warnings.join()).toContain(
      warning,
    );
  });
});
