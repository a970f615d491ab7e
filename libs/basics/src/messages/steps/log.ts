import { step } from '../entry.js';

export const LOG_STEPS = {
  'start-ledger': step(
    { location: './ledger', isUrl: false },
    () => 'Check the location, or start a ledger there.',
    () => '위치를 확인하거나 그곳에 원장을 새로 만드세요.',
  ),
  'check-location': step('Check the location of the ledger.', '원장의 경로를 확인하세요.'),
  'verify-store': step(
    'Verify the ledger, which reads the store itself.',
    '원장을 검증하세요. 검증은 저장소를 직접 읽습니다.',
  ),
};
