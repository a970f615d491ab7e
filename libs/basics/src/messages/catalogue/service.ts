import { optional } from '../entry.js';
import { josa } from '../korean.js';
import { entry } from '../next-steps.js';

/** What each right allows, to finish the sentence "This role may not …". */
const ALLOWS = {
  published: { en: 'read what is published', ko: '공표 자료를 조회할' },
  inputs: { en: 'read vendor data and what is worked out from it', ko: '평가사 자료와 그 산출 결과를 조회할' },
  decisions: { en: 'read decisions', ko: '결의를 조회할' },
  trail: { en: 'read the audit trail', ko: '감사 기록을 조회할' },
  verify: { en: 'run a verification', ko: '검증을 실행할' },
  monitor: { en: 'read metrics and the schedule', ko: '운영 지표와 산출 일정을 조회할' },
  operate: { en: 'define, import and close', ko: '지수를 정의하거나 파일을 등록하거나 산출할' },
  propose: { en: 'propose a decision', ko: '결의를 상정할' },
  vote: { en: 'vote', ko: '표결할' },
  export: { en: 'take out evidence, the log and the list of users', ko: '증빙, 원장, 사용자 목록을 내보낼' },
  administer: { en: 'manage users and seat the committee', ko: '사용자를 관리하거나 위원회를 구성할' },
} as const;

const HIDDEN_KO = { index: '지수', fund: '펀드' } as const;
const HIDDEN_EXAMPLE: { what: keyof typeof HIDDEN_KO; id: string } = { what: 'index', id: 'kis-cd-1y' };

