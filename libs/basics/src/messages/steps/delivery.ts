import { step } from '../entry.js';

export const DELIVERY_STEPS = {
  'list-webhook-messages': step('See the list of webhook messages.', '웹훅 메시지 목록을 확인하세요.'),
};
