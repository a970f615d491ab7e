import type { FrontEnd } from '#basics';

const quote = (text: string): string => JSON.stringify(text);

/** An option as it is written in a method's options. `map` and `set` are objects with a key for each column. */
function option(name: string, value: string | undefined): string {
  if (value === undefined) return `\`${name}\``;
  const [, column, given] = (['map', 'set'].includes(name) && /^([^=]+)=(.*)$/s.exec(value)) || [];
  if (column === undefined || given === undefined) return `\`${name}: ${quote(value)}\``;
  return `\`${name}: { ${quote(column)}: ${quote(given)} }\``;
}

const importCall = (kind: string, options: string): string => `ledger.import(${quote(kind)}, file, { ${options} })`;
const correction = (kind: string): string => `ledger.proposeCorrection(${quote(kind)}, file, { reason: "…" })`;
const acceptance = (index: string, date: string): string =>
  `ledger.close({ indices: [${quote(index)}], through: ${quote(date)}, accept: "…" })`;
const holidays = (calendar: string, more: string = ''): string =>
  importCall('holidays', `calendar: ${quote(calendar)}${more}`);

/** Words the next steps that messages suggest for a program that uses the library, naming methods and options. */
export const LIBRARY: FrontEnd = {
  option,
  steps: {
    'start-ledger': {
      en: () => 'Check the location, or open it with `create: true`.',
      ko: () => '경로를 확인하거나 `create: true`로 여세요.',
    },
    'correct-by-decision': { en: ({ kind }) => correction(kind), ko: ({ kind }) => correction(kind) },
    'import-as-replacement': {
      en: ({ kind }) => importCall(kind, 'replace: "REASON"'),
      ko: ({ kind }) => importCall(kind, 'replace: "사유"'),
    },
    'accept-hold': {
      en: ({ index, date }) => acceptance(index, date),
      ko: ({ index, date }) => acceptance(index, date),
    },
    'define-built-in': {
      en: ({ index }) => `Define it first:\n  ledger.define(${quote(index)})`,
      ko: ({ index }) => `먼저 정의하세요:\n  ledger.define(${quote(index)})`,
    },
    'load-calendar': {
      en: ({ calendar }) => `load any other first:\n  ${holidays(calendar)}`,
      ko: ({ calendar }) => `그 밖의 달력은 먼저 등록하세요:\n  ${holidays(calendar)}`,
    },
    'extend-calendar': {
      en: ({ calendar, year }) => `Add that year's holidays:\n  ${holidays(calendar, `, covers: "${year}..${year}"`)}`,
      ko: ({ calendar, year }) =>
        `그해의 휴장일을 등록하세요:\n  ${holidays(calendar, `, covers: "${year}..${year}"`)}`,
    },
    'import-constituents': {
      en: ({ index }) => `Import one:\n  ${importCall('constituents', `index: ${quote(index)}`)}`,
      ko: ({ index }) => `목록을 등록하세요:\n  ${importCall('constituents', `index: ${quote(index)}`)}`,
    },
  },
};
