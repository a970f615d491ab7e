import { shellWord, type StepWordings } from '#basics';

export const GOVERNANCE_STEPS = {
  'reissue-token': {
    en: ({ user }) => `For a new token or another role:\n  index-ledger user reissue ${shellWord(user)}`,
    ko: ({ user }) => `새 토큰이나 다른 역할이 필요하면 재발급하세요:\n  index-ledger user reissue ${shellWord(user)}`,
  },
  'list-decisions': {
    en: () => 'See `index-ledger decision list`.',
    ko: () => '`index-ledger decision list`로 확인하세요.',
  },
} satisfies Partial<StepWordings>;
