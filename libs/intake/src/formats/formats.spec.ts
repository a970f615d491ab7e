import { gzipSync } from 'node:zlib';
import { CFB } from '@e965/xlsx';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { read, refusalOf, rowsOf, workbook } from '../testing/read.js';

describe('encodings', () => {
  const holiday = (name: string) => `date,name\r\n2024-01-01,${name}\r\n`;

  it.each([
    ['cp949', '똠방각하', 'CP949'],
    ['cp949', '설', 'CP949'],
    ['cp932', '元日', 'Shift-JIS'],
    ['cp932', 'スポーツの日', 'Shift-JIS'],
    ['cp1252', 'Fête nationale', 'Windows-1252'],
    ['cp1252', 'New Year’s Day', 'Windows-1252'],
    ['cp1252', 'Mariä Empfängnis', 'Windows-1252'],
    ['utf16le', '설날', 'UTF-16LE'],
    ['utf16be', '설날', 'UTF-16BE'],
  ])('tells %s from %s', async (encoding, name, shown) => {
    const { rows, understood } = await read('holidays', iconv.encode(holiday(name), encoding));
    expect([rows, understood.encoding]).toEqual([[`2024-01-01,${name}`], shown]);
  });

  it('composes Hangul from macOS', async () => {
    expect(await rowsOf('holidays', '\ufeff일자,명칭\n2024-01-01,설날'.normalize('NFD'))).toEqual(['2024-01-01,설날']);
  });

  it('waits for the first byte that is not ASCII', async () => {
    const text = `date,name\n${'2024-01-01,x\n'.repeat(20_000)}2024-02-09,설날\n`;
    expect((await rowsOf('holidays', iconv.encode(text, 'cp949'))).at(-1)).toBe('2024-02-09,설날');
  });

  it('asks when the bytes do not tell, and obeys', async () => {
    const bytes = iconv.encode(holiday('똠'), 'cp949');
    expect(await refusalOf('holidays', bytes)).toContain('--encoding');
    expect(await rowsOf('holidays', bytes, { encoding: 'euc-kr' })).toEqual(['2024-01-01,똠']);
    expect(await refusalOf('holidays', bytes, { encoding: 'utf-8' })).toContain('line 2, column name');
    expect(await refusalOf('holidays', bytes, { encoding: 'klingon' })).toContain('not an encoding');
  });
});

describe('workbooks', () => {
  const header = ['date', 'series', 'value'];
  const day = { t: 'n', v: 45296, z: 'yyyy"년" m"월" d"일"' };

  it.each(['xlsx', 'biff8', 'xlml'] as const)('reads what %s shows, not its binary neighbour', async (type) => {
    const rows = [
      header,
      [day, 'A', 3.5500000000000003],
      [day, 'B', { t: 'n', v: 0.0355, z: '0.00%' }],
      [45296, { t: 'n', v: 69500, z: '000000' }, 1.234],
    ];
    expect(await rowsOf('fixings', workbook({ s: rows }, type))).toEqual([
      '2024-01-05,A,3.55',
      '2024-01-05,B,3.55',
      '2024-01-05,069500,1.234',
    ]);
  });

  it('follows the 1904 date system and merged cells', async () => {
    const bytes = workbook({ s: [header, [{ ...day, v: 43834 }, 'A', 1], [null, 'B', 2]] }, 'xlsx', (book) => {
      book.Workbook = { WBProps: { date1904: true } };
      book.Sheets.s['!merges'] = [{ s: { r: 1, c: 0 }, e: { r: 2, c: 0 } }];
    });
    expect(await rowsOf('fixings', bytes)).toEqual(['2024-01-05,A,1', '2024-01-05,B,2']);
  });

  it('takes the only sheet that fits, and otherwise asks', async () => {
    const sheets = { 표지: [['금리 현황']], one: [header, [day, 'A', 1]] };
    expect(await rowsOf('fixings', workbook(sheets))).toEqual(['2024-01-05,A,1']);
    const two = workbook({ ...sheets, two: [header, [day, 'B', 2]] });
    expect(await refusalOf('fixings', two)).toContain('--sheet: "one" and "two"');
    expect(await rowsOf('fixings', two, { sheet: 'Two' })).toEqual(['2024-01-05,B,2']);
    expect(await rowsOf('fixings', two, { sheet: '2' })).toEqual(['2024-01-05,A,1']);
  });

  it('reports an error cell, and a formula that was never worked out', async () => {
    const bytes = workbook({
      s: [header, [day, 'A', { t: 'e', v: 7 }], [day, 'B', { t: 'n', f: '1+1' }], [day, 'C', 1]],
    });
    expect(await refusalOf('fixings', bytes)).toContain('2 bad rows');
  });

  it('refuses one whose few cells lie too far apart', async () => {
    const far = Array.from({ length: 130 }, () => Object.assign([], { 16_000: 1 }));
    expect(await refusalOf('fixings', workbook({ s: far }))).toContain('more than 2,000,000 cells');
  }, 30_000);

  it('refuses one that is cut short, altered or unpacks too far', async () => {
    const bytes = workbook({ s: [header] });
    expect(await refusalOf('fixings', bytes.subarray(0, 900))).toContain('cut short');
    const altered = Buffer.from(bytes);
    altered[altered.lastIndexOf('PK\x01\x02') + 16] ^= 1;
    expect(await refusalOf('fixings', altered)).toContain('damaged');
    const zip = CFB.utils.cfb_new();
    CFB.utils.cfb_add(zip, 'xl/workbook.xml', Buffer.alloc(5000));
    const swollen = Buffer.from(CFB.write(zip, { fileType: 'zip', type: 'buffer', compression: true }));
    swollen.writeUInt32LE(2 ** 30, swollen.lastIndexOf('PK\x01\x02') + 24);
    expect(await refusalOf('fixings', swollen)).toContain('once unpacked');
  });
});

