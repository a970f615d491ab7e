import { describe, expect, it } from 'vitest';
import { bufferSource, FILE_KINDS, readRows } from '../index.js';
import { read, refusalOf, rowsOf } from '../testing/read.js';

const PRICES = 'date,id,dirty_price\n2024-01-05,a,100.5\n2024-01-08,b,99\n';
const PRICE_ROWS = ['2024-01-05,a,100.5', '2024-01-08,b,99'];

describe('layouts', () => {
  it.each([
    ['titles', `[일별 단가]\n조회일,2024-01-09\n건수,2\n\n${PRICES}`],
    [
      'summaries and notes',
      `${PRICES.replace('\n', '\n최고,,100.5\n')},합 계,199.5\n\n주) 세전\nPrices are indicative only\n`,
    ],
    ['a repeated header', 'date,id,dirty_price\n2024-01-05,a,100.5\ndate,id,dirty_price\n2024-01-08,b,99\n'],
    ['a row of units', PRICES.replace('\n', '\n,,(원)\n')],
    ['two languages', `일자,종목코드,단가\n${PRICES}`],
    ['groups above', `,종목,가격\n${PRICES}`],
    ['groups and their parts', '기준일,종목코드,평가,\n,,단가,전일\n2024-01-05,a,100.5,1\n2024-01-08,b,99,2\n'],
    ['odd headers', PRICES.replace('date,id,dirty_price', '기준일(Date), ISIN ,"Dirty\nPrice (KRW)"')],
    ['a coupon that is a rate', 'date,id,dirty_price,Coupon (%)\n2024-01-05,a,100.5,3\n2024-01-08,b,99,3'],
    ['dates across', 'id,2024-01-05,2024-01-08\na,100.5,\nb,,99\n'],
  ])('sees through %s', async (_, text) => {
    expect(await rowsOf('prices', text)).toEqual(PRICE_ROWS);
  });

  it('says what it understood', async () => {
    const { understood } = await read(
      'prices',
      '단가표\n일자;종목코드;단가;비고\n2024-01-05;a;1,5;\n2024-01-05;b;-;\n',
      { set: { source: 'KAP' } },
    );
    expect(understood).toEqual({
      format: 'CSV with semicolons',
      encoding: 'UTF-8',
      header_line: 2,
      columns: { date: '일자', id: '종목코드', dirty_price: '단가', source: '= KAP' },
      ignored_columns: ['비고'],
      rows: 1,
      skipped: [
        { why: 'above the header', count: 1, first_line: 1 },
        { why: 'no value', count: 1, first_line: 4 },
      ],
      notes: ['단가 has decimal commas, as "1,5" shows'],
    });
  });

  it('needs no header for a list of dates or one series', async () => {
    expect(await rowsOf('holidays', '2024-01-01\n2024-02-09\n')).toEqual(['2024-01-01', '2024-02-09']);
    expect(await rowsOf('holidays', 'Holiday\n2024-01-01\n')).toEqual(['2024-01-01']);
    expect(await rowsOf('fixings', '2024-01-05;3,55\n2024-01-08;3,6\n', { series: 'S' })).toEqual([
      '2024-01-05,S,3.55',
      '2024-01-08,S,3.6',
    ]);
  });

  it('reads a portfolio deposit file', async () => {
    const text = `펀드코드: F1,기준일: 2024-07-08
종목코드,구성종목명,주식수(계약수),평가금액
CASH00000001,설정현금액,-,"1,054,000"
KR1035,국고채,"1,000,000","1,002,000"
KRD010010001,원화현금,-,"52,000"
,합계,,"1,054,000"`;
    expect(await rowsOf('holdings', text)).toEqual(['2024-07-08,F1,KR1035,1000000', '2024-07-08,F1,CASH,52000']);
  });
});

