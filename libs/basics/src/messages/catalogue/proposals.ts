import { counted, grouped, listed } from '../../words.js';
import { optional } from '../entry.js';
import { josa, listedKo } from '../korean.js';
import { entry } from '../next-steps.js';

export const PROPOSALS = {
  'proposal.unknown-security': entry(
    { id: 'KR6000011B58' },
    ({ id }) => `The ledger has no terms for ${id}. Check the id. Nothing was proposed.`,
    ({ id }) => `원장에 ${id} 종목의 발행정보가 없습니다. 종목코드를 확인하세요. 상정하지 않았습니다.`,
  ),
  'proposal.period-backwards': entry(
    { to: '2024-01-01', from: '2024-02-01' },
    ({ to, from }) => `The period ends on ${to}, before it starts on ${from}. Nothing was proposed.`,
    ({ to, from }) => `종료일(${to})이 시작일(${from})보다 이릅니다. 상정하지 않았습니다.`,
  ),
  'proposal.no-committee': entry(
    {},
    (_, { step }) => `No committee is seated yet. ${step('seat-committee')} Nothing was proposed.`,
    (_, { step }) => `아직 지수위원회가 구성되지 않았습니다. ${step('seat-committee')} 상정하지 않았습니다.`,
  ),
  'proposal.unknown-member': entry(
    { names: ['kim'] },
    ({ names }) => `The committee has no member named ${listed(names)}. Nothing was proposed.`,
    ({ names }) => `지수위원회에 없는 위원입니다: ${listedKo(names)}. 상정하지 않았습니다.`,
  ),
  'proposal.never-approved': entry(
    { id: 'D-7' },
    ({ id }) => `${id} was never approved, so there is nothing to reverse. Nothing was proposed.`,
    ({ id }) => `${josa(id, '은')} 승인된 적이 없어 취소할 것이 없습니다. 상정하지 않았습니다.`,
  ),
  'proposal.already-reversed': entry(
    { id: 'D-7', reversal: 'D-9' },
    ({ id, reversal }) => `${id} was reversed already, by ${reversal}. Nothing was proposed.`,
    ({ id, reversal }) => `${josa(id, '은')} 이미 ${josa(reversal, '으로')} 취소되었습니다. 상정하지 않았습니다.`,
  ),
  'proposal.changed-since': entry(
    { id: 'D-7' },
    ({ id }) =>
      `What ${id} changed has been changed again since. Reverse that later change first. Nothing was proposed.`,
    ({ id }) =>
      `${josa(id, '으로')} 바꾼 값이 그 뒤에 다시 바뀌었습니다. 나중의 변경부터 취소하세요. 상정하지 ` + '않았습니다.',
  ),
  'proposal.before-start': entry(
    { index: 'kofr', start: '2024-02-29', date: '2024-01-05' },
    ({ index, start, date }) =>
      `${index} is calculated only for days after ${start}, and ${date} is not one. Nothing was proposed.`,
    ({ index, start, date }) =>
      `${index} 지수는 ${start} 다음 날부터 산출하므로 ${josa(date, '은')} 대상이 아닙니다. 상정하지 ` + '않았습니다.',
  ),
  'proposal.no-basket': entry(
    { index: 'kofr' },
    ({ index }) => `${index} has no basket. Nothing was proposed.`,
    ({ index }) => `${index} 지수에는 바스켓이 없습니다. 상정하지 않았습니다.`,
  ),
  'proposal.sleeve-with-force-out': entry(
    'A security is forced out of the whole index: leave out `sleeve`. Nothing was proposed.',
    '특별 편출은 지수 전체에 적용됩니다. `sleeve`를 빼세요. 상정하지 않았습니다.',
  ),
  'proposal.unknown-basket': entry(
    { index: 'mixed', baskets: ['bonds', 'paper'] },
    ({ index, baskets }) => `The baskets of ${index} are ${listed(baskets)}. Nothing was proposed.`,
    ({ index, baskets }) => `${index} 지수의 바스켓은 다음과 같습니다: ${listedKo(baskets)}. 상정하지 않았습니다.`,
  ),
  'proposal.other-currency': entry(
    { id: 'JP1234', currency: 'JPY', index: 'mixed', indexCurrency: 'KRW' },
    ({ id, currency, index, indexCurrency }) =>
      `${id} is in ${currency}, and ${index} in ${indexCurrency}. Nothing was proposed.`,
    ({ id, currency, index, indexCurrency }) =>
      `${id} 종목의 통화는 ${currency}인데 ${index} 지수의 통화는 ${indexCurrency}입니다. 상정하지 않았습니다.`,
  ),
  'proposal.already-matured': entry(
    { id: 'KR6000011B58', maturity: '2024-01-05' },
    ({ id, maturity }) => `${id} matures on ${maturity}, before the ruling would apply. Nothing was proposed.`,
    ({ id, maturity }) => `${id} 종목은 결의가 적용되기 전인 ${maturity}에 만기가 됩니다. 상정하지 않았습니다.`,
  ),
  'proposal.not-business-day': entry(
    { date: '2024-03-01', index: 'kofr' },
    ({ date, index }) => `${date} is not a business day of ${index}. Nothing was proposed.`,
    ({ date, index }) => `${josa(date, '은')} ${index} 지수의 영업일이 아닙니다. 상정하지 않았습니다.`,
  ),
  'proposal.no-such-level': entry(
    { index: 'kofr', levels: ['clean_price'] },
    ({ index, levels }) => `${index} has no ${listed(levels)} level. Nothing was proposed.`,
    ({ index, levels }) => `${index} 지수는 다음 값을 산출하지 않습니다: ${listedKo(levels)}. 상정하지 않았습니다.`,
  ),
  'proposal.changes-currency': entry(
    { index: 'kofr' },
    ({ index }) => `An amendment cannot change the currency of ${index}. Define a new index. Nothing was proposed.`,
    ({ index }) =>
      `방법론 변경으로는 ${index} 지수의 통화를 바꿀 수 없습니다. 새 지수를 정의하세요. 상정하지 않았습니다.`,
  ),
  'proposal.ends-before-start': entry(
    { index: 'kofr', start: '2024-02-29' },
    ({ index, start }) => `${index} starts on ${start}, and cannot end before that. Nothing was proposed.`,
    ({ index, start }) => `${index} 지수는 ${start}에 시작하므로 그 전에 종료할 수 없습니다. 상정하지 않았습니다.`,
  ),
  'proposal.backdated': entry(
    { effective: '2024-01-05' },
    ({ effective }) => `${effective} is past, so the amendment restates whatever it alters.`,
    ({ effective }) => `시행일(${effective})이 이미 지났으므로, 이 변경으로 달라지는 날은 소급 정정됩니다.`,
  ),
  'proposal.base-unchanged': entry(
    { level: '100', date: '2024-02-29' },
    ({ level, date }) => `The base stays ${level} on ${date}.`,
    ({ level, date }) => `기준일(${date})과 기준지수(${level})는 바뀌지 않습니다.`,
  ),
  'proposal.later-amendment': entry(
    { index: 'kofr' },
    ({ index }) => `A later amendment of ${index} stands, and takes over from its own date.`,
    ({ index }) => `${index} 지수에는 이보다 나중의 방법론 변경이 있으며, 그 시행일부터는 그쪽이 적용됩니다.`,
  ),
  'proposal.no-spread': entry(
    { substitutes: ['CD91'] },
    ({ substitutes }) => `No spread is stated, so a close that falls back on ${listed(substitutes)} will stop.`,
    ({ substitutes }) =>
      `스프레드를 정하지 않았으므로 다음 대체 금리를 쓰게 되면 산출이 멈춥니다: ${listedKo(substitutes)}.`,
  ),
  'proposal.moves-suspension-end': entry(
    { from: '2024-03-04', to: '2024-03-08' },
    ({ from, to }) => `The suspension from ${from} has an end already, ${to}. This moves it.`,
    ({ from, to }) => `${from}부터의 산출 중단에는 이미 종료일(${to})이 있습니다. 이 결의로 종료일이 바뀝니다.`,
  ),
  'proposal.unknown-securities': entry(
    { ids: ['A', 'B'] },
    ({ ids }) => `The ledger has no terms for ${listed(ids)}. Check the ids. Nothing was proposed.`,
    ({ ids }) =>
      `원장에 다음 종목의 발행정보가 없습니다: ${listedKo(ids)}. 종목코드를 확인하세요. 상정하지 않았습니다.`,
  ),
  'proposal.two-closing-prices': entry(
    { id: 'KR6000011B58', date: '2024-03-14' },
    ({ id, date }) => `${id} has two prices for ${date}. Keep one. Nothing was proposed.`,
    ({ id, date }) => `${id} 종목의 ${date} 가격이 두 개입니다. 하나만 남기세요. 상정하지 않았습니다.`,
  ),
  'proposal.no-substitute': entry(
    { series: 'KOFR' },
    ({ series }) => `No index of this ledger has a substitute for ${series}. Nothing was proposed.`,
    ({ series }) => `이 원장에는 ${series}의 대체 금리를 정해 둔 지수가 없습니다. 상정하지 않았습니다.`,
  ),
  'proposal.already-suspended': entry(
    { series: 'KOFR', from: '2024-03-04', to: optional('2024-03-08') },
    ({ series, from, to }) =>
      `${series} is suspended already from ${from}${to ? ` to ${to}` : ''}. End that first. Nothing was ` + 'proposed.',
    ({ series, from, to }) =>
      `${series} 금리는 이미 ${from}부터${to ? ` ${to}까지` : ''} 산출 중단 상태입니다. 그것부터 종료하세요. ` +
      '상정하지 않았습니다.',
  ),
  'proposal.not-suspended': entry(
    { series: 'KOFR', date: '2024-03-08' },
    ({ series, date }) => `No suspension of ${series} starts on or before ${date}. Nothing was proposed.`,
    ({ series, date }) => `${series} 금리에는 ${date} 또는 그 전에 시작한 산출 중단이 없습니다. 상정하지 않았습니다.`,
  ),
  'proposal.no-default': entry(
    { issuer: 'capital-1', date: '2024-03-08' },
    ({ issuer, date }) => `${issuer} has no default before ${date}. Nothing was proposed.`,
    ({ issuer, date }) => `${issuer} 발행사에는 ${date} 전의 부도 기록이 없습니다. 상정하지 않았습니다.`,
  ),
  'proposal.would-be-unpriced': entry(
    { id: 'KR6000011B58', why: 'it has no closing price' },
    ({ id, why }) => `${id} would have no price: ${why}. Nothing was proposed.`,
    ({ id, why }) => `${id} 종목의 가격을 산출할 수 없게 됩니다: ${why}. 상정하지 않았습니다.`,
  ),
  'proposal.would-close-at-zero': entry(
    { id: 'KR6000011B58' },
    ({ id }) =>
      `${id} would close at 0, and a closing price must be above it. Use set-price for the close. Nothing was ` +
      'proposed.',
    ({ id }) =>
      `${id} 종목의 종가가 0이 되는데, 종가는 0보다 커야 합니다. 종가는 set-price 결의로 정하세요. 상정하지 ` +
      '않았습니다.',
  ),
  'proposal.two-live-prices': entry(
    { id: 'KR6000011B58' },
    ({ id }) => `${id} has two prices. Keep one. Nothing was proposed.`,
    ({ id }) => `${id} 종목의 가격이 두 개입니다. 하나만 남기세요. 상정하지 않았습니다.`,
  ),
  'proposal.yield-gives-no-price': entry(
    { ytm: '3.5', id: 'KR6000011B58', time: '2024-07-08T14:00' },
    ({ ytm, id, time }) =>
      `A yield of ${ytm}% gives ${id} no price at ${time}. Give its dirty_price. Nothing was proposed.`,
    ({ ytm, id, time }) =>
      `수익률 ${ytm}%로는 ${time}의 ${id} 종목 가격을 구할 수 없습니다. dirty_price를 지정하세요. 상정하지 ` +
      '않았습니다.',
  ),
  'proposal.close-outside-period': entry(
    { date: '2024-07-09' },
    ({ date }) => `The close of ${date} is outside the period of the valuation. Nothing was proposed.`,
    ({ date }) => `종가를 정할 날짜(${date})가 평가 기간을 벗어납니다. 상정하지 않았습니다.`,
  ),
  'proposal.not-held': entry(
    { fund: 'F1', id: 'KR6000011B58', date: '2024-07-08' },
    ({ fund, id, date }) => `${fund} does not hold ${id} on ${date}. Nothing was proposed.`,
    ({ fund, id, date }) => `${fund} 펀드는 ${date}에 ${id} 종목을 보유하고 있지 않습니다. 상정하지 않았습니다.`,
  ),
  'proposal.not-in-default': entry(
    { id: 'KR6000011B58', time: '2024-07-08T14:00' },
    ({ id, time }) =>
      `${id} is not in default at ${time}, and only a security whose feed has stopped can be written down. ` +
      'Nothing was proposed.',
    ({ id, time }) =>
      `${id} 종목은 ${time} 현재 부도 상태가 아닙니다. 평가가 중단된 종목만 상각할 수 있습니다. 상정하지 ` +
      '않았습니다.',
  ),
  'proposal.no-parameter': entry(
    {},
    (_, { step }) => `Name a parameter to change. ${step('list-live-parameters')} Nothing was proposed.`,
    (_, { step }) => `변경할 평가 기준을 지정하세요. ${step('list-live-parameters')} 상정하지 않았습니다.`,
  ),
  'proposal.curve-point-twice': entry(
    { series: 'KTB-3Y' },
    ({ series }) => `${series} is given two places on the curve. Keep one. Nothing was proposed.`,
    ({ series }) => `수익률곡선에 ${series} 지표가 두 번 들어 있습니다. 하나만 남기세요. 상정하지 않았습니다.`,
  ),
  'proposal.ticks-already-sent': entry(
    { last: '2024-07-08T14:00' },
    ({ last }) => `Ticks up to ${last} have been sent and stand. It applies from the first one after approval.`,
    ({ last }) => `${last}까지의 실시간 산출값은 이미 전송되어 바뀌지 않습니다. 결의는 승인 후 첫 산출부터 적용됩니다.`,
  ),
  'proposal.bad-time': entry(
    "expected a time such as 2024-07-08T14:00, which is Seoul's",
    '2024-07-08T14:00과 같은 서울 기준 시각이어야 합니다',
  ),
  'proposal.bad-percentage': entry('expected a percentage from 0 to 100', '0부터 100까지의 백분율이어야 합니다'),
  'proposal.price-or-yield': entry('give dirty_price or ytm', 'dirty_price와 ytm 중 하나만 지정하세요'),
  'proposal.imported-history': entry(
    "These are an earlier administrator's levels. Approval changes them in `levels` and in returns that " +
      'start from them, under either treatment. The ledger did not publish them, so no day is restated and no ' +
      'notice is issued.',
    '이전 산출기관의 지수값입니다. 승인하면 처리 방식과 관계없이 `levels`와 이 값에서 시작하는 수익률이 ' +
      '바뀝니다. 이 원장이 공표한 값이 아니므로 소급 정정이나 공지는 하지 않습니다.',
  ),
  'proposal.nothing-to-void': entry(
    { count: 3 },
    ({ count }) => `${counted(count, 'row')} of the file named nothing that the ledger holds.`,
    ({ count }) => `파일의 ${grouped(count)}개 행은 원장에 없는 값을 가리킵니다.`,
  ),
  'proposal.members-supplied': entry(
    { index: 'supplied', id: 'KR6000011B58' },
    ({ index, id }) =>
      `The members of ${index} are supplied, with their faces. Import a list that has ${id}, or correct one. ` +
      'Nothing was proposed.',
    ({ index, id }) =>
      `${index} 지수의 구성종목과 액면은 파일로 받습니다. ${id} 종목이 들어 있는 목록을 등록하거나 기존 목록을 ` +
      '정정하세요. 상정하지 않았습니다.',
  ),
  'proposal.nothing-to-recalculate': entry(
    { index: optional('kofr'), from: optional('2024-01-02'), calculation: 2 },
    ({ index, from, calculation }) =>
      `No published day${index ? ` of ${index}` : ''}${from ? ` from ${from} on` : ''} would differ under ` +
      `calculation version ${calculation}. Nothing was proposed.`,
    ({ index, from, calculation }) =>
      `${index ? `${index} 지수에는 ` : ''}${from ? `${from} 이후로 ` : ''}계산 버전 ${calculation}에서 결과가 ` +
      '달라지는 공표일이 없습니다. 상정하지 않았습니다.',
  ),
  'proposal.haircut-too-small': entry(
    { id: 'KR6000011B58', status: 'rated CCC', least: '50' },
    ({ id, status, least }) =>
      `${id} is ${status}, for which the least haircut is ${least}%. To go under it, say why in \`departure\`. ` +
      'Nothing was proposed.',
    ({ id, status, least }) =>
      `${id} 종목은 ${status}이므로 최소 상각률이 ${least}%입니다. 이보다 낮추려면 \`departure\`에 사유를 ` +
      '적으세요. 상정하지 않았습니다.',
  ),
  'proposal.in-default': entry('in default', '부도 상태'),
  'proposal.rated': entry(
    { grade: 'CCC' },
    ({ grade }) => `rated ${grade}`,
    ({ grade }) => `${grade} 등급`,
  ),
};
