import { step } from '../entry.js';

export const LEDGER_STEPS = {
  'see-the-present': step(
    'Leave out the position or time to see the present.',
    '현재 상태를 보려면 조회 시점을 지정하지 마세요.',
  ),
};
