import { shellWord, type StepWordings } from '#basics';

/** The `init` command to suggest. A URL is shown as "URL", because the one in the message has lost its password. */
const init = (location: string, isUrl: boolean): string =>
  `index-ledger init --ledger ${isUrl ? 'URL' : shellWord(location)}`;

export const LOG_STEPS = {
  'start-ledger': {
    en: ({ location, isUrl }) => `Check --ledger or INDEX_LEDGER, or start one there:\n  ${init(location, isUrl)}`,
    ko: ({ location, isUrl }) =>
      `--ledger 또는 INDEX_LEDGER를 확인하거나 그곳에 원장을 새로 만드세요:\n  ${init(location, isUrl)}`,
  },
  'check-location': {
    en: () => 'Check --ledger.',
    ko: () => '--ledger 값을 확인하세요.',
  },
  'verify-store': {
    en: () => 'Run `index-ledger verify`, which reads the store itself.',
    ko: () => '저장소를 직접 읽는 `index-ledger verify`를 실행하세요.',
  },
} satisfies Partial<StepWordings>;
