import {
  COUPON_FREQUENCIES,
  DAY_COUNTS,
  FEATURES,
  INTEREST_KINDS,
  RATING_SCALES,
  SECTORS,
  SECURITY_KINDS,
  YIELD_CONVENTIONS,
} from '#basics';
import type { FileColumn, ColumnType, FileKind } from './contract.js';
import {
  DAY_COUNT_WORDS,
  FEATURE_WORDS,
  FREQUENCY_WORDS,
  INTEREST_WORDS,
  KIND_WORDS,
  list,
  SCALE_WORDS,
  SECTOR_WORDS,
  YIELD_CONVENTION_WORDS,
} from './words.js';

/** Aliases are in order of preference, for a file that has more than one of them. */
function optional(name: string, type: ColumnType, aliases: string, more: Partial<FileColumn> = {}): FileColumn {
  return { name, type, aliases: list(aliases), ...more };
}

const needed = (...column: Parameters<typeof optional>): FileColumn => ({ ...optional(...column), required: true });

const DATE = `일자, 기준일, 기준일자, 날짜, 평가일, 평가일자, 고시일, 거래일, 거래일자, 영업일, 적용일, 년월일, BAS_DD, basDt, TRD_DD,
  基準日, 日付, 年月日, as of, as of date, effective date, valuation date, price date, trade date, business date,
  close of business date,  observation date, day, datum`;
const PERIOD = `${DATE}, time period, time, period, month, 시점, 기간, 년월, 연월, 기준월, 年月`;
const ID = `isin, isin code, 표준코드, 표준종목코드, ISU_CD, isinCd, 종목코드, 채권코드, 구성종목코드, 종목번호, security id, bond id,
  銘柄コード, ISINコード, security, code, 코드`;
const ISSUER =
  'issuer id, issuer name, 발행사, 발행기관, 발행인, 발행자, 발행회사, 발행사명, 발행기관명, 발행인명, 회사명, 기업명, ISUR_NM, 発行体';
const AMOUNT = `outstanding, amount outstanding, outstanding amount, 발행잔액, 잔액, 상장잔액, 미상환잔액, 상장금액, LIST_AMT, 残高,
  発行残高, issue amount, 발행금액, 발행액, ISU_AMT, 発行額, 금액`;
const PRICE = `full price, gross price, 단가, 평가단가, 평가가격, 체결단가, 체결가격, 체결가, 매매단가, price, 가격, 종가, CLSPRC, clprPrc, 利含み単価`;
const CLEAN_OR_DIRTY = ['price', '가격'];
const FACE = 'qty, face, volume, 수량, 체결수량, 거래량, 거래수량, 액면금액, 数量';
const CLOSE = 'close, 종가, 終値, PX_LAST, last price, last, price';
const FUND = 'fund id, fund code, 펀드코드, ETF코드, 펀드, etf, 펀드명, ファンド';
const AGENCY = 'rating agency, pricing agency, 평가사, 평가기관, 신용평가사, 평가회사, 格付機関';
const TIME = 'timestamp, datetime, 일시, 시각, 시간, 日時, 時刻';
const CURRENCY = 'ccy, currency code, 통화, 통화코드, 발행통화, 通貨';

export const DATE_COLUMN = needed('date', 'date', DATE);
const date = DATE_COLUMN;
const time = needed(
  'time',
  'time',
  `trade time, 체결일시, 체결시각, 체결시간, 거래일시, 거래시각, 거래시간, 約定時刻, ${TIME}`,
);
const id = needed('id', 'name', ID);
const series = needed('series', 'name', 'series id, series name, 시리즈, 계열, 系列');
const fixing = needed(
  'value',
  'percent',
  `fixing, rate, percent rate, DATA_VALUE, OBS_VALUE, 값, 금리, 수익률, yield, 値, 金利, ${CLOSE}`,
  { orLevel: true },
);
const dealPrice = optional('dirty_price', 'decimal', PRICE, { sign: 'positive', vague: CLEAN_OR_DIRTY });
const ytm = optional(
  'ytm',
  'percent',
  'yield, yield to maturity, 수익률, 만기수익률, 평가수익률, 민평수익률, 체결수익률, 매매수익률, 종가수익률, CLSPRC_YD, 利回り',
);
const discountRate = optional('discount_rate', 'percent', '할인율, 割引率');

