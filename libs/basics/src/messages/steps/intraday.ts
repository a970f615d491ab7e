import { step } from '../entry.js';

export const INTRADAY_STEPS = {
  'see-disregarded': step(
    { kind: 'trades' },
    ({ kind }) => `See the disregarded ${kind}.`,
    ({ kind }) => `미반영된 ${kind} 목록을 확인하세요.`,
  ),
  'check-live-series': step(
    'Check the spelling against the parameters of live valuation.',
    '실시간 평가 기준에 있는 시계열 이름과 표기가 같은지 확인하세요.',
  ),
};
