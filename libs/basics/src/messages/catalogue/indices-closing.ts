import { counted, grouped, listed } from '../../words.js';
import { optional } from '../entry.js';
import { josa, listedKo } from '../korean.js';
import { entry } from '../next-steps.js';

export const INDICES_CLOSING = {
  'close.no-index': entry(
    {},
    (_, { step }) => `There is no index to close. ${step('define-index')}`,
    (_, { step }) => `산출할 지수가 없습니다. ${step('define-index')}`,
  ),
  'close.in-future': entry(
    { through: '2030-01-02', today: '2024-03-14' },
    ({ through, today }) => `${through} is in the future: it is ${today} in Seoul. Nothing was closed.`,
    ({ through, today }) =>
      `${josa(through, '은')} 아직 오지 않은 날입니다. 서울은 지금 ${today}입니다. 아무것도 산출하지 않았습니다.`,
  ),
  'close.reason-needed': entry(
    {},
    (_, { option }) => `${option('accept')} needs a reason, of up to 4,000 characters.`,
    (_, { option }) => `${option('accept')} 옵션에는 4,000자 이내의 사유가 필요합니다.`,
  ),
  'close.several-held': entry(
    { indices: ['a', 'b'] },
    ({ indices }, { option }) =>
      `${option('accept')} clears one index's holds, but ${counted(indices.length, 'index is', 'indices are')} ` +
      `held: ${listed(indices)}. Name one. Nothing was written.`,
    ({ indices }, { option }) =>
      `${option('accept')} 옵션은 한 지수의 보류만 해제하는데 보류된 지수가 ${grouped(indices.length)}개입니다: ` +
      `${listedKo(indices)}. 하나를 지정하세요. 아무것도 기록하지 않았습니다.`,
  ),
  'close.previous-day-open': entry(
    { index: 'my-index', date: optional('2024-07-05') },
    ({ index, date }) => `${index} has not closed ${date ?? 'its previous day'} yet.`,
    ({ index, date }) => `${index}의 ${date ?? '전 영업일'} 종가지수가 아직 산출되지 않았습니다.`,
  ),

  // Why a day is held. The English is stored in webhook alerts: see ../stored.ts.
  'hold.past-tolerance': entry(
    { index: 'my-index', date: '2024-03-14', holds: ['CD91 moved from 3.5 to 9'] },
    ({ index, date, holds }, { step, option }) =>
      `${listed(holds)}, which is past the rule book's tolerance. If that is wrong, import the right value with ` +
      `${option('replace')}. If it is right:\n  ${step('accept-hold', { index, date })}`,
    ({ index, date, holds }, { step, option }) =>
      `방법론의 허용 변동폭을 넘었습니다: ${listedKo(holds)}. 값이 틀렸다면 맞는 값을 ${option('replace')} ` +
      `옵션으로 대체 등록하세요. 맞다면:\n  ${step('accept-hold', { index, date })}`,
  ),
  'hold.coupon-counted': entry(
    { index: 'my-index', date: '2024-03-14', holds: ['B states a coupon of 90'] },
    ({ index, date, holds }, { step, option }) =>
      `${listed(holds)}. If it is the same coupon, import the price with a coupon of 0 and ${option('replace')}. ` +
      `If it is more cash, and is to count too:\n  ${step('accept-hold', { index, date })}`,
    ({ index, date, holds }, { step, option }) =>
      `${listedKo(holds)}. 같은 이자라면 coupon을 0으로 고친 단가를 ${option('replace')} 옵션으로 대체 등록하세요. ` +
      `추가로 지급된 현금이어서 함께 반영해야 한다면:\n  ${step('accept-hold', { index, date })}`,
  ),
  'hold.coupon-unpaid': entry(
    { index: 'my-index', date: '2024-03-14', holds: ['B stated its coupon as not paid'] },
    ({ index, date, holds }, { step, option }) =>
      `${listed(holds)}. If it was paid, state it in the price of that day, with ${option('replace')} or by a ` +
      `decision. If it never was, and is not to count:\n  ${step('accept-hold', { index, date })}`,
    ({ index, date, holds }, { step, option }) =>
      `${listedKo(holds)}. 지급되었다면 그날 단가에 이자를 적어 ${option('replace')} 옵션이나 결의로 반영하세요. ` +
      `지급되지 않아 반영하지 않으려면:\n  ${step('accept-hold', { index, date })}`,
  ),
  'hold.coupon-like-rate': entry(
    { index: 'my-index', date: '2024-03-14', holds: ['B states a coupon of 3.6'] },
    ({ index, date, holds }, { step, option }) =>
      `${listed(holds)}. If that is a rate in percent, import the price again with the cash paid and ` +
      `${option('replace')}. If it is the cash:\n  ${step('accept-hold', { index, date })}`,
    ({ index, date, holds }, { step, option }) =>
      `${listedKo(holds)}. 이율(%)을 적은 것이라면 지급액을 적은 단가를 ${option('replace')} 옵션으로 대체 ` +
      `등록하세요. 지급액이 맞다면:\n  ${step('accept-hold', { index, date })}`,
  ),
  'hold.acceptance-repeated': entry(
    'This very command has accepted an earlier day already. Give this one its own reason.',
    '똑같은 요청으로 이전 날짜를 이미 승인했습니다. 이 날짜에는 별도의 사유를 적으세요.',
  ),
  'hold.one-move': entry(
    { id: 'CD91', from: '3.5', to: '9' },
    ({ id, from, to }) => `${id} moved from ${from} to ${to}`,
    ({ id, from, to }) => `${id} ${from} → ${to} 변동`,
  ),
  'hold.one-coupon-counted': entry(
    { id: 'B', stated: '90', scheduled: '90', due: '2024-03-10' },
    ({ id, stated, scheduled, due }) =>
      `${id} states a coupon of ${stated}, but its coupon of ${scheduled} due on ${due} has been counted already`,
    ({ id, stated, scheduled, due }) =>
      `${id}의 단가에 이자 ${josa(stated, '이')} 적혀 있지만 ${due} 지급 예정 이자 ${josa(scheduled, '은')} 이미 ` +
      '반영했습니다',
  ),
  'hold.one-coupon-like-rate': entry(
    { id: 'B', stated: '3.6', scheduled: '90', due: '2024-03-10' },
    ({ id, stated, scheduled, due }) =>
      `${id} states a coupon of ${stated} day after day, where its terms pay ${scheduled} on ${due}`,
    ({ id, stated, scheduled, due }) =>
      `${id}의 단가에 이자 ${josa(stated, '이')} 매일 적혀 있지만 발행정보상 ${due} 지급액은 ${scheduled}입니다`,
  ),
  'hold.one-coupon-unpaid': entry(
    { id: 'B', scheduled: '90', due: '2024-03-10', days: 20 },
    ({ id, scheduled, due, days }) =>
      `${id} stated its coupon of ${scheduled} due on ${due} as not paid, and has stated none in the ${days} days ` +
      'since',
    ({ id, scheduled, due, days }) =>
      `${id}의 ${due} 지급 예정 이자 ${josa(scheduled, '이')} 미지급으로 적힌 뒤 ${days}일 동안 지급 기록이 ` +
      '없습니다',
  ),

  // What a close tells of the days that it published.
  'note.on-dates': entry(
    { note: 'CD91 had no fixing', dates: ['2024-03-14'] },
    ({ note, dates }) => `${note}: ${listed(dates, 5)}.`,
    ({ note, dates }) => `${note}: ${listedKo(dates, 5)}.`,
  ),
  'note.carried-fixing': entry(
    { series: 'CD91' },
    ({ series }) => `${series} had no fixing, and the last one before was carried`,
    ({ series }) => `${series} 고시값이 없어 직전 고시값을 적용했습니다`,
  ),
  'note.substitute-rate': entry(
    { series: 'CD-1Y', substitute: 'BANK-1Y' },
    ({ series, substitute }) => `${series} was suspended, and ${substitute} stood in`,
    ({ series, substitute }) => `${series} 산출 중단으로 ${josa(substitute, '을')} 대신 적용했습니다`,
  ),
  'note.carried-price': entry(
    'The last prices were carried, their market being closed',
    '해당 시장 휴장으로 직전 단가를 적용했습니다',
  ),
  'note.empty-seats': entry(
    { sleeve: 'paper', count: 2 },
    ({ sleeve, count }) => `The basket "${sleeve}" has ${counted(count, 'seat')} that no security could fill`,
    ({ sleeve, count }) => `"${sleeve}" 바스켓에서 ${grouped(count)}종목을 채우지 못했습니다`,
  ),
  'note.never-priced': entry(
    { ids: ['KR6000011B58'], more: 0 },
    ({ ids, more }) =>
      `${more > 0 ? `${ids.join(', ')} and ${more} more` : listed(ids)} met the rules but had never been priced, ` +
      'and waited outside',
    ({ ids, more }) =>
      `편입 기준에 맞지만 단가가 없어 편입을 보류한 종목(${ids.join(', ')}${more > 0 ? ` 외 ${more}건` : ''})이 ` +
      '있습니다',
  ),
  'note.accepted': entry(
    { ids: ['CD91'], reason: 'a rate cut' },
    ({ ids, reason }) => `The move of ${listed(ids)} was accepted (${reason})`,
    ({ ids, reason }) => `${listedKo(ids)}의 변동을 승인했습니다(${reason})`,
  ),
  'note.overridden': entry(
    { position: 913 },
    ({ position }) => `The committee's ruling at position ${position} set the level`,
    ({ position }) => `위치 ${position}의 위원회 결의로 지수값을 지정했습니다`,
  ),
  'note.coupon-unscheduled': entry(
    { id: 'B', days: 20 },
    ({ id, days }) =>
      `${id} stated a coupon that was counted, although its terms have none within ${days} days. Check its terms`,
    ({ id, days }) =>
      `${id}의 단가에 적힌 이자를 반영했지만 발행정보상 전후 ${days}일 안에 이자지급일이 없습니다. 발행정보를 ` +
      '확인하세요',
  ),
  'note.coupon-withheld': entry(
    { id: 'B', days: 20 },
    ({ id, days }) =>
      `${id} had a coupon due that was not counted, since its price row states 0 or its issuer is in default. If it ` +
      `is paid within ${days} days, state it in the price of that day`,
    ({ id, days }) =>
      `${id}의 단가에 이자가 0으로 적혀 있거나 발행사가 부도 상태여서 지급 예정 이자를 반영하지 않았습니다. ` +
      `${days}일 안에 지급되면 그날 단가에 이자를 적으세요`,
  ),
  'note.off-schedule': entry(
    { id: 'B' },
    ({ id }) =>
      `${id} pays a coupon off its schedule, but its accrued interest, yield or duration had to be worked out by the ` +
      'schedule. The total return is right. For the other figures, give those columns in its price rows',
    ({ id }) =>
      `${josa(id, '은')} 이자를 예정일과 다른 날에 지급하지만 경과이자, 수익률 또는 듀레이션은 예정일 기준으로 ` +
      '계산했습니다. 총수익지수에는 영향이 없습니다. 나머지 지표를 맞추려면 단가에 해당 값을 적으세요',
  ),
  'note.no-accrued': entry(
    { id: 'B' },
    ({ id }) =>
      `${id} is inflation-linked and its price row has no accrued, so the clean price level takes its accrued ` +
      'interest without inflation',
    ({ id }) =>
      `${josa(id, '은')} 물가연동채인데 단가에 경과이자가 없어 순가격지수에는 물가를 반영하지 않은 경과이자를 ` +
      '적용했습니다',
  ),
  'note.not-repaid': entry(
    { id: 'B' },
    ({ id }) => `${id} had been counted as repaid, and came back at its distressed price for its issuer's default day`,
    ({ id }) => `상환 처리했던 ${josa(id, '을')} 발행사의 부도일에 부실채권 가격으로 다시 반영했습니다`,
  ),
  'note.no-yield': entry(
    { id: 'B' },
    ({ id }) => `${id} is inflation-linked, and was left out of each average for which its price row has no figure`,
    ({ id }) => `${josa(id, '은')} 물가연동채여서 단가 자료에 값이 없는 평균 지표에서는 제외했습니다`,
  ),
  'note.new-calculation': entry(
    { version: 2, before: 1 },
    ({ version, before }, { step }) =>
      `Calculation version ${version} takes over from version ${before}. Earlier days stay as published, and ` +
      `${step('verification')} lists those on which it would differ. Its first day is`,
    ({ version, before }, { step }) =>
      `계산 버전이 ${before}에서 ${josa(version, '으로')} 바뀝니다. 이전 날짜는 공표한 대로 유지되며, 새 버전에서 ` +
      `달라지는 날은 ${step('verification')} 결과에 나옵니다. 첫 적용일`,
  ),

  // What `log.damaged` may say of a publication.
  'publication.refers-forward': entry('the event refers to a later one', '이벤트가 자신보다 뒤의 이벤트를 참조합니다'),
  'publication.does-not-replay': entry('the publication does not replay', '공표한 값이 재계산 결과와 다릅니다'),
};
