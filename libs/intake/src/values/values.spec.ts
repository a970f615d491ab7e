import { describe, expect, it } from 'vitest';
import { read, refusalOf, rowsOf } from '../testing/read.js';

const holidays = (...dates: string[]) => ['date', ...dates.map((date) => `"${date}"`)].join('\n');
const values = (delimiter: string, ...cells: string[]) =>
  [`date${delimiter}value`, ...cells.map((cell) => `2024-01-05${delimiter}"${cell}"`)].join('\n');
const valuesIn = async (text: string, options = {}) =>
  (await rowsOf('fixings', text, { series: 'S', ...options })).map((row) => row.split(',')[2]);

describe('dates', () => {
  it.each([
    ...[
      '2024-01-05',
      '20240105',
      '2024.01.05',
      '2024. 1. 5.',
      '2024/1/5',
      '2024년 1월 5일',
      '2024年1月5日',
      '05 Jan 24',
    ],
    ...['5-JAN-2024', 'January 5th, 2024', 'Fri, 05 Jan 2024', '2024-01-05(금)', 'R6.1.5', '令和6年1月5日', '45296'],
    ...[
      '２０２４－０１－０５',
      '2024-01-05 00:00:00',
      '2024-01-05T00:00:00.000Z',
      '24년 1월 5일',
      '2024-01-05 오전 12:00:00',
    ],
  ])('reads %s', async (date) => {
    expect(await rowsOf('holidays', holidays(date))).toEqual(['2024-01-05']);
  });

  it.each([
    ['2023-02-29', 'not a date that exists'],
    ['31/31/2024', 'not a date that exists'],
    ['R1.4.30', 'not a date that exists'],
    ['2024-01', 'is a month'],
    ['240105', '--date-order ymd'],
    ['2024-01-04T15:00:00Z', 'is 2024-01-05 in Seoul'],
    ['2024-01-05 25:00', 'expected a date'],
    ['soon', 'expected a date'],
  ])('refuses %s', async (date, cause) => {
    expect(await refusalOf('holidays', holidays('2024-01-01', date))).toContain(cause);
  });

  it('settles the order from the last of many rows', async () => {
    const many = Array<string>(20_000).fill('01/02/2024');
    expect((await rowsOf('holidays', holidays(...many, '13/02/2024')))[0]).toBe('2024-02-01');
    expect((await rowsOf('holidays', holidays(...many, '02/13/2024')))[0]).toBe('2024-01-02');
  });

  it('names the flag when nothing settles the order, and obeys it', async () => {
    expect(await refusalOf('holidays', holidays('01/02/2024'))).toContain(
      '--date-order dmy for 2024-02-01 or --date-order mdy',
    );
    expect(await refusalOf('holidays', holidays('24.01.05', '24.01.31'))).toContain('--date-order ymd for 2024-01-05');
    expect(await rowsOf('holidays', holidays('01/02/2024'), { dateOrder: 'mdy' })).toEqual(['2024-01-02']);
    expect(await rowsOf('holidays', holidays('200105'), { dateOrder: 'ymd' })).toEqual(['2020-01-05']);
  });

  it('refuses a column with both orders', async () => {
    expect(await refusalOf('holidays', holidays('13/01/2024', '01/14/2024'))).toMatch(
      /line 3.*day first, as "13\/01\/2024" on line 2/,
    );
  });
});

