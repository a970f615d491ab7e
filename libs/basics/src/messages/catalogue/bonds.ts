import { entry } from '../next-steps.js';

export const BONDS = {
  'bond.no-price-at-yield': entry(
    { ytm: '-500' },
    ({ ytm }) => `No price has a yield of ${ytm}%. Give the yield in percent a year.`,
    ({ ytm }) => `수익률 ${ytm}%에 해당하는 단가가 없습니다. 수익률은 연 % 단위로 지정하세요.`,
  ),
  'bond.price-not-positive': entry(
    { price: '0' },
    ({ price }) => `A price of ${price} has no yield. Give a price above zero.`,
    ({ price }) => `단가 ${price}에서는 수익률을 구할 수 없습니다. 0보다 큰 단가를 지정하세요.`,
  ),
  'bond.no-discount-rate': entry(
    'A coupon bond has no discount rate. Quote its yield.',
    '이표채에는 할인율이 없습니다. 수익률로 지정하세요.',
  ),
  'bond.discount-too-high': entry(
    { rate: '500', days: 91 },
    ({ rate, days }) =>
      `A discount rate of ${rate}% for ${days} days leaves nothing of the face. Give it in percent a year.`,
    ({ rate, days }) => `할인율 ${rate}%로 ${days}일을 할인하면 액면이 남지 않습니다. 할인율은 연 % 단위로 지정하세요.`,
  ),
  'bond.payments-unknown': entry(
    "An inflation-linked bond's payments are not known from its terms, so no rate gives its price. Give the " +
      'price.',
    '물가연동채는 발행정보만으로 현금흐름을 알 수 없어 수익률로 단가를 구할 수 없습니다. 단가를 지정하세요.',
  ),
  'bond.already-due': entry(
    { maturity: '2024-03-14', settlement: '2024-03-15' },
    ({ maturity, settlement }) =>
      `A security due on ${maturity} has no price or yield for settlement on ${settlement}. Value it at its ` +
      'redemption.',
    ({ maturity, settlement }) =>
      `만기가 ${maturity}인 종목은 결제일 ${settlement} 기준의 단가나 수익률이 없습니다. 상환금액으로 평가하세요.`,
  ),
  'bond.yield-at-bound': entry(
    { price: '1', ytm: '1000', isAbove: true },
    ({ price, ytm, isAbove }) =>
      `A price of ${price} needs a yield ${isAbove ? 'above' : 'below'} ${ytm}%. The yield is held at that bound, ` +
      'and duration and convexity are taken there.',
    ({ price, ytm, isAbove }) =>
      `단가 ${price}의 수익률은 ${ytm}%보다 ${isAbove ? '높습니다' : '낮습니다'}. 수익률은 이 한계값으로 두고, ` +
      '듀레이션과 컨벡시티도 그 값에서 구했습니다.',
  ),
  'bond.nothing-left': entry(
    'Nothing is paid after settlement, so yield, duration and convexity are given as 0.',
    '결제일 이후의 현금흐름이 없어 수익률, 듀레이션, 컨벡시티를 0으로 표시합니다.',
  ),
  'bond.bad-haircut': entry(
    { haircut: '120' },
    ({ haircut }) => `A haircut cannot be ${haircut}%. Give one from 0 to 100.`,
    ({ haircut }) => `상각률은 ${haircut}%일 수 없습니다. 0에서 100 사이로 지정하세요.`,
  ),
  'curve.empty': entry(
    'A curve has no points. Give it at least one.',
    '수익률곡선에 점이 없습니다. 하나 이상 지정하세요.',
  ),
  'curve.bad-days': entry(
    { days: -1 },
    ({ days }) => `A curve has a point at ${days} days. Give whole days, from 0 up.`,
    ({ days }) => `수익률곡선에 잔존일수가 ${days}일인 점이 있습니다. 0 이상의 정수로 지정하세요.`,
  ),
  'curve.two-rates': entry(
    { days: 91 },
    ({ days }) => `A curve has two different rates at ${days} days. Keep one.`,
    ({ days }) => `수익률곡선의 ${days}일 지점에 서로 다른 금리가 둘 있습니다. 하나만 남기세요.`,
  ),
  'curve.too-long': entry(
    { days: 40000 },
    ({ days }) => `A curve has a point at ${days} days. Leave out those past 100 years.`,
    ({ days }) => `수익률곡선에 잔존일수가 ${days}일인 점이 있습니다. 100년을 넘는 점은 빼세요.`,
  ),
  'curve.no-zero-rate': entry(
    { rate: '900', days: 365 },
    ({ rate, days }) =>
      `No zero rate fits a yield of ${rate}% at ${days} days after the shorter ones. Check the curve.`,
    ({ rate, days }) =>
      `${days}일 수익률 ${rate}%에 대해 더 짧은 만기와 맞는 현물이자율이 없습니다. 수익률곡선을 확인하세요.`,
  ),
};