/** The errors of the HTTP service itself. */
export const SERVICE_MESSAGES = {
  'token.not-valid': entry(
    'Send a token that is in force, as "Authorization: Bearer TOKEN".',
    '유효한 토큰을 "Authorization: Bearer TOKEN" 형식으로 보내세요.',
  ),
  'token.lacks-right': entry(
    { role: 'reader', isLimited: false, right: optional<keyof typeof ALLOWS>('vote') },
    ({ role, isLimited, right }) =>
      `${isLimited ? 'A limited token' : `The role ${role}`} may not ${right ? ALLOWS[right].en : 'do this'}.`,
    ({ role, isLimited, right }) =>
      `${isLimited ? '범위가 제한된 토큰' : `${role} 역할`}에는 ${right ? ALLOWS[right].ko : '이 작업을 할'} 권한이 없습니다.`,
  ),
  'token.cannot-see': entry(
    HIDDEN_EXAMPLE,
    ({ what, id }) => `There is no ${what} ${id} that this token can see.`,
    ({ what, id }) => `이 토큰으로 조회할 수 있는 ${HIDDEN_KO[what]} 중에 ${josa(id, '이')} 없습니다.`,
  ),

  'request.the-address': entry('the address', '주소'),
  'request.the-body': entry('the body', '본문'),
  'request.no-route': entry('There is no such route. See /docs.', '그런 경로가 없습니다. /docs를 참고하세요.'),
  'request.malformed': entry(
    'The request is malformed. Check how its address is encoded.',
    '요청 형식이 잘못되었습니다. 주소의 인코딩을 확인하세요.',
  ),
  'request.bad-content-type': entry(
    'The Content-Type header is malformed.',
    'Content-Type 헤더의 형식이 잘못되었습니다.',
  ),
  'request.no-csv': entry(
    'This answer is no table, so it has no CSV.',
    '이 응답은 표가 아니므로 CSV로 받을 수 없습니다.',
  ),
  'request.abandoned': entry('The request was abandoned.', '요청이 취소되었습니다.'),
  'request.rate-limited': entry(
    { limit: 200 },
    ({ limit }) => `The limit is ${limit} requests a second. Slow down.`,
    ({ limit }) => `요청은 초당 ${limit}건까지 가능합니다. 속도를 낮추세요.`,
  ),
  'request.too-many-streams': entry(
    { limit: 32 },
    ({ limit }) => `A user may have ${limit} streams open on one node.`,
    ({ limit }) => `한 사용자가 한 노드에서 열 수 있는 스트림은 ${limit}개까지입니다.`,
  ),

  'body.not-plain-bytes': entry(
    'Send the bytes themselves as the body, as `curl --data-binary @FILE` does.',
    '`curl --data-binary @FILE`처럼 파일의 내용을 그대로 본문에 담아 보내세요.',
  ),
  'body.too-large': entry(
    { most: 1048576 },
    ({ most }) => `The limit for this body is ${most} bytes.`,
    ({ most }) => `이 요청의 본문은 ${most}바이트까지 보낼 수 있습니다.`,
  ),
  'body.cut-off': entry(
    'The body was cut off. Nothing was written.',
    '본문이 도중에 끊겼습니다. 아무것도 기록하지 않았습니다.',
  ),
  'body.not-json': entry(
    { fault: 'Unexpected end of JSON input' },
    ({ fault }) => `The body is not JSON in UTF-8 (${fault}).`,
    ({ fault }) => `본문이 UTF-8 JSON이 아닙니다(${fault}).`,
  ),
  'body.cannot-be-kept': entry(
    { fault: 'ENOSPC' },
    ({ fault }) => `The upload cannot be kept (${fault}). Nothing was written.`,
    ({ fault }) => `올린 파일을 임시 저장할 수 없습니다(${fault}). 아무것도 기록하지 않았습니다.`,
  ),

  'service.cannot-listen': entry(
    // No `fault` means that the port is in use.
    { host: '127.0.0.1', port: 8080, fault: optional('EACCES') },
    ({ host, port, fault = 'it is in use' }, { option }) =>
      `Cannot listen on ${host} port ${port}: ${fault}. Choose another ${option('port')} or ${option('host')}.`,
    ({ host, port, fault = '이미 사용 중입니다' }, { option }) =>
      `${host}의 ${port} 포트를 열 수 없습니다: ${fault}. ${option('port')} 또는 ${option('host')} 값을 바꾸세요.`,
  ),
  'service.shutting-down': entry(
    'This node is shutting down. Repeat the request.',
    '이 노드는 종료 중입니다. 요청을 다시 보내세요.',
  ),
  'service.queue-full': entry(
    { queued: 32 },
    ({ queued }) => `Too much work of this kind is waiting (${queued} jobs). Try again shortly.`,
    ({ queued }) => `같은 종류의 작업이 너무 많이 대기 중입니다(${queued}건). 잠시 후 다시 시도하세요.`,
  ),
  'service.too-many-uploads': entry(
    'Too many files are being sent. Try again shortly.',
    '전송 중인 파일이 너무 많습니다. 잠시 후 다시 시도하세요.',
  ),
  'service.already-verifying': entry(
    'Another verification is running. Try again when it has finished.',
    '다른 검증이 진행 중입니다. 끝난 뒤 다시 시도하세요.',
  ),
  'service.key-without-checkpoint': entry(
    'publicKey goes with checkpoint.',
    'publicKey는 checkpoint와 함께 지정해야 합니다.',
  ),
  'service.store-damaged': entry('the store is damaged', '저장소가 손상되었습니다'),
  'service.failed': entry(
    "The service failed unexpectedly. A write lands whole or not at all. See the service's log.",
    '서비스에 예기치 않은 오류가 발생했습니다. 기록은 전부 반영되거나 전혀 반영되지 않습니다. 서비스 로그를 확인하세요.',
  ),

  // These replace the ledger's own messages for a caller who may not see all of it.
  'service.ledger-refused': entry(
    'The ledger cannot answer this as it stands. Ask its administrator.',
    '원장의 현재 상태로는 답할 수 없습니다. 관리자에게 문의하세요.',
  ),
  'service.ledger-unavailable': entry(
    'The ledger cannot be reached just now. Try again shortly.',
    '지금은 원장에 연결할 수 없습니다. 잠시 후 다시 시도하세요.',
  ),
  'service.ledger-damaged': entry(
    'The ledger is damaged. Ask its administrator.',
    '원장이 손상되었습니다. 관리자에게 문의하세요.',
  ),
  'service.no-deposit-file': entry(
    { fund: 'F1' },
    ({ fund }) => `The fund ${fund} has no deposit file for that day.`,
    ({ fund }) => `펀드 ${fund}의 해당 일자 PDF(납부자산구성내역)가 없습니다.`,
  ),
};
