import type { FrontEnd, Language } from '#basics';
import { SERVICE } from './service.js';

/** The label of the field or button with which the console takes each option. */
const FIELDS: Readonly<Record<string, Readonly<Record<Language, string>>>> = {
  accept: { en: 'Why the move is right', ko: '변동이 타당한 사유' },
  calendar: { en: 'Calendar', ko: '달력' },
  column: { en: 'Its column', ko: '값이 있는 열' },
  covers: { en: 'Covers', ko: '적용 기간' },
  dateOrder: { en: 'Order of dates', ko: '날짜 순서' },
  decimal: { en: 'Decimal mark', ko: '소수점' },
  encoding: { en: 'Encoding', ko: '인코딩' },
  index: { en: 'Index', ko: '지수' },
  knownAt: { en: 'Known at', ko: '조회 시점' },
  map: { en: 'Columns', ko: '열 지정' },
  reason: { en: 'Reason', ko: '사유' },
  replace: { en: 'Preview the replacement', ko: '대체 미리보기' },
  series: { en: 'Series', ko: '시계열' },
  sheet: { en: 'Sheet', ko: '시트' },
  source: { en: 'Evaluator', ko: '평가사' },
  through: { en: 'Through', ko: '산출 종료일' },
  unit: { en: 'Unit', ko: '단위' },
};

/** Names an option by its label in the console. One with no field there gets its API name, followed by "(API)". */
function option(name: string, value: string | undefined, language: Language): string {
  const label = FIELDS[name]?.[language];
  if (label === undefined) return `${SERVICE.option(name, value, language)} (API)`;
  return value === undefined ? `“${label}”` : `“${label}: ${value}”`;
}

/** Words the next steps that messages suggest for a person at the console, naming its screens, fields and buttons. */
export const CONSOLE: FrontEnd = {
  option,
  steps: {
    'accept-hold': {
      en: () => 'Preview the close under Operations, and fill in “Why the move is right”.',
      ko: () => '운영 화면에서 산출을 미리 본 뒤 “변동이 타당한 사유”를 적어 승인하세요.',
    },
    'correct-by-decision': {
      en: () => 'Choose “Propose it as a correction”.',
      ko: () => '“정정 안건으로 상정”을 누르세요.',
    },
    'import-as-replacement': {
      en: () => 'Give a reason, and choose “Preview the replacement”.',
      ko: () => '사유를 적고 “대체 미리보기”를 누르세요.',
    },
    'extend-calendar': {
      en: ({ calendar, year }) =>
        `Under Operations, import the holidays of ${calendar} with “Covers: ${year}..${year}”.`,
      ko: ({ calendar, year }) =>
        `운영 화면에서 “적용 기간”을 ${year}..${year} 범위로 하여 ${calendar}의 휴장일을 등록하세요.`,
    },
    'how-to-propose': { en: () => 'propose one under Decisions.', ko: () => '결의 화면에서 안건을 상정하세요.' },
    'list-decisions': { en: () => 'See the list under Decisions.', ko: () => '결의 화면의 목록을 확인하세요.' },
    'see-the-present': {
      en: () => 'Choose “Now” to see the present.',
      ko: () => '현재 상태를 보려면 “현재”를 누르세요.',
    },
  },
};
