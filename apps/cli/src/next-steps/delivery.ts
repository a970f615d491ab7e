import { type StepWordings } from '#basics';

export const DELIVERY_STEPS = {
  'list-webhook-messages': {
    en: () => 'See `index-ledger webhook messages`.',
    ko: () => '`index-ledger webhook messages`로 확인하세요.',
  },
} satisfies Partial<StepWordings>;
