import { josa } from '../korean.js';
import { entry } from '../next-steps.js';

export const VERIFY = {
  'verify.log-changed': entry('the log changed while it was being verified', '검증하는 동안 로그가 바뀌었습니다'),
  'verify.event-changed': entry(
    'the event changed while the log was being verified',
    '검증하는 동안 이벤트가 바뀌었습니다',
  ),
  'verify.sheet-differs': entry(
    'the sheet is not what its two ends say',
    '가격 시트의 내용이 그 앞뒤 부분에 적힌 것과 다릅니다',
  ),
  'verify.replay-differs': entry(
    { what: 'the tick of 2024-07-08T14:00', path: 'levels.level' },
    ({ what, path }) => `${what} is not what replay gives${path && `, in ${path}`}`,
    ({ what, path }) => `${josa(what, '이')} 재계산 결과와 다릅니다${path && `(${path})`}`,
  ),
  'verify.write-without-vote': entry(
    'this write acts for the committee, and no vote opens it',
    '위원회의 행위를 담은 기록인데 표결로 시작하지 않습니다',
  ),
  'verify.write-not-refused': entry(
    { error: 'There is no decision D-7.' },
    ({ error }) => `this write should have been refused (${error.split('\n')[0]})`,
    ({ error }) => `거부되었어야 할 기록입니다(${error.split('\n')[0]})`,
  ),
  'verify.committee-write': entry("what the committee's write holds", '위원회의 기록에 담긴 내용'),
  'verify.the-event': entry(
    { type: 'decision-voted' },
    ({ type }) => `the ${type} event`,
    ({ type }) => `${type} 이벤트`,
  ),
  'verify.decision-id': entry("the decision's id", '결의 번호'),
  'verify.the-publication': entry(
    { index: 'kofr', date: '2024-03-14' },
    ({ index, date }) => `the publication of ${index} for ${date}`,
    ({ index, date }) => `${index}의 ${date} 공표`,
  ),
  'verify.inputs-from-later': entry(
    { what: 'the publication' },
    ({ what }) => `${what} claims inputs from after it`,
    ({ what }) => `${josa(what, '이')} 그 뒤에 기록된 입력을 읽었다고 되어 있습니다`,
  ),
  'verify.publication-blocked': entry(
    { what: 'the publication', reasons: ['No fixing.'] },
    ({ what, reasons }) => `${what} could not have been made. ${reasons.join(' ')}`,
    ({ what, reasons }) => `${josa(what, '은')} 산출될 수 없었습니다. ${reasons.join(' ')}`,
  ),
  'verify.not-next-day': entry(
    { what: 'the publication' },
    ({ what }) => `${what} is not for the index's next day`,
    ({ what }) => `${josa(what, '은')} 그 지수의 다음 산출일에 대한 것이 아닙니다`,
  ),
  'verify.the-rebalance': entry(
    { index: 'kap-financial-1-2y', date: '2024-03-14' },
    ({ index, date }) => `the rebalance of ${index} for ${date}`,
    ({ index, date }) => `${index}의 ${date} 리밸런싱`,
  ),
  'verify.the-predecessor': entry(
    { what: 'the publication' },
    ({ what }) => `the predecessor of ${what}`,
    ({ what }) => `${what}의 직전 공표`,
  ),
  'verify.the-input-position': entry(
    { what: 'the publication' },
    ({ what }) => `the position of the inputs of ${what}`,
    ({ what }) => `${what}의 입력 위치`,
  ),
  'verify.restated-without-decision': entry(
    { what: 'the publication' },
    ({ what }) => `${what} restates a published day with no decision`,
    ({ what }) => `${josa(what, '이')} 이미 공표된 날을 결의 없이 정정합니다`,
  ),
  'verify.not-replayable': entry(
    { error: 'Division by zero' },
    ({ error }) => `it cannot be replayed (${error})`,
    ({ error }) => `재계산할 수 없습니다(${error})`,
  ),
  'verify.wrong-old-value': entry(
    { fact: 'KOFR on 2024-01-05' },
    ({ fact }) => `this event misstates what it replaces of ${fact}`,
    ({ fact }) => `이 이벤트가 대체한다고 적은 이전 값이 실제와 다릅니다(${fact})`,
  ),
  'verify.input-with-close': entry(
    'this input came in the same write as a close',
    '이 입력이 지수 산출과 한 번에 기록되었습니다',
  ),
  'verify.redefined': entry(
    { index: 'kofr' },
    ({ index }) => `${index} is defined anew after it has published`,
    ({ index }) => `${index} 지수가 공표된 뒤에 다시 정의되었습니다`,
  ),
  'verify.needs-decision': entry(
    { type: 'level-withdrawn' },
    ({ type }) => `only a decision can record this ${type} event`,
    ({ type }) => `${type} 이벤트는 결의로만 기록할 수 있습니다`,
  ),
  'verify.altered-without-decision': entry(
    { index: 'kofr', date: '2024-03-14' },
    ({ index, date }) => `this write alters what ${index} had published for ${date}, with no decision`,
    ({ index, date }) => `이 기록은 ${index}의 ${date} 공표 내용을 결의 없이 바꿉니다`,
  ),
  'verify.tick-out-of-order': entry(
    { time: '2024-07-08T14:00', last: '2024-07-08T14:01' },
    ({ time, last }) => `the tick of ${time} comes after that of ${last}`,
    ({ time, last }) => `${time}의 실시간 산출이 ${last}의 것보다 뒤에 기록되었습니다`,
  ),
  'verify.tick-off-minute': entry(
    { time: '2024-07-08T14:00:30' },
    ({ time }) => `the tick of ${time} is not on the minute`,
    ({ time }) => `${time}의 실시간 산출 시각이 분 단위가 아닙니다`,
  ),
  'verify.tick-early': entry(
    { time: '2024-07-08T14:00' },
    ({ time }) => `the tick of ${time} was recorded before its time`,
    ({ time }) => `${time}의 실시간 산출이 그 시각 전에 기록되었습니다`,
  ),
  'verify.tick-omits-inputs': entry(
    { time: '2024-07-08T14:00' },
    ({ time }) => `the tick of ${time} leaves out inputs that were known`,
    ({ time }) => `${time}의 실시간 산출에서 이미 기록되어 있던 입력이 빠졌습니다`,
  ),
  'verify.row-misjudged': entry(
    { time: '2024-07-08T14:00', disregarded: true },
    ({ time, disregarded }) =>
      `the row of ${time} is ${disregarded ? 'disregarded, and was not' : 'counted, and was'} late`,
    ({ time, disregarded }) =>
      `${time}의 행이 ${disregarded ? '늦지 않았는데 미반영으로 처리' : '늦게 도착했는데 반영'}되었습니다`,
  ),
  'verify.the-tick': entry(
    { time: '2024-07-08T14:00' },
    ({ time }) => `the tick of ${time}`,
    ({ time }) => `${time}의 실시간 산출`,
  ),
  'verify.older-calculation': entry(
    'it was worked out by an older calculation version than an event before it',
    '앞선 이벤트보다 낮은 계산 버전으로 산출되었습니다',
  ),
  'verify.version': entry(
    { version: 2 },
    ({ version }) => `version ${version}`,
    ({ version }) => `버전 ${version}`,
  ),
  'verify.close-notices': entry("what the close's notices say", '지수 산출과 함께 낸 공지의 내용'),
};
