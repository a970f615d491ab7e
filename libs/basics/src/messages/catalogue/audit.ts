import { listed } from '../../words.js';
import { optional } from '../entry.js';
import { josa, listedKo } from '../korean.js';
import { entry } from '../next-steps.js';

// Another error's text is split in two, to become the fault and the advice of a failed verification.
const firstParagraph = ({ error }: { error: string }): string => error.replace(/\.(?:\n.*|$)/s, '');
const laterParagraphs = ({ error, advice }: { error: string; advice: string }): string =>
  [...error.split('.\n').slice(1), advice].join('\n').trim();

export const AUDIT = {
  'verify.no-temporary-folder': entry(
    { folder: '/tmp', reason: 'EACCES' },
    ({ folder, reason }) =>
      `Cannot work in the temporary folder ${folder} (${reason}). Set TMPDIR to one that can be written.`,
    ({ folder, reason }) =>
      `임시 폴더 ${folder}에서 작업할 수 없습니다(${reason}). TMPDIR을 쓰기 가능한 폴더로 지정하세요.`,
  ),
  'diff.backwards': entry(
    { from: '913', to: '900' },
    ({ from, to }) => `${from} is after ${to}. Give the earlier one first.`,
    ({ from, to }) => `시작 시점(${from})이 끝 시점(${to})보다 늦습니다. 이른 시점을 먼저 지정하세요.`,
  ),
  'trail.bad-time': entry(
    { given: 'yesterday' },
    ({ given }) => `"${given}" is neither a date (2024-03-14) nor a time (2024-03-14T19:00:00+09:00).`,
    ({ given }) => `"${given}" 값은 날짜(2024-03-14)도 시각(2024-03-14T19:00:00+09:00)도 아닙니다.`,
  ),
  'trail.unknown-type': entry(
    { given: 'price', types: ['prices-recorded', 'level-published'] },
    ({ given, types }) => `There is no type of event ${given}. There are ${listed(types, types.length)}.`,
    ({ given, types }) => `${given} 종류의 이벤트는 없습니다. 이벤트 종류: ${listedKo(types, types.length)}.`,
  ),
  'audit.period-backwards': entry(
    { from: '2024-02-01', to: '2024-01-01' },
    ({ from, to }, { option }) => `${option('from')} ${from} is after ${option('to')} ${to}.`,
    ({ from, to }, { option }) => `${option('from')} 값(${from})이 ${option('to')} 값(${to})보다 늦습니다.`,
  ),
  'trail.bad-page-size': entry(
    { most: 100000 },
    ({ most }) => `A page has from 1 to ${most} events.`,
    ({ most }) => `한 페이지에는 이벤트를 1건부터 ${most}건까지 담을 수 있습니다.`,
  ),
  'trail.no-such-position': entry(
    { position: 914, head: 913 },
    ({ position, head }) => `There is no position ${position}: the ledger runs from 1 to ${head}.`,
    ({ position, head }) => `위치 ${josa(position, '은')} 없습니다. 원장의 위치는 1부터 ${head}까지입니다.`,
  ),
  'restore.location-in-use': entry(
    { location: './ledger' },
    ({ location }) =>
      `${location} holds a log already, and it is not this one. Nothing was written. Restore into a new place.`,
    ({ location }) => `${location}에 이미 다른 로그가 있습니다. 아무것도 기록하지 않았습니다. 새 위치에 복원하세요.`,
  ),
  'verify.failed': entry(
    { fault: 'a.json is empty', expected: optional('1'), found: optional('2'), advice: 'Do not rely on it.' },
    ({ fault, expected, found, advice }) =>
      `${fault}.${expected === undefined ? '' : `\n  expected ${expected}\n  found    ${found}`}${advice && `\n${advice}`}`,
    ({ fault, expected, found, advice }) =>
      `${fault}.${expected === undefined ? '' : `\n  기대값 ${expected}\n  실제값 ${found}`}${advice && `\n${advice}`}`,
  ),
  'verify.cause': entry({ error: 'EACCES' }, firstParagraph, firstParagraph),
  'verify.distrust': entry(
    'Do not rely on it. Ask for it again, and use it exactly as it was issued.',
    '이 파일을 신뢰하지 마세요. 다시 요청하고, 발급받은 그대로 사용하세요.',
  ),
  'verify.cause-advice': entry({ error: 'EACCES', advice: 'Check it.' }, laterParagraphs, laterParagraphs),
  'verify.line-too-long': entry(
    { name: 'log.jsonl' },
    ({ name }) => `${name} has a line far longer than any event`,
    ({ name }) => `${name}에 어떤 이벤트보다도 훨씬 긴 줄이 있습니다`,
  ),
  'verify.check-file': entry('Check that it is the right file.', '올바른 파일인지 확인하세요.'),
  'verify.file-is-utf16': entry('it was saved as UTF-16, and not as UTF-8', 'UTF-8이 아닌 UTF-16으로 저장되었습니다'),
  'verify.file-is-compressed': entry(
    'it is compressed, and must be unpacked first',
    '압축 파일이므로 먼저 압축을 풀어야 합니다',
  ),
  'verify.file-is-database': entry("it is a ledger's own database", '원장의 데이터베이스 파일입니다'),
  'checkpoint.the-public-key': entry('The public key', '공개 키'),
  'checkpoint.enclosed-key': entry(
    { file: 'march.json' },
    ({ file }) => `The key in ${file}`,
    ({ file }) => `${file}에 들어 있는 키`,
  ),
  'checkpoint.wrong-file-or-ledger': entry(
    'Either it is the wrong file, or this ledger has been put in the place of the one that it was made for.',
    '잘못된 파일이거나, 체크포인트를 만든 원장이 이 원장으로 바꿔치기된 것입니다.',
  ),
  'checkpoint.other-ledger': entry(
    { name: 'kept.checkpoint' },
    ({ name }) => `${name} is the checkpoint of another ledger`,
    ({ name }) => `${josa(name, '은')} 다른 원장의 체크포인트입니다`,
  ),
  'checkpoint.maybe-earlier-key': entry(
    {},
    (_, { step }) => `${step('give-earlier-key')}`,
    (_, { step }) => `${step('give-earlier-key')}`,
  ),
  'checkpoint.find-backup': entry(
    'Keep both as evidence, and find a backup or an export that agrees with the checkpoint.',
    '둘 다 증거로 보관하고, 체크포인트와 일치하는 백업이나 내보낸 파일을 찾으세요.',
  ),
  'checkpoint.at-least-events': entry(
    { count: 913 },
    ({ count }) => `at least ${count} events`,
    ({ count }) => `이벤트 ${count}건 이상`,
  ),
  'checkpoint.events': entry(
    { count: 900 },
    ({ count }) => `${count} events`,
    ({ count }) => `이벤트 ${count}건`,
  ),
  'checkpoint.log-cut-off': entry(
    { name: 'kept.checkpoint' },
    ({ name }) => `The log is cut off: it ends before what ${name} covers`,
    ({ name }) => `로그가 잘렸습니다. ${name}에 기록된 범위보다 먼저 끝납니다`,
  ),
  'checkpoint.log-rewritten': entry(
    { size: 913, name: 'kept.checkpoint' },
    ({ size, name }) => `The log has been rewritten: its first ${size} events are not those that ${name} covers`,
    ({ size, name }) => `로그가 다시 쓰였습니다. 처음 ${size}건의 이벤트가 ${name}에 기록된 것과 다릅니다`,
  ),
  'proof.malformed': entry(
    { name: 'proof.json' },
    ({ name }, { step }) => `${name} is not a proof ${step('proof-as-issued')}`,
    ({ name }, { step }) => `${josa(name, '은')} ${step('proof-as-issued')} 증명이 아닙니다`,
  ),
  'proof.other-size': entry(
    { name: 'kept.checkpoint', size: 913, sizes: [900, 950] },
    ({ name, size, sizes }, { step }) =>
      `${name} covers ${size} events, and the proof is about ${sizes.join(' and ')}. ` +
      `${step('ask-for-fitting-proof', { size })}`,
    ({ name, size, sizes }, { step }) =>
      `${name}의 범위는 이벤트 ${size}건인데, 증명의 범위는 ${sizes.join('건과 ')}건입니다. ` +
      `${step('ask-for-fitting-proof', { size })}`,
  ),
  'proof.enclosed-checkpoint': entry(
    { file: 'proof.json' },
    ({ file }) => `A checkpoint in ${file}`,
    ({ file }) => `${file}에 들어 있는 체크포인트`,
  ),
  'proof.not-consistent': entry(
    { file: 'proof.json' },
    ({ file }) => `${file} does not show that the later log only adds to the earlier one`,
    ({ file }) => `${josa(file, '으로')}는 나중의 로그가 이전 로그에 덧붙이기만 했다는 것이 증명되지 않습니다`,
  ),
  'proof.not-included': entry(
    { file: 'proof.json', position: 913 },
    ({ file, position }) => `${file} does not show that its event is at position ${position} of the log`,
    ({ file, position }) =>
      `${josa(file, '으로')}는 그 이벤트가 로그의 위치 ${position}에 있다는 것이 증명되지 않습니다`,
  ),
  'verify.wrong-root-causes': entry(
    'Its last event has been altered, events have been cut off or added, or it is another log.',
    '마지막 이벤트가 변조되었거나, 이벤트가 잘리거나 추가되었거나, 다른 로그입니다.',
  ),
  'verify.wrong-root': entry(
    'The log does not have the root that was given',
    '로그의 루트 해시가 지정한 값과 다릅니다',
  ),
  'restore.use-another-copy': entry(
    'Nothing was restored. Keep this copy as evidence, and use another copy or a new export.',
    '아무것도 복원하지 않았습니다. 이 사본은 증거로 보관하고, 다른 사본을 쓰거나 새로 내보내세요.',
  ),
  'restore.unreadable': entry(
    { file: 'log.jsonl', reason: 'it is compressed' },
    ({ file, reason }) => `${file} cannot be read: ${reason}`,
    ({ file, reason }) => `${josa(file, '을')} 읽을 수 없습니다: ${reason}`,
  ),
  'restore.use-unchanged': entry(
    {},
    (_, { step }) => `${step('use-export-unchanged')}`,
    (_, { step }) => `${step('use-export-unchanged')}`,
  ),
  'verify.file-empty': entry(
    { file: 'log.jsonl' },
    ({ file }) => `${file} is empty`,
    ({ file }) => `${josa(file, '이')} 비어 있습니다`,
  ),
  'restore.damaged': entry(
    { file: 'log.jsonl', position: 913, fault: 'the event is not JSON' },
    ({ file, position, fault }) => `${file} is damaged or has been altered at event ${position}: ${fault}`,
    ({ file, position, fault }) => `${file}의 ${position}번째 이벤트가 손상되었거나 변조되었습니다: ${fault}`,
  ),
  'explain.unknown-security': entry(
    { id: 'KR6000011B58' },
    ({ id }, { step }) => `The ledger has no security ${id}. ${step('see-securities')}`,
    ({ id }, { step }) => `원장에 ${id} 종목이 없습니다. ${step('see-securities')}`,
  ),
  'explain.fallback': entry(
    { fallback: 'KOFR was carried', date: '2024-03-14' },
    ({ fallback, date }) => `${fallback} (${date}).`,
    ({ fallback, date }) => `${fallback}(${date}).`,
  ),
  'explain.accepted-hold': entry(
    { hold: 'A moved from 100 to 110', isMove: true, reason: 'confirmed' },
    ({ hold, isMove, reason }) => `${hold}${isMove ? ', past the tolerance' : ''}, and that was accepted: ${reason}`,
    ({ hold, isMove, reason }) =>
      `${hold}${isMove ? '. 허용 변동폭을 넘었으며' : '.'} 다음 사유로 공표했습니다: ${reason}`,
  ),
  'explain.remark': entry(
    { remark: 'A was redeemed early' },
    ({ remark }) => `${remark}.`,
    ({ remark }) => `${remark}.`,
  ),
};
