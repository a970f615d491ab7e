import type { FrontEnd } from '#basics';

const holidays = (calendar: string): string => `POST /v1/imports/holidays?calendar=${encodeURIComponent(calendar)}`;
const acceptance = (index: string, through: string): string =>
  `POST /v1/closes ${JSON.stringify({ indices: [index], through, accept: '…' })}`;

/** Words the next steps that messages suggest for a program that calls the service, naming routes and parameters. */
export const SERVICE: FrontEnd = {
  option: (name, value) => (value === undefined ? `\`${name}\`` : `\`${name}=${value}\``),
  steps: {
    'accept-hold': {
      en: ({ index, date }) => acceptance(index, date),
      ko: ({ index, date }) => acceptance(index, date),
    },
    'correct-by-decision': {
      en: ({ kind }) => `POST /v1/decisions?correct=${kind}&reason=…`,
      ko: ({ kind }) => `POST /v1/decisions?correct=${kind}&reason=…`,
    },
    'import-as-replacement': {
      en: ({ kind }) => `POST /v1/imports/${kind}?replace&reason=…`,
      ko: ({ kind }) => `POST /v1/imports/${kind}?replace&reason=…`,
    },
    'load-calendar': {
      en: ({ calendar }) => `load any other first:\n  ${holidays(calendar)}`,
      ko: ({ calendar }) => `그 밖의 달력은 먼저 등록하세요:\n  ${holidays(calendar)}`,
    },
    'import-holidays': {
      en: ({ calendar }) => `Load it with ${holidays(calendar)}.`,
      ko: ({ calendar }) => `휴장일을 등록하세요: ${holidays(calendar)}`,
    },
    'extend-calendar': {
      en: ({ calendar, year }) =>
        `Add that year's holidays:\n  ${holidays(calendar)}&covers=${year}..${year}\n` +
        `or, if the calendar and the year are built in:\n  POST /v1/calendars/${encodeURIComponent(calendar)}/add`,
      ko: ({ calendar, year }) =>
        `그해의 휴장일을 등록하세요:\n  ${holidays(calendar)}&covers=${year}..${year}\n` +
        `내장된 달력과 연도라면:\n  POST /v1/calendars/${encodeURIComponent(calendar)}/add`,
    },
    'define-built-in': {
      en: ({ index }) => `Define it first:\n  POST /v1/indices?rulebook=${index}`,
      ko: ({ index }) => `먼저 정의하세요:\n  POST /v1/indices?rulebook=${index}`,
    },
    'define-index': {
      en: () => 'Define one first, with POST /v1/indices.',
      ko: () => '먼저 지수를 정의하세요: POST /v1/indices',
    },
    'how-to-propose': {
      en: () => 'propose one with POST /v1/decisions.',
      ko: () => '안건을 상정하세요: POST /v1/decisions',
    },
    'import-constituents': {
      en: ({ index }) => `Import one:\n  POST /v1/imports/constituents?index=${encodeURIComponent(index)}`,
      ko: ({ index }) => `목록을 등록하세요:\n  POST /v1/imports/constituents?index=${encodeURIComponent(index)}`,
    },
    'see-securities': {
      en: () => 'See GET /v1/facts/securities.',
      ko: () => '발행정보를 확인하세요: GET /v1/facts/securities',
    },
    'see-disregarded': {
      en: ({ kind }) => `See GET /v1/facts/${kind}?disregarded.`,
      ko: ({ kind }) => `미반영 목록을 확인하세요: GET /v1/facts/${kind}?disregarded`,
    },
    'check-live-series': {
      en: () => 'Check the spelling against GET /v1/valuation/parameters.',
      ko: () => '시계열 이름의 표기를 확인하세요: GET /v1/valuation/parameters',
    },
    'list-notices': { en: () => 'See GET /v1/notices.', ko: () => '공지 목록을 확인하세요: GET /v1/notices' },
    'list-live-parameters': {
      en: () => 'GET /v1/valuation/parameters lists them.',
      ko: () => '목록을 확인하세요: GET /v1/valuation/parameters',
    },
    'list-decisions': { en: () => 'See GET /v1/decisions.', ko: () => '결의 목록을 확인하세요: GET /v1/decisions' },
    'list-webhook-messages': {
      en: () => 'See GET /v1/messages.',
      ko: () => '메시지 목록을 확인하세요: GET /v1/messages',
    },
    'reissue-token': {
      en: ({ user }) => `For a new token or another role:\n  POST /v1/users/${encodeURIComponent(user)}/reissue`,
      ko: ({ user }) => `새 토큰이나 다른 역할이 필요하면:\n  POST /v1/users/${encodeURIComponent(user)}/reissue`,
    },
    'verify-store': {
      en: () => 'Start a verification with POST /v1/verification, which reads the store itself.',
      ko: () => '저장소를 직접 읽는 검증을 POST /v1/verification으로 시작하세요.',
    },
  },
};
