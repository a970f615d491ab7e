import { expect, it } from 'vitest';
import { describeWithShared, shared } from '../../../test/support/shared.js';
import { fileSource } from './index.js';
import { read, refusalOf, rowsOf } from './testing/read.js';

const file = (path: string) => fileSource(shared('data', path));

describeWithShared("publishers' own files", () => {
  it.each([
    ['exports/ecos-vertical-cp949.csv', undefined, 339, '1988-01-01,199.92', '2016-03-01,104.01'],
    ['exports/ecos-vertical-jpykrw.csv', undefined, 1232, '2020-07-01,1110.08', '2025-07-01,940.65'],
    ['exports/ecos-wide-daily.csv', 'CD(91일)', 5542, '1999-12-03,6.87', '2022-01-28,1.5'],
    ['exports/ecos-wide-monthly.csv', '원/유로 말일자료', 13, '2024-12-01,1528.73', '2025-12-01,1685.72'],
    ['exports/kofia-yields.xls', 'AA-', 1378, '2016-07-22,1.655', '2011-01-03,4.32'],
    ['exports/kofia-yields.xls', '국고채권(3년)', 1378, '2016-07-22,1.227', '2011-01-03,3.5'],
    ['exports/kofr.xlsx', 'KOFR', 572, '2026-05-07,2.529', '2024-01-02,3.604'],
    ['rates/sofr.csv', 'Rate (%)', 2003, '2026-04-09,3.57', '2018-04-02,1.8'],
    ['rates/sofr-index.csv', 'SOFR Index', 1526, '2026-04-10,1.23898012', '2020-03-02,1.04085026'],
    ['rates/estr.csv', undefined, 1680, '2019-10-01,-0.549', '2026-04-23,1.933'],
    ['rates/estr-index.csv', 'rate index', 1681, '2019-10-01,100', '2026-04-24,108.86606556'],
    ['japan/tona.csv', "FM01'STRDCLUCON", 6952, '1998-01-05,0.49', '2026-05-18,0.728'],
    ['japan/jgb-curve.csv', '1年', 2071, '2018-01-04,-0.143', '2026-06-30,1.165'],
    ['korea/cd91.csv', undefined, 2371, '2017-01-02,1.52', '2026-08-21,2.95'],
    ['korea/deposit-1y.csv', undefined, 33, '2023-12-01,3.88', '2026-08-01,3.39'],
    ['korea/kospi200.csv', undefined, 2258, '2017-01-02,260.36', '2026-03-20,862.5'],
    ['korea/bank-bond-aaa-1y.csv', undefined, 119, '2025-10-01,2.587', '2026-03-31,3.239'],
  ])('reads %s, column %s', async (path, column, count, first, last) => {
    const rows = (await rowsOf('fixings', file(path), { series: 'S', column })).map((row) => row.replace(',S', ''));
    expect([rows.length, rows[0], rows.at(-1)]).toEqual([count, first, last]);
  });

  it('finds the same KOFR in the workbook and in the CSV', async () => {
    const fromWorkbook = await rowsOf('fixings', file('exports/kofr.xlsx'), { series: 'KOFR' });
    expect(fromWorkbook.reverse()).toEqual(await rowsOf('fixings', file('korea/kofr.csv'), { series: 'KOFR' }));
  });

  it('reads holidays', async () => {
    const { rows, understood } = await read('holidays', file('japan/holidays.csv'));
    expect([understood.encoding, rows.length, rows[0], rows.at(-1)]).toEqual([
      'Shift-JIS',
      1067,
      '1955-01-01,元日',
      '2027-11-23,勤労感謝の日',
    ]);
    expect(await rowsOf('holidays', file('korea/krx-closed-weekdays.csv'))).toContain('2027-12-31,연말휴장일');
  });

  it('reads prices', async () => {
    expect((await rowsOf('prices', file('exports/krx-treasury-prices.json')))[0]).toBe(
      '2024-01-05,KR103503GD97,10158,,,,3.381',
    );
    const pairs = await rowsOf('prices', file('korea/bond-price-yield.csv'), {
      column: 'krx_price',
      map: { ytm: 'krx_yield_pct' },
    });
    expect([pairs.length, pairs[0]]).toEqual([152, '2024-01-04,KR103503GD97,10162.5,,,,3.336']);
  });

  it('says what the KRX master list lacks, and reads it once that is given', async () => {
    const master = file('exports/krx-bond-master.json');
    expect(await refusalOf('securities', master)).toMatch(/--set currency=KRW[^]*--set coupons_per_year=/);
    const rows = await rowsOf('securities', master, { set: { currency: 'KRW', coupons_per_year: '4' } });
    expect(rows).toHaveLength(2037);
    expect(rows[0]).toContain('KR6000011B58,신한은행,bond,corporate,KRW,2021-05-06,2031-05-06,2.58,4,400000000000');
    expect(rows.filter((row) => row.includes('2199-12-31'))).toHaveLength(19);
  });

  it('reads bill auctions as terms and as prices', async () => {
    const auctions = file('japan/tbill-auctions.csv');
    const set = {
      issuer: 'JP',
      kind: 'bill',
      sector: 'treasury',
      currency: 'JPY',
      coupon_rate: '0',
      coupons_per_year: '0',
    };
    const terms = await rowsOf('securities', auctions, { set, map: { id: 'issue_no', amount: 'accepted_bn_yen' } });
    expect([terms.length, terms[0]]).toEqual([17, '258,JP,bill,treasury,JPY,2012-02-15,2012-04-09,0,0,2306110000000']);
    const prices = await rowsOf('prices', auctions, {
      column: 'average_price',
      map: { id: 'issue_no', date: 'auction_date', source: '-' },
    });
    expect(prices[0]).toBe('2012-02-10,258,99.9851');
  });
});
