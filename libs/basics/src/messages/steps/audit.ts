import { step } from '../entry.js';

export const AUDIT_STEPS = {
  'give-earlier-key': step(
    'If an earlier key of this ledger signed it, give that public key.',
    '이 원장의 이전 키로 서명한 것이라면 그 공개 키를 지정하세요.',
  ),
  'proof-as-issued': step('as the ledger issues one', '원장이 발급한'),
  'ask-for-fitting-proof': step(
    { size: 913 },
    ({ size }) =>
      `Ask for one that fits: an inclusion proof as known at position ${size}, or a consistency proof of that ` +
      'checkpoint.',
    ({ size }) => `위치 ${size} 시점의 포함 증명이나 그 체크포인트의 일관성 증명을 요청하세요.`,
  ),
  'use-export-unchanged': step('Use the file as it was exported.', '내보낸 파일을 그대로 사용하세요.'),
};
