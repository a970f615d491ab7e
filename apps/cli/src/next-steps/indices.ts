import { shellWord, type StepWordings } from '#basics';

export const INDICES_STEPS = {
  'accept-hold': {
    en: ({ index, date }) => `index-ledger close ${shellWord(index)} --through ${date} --accept "REASON"`,
    ko: ({ index, date }) => `index-ledger close ${shellWord(index)} --through ${date} --accept "사유"`,
  },
  'define-built-in': {
    en: ({ index }) => `Define it first:\n  index-ledger define ${index}`,
    ko: ({ index }) => `먼저 정의하세요:\n  index-ledger define ${index}`,
  },
  'define-index': {
    en: () => 'Define one first: see `index-ledger define --help`.',
    ko: () => '먼저 지수를 정의하세요. 방법은 `index-ledger define --help`를 참고하세요.',
  },
  'how-to-propose': {
    en: () => 'see `index-ledger decision propose --help`.',
    ko: () => '방법은 `index-ledger decision propose --help`를 참고하세요.',
  },
  'adopt-built-in': {
    en: ({ index }) => `propose an amendment with what \`index-ledger rulebook ${index}\` prints.`,
    ko: ({ index }) => `\`index-ledger rulebook ${index}\`의 출력을 방법론 변경 안건으로 상정하세요.`,
  },
  'import-constituents': {
    en: ({ index }) => `Import one:\n  index-ledger import constituents FILE --index ${index}`,
    ko: ({ index }) => `목록을 등록하세요:\n  index-ledger import constituents FILE --index ${index}`,
  },
  verification: {
    en: () => '`index-ledger verify`',
    ko: () => '`index-ledger verify`',
  },
  reconcile: {
    en: () => 'To compare those, use `index-ledger reconcile`.',
    ko: () => '그 기간은 `index-ledger reconcile`로 비교하세요.',
  },
  'see-securities': {
    en: () => 'See `index-ledger show securities`.',
    ko: () => '`index-ledger show securities`로 확인하세요.',
  },
} satisfies Partial<StepWordings>;