describe('times', () => {
  it.each([
    '2024-07-08 14:00',
    '2024-07-08T05:00:00Z',
    '2024.07.08 오후 2:00:00',
    '20240708140000',
    '8 Jul 2024 2:00 PM KST',
    '45481.5833333333',
  ])('reads %s', async (time) => {
    expect(await rowsOf('defaults', `time,issuer\n${time},a`)).toEqual(['2024-07-08T14:00:00+09:00,a']);
  });

  it("puts a bare time of day on the row's date", async () => {
    expect(await rowsOf('ratings', 'time,date,issuer,rating\n9:05,20240708,a,A0')).toEqual([
      '2024-07-08,a,,A,,,2024-07-08T09:05:00+09:00',
    ]);
    expect(await rowsOf('trades', '일자,체결시각,종목코드,수량\n20240708,093015,a,5')).toEqual([
      '2024-07-08T09:30:15+09:00,a,5',
    ]);
  });

  it("refuses a time that is not on the row's date", async () => {
    const deal = (time: string) => `date,time,id,quantity\n2024-07-08,${time},a,5`;
    expect(await refusalOf('trades', deal('2024-07-09 09:30'))).toMatch(/line 2.*row's date, 2024-07-08.*--map date=-/);
    expect(await refusalOf('ratings', 'date,time,issuer,rating\n2024-07-08,2024-07-05 18:00,a,A0')).toMatch(
      /row's date, 2024-07-08\. Correct one of them\.?$/,
    );
    expect(await refusalOf('defaults', 'time,issuer\n2024-07-09 14:00,a', { set: { date: '2024-07-08' } })).toMatch(
      /row's date, 2024-07-08/,
    );
    expect(await rowsOf('trades', deal('2024-07-09 09:30'), { map: { date: '-' } })).toEqual([
      '2024-07-09T09:30:00+09:00,a,5',
    ]);
    expect(await rowsOf('trades', deal('2024-07-07T23:30Z'))).toEqual(['2024-07-08T08:30:00+09:00,a,5']);
    expect(await rowsOf('trades', deal('2024-07-08T23:30Z'))).toEqual(['2024-07-09T08:30:00+09:00,a,5']);
  });

  it('invents neither a time of day nor a date', async () => {
    expect(await refusalOf('defaults', 'time,issuer\n2024-07-08,a\n14:00,b')).toMatch(
      /expected a date and time[^]*--set date=/,
    );
  });
});

describe('numbers', () => {
  it.each([
    ['3.550', '3.55'],
    ['1,234.56', '1234.56'],
    ['1.234,56', '1234.56'],
    ['1 234,5', '1234.5'],
    ["1'234.5", '1234.5'],
    ['3.55%', '3.55'],
    ['3,550 %', '3.55'],
    ['−0.10', '-0.1'],
    ['(0.25)', '-0.25'],
    ['+.5', '0.5'],
    ['-0.00', '0'],
    ['3.5e-2', '0.035'],
    ['３．５', '3.5'],
  ])('reads %s', async (written, stored) => {
    expect(await valuesIn(values(',', written))).toEqual([stored]);
  });

  it.each([
    '3.5.1',
    '1,23,4',
    '3.5²',
    '▲0.1',
    '--3',
    '0x10',
    'NaN',
    '#DIV/0!',
    '3 5',
    '5억',
    '1e99',
    '1.23457E+11',
    `0.${'1'.repeat(19)}`,
  ])('refuses %s', async (written) => {
    expect(await refusalOf('fixings', values(',', '3.5', written), { series: 'S' })).toContain('line 3, column value');
  });

  it('settles the decimal mark from the last of many rows', async () => {
    const many = Array<string>(8000).fill('1,234');
    expect((await valuesIn(values(';', ...many, '1,2')))[0]).toBe('1.234');
    expect((await valuesIn(values(';', ...many, '999.5')))[0]).toBe('1234');
  });

  it('names the flag when nothing settles the mark, and obeys it', async () => {
    expect(await refusalOf('fixings', values(';', '1,234'), { series: 'S' })).toContain(
      '--decimal point for 1234 or --decimal comma for 1.234',
    );
    expect(await refusalOf('amounts', 'date;id;amount\n2024-01-05;a;1.500')).toContain('--decimal');
    expect(await valuesIn(values(';', '1,234'), { decimal: 'comma' })).toEqual(['1.234']);
  });

  it('takes no slip among rates for thousands', async () => {
    expect(await refusalOf('fixings', values(',', '3.55', '3,571'), { series: 'S' })).toContain('line 3');
    expect(await refusalOf('fixings', values(';', '3,55', '3.571'), { series: 'S' })).toContain('line 3');
  });

  it.each([
    ['발행잔액(억원)', '', '150000000000'],
    ['잔액 (백만원)', '', '1500000000'],
    ['残高(十億円)', '', '1500000000000'],
    ['Amount (KRW mn)', '', '1500000000'],
    ['잔액', '(단위: 천원)\n', '1500000'],
    ['잔액', '"단위 : 1,000원"\n', '1500000'],
    ['잔액', '단위,10억원\n', '1500000000000'],
    ['잔액(원)', '(단위: 억원)\n', '1500'],
    ['잔액', '단위는 별첨 참조\n', '1500'],
  ])('scales amounts headed %s under "%s"', async (header, note, amount) => {
    expect(await rowsOf('amounts', `${note}일자,종목코드,${header}\n20240105,a,"1,500"`)).toEqual([
      `2024-01-05,a,${amount}`,
    ]);
  });

  it('asks about a unit that is unclear or comes after the rows', async () => {
    const table = 'date,id,amount\n2024-01-05,a,15\n';
    expect(await refusalOf('amounts', `${table}(단위: 억원)\n`)).toContain('--set amount:unit=억원');
    expect(await refusalOf('amounts', `"(단위: 억원, 천원)"\n${table}`)).toContain('more than one unit');
    expect(await rowsOf('amounts', `${table}(단위: 억원)\n`, { set: { 'amount:unit': '억원' } })).toEqual([
      '2024-01-05,a,1500000000',
    ]);
  });

  it('reads weights as fractions unless the file says percent', async () => {
    expect(await rowsOf('weights', 'date,id,비중(%)\n2024-01-05,a,0.5')).toEqual(['2024-01-05,a,0.005']);
    expect(await rowsOf('weights', 'date,id,weight\n2024-01-05,a,2.5%\n2024-01-05,b,0.5')).toEqual([
      '2024-01-05,a,0.025',
      '2024-01-05,b,0.5',
    ]);
    expect(await refusalOf('weights', 'date,id,weight\n2024-01-05,a,2.5')).toContain('--set weight:unit=%');
  });
});

describe('words', () => {
  const terms = (row: string) =>
    `표준코드,발행사,채권종류,통화,발행일,만기일,표면금리(%),이자지급횟수,발행잔액,특성\n${row}`;

  it('reads Korean terms, and says what it took each word for', async () => {
    const { rows, understood } = await read(
      'securities',
      terms('a,은행,은행채,원,20240105,20250105,3.5,분기,100,후순위/FRN'),
    );
    expect(rows).toEqual(['a,은행,bond,bank,KRW,2024-01-05,2025-01-05,3.5,4,100,,frn|subordinated']);
    expect(understood.notes).toContain('은행채 in 채권종류 is sector bank');
  });

  it('asks what an unclear word means, and takes the answer', async () => {
    const file = terms('a,은행,금융채,KRW,20240105,20250105,3.5,4.0,100,');
    expect(await refusalOf('securities', file)).toMatch(
      /column 채권종류: a: expected one of .* --map sector:금융채=VALUE/,
    );
    expect((await rowsOf('securities', file, { map: { 'sector:금융채': 'card' } }))[0]).toContain('bond,card');
  });

  it.each(['-1', '1/2', '5'])('refuses %s coupons a year', async (count) => {
    expect(await refusalOf('securities', terms(`a,b,은행채,KRW,20240105,20250105,3.5,${count},100,`))).toContain(
      '이자지급횟수',
    );
  });

  it.each(
    Object.entries({
      AA0: 'AA',
      'AA-/안정적': 'AA-',
      'a+ (Stable)': 'A+',
      A20: 'A2',
      'AAA(sf)': 'AAA',
      'BBB−↓': 'BBB-',
      취소: 'WR',
    }),
  )('reads the rating %s', async (written, grade) => {
    expect(await rowsOf('ratings', `date,issuer,신용등급\n2024-01-05,a,${written}`)).toEqual([
      `2024-01-05,a,,${grade}`,
    ]);
  });

  it.each(['AAAA', 'AA/A+', 'Aa1', 'A10', 'AAA+'])('refuses the rating %s', async (written) => {
    expect(await refusalOf('ratings', `date,issuer,rating\n2024-01-05,a,${written}`)).toContain('expected a grade');
  });
});

describe('a live fixing, which may be a level', () => {
  const live = (header: string, ...cells: string[]) =>
    [`time,series,${header}`, ...cells.map((cell, at) => `2024-07-08 09:0${at},S,"${cell}"`)].join('\n');
  const valuesOf = async (text: string) => (await rowsOf('live-fixings', text)).map((row) => row.split(',')[2]);

  it('keeps its thousands', async () => {
    expect(await valuesOf(live('value', '1,382', '1,383.5'))).toEqual(['1382', '1383.5']);
  });

  it('is refused if nothing tells a level from a rate', async () => {
    expect(await refusalOf('live-fixings', live('value', '1,382'))).toContain(
      '--decimal point for 1382 or --decimal comma for 1.382',
    );
  });

  it('is a rate under a header that says percent', async () => {
    expect(await valuesOf(live('value (%)', '3,551'))).toEqual(['3.551']);
  });
});
