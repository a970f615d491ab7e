import { josa, shellWord, type StepWordings } from '#basics';

export const MARKET_STEPS = {
  'load-calendar': {
    en: ({ calendar }) =>
      `load any other first:\n  index-ledger import holidays FILE --calendar ${shellWord(calendar)}`,
    ko: ({ calendar }) =>
      `그 밖의 달력은 먼저 등록하세요:\n  index-ledger import holidays FILE --calendar ${shellWord(calendar)}`,
  },
  'extend-calendar': {
    en: ({ calendar, year }) =>
      `Add that year's holidays:\n  index-ledger import holidays FILE --calendar ${calendar} --covers ` +
      `${year}..${year}\nor, if the calendar and the year are built in:\n  index-ledger calendar add ${calendar}`,
    ko: ({ calendar, year }) =>
      `그해의 휴장일을 등록하세요:\n  index-ledger import holidays FILE --calendar ${calendar} --covers ` +
      `${year}..${year}\n내장된 달력과 연도라면:\n  index-ledger calendar add ${calendar}`,
  },
  'import-holidays': {
    en: ({ calendar }) => `Load ${calendar} with \`index-ledger import holidays\`.`,
    ko: ({ calendar }) => `${josa(calendar, '은')} \`index-ledger import holidays\`로 등록하세요.`,
  },
  'mend-terms': {
    en: () => 'To mend them, edit what `show securities --format csv` prints, and import it with --replace.',
    ko: () => '바로잡으려면 `show securities --format csv`의 출력을 고친 뒤 --replace 옵션으로 등록하세요.',
  },
  'correct-by-decision': {
    en: ({ kind, file, asTyped }) =>
      `index-ledger decision propose --correct ${kind} ${asTyped ?? shellWord(file)} --reason "…"`,
    ko: ({ kind, file, asTyped }) =>
      `index-ledger decision propose --correct ${kind} ${asTyped ?? shellWord(file)} --reason "…"`,
  },
  'import-as-replacement': {
    en: ({ kind, file, asTyped }) => `index-ledger import ${kind} ${asTyped ?? shellWord(file)} --replace --reason "…"`,
    ko: ({ kind, file, asTyped }) => `index-ledger import ${kind} ${asTyped ?? shellWord(file)} --replace --reason "…"`,
  },
} satisfies Partial<StepWordings>;
