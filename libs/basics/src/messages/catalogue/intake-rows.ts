import { counted, grouped, listed } from '../../words.js';
import { optional } from '../entry.js';
import { josa, listedKo } from '../korean.js';
import { entry } from '../next-steps.js';

// `found` is a cell's text, in quotes.

const ORDERS = {
  dmy: ['day first', '일-월-연'],
  mdy: ['month first', '월-일-연'],
  ymd: ['year first', '연-월-일'],
} as const;
type Order = keyof typeof ORDERS;

export const INTAKE_ROWS = {
  'file.bad-rows': entry(
    { file: 'prices.csv', rows: 2, stoppedAt: optional(9), shown: 1000, unlisted: 5 },
    ({ file, rows, stoppedAt, shown, unlisted }) =>
      `${file} has ` +
      `${counted(rows, 'bad row')}${stoppedAt === undefined ? '' : ` by line ${stoppedAt}, where reading stopped`}. ` +
      'Nothing was ' +
      `written.${unlisted > 0 ? ` The first ${counted(shown, 'fault')} are listed, and ${counted(unlisted, 'more is', 'more are')} not.` : ''}`,
    ({ file, rows, stoppedAt, shown, unlisted }) =>
      `${file}의 ${grouped(rows)}개 행에 오류가 있어 아무것도 기록하지 ` +
      `않았습니다.${stoppedAt === undefined ? '' : ` ${stoppedAt}행에서 읽기를 중단했습니다.`}${unlisted > 0 ? ` 처음 ${grouped(shown)}건만 표시하고 ${grouped(unlisted)}건은 생략했습니다.` : ''}`,
  ),
  'row.needs-one-of': entry(
    { columns: ['issuer', 'id'] },
    ({ columns }) => `the row needs ${columns.join(' or ')}`,
    ({ columns }) => `이 행에는 ${columns.join(' 또는 ')} 값이 필요합니다`,
  ),
  'row.too-many-cells': entry(
    { cells: 4, columns: 3 },
    ({ cells, columns }) =>
      `the row has ${counted(cells, 'cell')}, but the table has ${counted(columns, 'column')}. A value with a ` +
      'comma or other separator in it needs quotes around it',
    ({ cells, columns }) =>
      `표의 열은 ${grouped(columns)}개인데 이 행의 셀은 ${grouped(cells)}개입니다. 쉼표 등 구분자가 든 값은 ` +
      '따옴표로 감싸야 합니다',
  ),
  'row.more-values-than-dates': entry(
    'the row has more values than the header has dates',
    '이 행의 값이 머리글의 날짜보다 많습니다',
  ),
  'row.cut-short': entry(
    'the file ends in the middle of this row. Was it cut short?',
    '파일이 이 행의 중간에서 끝납니다. 파일이 잘리지 않았는지 확인하세요.',
  ),
  'row.not-data': entry(
    { found: '"See the notes"' },
    ({ found }) => `expected a row of data, found ${found}`,
    ({ found }) => `데이터 행이 아닙니다: ${found}`,
  ),
  'cell.missing': entry(
    { column: 'date' },
    ({ column }) => `${column} is missing`,
    ({ column }) => `${column} 값이 없습니다`,
  ),
  'cell.differs-from-constant': entry(
    { found: '"USD"', constant: 'KRW' },
    ({ found, constant }) => `the file says ${found}, but ${constant} was given for every row`,
    ({ found, constant }) => `모든 행의 값을 ${josa(constant, '으로')} 지정했는데 파일의 값은 ${found}입니다`,
  ),

  // Dates and times.
  'date.expected': entry(
    { found: '"soon"' },
    ({ found }) => `expected a date such as 2024-01-05, found ${found}`,
    ({ found }) => `2024-01-05와 같은 날짜가 아닙니다: ${found}`,
  ),
  'date.shortened': entry(
    { found: '"Jan-05"' },
    ({ found }) =>
      `expected a date such as 2024-01-05, found ${found}. A spreadsheet has shortened it: import the workbook or ` +
      'the first download',
    ({ found }) =>
      `2024-01-05와 같은 날짜가 아닙니다: ${found}. 스프레드시트가 날짜를 줄여 저장했습니다. 엑셀 파일이나 처음 ` +
      '내려받은 파일을 등록하세요',
  ),
  'date.only-a-month': entry(
    { found: '"2024-01"' },
    ({ found }) => `${found} is a month; the day is needed too`,
    ({ found }) => `${found}에는 연월만 있습니다. 일자까지 필요합니다`,
  ),
  'date.six-digits': entry(
    { found: '"240115"' },
    ({ found }, { option }) => `${found} is not a month. For YYMMDD, give ${option('dateOrder', 'ymd')}`,
    ({ found }, { option }) =>
      `${josa(found, '은')} 연월이 아닙니다. YYMMDD 형식이면 ${option('dateOrder', 'ymd')} 옵션을 지정하세요`,
  ),
  'date.impossible': entry(
    { found: '"2024-02-30"', first: '1900-01-01', last: '2199-12-31' },
    ({ found, first, last }) => `${found} is not a date that exists from ${first} to ${last}`,
    ({ found, first, last }) => `존재하지 않거나 ${first}~${last} 범위 밖의 날짜입니다: ${found}`,
  ),
  'date.ambiguous': entry(
    { found: '"01/02/2024"', orders: ['dmy', 'mdy'], dates: ['2024-02-01', '2024-01-02'] },
    ({ found, orders, dates }, { option }) =>
      `${found} can be read in more than one way, and no other date settles it. Give ` +
      `${orders.map((order, at) => `${option('dateOrder', order)} for ${dates[at]}`).join(' or ')}`,
    ({ found, orders, dates }, { option }) =>
      `${josa(found, '은')} 여러 날짜로 읽을 수 있고, 다른 날짜로도 판별되지 않습니다. ` +
      `${orders.map((order, at) => `${dates[at]}이면 ${option('dateOrder', order)}`).join(', ')} 옵션을 지정하세요`,
  ),
  'date.wrong-order': entry(
    { found: '"13/13/2024"', order: 'day first', evidence: 'as "13/01/2024" on line 2 shows' },
    ({ found, order, evidence }) => `${found} is not a date when read ${order}, ${evidence}`,
    ({ found, order, evidence }) => `${josa(found, '은')} ${order} 순서로 읽으면 날짜가 아닙니다(${evidence})`,
  ),
  'date.orders': entry(
    { orders: ['dmy', 'mdy'] as Order[] },
    ({ orders }) => orders.map((order) => ORDERS[order][0]).join(' or '),
    ({ orders }) => orders.map((order) => ORDERS[order][1]).join(' 또는 '),
  ),
  'date.half-converted': entry(
    { converted: '2024-11-01', found: '"15/01/2024"' },
    ({ converted, found }) =>
      `the dates up to the 12th are date cells, such as ${converted}, and later ones are text, such as ${found}. A ` +
      'spreadsheet may have swapped the day and month of the former. Import the first download',
    ({ converted, found }) =>
      `12일까지의 날짜는 ${converted}처럼 날짜 셀이고, 그 뒤의 날짜는 ${found}처럼 텍스트입니다. 스프레드시트가 ` +
      '날짜 셀의 월과 일을 뒤바꿨을 수 있습니다. 처음 내려받은 파일을 등록하세요',
  ),
  'date.other-day-in-seoul': entry(
    { found: '"2024-01-05T20:00Z"', date: '2024-01-06' },
    ({ found, date }) => `${found} is ${date} in Seoul. Give the date alone`,
    ({ found, date }) => `${josa(found, '은')} 서울 기준으로 ${date}입니다. 날짜만 적으세요`,
  ),
  'time.expected': entry(
    { found: '"noon"' },
    ({ found }) => `expected a date and time of day such as 2024-07-08 14:00, found ${found}`,
    ({ found }) => `2024-07-08 14:00과 같은 일시가 아닙니다: ${found}`,
  ),
  'time.no-date': entry(
    { found: '"14:00"' },
    ({ found }, { option }) => `${found} has no date. Give one with ${option('set', 'date=YYYY-MM-DD')}`,
    ({ found }, { option }) => `${found}에 날짜가 없습니다. ${option('set', 'date=YYYY-MM-DD')} 옵션으로 지정하세요`,
  ),
  'time.other-date': entry(
    { found: '"2024-07-09 14:00"', date: '2024-07-08', mayIgnoreDate: true },
    ({ found, date, mayIgnoreDate }, { option }) =>
      `${found} is not on the row's date, ${date}. Correct one of ` +
      `them${mayIgnoreDate ? `, or give ${option('map', 'date=-')} if that column means something else` : ''}`,
    ({ found, date, mayIgnoreDate }, { option }) =>
      `${josa(found, '이')} 이 행의 날짜(${date})와 다릅니다. 둘 중 하나를 ` +
      `고치세요${mayIgnoreDate ? `. 날짜 열이 다른 뜻이라면 ${option('map', 'date=-')} 옵션을 지정하세요` : ''}`,
  ),

  // Numbers.
  'number.expected': entry(
    { found: '"ten"' },
    ({ found }) => `expected a number, found ${found}`,
    ({ found }) => `숫자가 아닙니다: ${found}`,
  ),
  'number.not-plain': entry(
    { found: '"3%"' },
    ({ found }) => `expected a plain number, found ${found}`,
    ({ found }) => `단위 없는 숫자여야 합니다: ${found}`,
  ),
  'number.rounded': entry(
    { written: '1.23457E+11' },
    ({ written }) => `a spreadsheet has rounded this to ${written}. Import the workbook or the first download`,
    ({ written }) =>
      `스프레드시트가 이 값을 ${josa(written, '으로')} 반올림했습니다. 엑셀 파일이나 처음 내려받은 파일을 ` +
      '등록하세요',
  ),
  'number.mixed-scales': entry(
    { percent: '3.55', bare: '0.0355', column: 'ytm' },
    ({ percent, bare, column }, { option }) =>
      `the column has both ${percent}% and ${bare}, so some of its cells seem to be fractions. Format them alike, ` +
      `or say what those with no % are: ${option('set', `${column}:unit=fraction`)} or ${column}:unit=percent`,
    ({ percent, bare, column }, { option }) =>
      `한 열에 ${percent}%와 ${josa(bare, '이')} 섞여 있어 일부 셀은 소수 비율로 보입니다. 서식을 통일하거나 %가 ` +
      `없는 값의 단위를 지정하세요: ${option('set', `${column}:unit=fraction`)} 또는 ${column}:unit=percent`,
  ),
  'number.too-many-decimals': entry(
    { found: '"0.1234567890123456789"', most: 18 },
    ({ found, most }) => `${found} has more than ${most} decimals`,
    ({ found, most }) => `${found}의 소수 자릿수가 ${most}자리를 넘습니다`,
  ),
  'number.too-large': entry(
    { found: '"1e30"' },
    ({ found }) => `${found} is too large`,
    ({ found }) => `${josa(found, '은')} 너무 큽니다`,
  ),
  'number.over-one': entry(
    { found: '"2.5"', column: 'weight' },
    ({ found, column }, { option }) =>
      `${found} is more than the whole. If the column is in percent, give ${option('set', `${column}:unit=%`)}`,
    ({ found, column }, { option }) =>
      `${josa(found, '은')} 전체(1)보다 큽니다. 퍼센트 단위의 열이면 ${option('set', `${column}:unit=%`)} 옵션을 ` +
      '지정하세요',
  ),
  'number.not-positive': entry(
    { found: '"0"' },
    ({ found }) => `must be above zero, found ${found}`,
    ({ found }) => `0보다 커야 합니다: ${found}`,
  ),
  'number.negative': entry(
    { found: '"-1"' },
    ({ found }) => `must be zero or more, found ${found}`,
    ({ found }) => `0 이상이어야 합니다: ${found}`,
  ),
  'number.wrong-separator': entry(
    { found: '"3,5"', separator: 'point', evidence: 'as "3.4" shows', wasGiven: false },
    ({ found, separator, evidence, wasGiven }, { option }) =>
      `${found} does not fit a column with a decimal ${separator}, ` +
      `${evidence}${wasGiven ? '' : `. Correct it, or give ${option('decimal', 'point')} or comma`}`,
    ({ found, separator, evidence, wasGiven }, { option }) =>
      `${josa(found, '은')} 소수점이 ${separator === 'point' ? '마침표' : '쉼표'}인 열에 맞지 ` +
      `않습니다(${evidence})${wasGiven ? '' : `. 값을 고치거나 ${option('decimal', 'point')} 또는 comma를 지정하세요`}`,
  ),
  'number.ambiguous': entry(
    { found: '"1,234"', point: '1234', comma: '1.234' },
    ({ found, point, comma }, { option }) =>
      `${found} can be read in two ways, and no other number settles it. Give ${option('decimal', 'point')} for ` +
      `${point} or ${option('decimal', 'comma')} for ${comma}`,
    ({ found, point, comma }, { option }) =>
      `${josa(found, '은')} 두 가지로 읽을 수 있고, 다른 숫자로도 판별되지 않습니다. ${point}이면 ` +
      `${option('decimal', 'point')}, ${comma}이면 ${option('decimal', 'comma')} 옵션을 지정하세요`,
  ),

  // Names, words and grades.
  'text.damaged': entry(
    { found: '"K?"', examples: 'utf-8, cp949' },
    ({ found, examples }, { option }) =>
      `${found} has bytes that are damaged or in another encoding. Try ${option('encoding')} (${examples})`,
    ({ found, examples }, { option }) =>
      `${found}에 손상되었거나 인코딩이 다른 바이트가 있습니다. ${option('encoding')} 옵션을 지정해 ` +
      `보세요(${examples})`,
  ),
  'text.control-character': entry(
    { found: '"KR"' },
    ({ found }) => `${found} has a control character`,
    ({ found }) => `${found}에 제어 문자가 있습니다`,
  ),
  'text.too-long': entry(
    { found: '"KR…"', most: 200 },
    ({ found, most }) => `${found} is longer than ${most} characters`,
    ({ found, most }) => `${josa(found, '이')} ${most}자를 넘습니다`,
  ),
  'text.several-lines': entry(
    { found: '"K R"' },
    ({ found }) => `${found} runs over more than one line`,
    ({ found }) => `${josa(found, '이')} 여러 줄에 걸쳐 있습니다`,
  ),
  'text.became-a-number': entry(
    { written: '1.2E+11' },
    ({ written }) => `a spreadsheet has turned this code into the number ${written}`,
    ({ written }) => `스프레드시트가 이 코드를 숫자 ${josa(written, '으로')} 바꿨습니다`,
  ),
  'text.letters-lost': entry(
    { found: '"??"' },
    ({ found }) => `${found} lost letters when it was saved. Save the file as UTF-8`,
    ({ found }) => `저장할 때 ${found}의 글자가 깨졌습니다. 파일을 UTF-8로 저장하세요`,
  ),
  'text.unknown-choice': entry(
    { found: '"fin"', choices: ['bank', 'card'], column: 'sector', word: 'fin' },
    ({ found, choices, column, word }, { option }) =>
      `expected one of ${listed(choices, 20)}, found ${found}. Correct it, or say which of those it means with ` +
      `${option('map', `${column}:${word}=VALUE`)}`,
    ({ found, choices, column, word }, { option }) =>
      `${listedKo(choices, 20)} 중 하나여야 합니다: ${found}. 값을 고치거나 ` +
      `${option('map', `${column}:${word}=VALUE`)} 옵션으로 어느 것인지 지정하세요`,
  ),
  'text.not-a-currency': entry(
    { found: '"money"' },
    ({ found }) => `expected a currency such as KRW, found ${found}`,
    ({ found }) => `KRW와 같은 통화 코드가 아닙니다: ${found}`,
  ),
  'text.not-a-grade': entry(
    { found: '"good"', withdrawn: 'WR' },
    ({ found, withdrawn }) =>
      `expected a grade from AAA to D or from A1 to D, or ${withdrawn} if withdrawn, found ${found}`,
    ({ found, withdrawn }) => `AAA~D 또는 A1~D의 신용등급(철회는 ${withdrawn})이 아닙니다: ${found}`,
  ),
};
