import { createHash } from 'node:crypto';
import { expect, it } from 'vitest';
import { fileSource } from '#intake';
import { importFile, showFacts, type ImportRequest } from '#operations';
import { Desk } from '../../libs/operations/src/testing/desk.js';
import { describeWithShared, shared } from '../support/shared.js';

/**
 * Each digest stands for every value of a file: the SHA-256 of its rows, each joined by commas, sorted and joined by
 * line breaks. They come from a separate reading in Python, with its csv, json and decimal modules, xlrd and openpyxl.
 */
async function stored(path: string, kind: string, requests: Partial<ImportRequest>[]) {
  const desk = await Desk.open();
  const warnings: string[] = [];
  for (const request of requests) {
    const source = fileSource(shared('data', path));
    warnings.push(...(await importFile(desk.ledger, 'operator', { kind, source, ...request })).warnings);
  }
  const lines = await desk.ledger.read((view) => {
    const { columns, rows } = showFacts(view, kind, { calendar: requests[0]?.calendar });
    return Array.from(rows, (row) => columns.map((name) => row[name]).join(','));
  });
  const digest = createHash('sha256').update(lines.sort().join('\n')).digest('hex').slice(0, 16);
  return { values: [lines.length, digest], warnings };
}

const PRICED = { column: 'krx_price', map: { ytm: 'krx_yield_pct', source: 'market' } };
const AUCTIONED = {
  column: 'average_price',
  map: { id: 'issue_no', date: 'auction_date', ytm: 'yield_at_average_pct', source: '-' },
};
const BILLS = {
  map: { id: 'issue_no', amount: 'accepted_bn_yen' },
  set: { issuer: 'JP', kind: 'bill', sector: 'treasury', currency: 'JPY', coupon_rate: '0', coupons_per_year: '0' },
};

describeWithShared("every value of publishers' own files, as the ledger shows it", () => {
  it.each([
    ['exports/ecos-vertical-cp949.csv', [2], 339, 'fddaf3f0802242a5'],
    ['exports/ecos-vertical-jpykrw.csv', [2], 1232, 'de0542dfbb2c35f4'],
    ['exports/kofia-yields.xls', [2, 3, 4, 5, 6, 7], 8268, '9aecde79c3a66233'],
    ['exports/kofr.xlsx', [2, 3, 4, 5, 6], 2864, 'b257101c9313a759'],
    ['rates/sofr.csv', [3, 4, 5, 6, 7, 8, 19], 12012, 'b1ef5b2a376ca533'],
    ['rates/sofr-index.csv', [14, 15, 16, 17], 6104, 'adb2bfd1867bbd88'],
    ['rates/estr.csv', [3], 1680, 'dd4d2a128c95c293'],
    ['rates/estr-index.csv', [3, 4, 5, 6, 7, 8], 9610, 'c27cfe640ed1f688'],
    ['japan/tona.csv', [2, 3, 4], 17410, 'cb9e61451c332945'],
    ['japan/jgb-curve.csv', [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16], 31065, '0785183db2c1ece3'],
    ['korea/bank-bond-aaa-1y.csv', [2], 119, 'c353126ed57c394c'],
    ['korea/cd91.csv', [2], 2371, '9e9fda417892bb13'],
    ['korea/deposit-1y.csv', [2], 33, '3b466734119d7932'],
    ['korea/kofr.csv', [2, 3, 4, 5, 6], 2864, 'b257101c9313a759'],
    ['korea/kospi200.csv', [2], 2258, '1d17ba24b6dd0572'],
    ['korea/published-levels.csv', [2, 3, 4, 5, 6, 7, 8, 9], 341, 'c14df3af8a1b7be3'],
  ])('%s, with each column as a series named for its place', async (path, places, count, digest) => {
    const requests = places.map((place) => ({ read: { series: String(place), column: `column ${place}` } }));
    expect((await stored(path, 'fixings', requests)).values).toEqual([count, digest]);
  });

  it.each([
    ['exports/ecos-wide-daily.csv', 'fixings', {}, 16540, '1356d1fb33f5eb13'],
    ['exports/ecos-wide-monthly.csv', 'fixings', {}, 104, 'fb4effb8038adb38'],
    ['japan/holidays.csv', 'holidays', { calendar: 'C' }, 1067, 'd949119f5b15b7c8'],
    ['korea/krx-closed-weekdays.csv', 'holidays', { calendar: 'C' }, 175, 'daef8065079095f0'],
    ['exports/krx-treasury-prices.json', 'prices', {}, 12, '7714785a5da933aa'],
    ['korea/bond-price-yield.csv', 'prices', { read: PRICED }, 152, 'f8ab36602e2ddd48'],
    ['japan/tbill-auctions.csv', 'prices', { read: AUCTIONED }, 17, '48345cd540f54681'],
    ['japan/tbill-auctions.csv', 'securities', { read: BILLS }, 17, 'df1f01b16e1594a6'],
  ])('%s as %s', async (path, kind, request, count, digest) => {
    expect((await stored(path, kind, [request])).values).toEqual([count, digest]);
  });

  it('the KRX master list, with a warning of what its classes and names hide', async () => {
    const read = { set: { currency: 'KRW', coupons_per_year: '4' } };
    const { values, warnings } = await stored('exports/krx-bond-master.json', 'securities', [{ read }]);
    expect(values).toEqual([2037, '2eb953a08f1c17df']);
    expect(warnings).toEqual([
      expect.stringMatching(/the sector corporate, .*신한은행/),
      expect.stringMatching(/^58 securities have the sector public, .*기업은행/),
      expect.stringMatching(/no features, .*신한은행25-05-이10갑후/),
    ]);
  });
});
