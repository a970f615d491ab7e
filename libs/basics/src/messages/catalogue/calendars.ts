import { counted, grouped, listed } from '../../words.js';
import { josa, listedKo } from '../korean.js';
import { entry } from '../next-steps.js';

export const CALENDARS = {
  'calendar.not-covered': entry(
    { calendar: 'KRX', date: '2031-01-02', year: 2031 },
    ({ calendar, date, year }, { step }) =>
      `Calendar ${calendar} does not cover ${date}. ${step('extend-calendar', { calendar, year })}`,
    ({ calendar, date, year }, { step }) =>
      `${josa(date, '은')} ${calendar} 달력의 적용 기간 밖입니다. ${step('extend-calendar', { calendar, year })}`,
  ),
  'calendar.not-found': entry(
    { calendar: 'NYSE' },
    ({ calendar }, { step }) =>
      `The ledger has no calendar ${calendar}. KRX and TOKYO are built in; ${step('load-calendar', { calendar })}`,
    ({ calendar }, { step }) =>
      `원장에 ${calendar} 달력이 없습니다. KRX와 TOKYO는 내장되어 있습니다. ${step('load-calendar', { calendar })}`,
  ),
  'calendar.not-built-in': entry(
    { calendar: 'NYSE', builtIn: ['KRX', 'TOKYO'] },
    ({ calendar, builtIn }, { step }) =>
      `Only ${listed(builtIn)} are built in. ${step('import-holidays', { calendar })}`,
    ({ calendar, builtIn }, { step }) =>
      `내장된 달력은 ${listedKo(builtIn)}뿐입니다. ${step('import-holidays', { calendar })}`,
  ),
  'calendar.id-needed': entry(
    {},
    (_, { option }) => `Say which calendar this is, on one line: ${option('calendar', 'KRX')}, for one.`,
    (_, { option }) => `어느 달력인지 한 줄로 지정하세요. 예: ${option('calendar', 'KRX')}`,
  ),
  'calendar.bad-coverage': entry(
    { found: '2027-' },
    ({ found }, { option }) =>
      `${option('covers')} takes years or dates, such as 2027..2028 or 2027-01-01..2027-06-30, not "${found}".`,
    ({ found }, { option }) =>
      `${option('covers')} 옵션에는 2027..2028이나 2027-01-01..2027-06-30처럼 연도 또는 날짜를 지정하세요. 지정한 ` +
      `값: "${found}"`,
  ),
  'calendar.range': entry(
    { from: '2024-01-01', to: '2024-12-31' },
    ({ from, to }) => `${from} to ${to}`,
    ({ from, to }) => `${from}~${to}`,
  ),
  'calendar.now-covers': entry(
    { calendar: 'KRX', ranges: ['2024-01-01 to 2024-12-31'] },
    ({ calendar, ranges }) => `Calendar ${calendar} now covers ${ranges.join(', ')}.`,
    ({ calendar, ranges }) => `${calendar} 달력의 적용 기간은 이제 ${ranges.join(', ')}입니다.`,
  ),
  'calendar.holidays-outside': entry(
    { count: 2, calendar: 'KRX', ranges: ['2024-01-01 to 2024-12-31'] },
    ({ count, calendar, ranges }, { option }) =>
      `${counted(count, 'holiday is', 'holidays are')} outside what ${calendar} covers (${ranges.join(', ')}), and ` +
      `kept. Only ${option('covers', 'FROM..TO')} extends a calendar.`,
    ({ count, calendar, ranges }, { option }) =>
      `휴장일 ${grouped(count)}건은 ${calendar} 달력의 적용 기간(${ranges.join(', ')}) 밖이지만 저장했습니다. 적용 ` +
      `기간은 ${option('covers', 'FROM..TO')} 옵션으로만 늘릴 수 있습니다.`,
  ),
  'calendar.alters-published': entry(
    { altered: ['my-index (from 2024-03-14)'] },
    ({ altered }, { step }) =>
      `Those holidays would alter what is published for ${listed(altered)}. Nothing was written. Only a committee ` +
      `decision can do that: ${step('how-to-propose')}`,
    ({ altered }, { step }) =>
      `이 휴장일을 등록하면 이미 공표한 값이 바뀝니다: ${listedKo(altered)}. 아무것도 기록하지 않았습니다. 위원회 ` +
      `결의로만 할 수 있습니다. ${step('how-to-propose')}`,
  ),
  'calendar.gap-too-long': entry(
    { series: 'SOFR', before: '2024-01-02', after: '2024-03-14' },
    ({ series, before, after }, { option }) =>
      `${series} has no fixing between ${before} and ${after}, which is too long for a holiday. Nothing was ` +
      `written. Import the missing fixings, or leave the gap out with ${option('covers')}.`,
    ({ series, before, after }, { option }) =>
      `${series}의 고시값이 ${before}부터 ${after} 사이에 없으며, 휴장으로 보기에는 너무 깁니다. 아무것도 기록하지 ` +
      `않았습니다. 빠진 고시값을 등록하거나 ${option('covers')} 옵션으로 그 기간을 제외하세요.`,
  ),
  'calendar.cannot-derive-built-in': entry(
    { calendar: 'KRX', series: 'CD91' },
    ({ calendar, series }) =>
      `${calendar} is built in, and a gap in ${series} would close it for every index. Give the new calendar ` +
      'another id.',
    ({ calendar, series }) =>
      `${josa(calendar, '은')} 내장 달력이어서 ${series}의 고시값이 빠진 날이 모든 지수의 휴장일이 됩니다. 새 ` +
      '달력에는 다른 ID를 쓰세요.',
  ),
  'calendar.no-fixings': entry(
    { series: 'SOFR' },
    ({ series }) => `The ledger has no fixings of ${series}. Import them first.`,
    ({ series }) => `원장에 ${series}의 고시값이 없습니다. 먼저 등록하세요.`,
  ),
  'calendar.open-after-last-fixing': entry(
    { series: 'SOFR', last: '2024-03-14' },
    ({ series, last }) =>
      `${series} ends on ${last}, so every later weekday counts as open. Import the holidays still to come.`,
    ({ series, last }) =>
      `${series}의 고시값이 ${last}에 끝나므로 그 뒤의 평일은 모두 영업일로 봅니다. 앞으로의 휴장일을 등록하세요.`,
  ),
};
