import { listed } from '../../words.js';
import { optional } from '../entry.js';
import { josa, listedKo } from '../korean.js';
import { entry } from '../next-steps.js';

// Headers and the names of series come in quotes. `option` is the name of the option that asked for one.

export const INTAKE_LAYOUT = {
  'read-option.unknown-column': entry(
    { name: 'map', key: 'prize', kind: 'prices', columns: ['date', 'id'] },
    ({ name, key, kind, columns }, { option }) =>
      `${option(name)} names "${key}", but the columns of ${kind} are ${listed(columns, 30)}.`,
    ({ name, key, kind, columns }, { option }) =>
      `${option(name)} 옵션에 지정한 "${key}" 열은 없습니다. ${kind}의 열: ${listedKo(columns, 30)}.`,
  ),
  'read-option.not-applicable': entry(
    { name: 'series', kind: 'prices' },
    ({ name, kind }, { option }) =>
      `${option(name)} does not apply to ${kind}. Use ${option('map', 'COLUMN=HEADER')} or ` +
      `${option('set', 'COLUMN=VALUE')}.`,
    ({ name, kind }, { option }) =>
      `${option(name)} 옵션은 ${kind}에 적용되지 않습니다. ${option('map', 'COLUMN=HEADER')} 또는 ` +
      `${option('set', 'COLUMN=VALUE')} 옵션을 쓰세요.`,
  ),
  'read-option.bad-constant': entry(
    { column: 'date', file: 'prices.csv', fault: optional('"x" is not a date') },
    ({ column, file, fault }) => `The ${column} for every row of ${file} is wrong: ${fault ?? 'it is empty'}.`,
    ({ column, file, fault }) =>
      `${file}의 모든 행에 적용할 ${column} 값이 잘못되었습니다: ${fault ?? '비어 있습니다'}.`,
  ),
  'unit.not-for-rates': entry(
    { column: 'ytm', unit: 'bn' },
    ({ column, unit }, { option }) =>
      `${column} takes percent or fraction, so ${option('set', `${column}:unit=${unit}`)} cannot be applied.`,
    ({ column, unit }, { option }) =>
      `${column}의 단위는 percent 또는 fraction이므로 ${option('set', `${column}:unit=${unit}`)} 옵션을 적용할 수 ` +
      '없습니다.',
  ),
  'unit.not-for-amounts': entry(
    { column: 'amount', unit: '%' },
    ({ column, unit }, { option }) =>
      `${column} takes a unit such as 원, 백만원, 억원 or bn, so ${option('set', `${column}:unit=${unit}`)} cannot ` +
      'be applied.',
    ({ column, unit }, { option }) =>
      `${column}의 단위는 원, 백만원, 억원, bn 등이므로 ${option('set', `${column}:unit=${unit}`)} 옵션을 적용할 ` +
      '수 없습니다.',
  ),
  'unit.none-taken': entry(
    { column: 'id', unit: '%' },
    ({ column, unit }, { option }) =>
      `${column} takes no unit, so ${option('set', `${column}:unit=${unit}`)} cannot be applied.`,
    ({ column, unit }, { option }) =>
      `${column}에는 단위가 없으므로 ${option('set', `${column}:unit=${unit}`)} 옵션을 적용할 수 없습니다.`,
  ),
  'unit.mixed-rows': entry(
    { column: 'amount', unit: 'mn', other: 'bn' },
    ({ column, unit, other }) =>
      `the rows give ${column} in both ${unit} and ${other}. Import the rows of each unit apart`,
    ({ column, unit, other }) =>
      `${column}의 단위가 행에 따라 ${unit}, ${josa(other, '으로')} 다릅니다. 단위별로 나누어 등록하세요`,
  ),
  'unit.several': entry(
    { text: '"mn, bn"', column: 'amount', unit: 'mn' },
    ({ text, column, unit }, { option }) =>
      `${text} names more than one unit. Say which with ${option('set', `${column}:unit=${unit}`)}`,
    ({ text, column, unit }, { option }) =>
      `${text}에 단위가 둘 이상 있습니다. ${option('set', `${column}:unit=${unit}`)}처럼 하나를 지정하세요`,
  ),
  'unit.in-footnote': entry(
    { column: 'amount', unit: 'bn' },
    ({ column, unit }, { option }) =>
      `this note names a unit. Say which ${column} is in, as in ${option('set', `${column}:unit=${unit}`)}`,
    ({ column, unit }, { option }) =>
      `이 주석에 단위가 적혀 있습니다. ${option('set', `${column}:unit=${unit}`)}처럼 ${column}의 단위를 지정하세요`,
  ),
  'header.columns-missing': entry(
    { kind: 'prices', file: 'prices.csv', missing: ['date'], headers: optional(['"id"']) },
    ({ kind, file, missing, headers }) =>
      `To be read as ${kind}, ${file} needs ${listed(missing)}. ` +
      `${headers ? `Its headers are ${listed(headers, 30)}` : 'It has no header'}. Nothing was written.`,
    ({ kind, file, missing, headers }) =>
      `${josa(file, '을')} ${kind} 파일로 읽으려면 ${listedKo(missing)} 열이 필요합니다. ` +
      `${headers ? `파일의 머리글: ${listedKo(headers, 30)}` : '파일에 머리글이 없습니다'}. 아무것도 기록하지 ` +
      '않았습니다.',
  ),
  'header.either': entry(
    { columns: ['issuer', 'id'] },
    ({ columns }) => columns.join(' or '),
    ({ columns }) => columns.join(' 또는 '),
  ),
  'header.no-series': entry(
    {},
    (_, { option }) => `the file does not name its series. Give ${option('series', 'ID')}`,
    (_, { option }) => `파일에 시계열 이름이 없습니다. ${option('series', 'ID')} 옵션을 지정하세요`,
  ),
  'header.no-value-column': entry(
    {},
    (_, { option }) => `no header names it. Give ${option('column', 'HEADER')}`,
    (_, { option }) => `해당하는 머리글이 없습니다. ${option('column', 'HEADER')} 옵션을 지정하세요`,
  ),
  'header.no-alternative': entry(
    { column: 'issuer' },
    ({ column }, { option }) => `no header names it. Give ${option('map', `${column}=HEADER`)}`,
    ({ column }, { option }) => `해당하는 머리글이 없습니다. ${option('map', `${column}=HEADER`)} 옵션을 지정하세요`,
  ),
  'header.no-column': entry(
    { column: 'currency', example: 'KRW' },
    ({ column, example }, { option }) =>
      `no header ${column === 'coupons_per_year' ? 'gives the coupon frequency' : 'names it'}. Give ` +
      `${option('map', `${column}=HEADER`)}, or ${option('set', `${column}=${example}`)} if it is the same in ` +
      'every row',
    ({ column, example }, { option }) =>
      `${column === 'coupons_per_year' ? '이자지급 횟수를 나타내는' : '해당하는'} 머리글이 없습니다. ` +
      `${option('map', `${column}=HEADER`)} 옵션을 지정하거나, 모든 행의 값이 같다면 ` +
      `${option('set', `${column}=${example}`)} 옵션을 지정하세요`,
  ),
  'header.not-found': entry(
    { name: 'map', column: optional('date'), asked: 'Day', headers: ['"Date"'] },
    ({ name, column, asked, headers }, { option }) =>
      `${option(name, column)} asks for "${asked}", but the headers are ${listed(headers, 30)}`,
    ({ name, column, asked, headers }, { option }) =>
      `${option(name, column)} 옵션에 지정한 "${asked}" 머리글이 없습니다. 파일의 머리글: ${listedKo(headers, 30)}`,
  ),
  'header.several-fit': entry(
    { name: 'map', column: optional('date'), asked: 'Da', headers: ['"Date"', '"Day"'], place: 1 },
    ({ name, column, asked, headers, place }, { option }) =>
      `${option(name, column)} asks for "${asked}", which fits ${listed(headers, 30)}. Give more of one, or its ` +
      `place, as in "column ${place}"`,
    ({ name, column, asked, headers, place }, { option }) =>
      `${option(name, column)} 옵션의 "${asked}"에 맞는 머리글이 여럿입니다: ${listedKo(headers, 30)}. 이름을 더 ` +
      `길게 쓰거나 "column ${place}"처럼 열 번호를 지정하세요`,
  ),
  'header.ambiguous': entry(
    { headers: ['"Date"', '"date"'], column: 'date', place: 1 },
    ({ headers, column, place }, { option }) =>
      `${listed(headers, 30)} could each be ${column}. Choose one, as in ` +
      `${option('map', `${column}=column ${place}`)}`,
    ({ headers, column, place }, { option }) =>
      `${listedKo(headers, 30)} 모두 ${column} 열일 수 있습니다. ${option('map', `${column}=column ${place}`)}처럼 ` +
      '하나를 고르세요',
  ),
  'header.several-values': entry(
    { asked: optional('CD'), headers: ['"3Y"', '"5Y"'] },
    ({ asked, headers }, { option }) =>
      `${asked === undefined ? 'the file has several columns of values' : `no header is "${asked}"`}. Choose one ` +
      `with ${option('column')}: ${listed(headers, 30)}`,
    ({ asked, headers }, { option }) =>
      `${asked === undefined ? '값이 든 열이 여러 개입니다' : `"${asked}" 머리글이 없습니다`}. ${option('column')} ` +
      `옵션으로 하나를 고르세요: ${listedKo(headers, 30)}`,
  ),
  'header.below-data': entry(
    { line: 9 },
    ({ line }) => `this row looks like data, but the header is below it, on line ${line}. Move the header up`,
    ({ line }) => `데이터로 보이는 행인데 머리글이 그 아래인 ${line}행에 있습니다. 머리글을 위로 옮기세요`,
  ),
  'header.no-values': entry(
    { file: 'rates.csv', header: 'CD91' },
    ({ file, header }, { option }) =>
      `No row of ${file} has a value under "${header}". Choose another with ${option('column')}.`,
    ({ file, header }, { option }) =>
      `${file}의 "${header}" 열에 값이 있는 행이 없습니다. ${option('column')} 옵션으로 다른 열을 고르세요.`,
  ),
  'header.owner-not-found': entry(
    { column: 'calendar', names: ['"KRX"', '"TOKYO"'], asked: 'NYSE' },
    ({ column, names, asked }, { option }) =>
      `the column ${column} holds ${listed(names, 30)}, but not "${asked}". Choose one with ${option(column)}`,
    ({ column, names, asked }, { option }) =>
      `${column} 열에 "${asked}" 값이 없습니다. 있는 값: ${listedKo(names, 30)}. ${option(column)} 옵션으로 하나를 ` +
      '고르세요',
  ),
  'header.not-yes-or-no': entry(
    { header: 'isHoliday', found: '"maybe"' },
    ({ header, found }) => `${header} should say yes or no, as Y or N do, but it holds ${found}`,
    ({ header, found }) =>
      `${header} 열에는 Y나 N처럼 예·아니오를 뜻하는 값이 와야 하는데 ${josa(found, '이')} 있습니다`,
  ),
  'series.several-fit': entry(
    { asked: 'CD', names: ['"CD91"', '"CD 1Y"'], example: 'CD91', series: optional('CD') },
    ({ asked, names, example, series }, { option }) =>
      `"${asked}" fits ${listed(names, 30)}. Choose one, as in ` +
      `${option('column', example)}${series === undefined ? '' : ` ${option('series', series)}`}`,
    ({ asked, names, example, series }, { option }) =>
      `"${asked}"에 맞는 항목이 여럿입니다: ${listedKo(names, 30)}. ` +
      `${option('column', example)}${series === undefined ? '' : ` ${option('series', series)}`}처럼 하나를 ` +
      '고르세요',
  ),
  'series.not-in-file': entry(
    { asked: optional('CP'), names: ['"CD91"'], example: 'CD91', series: optional('CP') },
    ({ asked, names, example, series }, { option }) =>
      `the file holds ${listed(names, 30) || 'no values'}${asked === undefined ? '' : `, but not "${asked}"`}. ` +
      `Choose one, as in ${option('column', example)}${series === undefined ? '' : ` ${option('series', series)}`}`,
    ({ asked, names, example, series }, { option }) =>
      `${asked === undefined ? '' : `"${asked}" 항목이 없습니다. `}파일의 항목: ${listedKo(names, 30) || '없음'}. ` +
      `${option('column', example)}${series === undefined ? '' : ` ${option('series', series)}`}처럼 하나를 ` +
      '고르세요',
  ),
};
