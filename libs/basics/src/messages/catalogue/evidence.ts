import { josa } from '../korean.js';
import { entry } from '../next-steps.js';

export const EVIDENCE = {
  'evidence.event-not-enclosed': entry(
    'the event is needed, and is not enclosed',
    '필요한 이벤트가 들어 있지 않습니다',
  ),
  'evidence.byte-order-mark': entry('it was saved with a byte order mark', 'BOM이 붙은 채 저장되었습니다'),
  'evidence.crlf': entry('it was saved with Windows line endings (CRLF)', 'Windows 줄바꿈(CRLF)으로 저장되었습니다'),
  'evidence.no-statement': entry(
    { format: 'evidence v1' },
    ({ format }) => `its first line is not a statement of "${format}"`,
    ({ format }) => `첫 줄이 "${format}" 형식의 진술이 아닙니다`,
  ),
  'evidence.not-as-issued': entry(
    { name: 'march.json', cause: 'it is compressed' },
    ({ name, cause }) => `${name} is not an evidence file as it was issued: ${cause}`,
    ({ name, cause }) => `${josa(name, '은')} 발급된 그대로의 증빙 파일이 아닙니다: ${cause}`,
  ),
  'evidence.other-key': entry(
    { name: 'march.json' },
    ({ name }) => `${name} is not signed by the pinned key`,
    ({ name }) => `${name}의 서명은 지정한 키로 한 것이 아닙니다`,
  ),
  'evidence.check-key': entry(
    'Check that the key is the one that this ledger published.',
    '이 원장이 공개한 키가 맞는지 확인하세요.',
  ),
  'evidence.no-final-signature': entry(
    { name: 'march.json' },
    ({ name }) => `${name} does not end with its signature: it is cut short, or has been added to`,
    ({ name }) => `${josa(name, '이')} 서명으로 끝나지 않습니다. 잘렸거나 내용이 덧붙었습니다`,
  ),
  'evidence.altered': entry(
    { name: 'march.json' },
    ({ name }) => `${name} has been altered: its signature does not match its contents`,
    ({ name }) => `${josa(name, '이')} 변조되었습니다. 서명이 내용과 맞지 않습니다`,
  ),
  'evidence.bad-line': entry(
    { line: 3, name: 'march.json' },
    ({ line, name }) => `Line ${line} of ${name} is no part of an evidence file`,
    ({ line, name }) => `${name}의 ${line}행은 증빙 파일의 형식에 맞지 않습니다`,
  ),
  'evidence.file-too-large': entry(
    { name: 'march.json' },
    ({ name }) => `${name} is larger than any evidence file`,
    ({ name }) => `${josa(name, '은')} 증빙 파일의 최대 크기를 넘습니다`,
  ),
  'evidence.vote-not-signed': entry(
    { id: 'D-7' },
    ({ id }) => `the vote on ${id} is not signed by a member of the committee`,
    ({ id }) => `${id}에 대한 표결에 지수위원의 서명이 없습니다`,
  ),
  'evidence.no-quorum': entry(
    { id: 'D-7' },
    ({ id }) => `${id} was approved without its quorum`,
    ({ id }) => `${josa(id, '이')} 의결정족수를 채우지 못한 채 승인되었습니다`,
  ),
  'evidence.valid-votes': entry(
    { count: 2 },
    ({ count }) => `${count} valid votes`,
    ({ count }) => `유효표 ${count}표`,
  ),
  'evidence.outside-approval': entry(
    { id: 'D-7' },
    ({ id }) => `the event cites ${id}, and is not part of its approval`,
    ({ id }) => `${josa(id, '을')} 근거로 든 이벤트인데 그 승인 기록에 속하지 않습니다`,
  ),
  'evidence.what-was-recorded': entry(
    { id: 'D-7' },
    ({ id }) => `what ${id} recorded`,
    ({ id }) => `${josa(id, '으로')} 기록된 내용`,
  ),
  'evidence.approval-incomplete': entry(
    { id: 'D-7' },
    ({ id }) => `the end of the write that approved ${id} is not enclosed`,
    ({ id }) => `${josa(id, '을')} 승인한 기록의 끝부분이 들어 있지 않습니다`,
  ),
  'evidence.restated-days-omitted': entry(
    { id: 'D-7' },
    ({ id }) => `days that ${id} restated are left out`,
    ({ id }) => `${josa(id, '으로')} 정정된 날 가운데 빠진 날이 있습니다`,
  ),
  'evidence.days': entry(
    { count: 3 },
    ({ count }) => `${count} days`,
    ({ count }) => `${count}일`,
  ),
  'evidence.old-level-omitted': entry(
    { date: '2024-03-14', id: 'D-7' },
    ({ date, id }) => `the level of ${date} that ${id} replaced is left out`,
    ({ date, id }) => `${josa(id, '으로')} 대체된 ${date}의 지수값이 빠졌습니다`,
  ),
  'evidence.decision-omitted': entry('a decision before this one is left out', '이보다 앞선 결의가 빠졌습니다'),
  'evidence.a-publication': entry(
    { index: 'kofr' },
    ({ index }) => `a publication of ${index} in the period`,
    ({ index }) => `기간 내 ${index}의 공표`,
  ),
  'evidence.a-decision-event': entry("a decision's proposal, vote or end", '결의의 상정, 표결 또는 종결'),
  'evidence.statement-omits': entry(
    { what: 'a publication' },
    ({ what }) => `the statement of completeness is false: it leaves out ${what}`,
    ({ what }) => `완전성 진술이 사실과 다릅니다. ${josa(what, '이')} 빠졌습니다`,
  ),
  'evidence.statement-invents': entry(
    { what: 'a publication' },
    ({ what }) => `the statement lists ${what} that is not there`,
    ({ what }) => `진술에 적힌 ${josa(what, '이')} 실제로는 없습니다`,
  ),
  'evidence.no-publications': entry(
    { index: 'kofr', from: '2024-01-01', to: '2024-01-31', start: '2024-02-29', closedThrough: '2024-03-14' },
    ({ index, from, to, start, closedThrough }) =>
      `${index} has no publication from ${from} to ${to}. ` +
      `${closedThrough > start ? `Its publications run from after ${start} to ${closedThrough}.` : 'It has none yet.'}`,
    ({ index, from, to, start, closedThrough }) =>
      `${index} 지수는 ${from}부터 ${to}까지 공표된 날이 없습니다. ` +
      `${closedThrough > start ? `공표 기간은 ${start} 다음 날부터 ${closedThrough}까지입니다.` : '아직 공표한 적이 없습니다.'}`,
  ),
  'evidence.period-too-large': entry(
    'The evidence for this period would pass 1 GiB. Split the period, or give an export.',
    '이 기간의 증빙 파일은 1 GiB를 넘습니다. 기간을 나누거나 로그 전체를 내보내세요.',
  ),
  'evidence.the-evidence': entry('The evidence', '증빙 파일'),
  'evidence.events-lacking': entry(
    { name: 'march.json', error: 'There is no decision D-7. See the list.' },
    ({ name, error }) => `${name} lacks events that it needs (${error.split('. ')[0]})`,
    ({ name, error }) => `${name}에 필요한 이벤트가 빠졌습니다(${error.split('. ')[0]})`,
  ),
  'evidence.fault': entry(
    { name: 'march.json', position: 913, fault: 'the event is out of order' },
    ({ name, position, fault }) => `${name} does not hold at position ${position}: ${fault}`,
    ({ name, position, fault }) => `${name}의 위치 ${position}에서 검증에 실패했습니다: ${fault}`,
  ),
  'evidence.wrong-hashes': entry(
    "the hashes of the log's events do not give the checkpoint's root",
    '이벤트 해시로 계산한 루트가 체크포인트의 루트와 다릅니다',
  ),
  'evidence.event-out-of-order': entry('the event is out of order', '이벤트의 순서가 어긋났습니다'),
  'evidence.event-not-in-log': entry(
    'the event is not in the log that the checkpoint covers',
    '체크포인트가 가리키는 로그에 없는 이벤트입니다',
  ),
  'evidence.other-checkpoint': entry("the checkpoint is another ledger's", '다른 원장의 체크포인트입니다'),
  'evidence.period-not-spanned': entry(
    'the publications do not span the period',
    '공표 내역이 기간 전체에 걸쳐 있지 않습니다',
  ),
  'evidence.other-ledger': entry(
    { name: 'march.json' },
    ({ name }) => `${name} is about another ledger`,
    ({ name }) => `${josa(name, '은')} 다른 원장의 증빙 파일입니다`,
  ),
  'evidence.check-log': entry('Check which log you gave.', '지정한 로그가 맞는지 확인하세요.'),
  'evidence.enclosed-checkpoint': entry(
    { file: 'march.json' },
    ({ file }) => `The checkpoint in ${file}`,
    ({ file }) => `${file}에 들어 있는 체크포인트`,
  ),
  'evidence.older-than-checkpoint': entry(
    { file: 'march.json', checkpoint: 'kept.checkpoint' },
    ({ file, checkpoint }) => `${file} is older than ${checkpoint}, and says nothing of the events between them`,
    ({ file, checkpoint }) => `${josa(file, '이')} ${checkpoint}보다 오래되어 그 사이의 이벤트는 확인할 수 없습니다`,
  ),
  'evidence.ask-for-newer': entry(
    'Ask for a new evidence file, or check both against the whole log.',
    '증빙 파일을 새로 요청하거나, 둘 다 전체 로그와 대조하세요.',
  ),
};
