import type { DayCount, Feature, InterestKind, RatingScale, Sector, SecurityKind, YieldConvention } from '#basics';

type Words<Choice extends string> = Readonly<Record<Choice, readonly string[]>>;

export const list = (words: string): string[] => words.split(/,\s*/);

export const KIND_WORDS: Words<SecurityKind> = {
  bond: list(`note, 채권, 국채, 국고채, 국고채권, 통안채, 통안증권, 지방채, 특수채, 공사채, 금융채, 은행채, 카드채,
    캐피탈채, 여전채, 기타금융채, 회사채, 債券, 利付国債`),
  bill: list('t-bill, treasury bill, 재정증권, 단기국채, 国庫短期証券'),
  stb: list('short-term bond, 전단채, 전자단기사채, 단기사채'),
  cp: list('commercial paper, 기업어음, 기업어음증권'),
  cd: list('certificate of deposit, 양도성예금증서, 譲渡性預金'),
};

/** 금융채 and 여전채 are left out on purpose: each spans several sectors that rule books tell apart. */
export const SECTOR_WORDS: Words<Sector> = {
  treasury: list('government, govt, sovereign, 국채, 국고채, 국고채권, 국고, 재정증권, 국민주택채권, 国債'),
  msb: list('통안채, 통안, 통안증권, 통화안정증권, 통화안정채권'),
  regional: list('municipal, 지방채, 지역개발채권, 도시철도채권, 地方債'),
  public: list('agency, 공사채, 공단채, 공사공단채, 특수채, 공기업'),
  'special-bank': list('특수은행채, 특수은행, 특은채, 산금채, 중금채, 수은채, 수출입금융채, 농금채, 수금채'),
  bank: list('banks, 은행채, 은행, 시중은행채, 시중은행, 시은채, 일반은행채, 지방은행채, 銀行'),
  card: list('credit card, 카드채, 카드, 카드사, 신용카드채'),
  capital: list('캐피탈채, 캐피탈, 캐피털채, 캐피털, 할부금융채, 리스채'),
  securities: list('증권채, 증권사채, 증권, 증권사'),
  'other-financial': list('기타금융채, 기타금융'),
  corporate: list('corp, 회사채, 일반회사채, 일반기업, 社債, 事業債'),
  other: list('기타, その他, 전단채, 전자단기사채, 단기사채, 기업어음'),
};

export const FEATURE_WORDS: Words<Feature> = {
  frn: list('floater, floating, floating rate, 변동금리, 변동금리부, 변동금리채, 변동'),
  'equity-linked': list(
    'convertible, cb, bw, eb, 주식관련, 주식관련사채, 주식연계, 전환사채, 교환사채, 신주인수권부사채',
  ),
  subordinated: list('sub, 후순위, 후순위채, 劣後'),
  private: list('private placement, 사모, 사모사채, 私募'),
  option: list('callable, puttable, call, put, 옵션, 옵션부, 옵션부사채, 콜옵션, 풋옵션'),
  guaranteed: list('보증, 보증부, 보증채, 정부보증'),
  secured: list('담보, 담보부, 담보부사채'),
  abs: list('유동화, 자산유동화, 자산유동화증권'),
  mbs: list('주택저당증권, 주택저당'),
  'inflation-linked': list(
    'index-linked, inflation-indexed, linker, tips, 물가연동, 물가연동채, 물가연동국채, 물가채, 物価連動',
  ),
};

/** ISDA's actual/actual divides by the calendar year and not by the coupon period, so it is not among these. */
export const DAY_COUNT_WORDS: Words<DayCount> = {
  'act/act': list(
    'actual/actual, a/a, act/act icma, act/act (icma), actual/actual icma, actual/actual (icma), act/act isma, 실제/실제',
  ),
  'act/365': list('actual/365, a/365, act/365f, a/365f, act/365 fixed, actual/365 fixed, actual/365 (fixed), 실제/365'),
  'act/360': list('actual/360, a/360, 실제/360'),
  '30/360': list('30u/360, 30/360 us, us 30/360, 30/360 (us), bond basis, 30/360 bond basis'),
  '30e/360': list('30/360 icma, 30/360 isma, isma 30/360, 30/360 european, eurobond basis'),
};

export const YIELD_CONVENTION_WORDS: Words<YieldConvention> = {
  'simple-stub': list('korean, 관행적복할인, 관행적'),
  compound: list('compounded, icma, isma, street, 이론적복할인, 이론적'),
};

export const INTEREST_WORDS: Words<InterestKind> = {
  coupon: list('이표채, 이표, 고정-이표, 利付'),
  discount: list('zero, zero coupon, 할인채, 할인, 割引'),
  compound: list('복리채, 복리'),
};

export const FREQUENCY_WORDS: Words<string> = {
  0: list('zero, discount, 0회, 0개월, 할인, 할인채, 만기, 만기일시, 만기일시지급'),
  1: list('annual, annually, yearly, 12m, 12개월, 1회, 연1회, 매년, 年1回'),
  2: list('semi-annual, semi-annually, half-yearly, 6m, 6개월, 2회, 연2회, 반기, 年2回'),
  3: list('4m, 4개월, 3회, 연3회'),
  4: list('quarterly, 3m, 3개월, 4회, 연4회, 분기, 年4回'),
  6: list('2m, 2개월, 6회, 연6회'),
  12: list('monthly, 1m, 1개월, 12회, 연12회, 매월'),
};

export const SCALE_WORDS: Words<RatingScale> = {
  long: list('long-term, lt, 장기, 장기등급, 회사채, 長期'),
  short: list('short-term, st, cp, 단기, 단기등급, 기업어음, 전단채, 短期'),
};

export const CURRENCY_WORDS: Words<string> = {
  KRW: list('원, 원화, won, ₩'),
  JPY: list('엔, 엔화, 円, 日本円, yen'),
  USD: list('미국달러, 미달러, 米ドル, US$'),
  EUR: list('유로, ユーロ, euro, €'),
};

export const FLAG_WORDS: Words<'true' | 'false'> = {
  true: list('yes, y, t, 1, 예, 여, 네, はい'),
  false: list('no, n, f, 0, 아니오, 아니요, 부, いいえ'),
};