describe('web pages and JSON', () => {
  it('reads a table saved as .xls', async () => {
    const page = `<html><style>td{}</style><table><tr><td>메뉴</table><!-- <table> -->
      <table><tr><th rowspan=2>일자<th colspan="2">국고채<tr><th>3<br>년<th>5년
      <tr><td>2024.01.05</td><td>3.1</td><td><b>&nbsp;3&#46;20</b></td></tr></table></html>`;
    expect(await rowsOf('fixings', iconv.encode(page, 'cp949'), { series: 'S', column: '국고채 5년' })).toEqual([
      '2024-01-05,S,3.2',
    ]);
  });

  it("takes a cell's visible text, whatever its tags and entities", async () => {
    const page = `<html><TABLE><TR><TD>date<TD>name<TR><TD title="a > b">2024-01-01<script>"<td>"</script>
<TD>Ann&eacute;e&nbsp;&minus; S&P <!-- <td> -->&lt;1&gt;</TABLE>`;
    expect(await rowsOf('holidays', page)).toEqual(['2024-01-01,Année - S&P <1>']);
  });

  it('reads an ECOS answer, and says when it is one page of many', async () => {
    const row = (ITEM_NAME1: string, DATA_VALUE: string) => ({
      ITEM_CODE1: '0105',
      ITEM_NAME1,
      ITEM_NAME2: null,
      TIME: '20240105',
      DATA_VALUE,
    });
    const answer = {
      StatisticSearch: { list_total_count: 90, row: [row('CD(91일)', '3.81'), row('CP(91일)', '4.2')] },
    };
    const { rows, understood } = await read('fixings', JSON.stringify(answer), { series: 'CD91' });
    expect([rows, understood.notes[0]]).toEqual([['2024-01-05,CD91,3.81'], expect.stringContaining('2 of the 90')]);
  });

  it('keeps every digit of JSON Lines', async () => {
    const lines =
      '{"date":20240105,"id":"a","amount":9007199254740993}\n{"amount":1.5e3,"id":"b","date":"2024-01-05"}\n';
    expect(await rowsOf('amounts', lines)).toEqual(['2024-01-05,a,9007199254740993', '2024-01-05,b,1500']);
  });
});

it.each([
  ['an empty file', '', 'the file is empty'],
  ['gzip', gzipSync('date\n'), 'compressed archive'],
  ['a PDF', '%PDF-1.7', 'PDF'],
  ['other bytes', Buffer.from(Array.from({ length: 600 }, (_, at) => at % 32)), 'not text'],
  ['a sign-in page', '<!DOCTYPE html><html><body>Sign in</body></html>', 'no table'],
  [
    "an API's error",
    '{"RESULT":{"CODE":"INFO-200","MESSAGE":"해당하는 데이터가 없습니다."}}',
    '해당하는 데이터가 없습니다',
  ],
  ['a page that was cut short', '<html><table><tr><td>date<tr><td>2024-01-01', 'never closes'],
  ['broken JSON', '[{"date":\n  "2024-01-05" "a"}]', 'line 2, column 16'],
  ['a repeated key', '{"date":"2024-01-05","date":"2024-01-06"}', 'appears twice'],
  ['deep JSON', '['.repeat(100_000), 'nested more than 64'],
  ['an endless row', `date\n${'x'.repeat(3_000_000)}`, 'line 2: the row is longer than 1 MiB'],
  ['too many columns', `date${','.repeat(60_000)}\n`, 'more than 50,000 columns'],
])('names the cause for %s', async (_, content, cause) => {
  expect(await refusalOf('holidays', content)).toContain(cause);
});
