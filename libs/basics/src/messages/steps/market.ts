import { optional, step } from '../entry.js';
import { josa } from '../korean.js';

export const MARKET_STEPS = {
  'load-calendar': step(
    { calendar: 'NYSE' },
    () => 'import the holidays of any other first.',
    () => '그 밖의 달력은 휴장일을 먼저 등록하세요.',
  ),
  'extend-calendar': step(
    { calendar: 'KRX', year: 2031 },
    ({ calendar, year }) =>
      `Import the holidays of ${calendar} for ${year}, or add the calendar again if it and the year are built in.`,
    ({ calendar, year }) =>
      `${calendar}의 ${year}년 휴장일을 등록하세요. 내장된 달력과 연도라면 달력을 다시 추가해도 됩니다.`,
  ),
  'import-holidays': step(
    { calendar: 'NYSE' },
    ({ calendar }) => `Import the holidays of ${calendar}.`,
    ({ calendar }) => `${calendar}의 휴장일을 등록하세요.`,
  ),
  'mend-terms': step(
    'To mend them, edit the stored securities as CSV, and import that as a replacement.',
    '바로잡으려면 저장된 발행정보를 CSV로 받아 고친 뒤 대체 등록하세요.',
  ),
  'correct-by-decision': step(
    { kind: 'prices', file: 'prices.csv', asTyped: optional('prices.csv') },
    ({ kind, file }) => `Propose ${file} as a correction of ${kind}.`,
    ({ kind, file }) => `${josa(file, '을')} ${kind} 정정 안건으로 상정하세요.`,
  ),
  'import-as-replacement': step(
    { kind: 'prices', file: 'prices.csv', asTyped: optional('prices.csv') },
    ({ file }) => `Import ${file} again as a replacement, with a reason.`,
    ({ file }) => `사유를 적어 ${josa(file, '을')} 대체 등록하세요.`,
  ),
};
