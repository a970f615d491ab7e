import { step } from '../entry.js';
import { josa } from '../korean.js';

export const GOVERNANCE_STEPS = {
  'reissue-token': step(
    { user: 'kim' },
    () => "For a new token or another role, reissue that user's token.",
    () => '새 토큰이나 다른 역할이 필요하면 그 사용자의 토큰을 재발급하세요.',
  ),
  'list-decisions': step('See the list of decisions.', '결의 목록을 확인하세요.'),
  'approve-new-impact': step(
    { id: 'D-7', digest: '9f86d081', signed: true },
    ({ digest }) => `To approve the new one, vote again on the impact ${digest}.`,
    ({ digest }) => `바뀐 영향을 승인하려면 영향 ${digest}에 대해 다시 표결하세요.`,
  ),
  'sign-vote': step('sign it with your key.', '본인의 키로 서명하세요.'),
  'sign-current-ballot': step(
    'Check the key, or sign the ballot that the decision shows now.',
    '키를 확인하거나, 결의에 지금 표시되는 투표문에 서명하세요.',
  ),
  'withdraw-decision': step(
    { id: 'D-7' },
    ({ id }) => `To take it back, withdraw ${id}.`,
    ({ id }) => `거두어들이려면 ${josa(id, '을')} 철회하세요.`,
  ),
  'find-impact-digest': step('the 64 characters that the decision shows.', '결의에 표시되는 64자를 그대로 입력하세요.'),
  'list-notices': step('See the list of notices.', '공지 목록을 확인하세요.'),
  'seat-committee': step('Seat one first.', '먼저 위원회를 구성하세요.'),
  'list-live-parameters': step('See the list of valuation parameters.', '실시간 평가 기준 목록을 확인하세요.'),
};
