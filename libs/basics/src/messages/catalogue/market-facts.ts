import { optional } from '../entry.js';
import { josa } from '../korean.js';
import { entry } from '../next-steps.js';

// How a message names one stored fact. The English is also what the trail and a decision's list of changes show.

export const MARKET_FACTS = {
  'fact.fixing': entry(
    { series: 'CD91', date: '2024-03-14' },
    ({ series, date }) => `${series} on ${date}`,
    ({ series, date }) => `${date}의 ${series} 고시값`,
  ),
  'fact.holiday': entry(
    { calendar: 'KRX', date: '2024-03-01' },
    ({ calendar, date }) => `the ${calendar} holiday on ${date}`,
    ({ calendar, date }) => `${date}의 ${calendar} 휴장일`,
  ),
  'fact.terms': entry(
    { id: 'KR6000011B58', from: optional('2024-03-14') },
    ({ id, from }) => (from ? `${id} from ${from}` : id),
    ({ id, from }) => `${from ? `${from}부터의 ` : ''}${id} 발행정보`,
  ),
  'fact.amount': entry(
    { id: 'KR6000011B58', date: '2024-03-14' },
    ({ id, date }) => `the amount of ${id} on ${date}`,
    ({ id, date }) => `${date}의 ${id} 미상환잔액`,
  ),
  'fact.rating': entry(
    { rated: 'Hana', date: '2024-03-14', scale: 'long', agency: optional('NICE') },
    ({ rated, date, scale, agency }) => `the ${agency ? `${agency} ` : ''}${scale}-term rating of ${rated} on ${date}`,
    ({ rated, date, scale, agency }) =>
      `${date}의 ${rated} ${agency ? `${agency} ` : ''}${scale === 'long' ? '장기' : '단기'} 신용등급`,
  ),
  'fact.default': entry(
    { defaulted: 'Hana', reason: optional('missed coupon') },
    ({ defaulted, reason }) => `the default of ${defaulted}${reason ? ` (${reason})` : ''}`,
    ({ defaulted, reason }) => `${defaulted}의 부도${reason ? `(${reason})` : ''}`,
  ),
  'fact.constituent': entry(
    { id: 'KR6000011B58', index: 'my-index', sleeve: optional('paper'), date: '2024-03-14' },
    ({ id, index, sleeve, date }) => `the face of ${id} in ${index}${sleeve ? ` (${sleeve})` : ''} on ${date}`,
    ({ id, index, sleeve, date }) => `${date}의 ${index}${sleeve ? `(${sleeve})` : ''} 내 ${id} 편입액면`,
  ),
  'fact.imported-level': entry(
    { index: 'my-index', date: '2024-03-14' },
    ({ index, date }) => `the imported level of ${index} on ${date}`,
    ({ index, date }) => `${date}의 ${index} 과거 지수`,
  ),
  'fact.price': entry(
    { id: 'KR6000011B58', date: '2024-03-14', source: optional('KAP') },
    ({ id, date, source }) => `${source === undefined ? '' : `${source}'s price of `}${id} on ${date}`,
    ({ id, date, source }) => `${date}의 ${id} ${source === undefined ? '' : `${source} `}채권단가`,
  ),
  'fact.fund': entry(
    { fund: 'F1', date: '2024-07-08' },
    ({ fund, date }) => `the fund ${fund} on ${date}`,
    ({ fund, date }) => `${date}의 ${fund} 펀드`,
  ),
  'fact.holding': entry(
    { id: 'KR6000011B58', fund: 'F1', date: '2024-07-08' },
    ({ id, fund, date }) => `${id} in ${fund} on ${date}`,
    ({ id, fund, date }) => `${date}의 ${fund} 내 ${id} 보유분`,
  ),
  'fact.trade': entry(
    { id: 'KR6000011B58', time: '2024-07-08T10:00:00+09:00', trade: optional('T1') },
    ({ id, time, trade }) => `the trade ${trade ? `${trade} ` : ''}in ${id} at ${time}`,
    ({ id, time, trade }) => `${time}의 ${id} 체결${trade ? `(${trade})` : ''}`,
  ),
  'fact.quote': entry(
    { id: 'JP1000011B58', time: '2024-07-08T10:00:00+09:00', broker: optional('Ueda') },
    ({ id, time, broker }) => `${broker ? `${broker}'s` : 'the'} quote for ${id} at ${time}`,
    ({ id, time, broker }) => `${time}의 ${id} ${broker ? `${broker} ` : ''}호가`,
  ),
  'fact.live-fixing': entry(
    { series: 'KOSPI200', time: '2024-07-08T10:00:00+09:00' },
    ({ series, time }) => `${series} at ${time}`,
    ({ series, time }) => `${time}의 ${series} 실시간 지표`,
  ),

  // A row of a file that disagrees with the ledger, or with an earlier row.
  'conflict.value': entry(
    { fact: 'CD91 on 2024-03-14', here: '3.5', there: '3.6', where: 'at position 9' },
    ({ fact, here, there, where }) => `${fact} is ${here} here, but ${there} ${where}.`,
    ({ fact, here, there, where }) => `${josa(fact, '이')} 이 행에서는 ${here}, ${where}에서는 ${there}입니다.`,
  ),
  'conflict.columns': entry(
    { fact: 'KR6000011B58', here: ['sector bank'], there: ['sector card'], where: 'on line 2' },
    ({ fact, here, there, where }) => `${fact} has ${here.join(', ')} here, but ${there.join(', ')} ${where}.`,
    ({ fact, here, there, where }) =>
      `${josa(fact, '이')} 이 행에서는 ${here.join(', ')}, ${where}에서는 ${there.join(', ')}입니다.`,
  ),
  'conflict.at-position': entry(
    { position: 913 },
    ({ position }) => `at position ${position}`,
    ({ position }) => `위치 ${position}`,
  ),
  'conflict.on-line': entry(
    { line: 2 },
    ({ line }) => `on line ${line}`,
    ({ line }) => `${line}행`,
  ),
  'conflict.within-file': entry(
    { difference: 'CD91 on 2024-03-14 is 3.5 here, but 3.6 on line 2.' },
    ({ difference }) => `${difference} Keep one.`,
    ({ difference }) => `${difference} 하나만 남기세요.`,
  ),
  'conflict.added-to-list': entry(
    { fact: 'the face of B', position: 913 },
    ({ fact, position }) => `${fact} is here, but not in the list at position ${position}.`,
    ({ fact, position }) => `${josa(fact, '이')} 이 파일에는 있지만 위치 ${position}의 목록에는 없습니다.`,
  ),
  'conflict.dropped-from-list': entry(
    { fact: 'the face of B', position: 913 },
    ({ fact, position }) => `${fact} is in the list at position ${position}, but not here.`,
    ({ fact, position }) => `${josa(fact, '이')} 위치 ${position}의 목록에는 있지만 이 파일에는 없습니다.`,
  ),

  // What `log.damaged` may say of a sheet of prices.
  'price-sheet.wrong-length': entry(
    'a column of the sheet has the wrong length',
    '가격 시트의 열 길이가 맞지 않습니다',
  ),
  'price-sheet.out-of-order': entry(
    { row: 2 },
    ({ row }) => `row ${row} of the sheet is repeated or out of order`,
    ({ row }) => `가격 시트의 ${row}행이 중복되었거나 순서가 어긋났습니다`,
  ),
  'price-sheet.id-after': entry(
    { id: 'KR6000011B58' },
    ({ id }) => `an id after ${id}`,
    ({ id }) => `${id} 뒤에 오는 ID`,
  ),

  // What the trail says became of a fact.
  'fact-change.voided': entry(
    { fact: 'CD91 on 2024-03-14', figures: 'value 3.5' },
    ({ fact, figures }) => `${fact}: voided; it had ${figures || 'no figures'}`,
    ({ fact, figures }) => `${fact}: 무효 처리${figures && `(기존 ${figures})`}`,
  ),
  'fact-change.disregarded': entry(
    { change: 'CD91 on 2024-03-14: value 3.5', by: ['my-index'] },
    ({ change, by }) => `${change}; disregarded${by.length > 0 ? ` by ${by.join(', ')}` : ''}`,
    ({ change, by }) => `${change} (${by.length > 0 ? `${by.join(', ')}에 ` : ''}미반영)`,
  ),
};
