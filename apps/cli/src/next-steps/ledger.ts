import { type StepWordings } from '#basics';

export const LEDGER_STEPS = {
  'see-the-present': {
    en: () => 'Leave out --known-at to see the present.',
    ko: () => '현재 상태를 보려면 --known-at을 빼세요.',
  },
} satisfies Partial<StepWordings>;
