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
  'approve-new-impact': {
    en: ({ id, digest, signed }) =>
      `To approve the new one:\n  index-ledger decision approve ${id} --impact ${digest}${signed ? ' --key FILE' : ''}`,
    ko: ({ id, digest, signed }) =>
      `바뀐 영향을 승인하려면:\n  index-ledger decision approve ${id} --impact ${digest}${signed ? ' --key FILE' : ''}`,
  },
  'sign-vote': { en: () => 'add --key FILE.', ko: () => '--key FILE을 추가하세요.' },
  'sign-current-ballot': {
    en: () => 'Check the key, or sign the ballot that `decision show` gives now.',
    ko: () => '키를 확인하거나, `decision show`가 지금 보여 주는 투표문에 서명하세요.',
  },
  'withdraw-decision': {
    en: ({ id }) => `To take it back: index-ledger decision withdraw ${id}`,
    ko: ({ id }) => `철회하려면: index-ledger decision withdraw ${id}`,
  },
  'find-impact-digest': {
    en: () => 'the 64 characters that `decision show` prints.',
    ko: () => '`decision show`가 출력하는 64자를 그대로 입력하세요.',
  },
  'list-notices': { en: () => 'See `index-ledger notices`.', ko: () => '`index-ledger notices`로 확인하세요.' },
  'seat-committee': {
    en: () => 'See `index-ledger committee seat --help`.',
    ko: () => '`index-ledger committee seat --help`를 참고하세요.',
  },
  'list-live-parameters': {
    en: () => '`index-ledger valuation parameters` lists them.',
    ko: () => '`index-ledger valuation parameters`로 목록을 볼 수 있습니다.',
  },
} satisfies Partial<StepWordings>;
