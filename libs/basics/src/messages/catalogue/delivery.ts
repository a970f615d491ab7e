import { listed } from '../../words.js';
import { optional } from '../entry.js';
import { listedKo } from '../korean.js';
import { entry } from '../next-steps.js';

export const DELIVERY = {
  'webhook.secret-missing': entry(
    { name: 'vendor', file: 'keys/webhooks/1a2b.secret' },
    ({ name, file }) =>
      `Messages for ${name} are waiting, and its secret is not at ${file}. Copy it there, or set a new one.`,
    ({ name, file }) =>
      `${name} 웹훅으로 보낼 메시지가 대기 중인데 비밀 키가 ${file}에 없습니다. 그곳에 복사하거나 새 비밀 키를 ` +
      '만드세요.',
  ),
  'webhook.delivery-failed': entry(
    { name: 'vendor', id: 'msg_1a2b', error: optional('no answer in time'), status: optional(503) },
    ({ name, id, error, status }) => `${name} did not take ${id}: ${error ?? `status ${status}`}.`,
    ({ name, id, error, status }) =>
      `${name} 웹훅에 ${id} 메시지를 전달하지 못했습니다: ${error ?? `상태 코드 ${status}`}.`,
  ),
  'webhook.no-longer-subscribed': entry(
    { name: 'vendor' },
    ({ name }) => `${name} has been removed, or no longer takes such messages.`,
    ({ name }) => `${name} 웹훅이 삭제되었거나 더 이상 이런 메시지를 받지 않습니다.`,
  ),
  'webhook.message-not-found': entry(
    { id: 'msg_1a2b' },
    ({ id }, { step }) => `There is no message ${id}. ${step('list-webhook-messages')}`,
    ({ id }, { step }) => `${id} 메시지가 없습니다. ${step('list-webhook-messages')}`,
  ),
  'webhook.secret-unwritable': entry(
    { file: 'keys/webhooks/1a2b.secret', reason: 'EACCES' },
    ({ file, reason }) => `Cannot write the secret ${file} (${reason}). Check that you may write to its folder.`,
    ({ file, reason }) => `비밀 키 파일 ${file}에 쓸 수 없습니다(${reason}). 폴더의 쓰기 권한을 확인하세요.`,
  ),
  'webhook.not-found': entry(
    { name: 'vendor', names: ['manager-a', 'manager-b'] },
    ({ name, names }) => `There is no webhook ${name}.${names.length > 0 ? ` There are ${listed(names)}.` : ''}`,
    ({ name, names }) => `${name} 웹훅이 없습니다.${names.length > 0 ? ` 등록된 웹훅: ${listedKo(names)}.` : ''}`,
  ),
  'webhook.bad-url': entry('expected an https:// or http:// address', 'https:// 또는 http:// 주소여야 합니다'),
  'webhook.password-in-url': entry(
    'the log is no place for a password: leave it out, and check the signature instead',
    '비밀번호는 로그에 남길 수 없습니다. 주소에서 빼고, 대신 서명을 확인하세요',
  ),
  'webhook.manager-takes-credit-only': entry(
    "A manager's address takes only its own funds' notices, which are the topic credit.",
    '운용사의 웹훅은 자기 펀드에 관한 알림, 즉 credit 주제만 받을 수 있습니다.',
  ),
  'webhook.unencrypted': entry(
    'Over http:// the notices are signed but can be read on the way. Prefer https://.',
    'http://로 보내는 알림은 서명은 되지만 전송 중에 노출될 수 있습니다. https://를 권장합니다.',
  ),
  'webhook.bad-name': entry(
    'expected up to 60 letters, digits, ".", "_" and "-", such as data-vendor',
    'data-vendor처럼 영문자, 숫자, ".", "_", "-"로 60자 이내여야 합니다',
  ),
  'webhook.the-webhook': entry('the webhook', '웹훅 설정'),
};
