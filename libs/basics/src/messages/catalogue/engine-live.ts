import { entry } from '../next-steps.js';

export const ENGINE_LIVE = {
  // Why a security has no live price. The English is stored in ticks: see ../stored.ts.
  'live.no-terms': entry('the ledger has no terms for it', '원장에 발행정보가 없습니다'),
  'live.no-closing-price': entry(
    { date: '2024-07-05' },
    ({ date }) => `it has no closing price dated ${date}`,
    ({ date }) => `${date} 종가가 없습니다`,
  ),
  'live.no-curve-price': entry(
    'its yield on the curve gives no price',
    '수익률곡선에서 구한 수익률로는 단가가 나오지 않습니다',
  ),
  'live.no-government-curve': entry(
    { currency: 'KRW' },
    ({ currency }) => `no ${currency} government bond has a previous close to build a zero curve from`,
    ({ currency }) => `현물이자율곡선을 만들 ${currency} 국채의 전일 종가가 없습니다`,
  ),
  'live.payment-unstated': entry(
    'it is inflation-linked, and only its closing price can state the payment that is due',
    '물가연동채여서 지급 금액은 종가 자료로만 알 수 있습니다',
  ),
  'live.no-price-since-default': entry(
    { date: '2024-07-05' },
    ({ date }) => `it defaulted on ${date}, and has had no closing price since`,
    ({ date }) => `${date}에 부도가 난 뒤로 종가가 없습니다`,
  ),
  'live.not-valued': entry(
    { time: '2024-07-08T10:00:00+09:00', reason: 'rated D' },
    ({ time, reason }) => `pricing stopped at ${time} (${reason}), and the committee has not valued it`,
    ({ time, reason }) => `${time}에 평가가 중단되었고(${reason}) 위원회가 아직 가격을 정하지 않았습니다`,
  ),
  'live.no-exchange-rate': entry(
    { series: 'JPYKRW100', currency: 'KRW' },
    ({ series, currency }) => `there is no ${series} rate to convert it to ${currency}`,
    ({ series, currency }) => `${currency} 환산에 필요한 ${series} 환율이 없습니다`,
  ),

  // Why its pricing stopped.
  'pricing-stop.default': entry('default', '부도'),
  'pricing-stop.rated-d': entry('rated D', 'D등급'),
  'pricing-stop.rating-withdrawn': entry('rating withdrawn', '등급 철회'),
  'pricing-stop.redeemed-early': entry('redeemed early', '조기상환'),
  'pricing-stop.distressed': entry('classified as distressed', '부실채권 분류'),

  // Why a trade, a quote or a live fixing was not used.
  'rejected.too-far': entry(
    { points: '120.0', most: '100' },
    ({ points, most }) => `its yield is ${points} bp from the curve, and the most allowed is ${most}`,
    ({ points, most }) => `수익률이 곡선에서 ${points}bp 벗어나 허용치 ${most}bp를 넘습니다`,
  ),
  'rejected.futures-price': entry(
    'no yield gives that price, or the previous one',
    '그 가격이나 직전 가격에 해당하는 수익률이 없습니다',
  ),
  'rejected.redeemed': entry('it is redeemed by settlement', '결제일까지 상환되는 종목입니다'),
  'rejected.quote-not-yen': entry('a quote counts only for a security in yen', '호가는 엔화 종목에만 반영합니다'),
  'rejected.too-small': entry(
    { least: '100000000' },
    ({ least }) => `its quantity is under the least, ${least}`,
    ({ least }) => `수량이 최소 수량(${least})에 못 미칩니다`,
  ),
  'rejected.no-price': entry('its rate gives no price', '그 금리로는 단가가 나오지 않습니다'),
  'rejected.no-yield': entry('no yield gives its price', '그 단가에 해당하는 수익률이 없습니다'),
  'rejected.pricing-stopped': entry(
    { reason: 'rated D' },
    ({ reason }) => `its price feed had stopped (${reason})`,
    ({ reason }) => `평가가 중단된 종목입니다(${reason})`,
  ),
};
