import type { RuleBookInput } from './rulebook.js';

const KAP = { publisher: 'KAP', calendar: 'KRX' } as const;
const KIS = { publisher: 'KIS', calendar: 'KRX', currency: 'KRW' } as const;
const TRADING_HOURS = { from: '09:00', to: '16:00' } as const;
const FIFTY_BILLION_WON = '50000000000';
const WON_RATE = { kind: 'rate', accrual: 'until-next', basis: 365, tolerance: '1' } as const;

const kapCd1yPlus: RuleBookInput = {
  id: 'kap-cd-1y-plus',
  name: 'KAP 1Y Bank CD+Additional Rate Index',
  name_ko: 'KAP 1년은행CD+추가금리 지수',
  ...KAP,
  currency: 'KRW',
  base: { date: '2018-01-01', level: '1000' },
  launch: '2024-01-26',
  ticks: TRADING_HOURS,
  method: {
    ...WON_RATE,
    series: 'KAP-CD-1Y',
    lag: 0,
    extra: { rate: '0.5', series: 'KOSPI200', rise: '1' },
    term_days: 365,
  },
};

const kisCd1y: RuleBookInput = {
  id: 'kis-cd-1y',
  name: 'KIS CD 1Y Index',
  name_ko: 'KIS CD 1년 지수',
  ...KIS,
  base: { date: '2018-01-02', level: '10000' },
  close_time: '09:00',
  ticks: TRADING_HOURS,
  averages: ['duration', 'ytm'],
  method: {
    ...WON_RATE,
    series: 'KIS-CD-1Y',
    lag: 1,
    substitutes: [
      { series: 'BOK-DEPOSIT-1Y', take: 'latest-released' },
      { series: 'KIS-BANK-AAA-1Y', add_spread: true },
    ],
    term_days: 365,
  },
};

type DefaultRule = { readonly leaves: 'before-return'; readonly also?: 'rating-d'[] };

const kapFinancial1To2y = (onDefault: DefaultRule): RuleBookInput => ({
  id: 'kap-financial-1-2y',
  name: 'KAP Financial Bond 1-2Y TR Index',
  name_ko: 'KAP 금융채 1-2년 총수익 지수',
  ...KAP,
  currency: 'KRW',
  base: { date: '2019-12-30', level: '100' },
  launch: '2025-06-23',
  other_levels: ['gross_price', 'clean_price'],
  averages: ['duration', 'convexity', 'ytm'],
  method: {
    kind: 'basket',
    sources: ['KAP'],
    schedule: 'daily',
    eligible: {
      kinds: ['bond'],
      credit: [
        { sectors: ['bank'], min_rating: 'AAA' },
        { sectors: ['card', 'capital', 'securities', 'other-financial'], min_rating: 'AA-' },
      ],
      maturity: { over: { months: 12 }, up_to: { months: 24 } },
      min_amount: FIFTY_BILLION_WON,
      exclude_features: ['frn', 'equity-linked', 'subordinated', 'private', 'option', 'guaranteed', 'abs', 'mbs'],
    },
    caps: [{ sectors: ['bank'], limit: '0.3' }, { limit: '0.1' }],
    downgrade: 'month-end',
    default: onDefault,
    tolerance: '5',
  },
});

const kapJapanTbill = (onDefault: DefaultRule): RuleBookInput => ({
  id: 'kap-japan-tbill',
  name: 'KAP Japan Short-term Treasury Bill Index',
  name_ko: 'KAP 일본 단기 국채 지수',
  ...KAP,
  currency: 'JPY',
  base: { date: '2018-12-31', level: '100' },
  launch: '2024-04-26',
  ticks: TRADING_HOURS,
  averages: ['duration', 'ytm'],
  method: {
    kind: 'basket',
    sources: ['KAP'],
    price_calendar: 'TOKYO',
    schedule: 'monthly',
    eligible: {
      kinds: ['bill'],
      credit: [{ sectors: ['treasury'] }],
      maturity: { over: { days: 0 }, up_to: { months: 3, from: 'previous-close' } },
      min_amount: FIFTY_BILLION_WON,
      amount_fx: { series: 'JPYKRW100', per: '100' },
    },
    default: onDefault,
    tolerance: '5',
  },
});

const kisShortTermPlus: RuleBookInput = {
  id: 'kis-short-term-plus',
  name: 'KIS Short-term Bond Plus TR Index',
  name_ko: 'KIS 전단채플러스 TR 지수',
  ...KIS,
  base: { date: '2018-12-31', level: '100' },
  averages: ['duration', 'ytm', 'remaining_life', 'members'],
  method: {
    kind: 'composite',
    sleeves: [
      {
        name: 'paper',
        weight: '0.6',
        method: {
          kind: 'basket',
          sources: ['KIS'],
          schedule: 'monthly',
          eligible: {
            kinds: ['stb'],
            credit: [
              { sectors: ['public', 'corporate', 'securities', 'card', 'capital'], min_rating: 'A1', scale: 'short' },
            ],
            maturity: { at_least: { days: 15 }, up_to: { months: 4 } },
          },
          selection: {
            seats: 7,
            target_duration: '0.2',
            fallbacks: [
              { kinds: ['stb', 'cp'] },
              { maturity: { at_least: { days: 15 }, up_to: { months: 6 } } },
              { credit: [{ min_rating: 'A1', scale: 'short' }] },
            ],
          },
          weighting: 'equal-face',
          default: { leaves: 'after-return', also: ['rating-d', 'rating-withdrawn'] },
          tolerance: '5',
        },
      },
      {
        name: 'bonds',
        weight: '0.2',
        method: {
          kind: 'basket',
          sources: ['KIS'],
          schedule: 'daily',
          eligible: {
            kinds: ['bond'],
            credit: [{ sectors: ['treasury', 'msb', 'regional'] }, { min_rating: 'AA-' }],
            maturity: { at_least: { days: 10 }, under: { months: 5 } },
            min_amount: FIFTY_BILLION_WON,
            exclude_features: ['guaranteed', 'secured', 'abs', 'mbs'],
          },
          default: { leaves: 'after-return', also: ['rating-d', 'rating-withdrawn'] },
          tolerance: '5',
        },
      },
      { name: 'kofr', weight: '0.1', method: { ...WON_RATE, series: 'KOFR', lag: 1, missing: 'carry', term_days: 1 } },
      { name: 'cd91', weight: '0.1', method: { ...WON_RATE, series: 'CD91', lag: 0, missing: 'carry', term_days: 91 } },
    ],
  },
};

const kapBaskets = (onDefault: DefaultRule): RuleBookInput[] => [
  kapFinancial1To2y(onDefault),
  kapJapanTbill(onDefault),
];

const CURRENT = [
  kapCd1yPlus,
  kisCd1y,
  ...kapBaskets({ leaves: 'before-return', also: ['rating-d'] }),
  kisShortTermPlus,
];

export const BUILT_IN_RULE_BOOKS: ReadonlyMap<string, RuleBookInput> = new Map(CURRENT.map((book) => [book.id, book]));

/**
 * Built-in rule books as earlier releases shipped them. A ledger that recorded one keeps it, and defining that id again
 * must write no event.
 */
export const EARLIER_BUILT_IN_RULE_BOOKS: readonly RuleBookInput[] = kapBaskets({ leaves: 'before-return' });