describe('several series', () => {
  const ours = 'date,series,value\n2024-01-05,CD91,3.8\n2024-01-05,KOFR,3.5\n';
  const theirs =
    '통계표,계정항목,단위,2024/01/05\n금리,CD(91일),연%,3.8\n금리,국고채(1년),연%,3.4\n금리,국고채(10년),연%,3.3\n';
  const grouped = '일자,국고채,,회사채,\n,3년,5년,3년,5년\n2024-01-05,3.1,3.2,4.1,4.2\n';

  it.each([
    [ours, { series: 'KOFR' }, 'KOFR,3.5'],
    [ours, { series: 'X', column: 'KOFR' }, 'X,3.5'],
    [theirs, { series: 'CD91' }, 'CD91,3.8'],
    [theirs, { series: 'X', column: '1년' }, 'X,3.4'],
    [grouped, { series: 'X', column: '회사채 5년' }, 'X,4.2'],
    [grouped, { series: 'X', column: 'column 3' }, 'X,3.2'],
    [
      'Date,Rate Type,Rate (%)\n2024-01-05,EFFR,5.33\n2024-01-05,SOFR,5.31',
      { series: 'SOFR', column: 'Rate (%)' },
      'SOFR,5.31',
    ],
    ['Date,Rate Type,Rate (%)\n2024-01-05,SOFR,5.31', { series: 'US' }, 'US,5.31'],
    ['일자,CD(91일),CP(91일)\n2024-01-05,3.8,4.2', { series: 'CD91' }, 'CD91,3.8'],
    [
      'SYMBOL;SARON;SCRON\nNAME;Average;Current\nDate;Close;Close\n2024-01-05;1.69;1.7',
      { series: 'SARON' },
      'SARON,1.69',
    ],
    [
      'Title,Cash,Bills\nPublication date,08-Jan-2024,08-Jan-2024\nSeries ID,A1,B1\n05-Jan-2024,4.35,4.4',
      { series: 'X', column: 'Cash' },
      'X,4.35',
    ],
    ['date,type,rate\n2024-01-05,SOFR,5.31\n2024-01-05,EFFR,5.33', { series: 'SOFR' }, 'SOFR,5.31'],
  ])('picks one (%#)', async (text, options, row) => {
    expect(await rowsOf('fixings', text, options)).toEqual([`2024-01-05,${row}`]);
  });

  it.each([
    ['date,series,value\n2024-01-05,KOFR,3.5', { series: 'CD91' }, 'holds "KOFR", but not "CD91"'],
    [theirs, { series: 'X', column: '국고채' }, 'fits "국고채(1년)" and "국고채(10년)"'],
    [grouped, { series: 'X' }, 'Choose one with --column: "국고채 3년"'],
    [grouped, { series: 'X', column: '7년' }, 'no header is "7년"'],
    ['date,value\n2024-01-05,3.5', { series: 'X', column: 'other' }, '--column asks for "other"'],
    ['date,value\n2024-01-05,3.5', {}, '--series ID'],
    ['date,value\n2024-01-05,NA', { series: 'X' }, 'No row of file.csv has a value'],
  ])('does not guess (%#)', async (text, options, message) => {
    expect(await refusalOf('fixings', text, options)).toContain(message);
  });
});

describe('bad rows', () => {
  it('reports them all, with line, column, security and cause', async () => {
    const text = `${PRICES}2024-01-09,"c\nd",1\n2024-01-09,e,0\nlost some rows\n2024-13-01,f,\n2024-01-09,g,1,234.5\n2024-01-09,h,1\n`;
    expect((await refusalOf('prices', text)).split('\n')).toEqual([
      'file.csv has 5 bad rows. Nothing was written.',
      'file.csv line 4, column id: "c d" runs over more than one line',
      'file.csv line 6, column dirty_price: e: must be above zero, found "0"',
      'file.csv line 7: expected a row of data, found "lost some rows"',
      'file.csv line 8, column date: f: "2024-13-01" is not a date that exists from 1900-01-01 to 2199-12-31',
      'file.csv line 8, column dirty_price: f: dirty_price is missing',
      expect.stringContaining('line 9: the row has 4 cells, but the table has 3 columns'),
    ]);
  });

  it.each([
    ['a first row of nonsense', 'date,id,dirty_price\nx,y,z\n2024-01-05,a,1', 'line 2, column date'],
    [
      'a shift into an empty column',
      'date,id,dirty_price,ytm\n2024-01-05,a,1.5,\n2024-01-05,b,1,234.5,\n',
      'line 3: the row has 5 cells',
    ],
    [
      'a file cut short',
      'date,id,dirty_price,ytm\n2024-01-05,a,1.5,3\n2024-01-05,b,1.5,3\n2024-01-05,c,1',
      'cut short',
    ],
    ['a last row of nonsense', `${PRICES}not a date\n`, 'line 4, column date'],
    ['an open quote', `${PRICES}2024-01-09,"c,1\n`, 'line 4: a quote opens'],
    ['a header below its rows', '2024-01-04,c,1\n' + PRICES, 'line 1: this row looks like data'],
    ['two columns of one name', 'date,id,단가,단가\n2024-01-05,a,1,2', "--map 'dirty_price=column 3'"],
    ["yesterday's or clean prices", 'date,id,단가(전일),Price (clean)\n2024-01-05,a,1,2', 'needs dirty_price'],
    ['a code that Excel rounded', 'date,id,dirty_price\n2024-01-05,1.2E+11,1', 'turned this code'],
  ])('notices %s', async (_, text, message) => {
    expect(await refusalOf('prices', text)).toContain(message);
  });

  it('lets no constant overrule the file in silence', async () => {
    const text = 'date,id,dirty_price,source\n2024-01-05,a,1,\n2024-01-05,a,1,KIS\n';
    expect(await refusalOf('prices', text, { set: { source: 'KAP' } })).toMatch(
      /1 bad row[^]*says "KIS", but KAP was given/,
    );
    expect(await refusalOf('prices', PRICES, { set: { sauce: 'KAP' } })).toContain('--set names "sauce"');
  });

  it('wants an issuer or an id in each rating', async () => {
    expect(await refusalOf('ratings', 'date,issuer,id,rating\n2024-01-05,,,AA')).toContain('needs issuer or id');
  });

  it("lists a thousand faults, the sink's too, and counts the rest", async () => {
    const source = bufferSource('f', Buffer.from(PRICES + '2024-01-09,c,-1\n'.repeat(1100)));
    const error = await readRows(FILE_KINDS.prices, source, {}, () => ({ message: 'no' })).catch((thrown) => thrown);
    expect(error.message).toBe(
      'f has 1,102 bad rows. Nothing was written. The first 1,000 faults are listed, and 102 more are not.',
    );
    expect([error.problems.length, error.problems[0]]).toEqual([1000, { file: 'f', line: 2, message: 'no' }]);
  });
});
