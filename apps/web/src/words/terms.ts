import type { InputKind, RuleTest, SleeveVerdict } from '#audit';
import type { DecisionStatus, Role, Treatment } from '#governance';
import type { IndexStatus } from '#indices';
import { glossary } from './language.js';

// English and Korean labels for the ledger's codes, using the same terms as the rule books.

export const roleName = glossary<Role>({
  reader: ['Reader', '조회자'],
  operator: ['Operator', '운영자'],
  committee: ['Committee', '지수위원'],
  auditor: ['Auditor', '감사인'],
  admin: ['Administrator', '관리자'],
});

export const indexStateName = glossary<IndexStatus['state']>({
  ready: ['Ready to close', '산출 가능'],
  waiting: ['Waiting for inputs', '입력 대기'],
  held: ['Held for review', '검토 보류'],
  ended: ['Ended', '산출 종료'],
});

export const methodName = glossary({
  rate: ['Rate index', '금리 지수'],
  basket: ['Basket', '바스켓 지수'],
  composite: ['Composite', '혼합 지수'],
});

export const figureName = glossary({
  level: ['Total return', '총수익지수'],
  gross_price: ['Gross price', '시장가격지수'],
  clean_price: ['Clean price', '순가격지수'],
  duration: ['Duration', '평균 듀레이션'],
  convexity: ['Convexity', '평균 컨벡시티'],
  ytm: ['YTM (%)', '평균 YTM (%)'],
  remaining_life: ['Remaining life (years)', '평균 잔존만기 (년)'],
  members: ['Constituents', '구성종목 수'],
});

export const dayStatusName = glossary({
  live: ['Live', '공식 산출'],
  base: ['Base date', '기준일'],
  opening: ['Taken over', '이관 기준'],
  imported: ['Imported', '이관 이력'],
  'back-tested': ['Back-tested', '소급 산출'],
  restated: ['Restated', '정정'],
  overridden: ['Set by the committee', '위원회 지정'],
});

export const periodName = glossary({
  '1D': ['1 day', '1일'],
  '1W': ['1 week', '1주'],
  '1M': ['1 month', '1개월'],
  '3M': ['3 months', '3개월'],
  '6M': ['6 months', '6개월'],
  YTD: ['Year to date', '연초 이후'],
  '1Y': ['1 year', '1년'],
  '3Y': ['3 years', '3년'],
  '5Y': ['5 years', '5년'],
  ALL: ['Since base date', '기준일 이후'],
});

export const changeName = glossary({
  entry: ['Entry', '편입'],
  exit: ['Exit', '편출'],
  face: ['Resized', '액면 변경'],
  added: ['Added', '추가'],
  replaced: ['Replaced', '대체'],
  voided: ['Voided', '무효'],
  disregarded: ['Disregarded', '미반영'],
  published: ['Published', '공표'],
  restated: ['Restated', '정정'],
  withdrawn: ['Withdrawn', '철회'],
});

export const ruleName = glossary<SleeveVerdict['rule']>({
  'no-terms': ['No terms in force', '유효한 발행정보 없음'],
  matured: ['Matured', '만기 상환'],
  'forced-out': ['Forced out by the committee', '지수위원회 특별 편출'],
  'force-ended': ["The committee's inclusion has ended", '특별 편입 기간 종료'],
  currency: ["Not in the index's currency", '지수 통화와 다름'],
  kind: ['Its kind is not eligible', '편입 대상 종류 아님'],
  sector: ['Its sector is not eligible', '편입 대상 섹터 아님'],
  feature: ['Has an excluded feature', '제외 대상 채권'],
  'not-issued': ['Not issued before the day', '발행 전'],
  'too-short': ['Remaining life too short', '잔존만기 하한 미달'],
  'too-long': ['Remaining life too long', '잔존만기 상한 초과'],
  amount: ['Too little outstanding', '미상환잔액 기준 미달'],
  default: ['In default, or pricing has stopped', '부도 또는 평가중단'],
  rating: ['Unrated, or rated below its floor', '신용등급 기준 미달'],
  'no-price': ['Fits the rules, but has never been priced', '평가가격 없음'],
  'not-selected': ['Other securities took the seats', '종목 선정에서 제외'],
  'not-scheduled': ['Waits for the next scheduled choice', '다음 정기 리밸런싱 대기'],
  'not-listed': ['Not on the supplied list', '제공된 구성종목 목록에 없음'],
  listed: ['On the supplied list', '제공된 구성종목 목록에 있음'],
  'not-repaid': ['Counted as repaid, and then in default', '상환 반영 후 부도 발생'],
  eligible: ['Fits the rules', '편입 기준 충족'],
  'new-issue': ['Newly issued, and fits the rules', '신규 발행'],
  selected: ['Won a seat', '종목 선정'],
  'selected-by-fallback': ['Won a seat that a fallback opened', '대체 기준으로 선정'],
  'forced-in': ['Forced in by the committee', '지수위원회 특별 편입'],
  'amount-changed': ['Amount outstanding changed', '미상환잔액 변동'],
  grace: ['Downgraded, and in its grace period', '등급 하락 후 편출 유예 중'],
  'default-day': ['Held through the day of its default', '부도 당일까지 편입'],
  'between-choices': ['Kept until the next scheduled choice', '다음 정기 리밸런싱까지 유지'],
  'rate-series': ['The rate that the sleeve accrues', '적용 금리'],
});

