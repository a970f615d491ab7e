import { type StepWordings } from '#basics';

export const AUDIT_STEPS = {
  'give-earlier-key': {
    en: () => 'If an earlier key of this ledger signed it, give that one with --public-key.',
    ko: () => '이 원장의 이전 키로 서명한 것이라면 그 키를 --public-key로 지정하세요.',
  },
  'proof-as-issued': { en: () => 'as `index-ledger proof` prints one', ko: () => '`index-ledger proof`가 출력한' },
  'ask-for-fitting-proof': {
    en: ({ size }) =>
      `Ask for one that fits: \`proof inclusion POSITION --known-at ${size}\`, or \`proof consistency\` of ` +
      'that checkpoint.',
    ko: ({ size }) =>
      `\`proof inclusion POSITION --known-at ${size}\` 또는 그 체크포인트의 \`proof consistency\`로 맞는 ` +
      '증명을 요청하세요.',
  },
  'use-export-unchanged': {
    en: () => 'Use the file as `index-ledger export` wrote it.',
    ko: () => '`index-ledger export`가 만든 파일을 그대로 사용하세요.',
  },
} satisfies Partial<StepWordings>;
