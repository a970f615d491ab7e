import type { StepWordings } from '#basics';

export const INTRADAY_STEPS = {
  'see-disregarded': {
    en: ({ kind }) => `See \`index-ledger show ${kind} --disregarded\`.`,
    ko: ({ kind }) => `\`index-ledger show ${kind} --disregarded\`로 확인하세요.`,
  },
  'check-live-series': {
    en: () => 'Check the spelling against `index-ledger valuation parameters`.',
    ko: () => '`index-ledger valuation parameters`의 시계열 이름과 표기가 같은지 확인하세요.',
  },
} satisfies Partial<StepWordings>;