export const testName = glossary<RuleTest['test']>({
  issued: ['Issue date', '발행일'],
  currency: ['Currency', '통화'],
  kind: ['Kind', '종류'],
  sector: ['Sector', '섹터'],
  features: ['Features', '제외 대상 여부'],
  maturity: ['Maturity', '잔존만기'],
  amount: ['Amount outstanding', '미상환잔액'],
  default: ['Default', '부도'],
  rating: ['Rating', '신용등급'],
  price: ['Price', '채권단가'],
  seat: ['Selection', '종목 선정'],
});

export const inputName = glossary<InputKind>({
  'rule-book': ['Rule book', '지수 방법론'],
  'previous-level': ['Previous level', '전일 지수'],
  holiday: ['Holiday', '휴장일'],
  fixing: ['Fixing', '고시값'],
  suspension: ['Suspension', '산출 중단'],
  price: ['Price', '채권단가'],
  terms: ['Terms', '발행정보'],
  amount: ['Amount outstanding', '미상환잔액'],
  constituent: ['Supplied constituent', '제공된 구성종목'],
  rating: ['Rating', '신용등급'],
  default: ['Default', '부도'],
  ruling: ['Committee ruling', '위원회 결의'],
  override: ['Level set by the committee', '위원회 지정 지수값'],
});

/** Labels that are used both for kinds of file and for the audit trail's filter by kind of event. */
const MARKET_DATA = {
  prices: ['Prices', '채권단가'],
  fixings: ['Fixings', '고시값'],
  securities: ['Securities', '발행정보'],
  amounts: ['Amounts outstanding', '미상환잔액'],
  ratings: ['Ratings', '신용등급'],
  defaults: ['Defaults', '부도'],
  holidays: ['Holidays', '휴장일'],
} as const;

export const fileKindName = glossary({
  ...MARKET_DATA,
  constituents: ['Supplied constituents', '제공된 구성종목'],
  levels: ['Earlier levels', '과거 지수'],
  funds: ['Funds', '펀드'],
  holdings: ['Holdings', '보유종목(PDF)'],
  trades: ['Trades', '체결'],
  quotes: ['Quotes', '호가'],
  'live-fixings': ['Live fixings', '실시간 지표'],
});

export const decisionStatusName = glossary<DecisionStatus>({
  open: ['Open', '심의 중'],
  approved: ['Approved', '승인'],
  rejected: ['Rejected', '부결'],
  withdrawn: ['Withdrawn', '철회'],
});

export const treatmentName = glossary<Treatment>({
  restate: ['Restate history', '소급 정정'],
  forward: ['Forward only', '향후 반영'],
});

export const eventName = glossary({
  ledger: ['Ledger', '원장'],
  index: ['Definitions', '지수 정의'],
  level: ['Publications', '지수 공표'],
  basket: ['Rebalances', '리밸런싱'],
  ...MARKET_DATA,
  decision: ['Decisions', '결의'],
  notice: ['Notices', '공지'],
  committee: ['Committee', '지수위원회'],
  minute: ['Ticks', '실시간 산출'],
  token: ['Users', '사용자'],
});
