import type { FrontEnd, Language } from '#basics';
import { SERVICE } from './service.js';

/** The label of the field in which the console takes each option. */
const FIELDS: Readonly<Record<string, Readonly<Record<Language, string>>>> = {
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
  series: { en: 'Series', ko: '시계열' },
  sheet: { en: 'Sheet', ko: '시트' },
  source: { en: 'Evaluator', ko: '평가사' },
  through: { en: 'Through', ko: '산출 종료일' },
  unit: { en: 'Unit', ko: '단위' },
};

/** An option for which the console has no field can still be given through the API, and is named as such. */
function option(name: string, value: string | undefined, language: Language): string {
  const label = FIELDS[name]?.[language];
  if (label === undefined) return `${SERVICE.option(name, value, language)} (API)`;
  return value === undefined ? `“${label}”` : `“${label}: ${value}”`;
}

/** Next steps for a person at the console: its screens, fields and buttons. */
export const CONSOLE: FrontEnd = { option, steps: {} };
