import { counted, grouped, listed } from '../../words.js';
import { optional } from '../entry.js';
import { josa, listedKo } from '../korean.js';
import { entry } from '../next-steps.js';

export const INTRADAY = {
  'tick.not-a-time': entry(
    { found: 'noon' },
    ({ found }) => `"${found}" is not a time. Give one such as 2024-07-08T14:00, which is Seoul's.`,
    ({ found }) => `${josa(`"${found}"`, '은')} 시각이 아닙니다. 2024-07-08T14:00(서울 기준)처럼 지정하세요.`,
  ),
  'tick.off-the-minute': entry(
    { time: '2024-07-08T14:00:30+09:00' },
    ({ time }) => `${time} is not on the minute.`,
    ({ time }) => `${josa(time, '은')} 분 단위 정각이 아닙니다.`,
  ),
  'tick.in-future': entry(
    { time: '2024-07-08T14:01:00+09:00', now: '2024-07-08T14:00:00+09:00' },
    ({ time, now }) => `${time} is in the future: it is ${now}. Nothing was sent.`,
    ({ time, now }) =>
      `${josa(time, '은')} 아직 오지 않은 시각입니다. 지금은 ${now}입니다. 아무것도 전송하지 않았습니다.`,
  ),
  'tick.unknown-id': entry(
    { id: 'F9', date: '2024-07-08' },
    ({ id, date }) => `${id} is not an index, nor a fund with a deposit file for ${date}.`,
    ({ id, date }) => `${josa(id, '은')} 지수도 아니고 ${date}의 PDF가 있는 펀드도 아닙니다.`,
  ),
  'tick.index-has-none': entry(
    { index: 'my-index' },
    ({ index }) => `${index} has no ticks. An amendment can add \`ticks\` to its rule book.`,
    ({ index }) => `${josa(index, '은')} 실시간 산출 대상이 아닙니다. 방법론을 변경해 \`ticks\`를 추가할 수 있습니다.`,
  ),
  'tick.none-on-date': entry(
    { index: 'my-index', date: '2024-07-06' },
    ({ index, date }) => `${index} has no ticks on ${date}.`,
    ({ index, date }) => `${josa(index, '은')} ${date}에 실시간 산출을 하지 않습니다.`,
  ),
  'tick.no-level': entry(
    { index: 'my-index', time: '2024-07-08T14:00:00+09:00', why: 'No CD91 fixing.' },
    ({ index, time, why }, { option }) =>
      `${index} has no level at ${time}: ${why} That minute was sent without it, and stands. Add ` +
      `${option('recomputed')} to use all that is known now.`,
    ({ index, time, why }, { option }) =>
      `${time}의 ${index} 지수값이 없습니다: ${why} 그 시각은 이 값 없이 전송되었으며 그대로 유지됩니다. ` +
      `지금까지의 자료로 다시 계산하려면 ${option('recomputed')} 옵션을 지정하세요.`,
  ),
  'fund.no-inav': entry(
    { fund: 'F1', time: '2024-07-08T14:00:00+09:00', unpriced: ['B'], wasSent: true },
    ({ fund, time, unpriced, wasSent }, { option }) =>
      `${fund} has no iNAV at ` +
      `${time}${unpriced.length > 0 ? `: ${listed(unpriced)} cannot be priced. Import what is missing, or have the committee set a price` : ''}.${wasSent ? ` That minute was sent without it, and stands. Add ${option('recomputed')} to use all that is known now.` : ''}`,
    ({ fund, time, unpriced, wasSent }, { option }) =>
      `${time}의 ${fund} iNAV가 ` +
      `없습니다.${unpriced.length > 0 ? ` 평가할 수 없는 종목: ${listedKo(unpriced)}. 빠진 자료를 등록하거나 위원회가 가격을 정해야 합니다.` : ''}${wasSent ? ` 그 시각은 이 값 없이 전송되었으며 그대로 유지됩니다. 지금까지의 자료로 다시 계산하려면 ${option('recomputed')} 옵션을 지정하세요.` : ''}`,
  ),
  'fund.no-holdings': entry(
    { date: '2024-07-08' },
    ({ date }) => `It has no holdings dated ${date}. Import them.`,
    ({ date }) => `${date}의 보유종목이 없습니다. 보유종목을 등록하세요.`,
  ),
  'fund.holding-unpriced': entry(
    { id: 'B', why: 'the ledger has no terms for it' },
    ({ id, why }) => `${id}: ${why}.`,
    ({ id, why }) => `${id}: ${why}.`,
  ),
  'fund.market-closed': entry(
    { fund: 'F1', date: '2024-07-06' },
    ({ fund, date }) => `${date} is not a business day of KRX, so ${fund} has no iNAV.`,
    ({ fund, date }) => `${josa(date, '은')} KRX 영업일이 아니므로 ${fund}의 iNAV가 없습니다.`,
  ),
  'fund.no-file-for-date': entry(
    { fund: 'F1', date: '2024-07-08', last: optional('2024-07-05') },
    ({ fund, date, last }) =>
      `The fund ${fund} has no deposit file for ${date}. ` +
      `${last ? `Its last is for ${last}.` : 'It has never had one: check its name.'} Import its funds and ` +
      'holdings rows for the day.',
    ({ fund, date, last }) =>
      `${fund} 펀드의 ${date} PDF가 없습니다. ` +
      `${last ? `마지막 PDF는 ${last} 자입니다.` : '등록된 적이 없는 펀드이니 이름을 확인하세요.'} 그날의 펀드와 ` +
      '보유종목 자료를 등록하세요.',
  ),

  // Importing trades, quotes and live fixings.
  'live-import.disregarded': entry(
    { kind: 'trades', rows: 2, times: ['2024-07-08T14:00:00+09:00'] },
    ({ kind, rows, times }, { step }) =>
      `${counted(rows, 'row')} came after the tick of the minute had been sent, and ${rows === 1 ? 'is' : 'are'} ` +
      `recorded as disregarded: ${listed(times, 3)}. ${step('see-disregarded', { kind })}`,
    ({ kind, rows, times }, { step }) =>
      `${grouped(rows)}개 행은 해당 시각의 실시간 값을 전송한 뒤에 들어와 미반영으로 기록합니다: ` +
      `${listedKo(times, 3)}. ${step('see-disregarded', { kind })}`,
  ),
  'live-import.series-unused': entry(
    { series: ['KOSPI2000'] },
    ({ series }, { step }) => `No index or curve reads ${listed(series)}. ${step('check-live-series')}`,
    ({ series }, { step }) =>
      `어느 지수나 수익률곡선도 쓰지 않는 시계열입니다: ${listedKo(series)}. ${step('check-live-series')}`,
  ),
  'live-import.no-price': entry(
    { id: 'B', time: '2024-07-08T14:00:00+09:00' },
    ({ id, time }) => `${id} at ${time} has no price. Give dirty_price, ytm or discount_rate.`,
    ({ id, time }) => `${time}의 ${id} 행에 가격이 없습니다. dirty_price, ytm, discount_rate 중 하나를 적으세요.`,
  ),
  'live-import.bad-quantity': entry(
    { id: 'B', quantity: '0' },
    ({ id, quantity }) => `${quantity}, for ${id}, is not above zero. Give the face amount.`,
    ({ id, quantity }) => `${id}의 수량(${quantity})이 0보다 크지 않습니다. 액면금액을 적으세요.`,
  ),
};
