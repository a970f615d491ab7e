import { grouped } from '../../words.js';
import { optional } from '../entry.js';
import { josa } from '../korean.js';
import { entry } from '../next-steps.js';

// What an import says of how it read a file.

export const INTAKE_REPORT = {
  // Why rows were skipped.
  'skipped.above-header': entry('above the header', '머리글 위의 행'),
  'skipped.blank': entry('a blank row', '빈 행'),
  'skipped.note': entry('a note', '주석'),
  'skipped.summary': entry('a summary row', '요약 행'),
  'skipped.repeated-header': entry('the header again', '반복된 머리글'),
  'skipped.no-value': entry('no value', '값 없음'),
  'skipped.other-series': entry('another series', '다른 시계열'),
  'skipped.other-owner': entry(
    { column: 'calendar' },
    ({ column }) => `another ${column}`,
    ({ column }) => `${column} 값이 다른 행`,
  ),
  'skipped.not-a-holiday': entry(
    { header: 'isHoliday' },
    ({ header }) => `not a holiday, as ${header} says`,
    ({ header }) => `휴장일 아님(${header} 열 기준)`,
  ),
  'skipped.creation-amount': entry(
    'the amount of a creation unit, which is not a holding',
    '보유종목이 아닌 설정현금액',
  ),

  // What settled the order of day and month, or the decimal separator.
  'evidence.option': entry(
    { name: 'dateOrder' },
    ({ name }, { option }) => `as ${option(name)} says`,
    ({ name }, { option }) => `${option(name)} 옵션에 따름`,
  ),
  'evidence.cell': entry(
    { found: '"13/01/2024"', line: optional(2) },
    ({ found, line }) => `as ${found}${line === undefined ? '' : ` on line ${line}`} shows`,
    ({ found, line }) => `근거: ${line === undefined ? '' : `${line}행의 `}${found}`,
  ),
  'evidence.rate': entry(
    { found: '"3,55"' },
    ({ found }) => `as the rate ${found} shows`,
    ({ found }) => `근거: 금리 ${found}`,
  ),
  'evidence.likely': entry(
    { found: '"1.234"' },
    ({ found }) => `as ${found} suggests`,
    ({ found }) => `${found}에서 추정`,
  ),

  // Judgements that the user should check.
  'read.dates-across': entry('dates run across the columns', '날짜가 가로로 나열되어 있습니다'),
  'read.header-rows': entry(
    { rows: 2 },
    ({ rows }) => `the header has ${rows} rows`,
    ({ rows }) => `머리글이 ${rows}개 행으로 되어 있습니다`,
  ),
  'read.only-sheet': entry(
    { sheets: 3, sheet: 'Rates', kind: 'fixings' },
    ({ sheets, sheet, kind }) => `of ${sheets} sheets, only ${sheet} reads as ${kind}`,
    ({ sheets, sheet, kind }) => `시트 ${sheets}개 중 ${kind} 형식으로 읽히는 것은 ${sheet}뿐입니다`,
  ),
  'read.one-page': entry(
    { rows: 100, total: 250 },
    ({ rows, total }) => `the file holds ${rows} of the ${total} records that its publisher counted`,
    ({ rows, total }) => `제공 기관이 집계한 ${grouped(total)}건 중 ${grouped(rows)}건만 파일에 있습니다`,
  ),
  'read.partial-header': entry(
    { asked: 'CD', header: '"CD91"' },
    ({ asked, header }) => `"${asked}" is taken to mean the column ${header}`,
    ({ asked, header }) => `${josa(`"${asked}"`, '을')} ${header} 열로 해석했습니다`,
  ),
  'read.constant-wins': entry(
    { column: 'date', header: 'Day' },
    ({ column, header }) => `the ${column} that was given is used in place of the column ${header}`,
    ({ column, header }) => `${header} 열 대신 지정한 ${column} 값을 사용합니다`,
  ),
  'read.vague-header': entry(
    { header: 'price', column: 'dirty_price' },
    ({ header, column }, { option }) =>
      `${header} is taken as ${column}. If it is not, name the right one with ${option('column')}`,
    ({ header, column }, { option }) =>
      `${header} 열을 ${josa(column, '으로')} 읽었습니다. 아니라면 ${option('column')} 옵션으로 맞는 열을 ` +
      '지정하세요',
  ),
  'read.own-dates': entry(
    { place: 3 },
    ({ place }) => `the file has several columns of dates, and those in column ${place} are used`,
    ({ place }) => `날짜 열이 여러 개여서 ${place}번째 열의 날짜를 사용합니다`,
  ),
  'read.from-title': entry(
    { column: 'date', value: '2024-07-08', line: 1 },
    ({ column, value, line }) => `${column} is ${value}, from line ${line}`,
    ({ column, value, line }) => `${column} 값은 ${line}행에 적힌 ${value}입니다`,
  ),
  'read.series': entry(
    { series: 'CD91' },
    ({ series }) => `the series is ${series}`,
    ({ series }) => `시계열은 ${series}입니다`,
  ),
  'read.series-renamed': entry(
    { item: 'CD 91D', series: 'CD91' },
    ({ item, series }) => `${item} is stored as ${series}`,
    ({ item, series }) => `${item} 항목을 ${josa(series, '으로')} 저장합니다`,
  ),
  'read.serial-dates': entry(
    { header: 'Date', from1904: false },
    ({ header, from1904 }) =>
      `${header} holds spreadsheet serial numbers${from1904 ? ', counted from 1904 as the workbook says' : ''}`,
    ({ header, from1904 }) =>
      `${header} 열은 스프레드시트의 날짜 일련번호입니다${from1904 ? '(파일 설정에 따라 1904년 기준)' : ''}`,
  ),
  'read.short-years': entry('two-digit years are read as 1970 to 2069', '두 자리 연도는 1970~2069년으로 읽습니다'),
  'read.japanese-eras': entry('dates are in Japanese eras', '날짜가 일본 연호로 적혀 있습니다'),
  'read.months': entry(
    { header: 'Period' },
    ({ header }) => `${header} holds months: each value is dated the first of its month`,
    ({ header }) => `${header} 열은 연월이므로 각 값을 그달 1일 자로 저장합니다`,
  ),
  'read.date-order': entry(
    { header: 'Date', order: 'day first', evidence: 'as "13/01/2024" on line 2 shows' },
    ({ header, order, evidence }) => `dates in ${header} are ${order}, ${evidence}`,
    ({ header, order, evidence }) => `${header} 열의 날짜는 ${order} 순서입니다(${evidence})`,
  ),
  'read.perpetual': entry(
    { header: 'Maturity', stored: '2199-12-31' },
    ({ header, stored }) => `9999-12-31 in ${header} means no end, and is stored as ${stored}`,
    ({ header, stored }) => `${header} 열의 9999-12-31은 만기가 없다는 뜻이며 ${josa(stored, '으로')} 저장합니다`,
  ),
  'read.amount-unit': entry(
    { header: 'Amount', unit: 'bn' },
    ({ header, unit }) => `amounts in ${header} are in ${unit}`,
    ({ header, unit }) => `${header} 열의 금액 단위는 ${unit}입니다`,
  ),
  'read.unit-ignored': entry(
    { header: 'Price (k)', unit: 'k' },
    ({ header, unit }) => `${header} is stored as it is written, and is not multiplied by ${unit}`,
    ({ header, unit }) => `${header} 열은 ${unit} 단위를 곱하지 않고 적힌 그대로 저장합니다`,
  ),
  'read.fractions': entry(
    { header: 'Yield' },
    ({ header }) => `${header} is in fractions: 0.035 is stored as 3.5`,
    ({ header }) => `${header} 열은 소수 비율이므로 0.035를 3.5로 저장합니다`,
  ),
  'read.percent': entry(
    { header: 'Weight (%)' },
    ({ header }) => `${header} is in percent`,
    ({ header }) => `${header} 열의 단위는 퍼센트입니다`,
  ),
  'read.basis-points': entry(
    { header: 'Spread (bp)' },
    ({ header }) => `${header} is in basis points`,
    ({ header }) => `${header} 열의 단위는 bp입니다`,
  ),
  'read.exponents': entry(
    { header: 'Amount' },
    ({ header }) => `${header} has numbers with an exponent, which a spreadsheet may have rounded`,
    ({ header }) => `${header} 열에 지수 표기된 숫자가 있습니다. 스프레드시트가 반올림했을 수 있습니다`,
  ),
  'read.decimal-commas': entry(
    { header: 'Rate', evidence: 'as "3,5" shows' },
    ({ header, evidence }) => `${header} has decimal commas, ${evidence}`,
    ({ header, evidence }) => `${header} 열은 쉼표를 소수점으로 씁니다(${evidence})`,
  ),
  'read.thousands-commas': entry(
    { header: 'Amount' },
    ({ header }) => `commas in ${header} separate thousands`,
    ({ header }) => `${header} 열의 쉼표는 천 단위 구분자입니다`,
  ),
  'read.word': entry(
    { word: 'govt', header: 'Type', column: 'sector', value: 'treasury' },
    ({ word, header, column, value }) => `${word} in ${header} is ${column} ${value}`,
    ({ word, header, column, value }) =>
      `${header} 열의 ${josa(word, '은')} ${column} ${josa(value, '으로')} 읽었습니다`,
  ),
};
