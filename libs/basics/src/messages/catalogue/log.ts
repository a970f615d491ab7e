import { optional } from '../entry.js';
import { josa } from '../korean.js';
import { entry } from '../next-steps.js';

export const LOG = {
  'log.damaged': entry(
    { position: 913, fault: 'the event is not JSON', expected: optional('1'), found: optional('2') },
    ({ position, fault, expected, found }) =>
      `The log is damaged or has been altered at position ${position}: ` +
      `${fault}.${expected === undefined ? '' : `\n  expected ${expected}\n  found    ${found}`}\nKeep this copy ` +
      'as evidence, and restore the ledger from a backup or an export.',
    ({ position, fault, expected, found }) =>
      `로그가 위치 ${position}에서 손상되었거나 변조되었습니다: ` +
      `${fault}.${expected === undefined ? '' : `\n  기대값 ${expected}\n  실제값 ${found}`}\n이 사본은 증거로 ` +
      '보관하고, 백업이나 내보낸 파일에서 원장을 복원하세요.',
  ),
  'log.event-malformed': entry(
    { type: 'prices-recorded', faults: 'actor: too long' },
    ({ type, faults }) => `Cannot record ${type} (${faults}). Nothing was written.`,
    ({ type, faults }) => `${type} 이벤트를 기록할 수 없습니다(${faults}). 아무것도 기록하지 않았습니다.`,
  ),
  'log.event-too-large': entry(
    { type: 'prices-recorded', bytes: 1000000, limit: 921600 },
    ({ type, bytes, limit }) =>
      `One ${type} event would take ${bytes} bytes, and the limit is ${limit}. Nothing was written.`,
    ({ type, bytes, limit }) =>
      `${type} 이벤트 하나가 ${bytes}바이트로 한도인 ${limit}바이트를 넘습니다. 아무것도 기록하지 않았습니다.`,
  ),
  'log.no-such-position': entry(
    { size: 10, position: 11 },
    ({ size, position }) => `A log of ${size} events has no position ${position}. Positions start at 1.`,
    ({ size, position }) =>
      `이벤트가 ${size}건인 로그에는 위치 ${josa(position, '이')} 없습니다. 위치는 1부터 시작합니다.`,
  ),
  'log.sizes-backwards': entry(
    { earlier: 10, later: 5 },
    ({ earlier, later }) => `A log cannot grow from ${earlier} to ${later} events. Give the smaller size first.`,
    ({ earlier, later }) => `로그는 ${earlier}건에서 ${later}건으로 줄어들 수 없습니다. 작은 크기를 먼저 지정하세요.`,
  ),

  // What `log.damaged` may give as its fault.
  'chain.out-of-order': entry('an event is missing or out of order', '이벤트가 빠졌거나 순서가 어긋났습니다'),
  'chain.wrong-hash': entry(
    "the event's bytes do not have the hash stored with them",
    '이벤트의 내용이 함께 저장된 해시와 맞지 않습니다',
  ),
  'chain.not-canonical': entry(
    "the event's bytes are not canonical JSON",
    '이벤트의 내용이 정규 형식의 JSON이 아닙니다',
  ),
  'chain.wrong-position': entry('the event belongs at another position', '다른 위치에 있어야 할 이벤트입니다'),
  'chain.wrong-predecessor': entry(
    'the event before is not the one that this was written after',
    '직전 이벤트가 기록 당시의 것과 다릅니다',
  ),
  'chain.time-backwards': entry('recorded times go backwards', '기록 시각이 거꾸로 흐릅니다'),
  'chain.time-or-later': entry(
    { time: '2024-03-14T10:00:00.000Z' },
    ({ time }) => `${time} or later`,
    ({ time }) => `${time} 이후`,
  ),
  'chain.two-times': entry('one write has two times', '한 번의 기록에 시각이 둘 있습니다'),
  'chain.two-actors': entry('one write has two actors', '한 번의 기록에 행위자가 둘 있습니다'),
  'chain.cut-off': entry('the log is cut off in the middle of a write', '로그가 기록 도중에 끊겨 있습니다'),
  'chain.not-json': entry('the event is not JSON', '이벤트가 JSON이 아닙니다'),
  'chain.bad-envelope': entry(
    { faults: 'actor: too long' },
    ({ faults }) => `the event's envelope is malformed (${faults})`,
    ({ faults }) => `이벤트의 공통 필드 형식이 잘못되었습니다(${faults})`,
  ),
  'chain.events-vanished': entry(
    'events have gone from the store while they were read',
    '읽는 도중에 저장소에서 이벤트가 사라졌습니다',
  ),
};
