import type { FrontEnd } from '#basics';

/** Next steps for a program that calls the service: its routes, and their parameters. */
export const SERVICE: FrontEnd = {
  option: (name, value) => (value === undefined ? `\`${name}\`` : `\`${name}=${value}\``),
  steps: {
    'verify-store': {
      en: () => 'Start a verification with POST /v1/verification, which reads the store itself.',
      ko: () => '저장소를 직접 읽는 검증을 POST /v1/verification으로 시작하세요.',
    },
  },
};
