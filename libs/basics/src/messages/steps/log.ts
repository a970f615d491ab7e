import { step } from '../entry.js';

export const LOG_STEPS = {
  'start-ledger': step(
    { location: './ledger', isUrl: false },
    () => 'Check the location, or start a ledger there.',
    () => '위치를 확인하거나 그곳에 원장을 새로 만드세요.',
  ),
};
