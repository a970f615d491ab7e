import { counted, grouped, listed } from '../../words.js';
import { optional } from '../entry.js';
import { josa, listedKo } from '../korean.js';
import { entry } from '../next-steps.js';

export const INTRADAY_PRE_OPEN = {
  'pre-open.no-funds': entry(
    { date: '2024-07-08' },
    ({ date }) => `No fund has a deposit file for ${date}. Import funds and holdings.`,
    ({ date }) => `${date}의 PDF가 있는 펀드가 없습니다. 펀드와 보유종목 자료를 등록하세요.`,
  ),
  'pre-open.market-closed': entry(
    { date: '2024-07-06', opens: '2024-07-08T09:00:00+09:00' },
    ({ date, opens }) => `${date} is not a business day of KRX. The next opens at ${opens}.`,
    ({ date, opens }) => `${josa(date, '은')} KRX 영업일이 아닙니다. 다음 개장은 ${opens}입니다.`,
  ),

  // What each check found.
  'pre-open.findings': entry(
    { findings: ['B has no terms'] },
    ({ findings }) => listed(findings),
    ({ findings }) => listedKo(findings),
  ),
  'pre-open.no-fund-row': entry(
    { date: '2024-07-08' },
    ({ date }) => `it has no row in funds for ${date}`,
    ({ date }) => `${date}의 펀드 자료에 이 펀드가 없습니다`,
  ),
  'pre-open.holdings': entry(
    { count: 20 },
    ({ count }) => counted(count, 'holding'),
    ({ count }) => `보유종목 ${grouped(count)}개`,
  ),
  'pre-open.no-terms': entry(
    { id: 'B' },
    ({ id }) => `${id} has no terms`,
    ({ id }) => `${id} 발행정보 없음`,
  ),
  'pre-open.matured': entry(
    { id: 'B', date: '2024-07-05' },
    ({ id, date }) => `${id} matured on ${date}`,
    ({ id, date }) => `${id} ${date} 만기 경과`,
  ),
  'pre-open.all-priced': entry('every holding has a price', '모든 보유종목에 가격이 있습니다'),
  'pre-open.not-all-priced': entry('not every holding has a price', '가격이 없는 보유종목이 있습니다'),
  'pre-open.pricing-stopped': entry(
    { id: 'B', reason: 'rated D' },
    ({ id, reason }) => `${id} has no feed (${reason})`,
    ({ id, reason }) => `${id} 평가중단(${reason})`,
  ),
  'pre-open.no-previous-close': entry(
    { id: 'B' },
    ({ id }) => `${id} has no previous close`,
    ({ id }) => `${id} 전일 종가 없음`,
  ),
  'pre-open.other-source': entry(
    { id: 'B', source: 'KIS' },
    ({ id, source }) => `${id} starts from ${source}'s price`,
    ({ id, source }) => `${id} ${source} 단가 적용`,
  ),
  'pre-open.cash-differs': entry(
    { stated: '100', used: '200' },
    ({ stated, used }) => `the cash row has ${stated}, but ${used} is used`,
    ({ stated, used }) => `현금 행의 금액은 ${stated}이지만 ${josa(used, '을')} 적용합니다`,
  ),
  'pre-open.interest-differs': entry(
    { id: 'B', expected: '10.00', found: '12.00', inDepositFile: true },
    ({ id, expected, found, inDepositFile }) =>
      `${id} has accrued ${expected} by its terms, but ${found} in the ` +
      `${inDepositFile ? 'deposit file' : 'closing price'}`,
    ({ id, expected, found, inDepositFile }) =>
      `${id}의 경과이자가 발행정보로는 ${expected}, ${inDepositFile ? 'PDF' : '종가 자료'}에서는 ${found}입니다`,
  ),
  'pre-open.coupons-today': entry(
    { amount: '100.00' },
    ({ amount }) => `coupons of ${amount} leave the prices today and are added to cash`,
    ({ amount }) => `이자 ${josa(amount, '이')} 오늘 단가에서 빠져 현금에 더해집니다`,
  ),
  'pre-open.no-interest-stated': entry(
    'neither the deposit file nor the prices state accrued interest',
    'PDF와 단가 자료 모두 경과이자가 없습니다',
  ),
  'pre-open.interest-agrees': entry(
    { count: 20 },
    ({ count }) => `${counted(count, 'amount agrees', 'amounts agree')} with the terms`,
    ({ count }) => `${grouped(count)}건이 발행정보와 일치합니다`,
  ),
  'pre-open.no-assets': entry(
    { assets: '0.00' },
    ({ assets }) => `the assets come to ${assets}`,
    ({ assets }) => `자산 합계가 ${assets}입니다`,
  ),
  'pre-open.no-weights-stated': entry('the deposit file states no weights', 'PDF에 비중이 없습니다'),
  'pre-open.weight-differs': entry(
    { id: 'B', stated: '5.00%', found: '6.00%' },
    ({ id, stated, found }) => `${id} is stated at ${stated} and comes to ${found}`,
    ({ id, stated, found }) => `${id}의 비중이 PDF에는 ${stated}, 계산으로는 ${found}입니다`,
  ),
  'pre-open.weights-sum': entry(
    { sum: '100.00%' },
    ({ sum }) => `the stated weights add up to ${sum}`,
    ({ sum }) => `PDF의 비중 합계는 ${sum}입니다`,
  ),
  'pre-open.no-inav': entry('there is no opening iNAV', '개장 iNAV가 없습니다'),
  'pre-open.nothing-to-compare': entry(
    { inav: '10000', date: '2024-07-05' },
    ({ inav, date }) => `${inav}, and there is none of ${date} to compare with`,
    ({ inav, date }) => `${inav}(비교할 ${date}의 iNAV 없음)`,
  ),
  'pre-open.opening-move': entry(
    { inav: '10200', move: '2.00%', last: '10000', most: optional('1') },
    ({ inav, move, last, most }) =>
      `${inav} is ${move} from ${last}${most === undefined ? '' : `, and the most expected is ${most}%`}`,
    ({ inav, move, last, most }) =>
      `${inav}, 직전 ${last} 대비 ${move}${most === undefined ? '' : `(허용 범위 ${most}% 초과)`}`,
  ),
};