const KINDS = {
  fixings: {
    name: 'fixings',
    value: 'value',
    timeSeries: true,
    series: 'series',
    columns: [
      needed('date', 'date', PERIOD, { monthly: true }),
      series,
      fixing,
      optional('released', 'date', 'release date, published, publication date, 공표일, 발표일, 公表日'),
    ],
  },
  holidays: {
    name: 'holidays',
    closedDays: true,
    columns: [
      needed('date', 'date', `${DATE}, holiday date, 휴장일, 휴일, 공휴일, locdate, 国民の祝日・休日月日, 月日`),
      optional(
        'name',
        'text',
        'holiday name, holiday, description, title, 명칭, 이름, 휴일명, 공휴일명, 휴장사유, 사유, dateName, 비고, 国民の祝日・休日名称, 名称',
      ),
    ],
  },
  securities: {
    name: 'securities',
    subject: 'id',
    columns: [
      id,
      needed('issuer', 'name', ISSUER),
      needed('kind', 'choice', 'security type, instrument type, type, 종류, 증권종류, 상품구분, 種類', {
        choices: SECURITY_KINDS,
        words: KIND_WORDS,
        inferredFrom: 'sector',
      }),
      needed('sector', 'choice', '섹터, 업종, 채권분류, 채권종류, 채권유형, 채권구분, 분류, BND_TP_NM, 業種', {
        choices: SECTORS,
        words: SECTOR_WORDS,
        inferredFrom: 'kind',
      }),
      needed('currency', 'currency', CURRENCY),
      needed('issue_date', 'date', 'issued, 발행일, 발행일자, ISU_DD, bondIssuDt, 発行日'),
      needed(
        'maturity_date',
        'date',
        'maturity, 만기일, 만기일자, 만기, 상환일, REDMPT_DD, bondExprDt, 償還日, 満期日',
        { openEnded: true },
      ),
      needed(
        'coupon_rate',
        'percent',
        'coupon, 표면금리, 표면이율, 표면이자율, 이표율, 쿠폰, COUPN_RT, ISU_RT, 表面利率, 利率',
      ),
      needed(
        'coupons_per_year',
        'choice',
        'coupon frequency, frequency, 이자지급횟수, 연이자지급횟수, 이표횟수, 利払回数, 이자지급주기, 이자주기, 이표주기, 이자지급단위월수',
        {
          choices: COUPON_FREQUENCIES.map(String),
          words: FREQUENCY_WORDS,
        },
      ),
      needed('amount', 'amount', AMOUNT, { sign: 'not-negative' }),
      optional('name', 'text', 'security name, bond name, description, 종목명, 한글종목명, 채권명, ISU_NM, 銘柄名'),
      optional('features', 'choices', 'feature, 특성, 특징, 채권특성', { choices: FEATURES, words: FEATURE_WORDS }),
      optional('interest', 'choice', 'interest type, 이자지급방법, 이자지급방식, 이자유형', {
        choices: INTEREST_KINDS,
        words: INTEREST_WORDS,
      }),
      optional('month_end', 'flag', 'end of month, eom, 월말기준, 월말여부'),
      optional('first_coupon_date', 'date', 'first coupon, 최초이자지급일, 최초이표일, 初回利払日'),
      optional('call_date', 'date', 'first call date, 콜행사일, 조기상환일'),
      optional('effective_date', 'date', 'effective, 적용일, 효력발생일, 변경일'),
      optional('par', 'decimal', 'price basis, quoted per, 가격기준액면', { sign: 'positive' }),
      optional('day_count', 'choice', 'day count convention, day count basis, daycount, 일수계산, 일수계산방식', {
        choices: DAY_COUNTS,
        words: DAY_COUNT_WORDS,
      }),
      optional('ex_coupon_days', 'decimal', 'ex dividend days, ex div days, 이자락일수', { sign: 'not-negative' }),
      optional('yield_convention', 'choice', '수익률계산방식', {
        choices: YIELD_CONVENTIONS,
        words: YIELD_CONVENTION_WORDS,
      }),
    ],
  },
  constituents: {
    name: 'constituents',
    subject: 'id',
    value: 'face',
    columns: [
      needed('date', 'date', `${DATE}, rebalance date, rebalancing date, 리밸런싱일, 정기변경일`),
      id,
      needed(
        'face',
        'amount',
        'face value, face amount, nominal, notional, quantity, 편입액면, 액면, 액면금액, 수량, 額面',
        { sign: 'positive' },
      ),
      optional('sleeve', 'name', 'basket'),
    ],
  },
  amounts: {
    name: 'amounts',
    subject: 'id',
    value: 'amount',
    columns: [date, id, needed('amount', 'amount', AMOUNT, { sign: 'not-negative' })],
  },
  prices: {
    name: 'prices',
    subject: 'id',
    value: 'dirty_price',
    columns: [
      date,
      id,
      needed('dirty_price', 'decimal', PRICE, { sign: 'positive', gaps: true, vague: CLEAN_OR_DIRTY }),
      optional('source', 'name', 'price source, 평가사, 평가기관, 출처'),
      optional('accrued', 'decimal', 'accrued interest, 경과이자, 経過利子'),
      optional('coupon', 'decimal', 'coupon paid, 지급이자, 이자지급액'),
      ytm,
      optional('duration', 'decimal', '듀레이션, デュレーション'),
      optional('convexity', 'decimal', '컨벡서티, 컨벡시티, 볼록성, コンベクシティ'),
    ],
  },
  ratings: {
    name: 'ratings',
    oneOf: ['issuer', 'id'],
    columns: [
      needed('date', 'date', `rating date, 등급일, 등급일자, 평정일, 공시일, ${DATE}`),
      optional('issuer', 'name', ISSUER),
      optional('id', 'name', ID),
      needed('rating', 'rating', 'credit rating, grade, 신용등급, 등급, 현재등급, 평가등급, 格付, 格付け'),
      optional('scale', 'choice', 'rating scale, 등급구분, 장단기, 장단기구분', {
        choices: RATING_SCALES,
        words: SCALE_WORDS,
      }),
      optional('agency', 'name', AGENCY),
      optional('time', 'time', `${TIME}, 공시시각, 공시시간`),
    ],
  },
  defaults: {
    name: 'defaults',
    columns: [
      needed('time', 'time', `default time, 부도일시, 발생일시, 부도시각, 발생시각, ${TIME}`),
      needed('issuer', 'name', ISSUER),
      optional('reason', 'text', '사유, 부도사유, 理由'),
      optional('id', 'name', ID),
    ],
  },
  funds: {
    name: 'funds',
    subject: 'fund',
    columns: [
      date,
      needed('fund', 'name', FUND),
      needed('cash', 'amount', '현금, 현금액, 원화현금, 예금, 現金'),
      needed('shares', 'amount', 'shares outstanding, units, 좌수, 발행좌수, 상장좌수, 설정좌수, 상장주식수, 口数', {
        counts: true,
        sign: 'positive',
      }),
      optional('manager', 'name', '운용사, 자산운용사, 집합투자업자, 運用会社'),
      optional('agency', 'name', AGENCY),
      optional('currency', 'currency', CURRENCY),
    ],
  },
  holdings: {
    name: 'holdings',
    subject: 'id',
    value: 'quantity',
    cashRow: true,
    columns: [
      date,
      needed('fund', 'name', FUND),
      id,
      needed(
        'quantity',
        'amount',
        'qty, face, face value, 수량, 보유수량, 액면, 액면금액, 액면수량, 주식수, 계약수, COMPST_ISU_CU1_SHRS, 数量, 額面',
      ),
      optional('weight', 'percent', '비중, 구성비중, 편입비중, COMPST_RTO', { rounded: true }),
      optional('interest', 'amount', 'accrued interest, 이자금액, 경과이자, 미수이자'),
    ],
  },
  trades: {
    name: 'trades',
    subject: 'id',
    value: 'dirty_price',
    columns: [
      time,
      id,
      needed('quantity', 'amount', FACE),
      dealPrice,
      ytm,
      optional('trade_id', 'name', 'trade no, 체결번호, 거래번호, 約定番号'),
      discountRate,
    ],
  },
  quotes: {
    name: 'quotes',
    subject: 'id',
    value: 'dirty_price',
    columns: [
      time,
      id,
      dealPrice,
      ytm,
      discountRate,
      optional('quantity', 'amount', FACE),
      optional('broker', 'name', 'dealer, source, 중개사, 호가기관, 業者'),
    ],
  },
  'live-fixings': { name: 'live-fixings', value: 'value', series: 'series', columns: [time, series, fixing] },
  levels: {
    name: 'levels',
    value: 'level',
    timeSeries: true,
    columns: [
      needed('date', 'date', PERIOD),
      needed(
        'level',
        'decimal',
        `index level, total return, 총수익지수, 총수익, TOT_EARNG_IDX, index, 지수, 指数, value, ${CLOSE}`,
        {
          sign: 'positive',
          rounded: true,
        },
      ),
      optional('gross_price', 'decimal', 'gross price index, 시장가격지수, 시장가격, MKT_PRC_IDX', { rounded: true }),
      optional('clean_price', 'decimal', 'clean price index, 순가격지수, 순가격, NETPRC_IDX', { rounded: true }),
    ],
  },
  weights: {
    name: 'weights',
    subject: 'id',
    value: 'weight',
    columns: [
      date,
      id,
      needed('weight', 'fraction', 'index weight, 비중, 편입비중, 구성비중, 가중치, ウェイト, 構成比', {
        rounded: true,
      }),
    ],
  },
} satisfies Record<string, FileKind>;

export const FILE_KINDS: Readonly<Record<keyof typeof KINDS, FileKind>> = KINDS;
