import { step } from '../entry.js';

export const GOVERNANCE_STEPS = {
  'reissue-token': step(
    { user: 'kim' },
    () => "For a new token or another role, reissue that user's token.",
    () => '새 토큰이나 다른 역할이 필요하면 그 사용자의 토큰을 재발급하세요.',
  ),
  'list-decisions': step('See the list of decisions.', '결의 목록을 확인하세요.'),
};
