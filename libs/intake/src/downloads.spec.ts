import { describe, expect, it } from 'vitest';
import { read, refusalOf, rowsOf, workbook } from './testing/read.js';

const S = { series: 'S' };
const TERMS = '종목코드,발행인,채권분류,통화,발행일,만기일,표면금리,발행잔액';
const BOND = 'KR1,가은행,은행채,KRW,20230105,20250105,3.5,100';

describe("synthetic downloads in publishers' layouts", () => {
  it.each([
    ['FRED', 'observation_date,DGS10\n2024-01-01,.\n2024-01-02,3.5\n', S],
    ['the Bank of England', '"Date","Daily Sterling rate   [a] [b]   IUDSOIA"\n"02 Jan 24","3.5000"\n', S],
    [
      'the Bundesbank, with a remark under the values',
      '"";BBK.A;BBK.A_FLAGS\nEinheit;% p.a.;\n2024-01-01;.;Kein Wert vorhanden\n2024-01-02;3,500;\n"";Bemerkung: eine andere Quelle;\n',
      S,
    ],
    ['the SNB', '"CubeId";"x"\n\n"Date";"D0";"Value"\n"2023-01-02";"LZ";"1"\n"2024-01-02";"S";"3.5"\n', S],
    [
      'the Bank of Canada, in sections',
      '"SERIES"\n"id","label"\n"AVG.X","X (%)"\n\n"OBSERVATIONS"\n"date","AVG.X"\n"2024-01-02","3.5"\n\n"ERRORS"\n',
      S,
    ],
    ['the ECB', 'KEY,TIME_PERIOD,OBS_VALUE\nE.WT,2024-01-02,3.5\nE.TT,2024-01-03,52000\n', { ...S, column: 'E.WT' }],
    ['the New York Fed', '{"refRates":[{"effectiveDate":"2024-01-02","percentRate":3.5,"volume":1900}]}', S],
    ['a quotes site', '"Date","Price","Open","Change %"\n"Jan 02, 2024","3.500","3.4","1.39%"\n', S],
    ['a terminal', 'Security,X Curncy\nPeriod,D\n\nDate,X mid\n2024-01-02,3.5\n', S],
    ['KOFIA, with the change beside the yield', '일자,CD(91일),전일대비\n2024/01/02,3.5,0.01\n', S],
    ['a data frame', ',date,cd\n0,2024-01-02,3.5\n', S],
    ['items under any header, or none', '2024-01-01,T,9\n2024-01-02,S,3.5\n', S],
    ['series side by side', '일자,T,,기준일,S\n2024-01-04,9,,2024-01-02,3.5\n2024-01-05,9,,,\n', S],
    ['fractions', 'date,value\n2024-01-02,0.035\n', { ...S, set: { 'value:unit': 'fraction' } }],
    ['a percent sign among fractions', 'date,value\n2024-01-02,3.5%\n', { ...S, set: { 'value:unit': 'fraction' } }],
  ])('reads the fixing of %s', async (_, text, options) => {
    expect(await rowsOf('fixings', text, options)).toEqual(['2024-01-02,S,3.5']);
  });

  it('reads a month that is marked as provisional', async () => {
    const rows = await rowsOf('fixings', '계정항목별,2024.01,2024.02 p)\n정기예금,3.65,3.63\n', S);
    expect(rows).toEqual(['2024-01-01,S,3.65', '2024-02-01,S,3.63']);
  });

  it.each([
    '[{"dateName":"","isHoliday":"Y","locdate":20240301},{"dateName":"제헌절","isHoliday":"N","locdate":20240717}]',
    '일자,영업일여부\n2024-02-29,Y\n2024-03-01,N\n',
    '["2024-03-01"]',
  ])('takes only the holidays of %s', async (text) => {
    expect(await rowsOf('holidays', text)).toEqual(['2024-03-01']);
  });

  it.each([
    ['이자지급주기', '3개월', '4'],
    ['이자지급주기(개월)', '3', '4'],
    ['이자지급주기', '12', '1'],
    ['이자지급횟수', '3', '3'],
  ])('reads %s %s as %s coupons a year', async (header, cell, perYear) => {
    expect(await rowsOf('securities', `${TERMS},${header}\n${BOND},${cell}\n`)).toEqual([
      `KR1,가은행,bond,bank,KRW,2023-01-05,2025-01-05,3.5,${perYear},100`,
    ]);
  });

  it('scales amounts by a column of units', async () => {
    expect(await rowsOf('amounts', '기준일,표준코드,발행잔액,단위\n20240105,KR1,12,억원\n')).toEqual([
      '2024-01-05,KR1,1200000000',
    ]);
  });

  it('counts a bare serial from 1904 in a workbook that does', async () => {
    const from1904 = (book) => Object.assign(book, { Workbook: { WBProps: { date1904: true } } });
    const book = workbook(
      {
        rates: [
          ['date', 'value'],
          [43831, 3.5],
        ],
      },
      'xlsx',
      from1904,
    );
    expect(await rowsOf('fixings', book, S)).toEqual(['2024-01-02,S,3.5']);
  });

  it('refuses dates that a spreadsheet has half converted, but not any mixture', async () => {
    const bookWith = (serial: number) =>
      workbook({
        rates: [
          ['date', 'value'],
          [{ t: 'n', v: serial, z: 'm/d/yy' }, 3.5],
          ['15/01/2024', 3.6],
        ],
      });
    expect(await refusalOf('fixings', bookWith(45597), S)).toMatch(/2024-11-01.*swapped the day and month/);
    expect(await rowsOf('fixings', bookWith(45307), S)).toEqual(['2024-01-16,S,3.5', '2024-01-15,S,3.6']);
  });

  it('tells a ticker from a summary row', async () => {
    const text = 'date,fund,id,quantity\n2024-07-08,F,LOW,10\n2024-07-08,F,Total,10\n,,HIGH,10\n';
    expect(await rowsOf('holdings', text)).toEqual(['2024-07-08,F,LOW,10']);
  });

  it.each([
    ['45481.37569', '09:01:00'],
    ['45481.37604', '09:01:30'],
    ['45481.376041', '09:01:30'],
    ['45481.3760474537', '09:01:30.500'],
  ])('reads the serial %s as %s', async (serial, time) => {
    expect(await rowsOf('quotes', `time,id,ytm\n${serial},A,3.5\n`)).toEqual([`2024-07-08T${time}+09:00,A,,3.5`]);
  });

  it('points out a unit over a price, which it does not apply', async () => {
    const { rows, understood } = await read('prices', 'date,id,단가(만원)\n2024-01-05,KR1,9900\n');
    expect(rows).toEqual(['2024-01-05,KR1,9900']);
    expect(understood.notes).toEqual([expect.stringContaining('not multiplied by 만원')]);
  });

  it.each(['trades', 'quotes'] as const)('points out a price that may be clean in %s', async (kind) => {
    const { understood } = await read(kind, 'time,id,quantity,Price\n2024-01-05 10:00,KR1,100,9900\n');
    expect(understood.notes).toEqual([expect.stringContaining('Price is taken as dirty_price')]);
  });

  it('points out a price that may be clean', async () => {
    const { understood } = await read('prices', 'date,id,Price\n2024-01-05,KR1,9900\n');
    expect(understood.notes).toEqual([expect.stringContaining('Price is taken as dirty_price')]);
  });

  it.each([
    ['fixings', 'date,value\n2024-01-02,3.83%\n2024-01-03,0.0382\n', S, /both 3.83% and 0.0382/],
    ['fixings', 'date,value\n2021-01-01,0.5\n2024-01-02,3.83\n2024-01-03,382%\n', S, /both 382% and 3.83/],
    ['fixings', 'month,value\nJan-24,3.65\n', S, /A spreadsheet has shortened it/],
    ['amounts', 'date,id,amount,단위\n20240105,A,1,억원\n20240105,B,1,원\n', {}, /both 억원 and 원/],
    ['amounts', 'date,id,amount\n20240105,A,1\n', { set: { 'amount:unit': 'lakh' } }, /cannot be applied/],
    [
      'holdings',
      'date,fund,id,quantity\n20240105,F,A,1\n',
      { set: { 'market_value:unit': 'lakh' } },
      /cannot be applied/,
    ],
    ['holidays', '일자,휴일여부\n2024-03-01,반일\n', {}, /should say yes or no/],
  ] as const)('refuses %s that it might misread (%#)', async (kind, text, options, message) => {
    expect(await refusalOf(kind, text, options)).toMatch(message);
  });
});
