import {
  fixedText,
  LedgerError,
  message,
  OutsideCalendar,
  toFixed,
  worded,
  type Calendar,
  type DayCount,
  type DecimalText,
  type Fixed,
  type IsoDate,
  type Message,
  type YieldConvention,
} from '#basics';
import {
  CashFlows,
  isInflationLinked,
  parOf,
  priceAt,
  riskAt,
  USUAL_DAY_COUNT,
  USUAL_YIELD_CONVENTION,
  type PeriodLength,
} from '#bonds';
import { basketsOf, type Security } from '#engine';
import type { View } from '#ledger';
import { calendarIds, KnownFacts, securities } from '#market';
import { IndexRecord } from '../closing/index-record.js';

export interface BondQuery {
  readonly id: string;
  readonly settle: IsoDate;
  /** One of these two: per the bond's par, or in percent a year. */
  readonly dirtyPrice?: DecimalText;
  readonly ytm?: DecimalText;
  /** The calendar that ex-coupon days are counted in. */
  readonly calendar?: string;
}

/** A payment that the buyer gets. An inflation-linked bond's have dates, but no amounts. */
export type BondPayment = {
  readonly date: IsoDate;
  readonly coupon?: DecimalText;
  readonly principal?: DecimalText;
  readonly amount?: DecimalText;
};

/** One coupon of the bond's whole life. */
export type BondCoupon = {
  readonly date: IsoDate;
  /** The day from which it is earned. */
  readonly from: IsoDate;
  readonly period: PeriodLength;
  readonly amount?: DecimalText;
  /**
   * The last settlement date on which a buyer gets this coupon. Given only for a bond with ex-coupon days, and only
   * where the calendar covers the date.
   */
  readonly last_cum_settlement?: IsoDate;
  /** At settlement: `paid` already, `ex-coupon` and so the seller's, or still `to-come`. */
  readonly status: 'paid' | 'ex-coupon' | 'to-come';
};

/** Amounts are per `par` of face. */
export interface BondValuation {
  readonly id: string;
  readonly name?: string;
  readonly currency: string;
  readonly par: DecimalText;
  readonly day_count: DayCount;
  readonly yield_convention: YieldConvention;
  readonly ex_coupon_days: number;
  readonly calendar?: string;
  readonly settlement: IsoDate;
  readonly ex_coupon: boolean;
  readonly dirty_price: DecimalText;
  /** This and the next five are left out for an inflation-linked bond, since its terms do not give its payments. */
  readonly accrued?: DecimalText;
  readonly clean_price?: DecimalText;
  /** In percent a year. */
  readonly ytm?: DecimalText;
  readonly duration?: DecimalText;
  readonly modified_duration?: DecimalText;
  readonly convexity?: DecimalText;
  readonly cash_flows: readonly BondPayment[];
  readonly coupons: readonly BondCoupon[];
  readonly warnings: readonly string[];
}

const HOME_CURRENCIES: Readonly<Record<string, string>> = { KRX: 'KRW', TOKYO: 'JPY' };

/** The calendar that the ledger's baskets in the bond's currency settle by, or else the ledger's only calendar. */
function settlementCalendarOf(view: View, { id, currency, exCouponDays: days = 0 }: Security): string {
  const books = IndexRecord.list(view).flatMap(({ books: all }) => all.slice(-1));
  const used = books
    .filter((book) => book.currency === currency)
    .flatMap((book) => basketsOf(book).map(({ method }) => method.settlement?.calendar ?? book.calendar));
  const candidates = used.length > 0 ? [...new Set(used)] : calendarIds(view);
  const [only] = candidates;
  // The ledger's only calendar may be Korea's or Japan's, which does not suit a bond in another currency.
  const isForeign = used.length === 0 && only !== undefined && (HOME_CURRENCIES[only] ?? currency) !== currency;
  if (only !== undefined && candidates.length === 1 && !isForeign) return only;
  throw new LedgerError('usage', message('bond.calendar-needed', { id, days, calendars: calendarIds(view) }));
}

function couponsOf(flows: CashFlows, settlement: IsoDate, calendar: Calendar | undefined): BondCoupon[] {
  const { schedule, terms } = flows;
  if (schedule === undefined) return [];
  const [due, detached] = [flows.dueBy(settlement), flows.detachedBy(settlement)];
  return flows.coupons().map(({ date, amount }, at) => ({
    date,
    from: schedule.startOf(at),
    period: schedule.lengthOf(at),
    amount: isInflationLinked(terms) ? undefined : fixedText(amount),
    last_cum_settlement: calendar && lastCumSettlement(calendar, date, terms.exCouponDays ?? 0),
    status: at < due ? 'paid' : at < detached ? 'ex-coupon' : 'to-come',
  }));
}

function lastCumSettlement(calendar: Calendar, couponDate: IsoDate, days: number): IsoDate | undefined {
  try {
    return calendar.back(couponDate, days);
  } catch (error) {
    if (error instanceof OutsideCalendar) return undefined;
    throw error;
  }
}

function paymentsOf(flows: CashFlows, settlement: IsoDate): BondPayment[] {
  const { maturityDate } = flows.terms;
  const coupons = new Map(flows.coupons(flows.detachedBy(settlement)).map(({ date, amount }) => [date, amount]));
  return [...new Set([...coupons.keys(), maturityDate])].map((date) => {
    if (isInflationLinked(flows.terms)) return { date };
    const [coupon, principal] = [coupons.get(date) ?? 0n, date === maturityDate ? flows.redemption : 0n];
    return { date, coupon: fixedText(coupon), principal: fixedText(principal), amount: fixedText(coupon + principal) };
  });
}

function warningsOf(security: Security, settlement: IsoDate, price: Fixed): Message[] {
  const { id, issueDate, callDate, features } = security;
  const par = parOf(security);
  const cautions = [
    settlement < issueDate && message('bond.not-issued', { id, issued: issueDate }),
    isInflationLinked(security) && message('bond.inflation-linked', { id }),
    features.includes('frn') && message('bond.floater', { id }),
    callDate !== undefined && message('bond.callable', { id, from: callDate }),
    (price * 20n < par || price > par * 5n) &&
      !isInflationLinked(security) &&
      message('bond.price-far-from-par', { id, price: fixedText(price), par: fixedText(par) }),
  ];
  return cautions.filter((caution) => caution !== false);
}

function termsOf(view: View, facts: KnownFacts, { id, settle }: BondQuery): Security {
  const security = facts.security(id, settle);
  if (security === undefined) {
    const from = securities.of(view, id)[0]?.row.effective_date;
    throw new LedgerError('not-found', message('bond.no-terms', { id, date: settle, from }));
  }
  if (settle < security.maturityDate) return security;
  throw new LedgerError('refused', message('bond.matured', { id, maturity: security.maturityDate }));
}

/** A bond's cash flows, accrued interest, price, yield and risk, as a close works them out from the ledger's terms. */
export function valueBond(view: View, query: BondQuery): BondValuation {
  const { id, settle, dirtyPrice, ytm } = query;
  if ((dirtyPrice === undefined) === (ytm === undefined)) {
    throw new LedgerError('usage', message('bond.price-or-yield'));
  }
  const facts = new KnownFacts(view);
  const security = termsOf(view, facts, query);
  const named = query.calendar === undefined ? undefined : facts.calendar(query.calendar);
  const goesEx = security.exCouponDays !== undefined && security.interest === 'coupon';
  const calendar = goesEx ? (named ?? facts.calendar(settlementCalendarOf(view, security))) : undefined;
  const flows = new CashFlows(security, { calendar });
  const price = dirtyPrice === undefined ? priceAt(flows, settle, toFixed(ytm ?? '0')) : toFixed(dirtyPrice);
  const risk = isInflationLinked(security) ? undefined : riskAt(flows, settle, price);
  const accrued = flows.accruedAt(settle);
  const note = risk?.note === undefined ? [] : [risk.note];
  return {
    id,
    name: security.name,
    currency: security.currency,
    par: fixedText(parOf(security)),
    day_count: security.dayCount ?? USUAL_DAY_COUNT,
    yield_convention: security.yieldConvention ?? USUAL_YIELD_CONVENTION,
    ex_coupon_days: security.exCouponDays ?? 0,
    calendar: calendar?.id,
    settlement: settle,
    ex_coupon: flows.detachedBy(settle) > flows.dueBy(settle),
    dirty_price: fixedText(price),
    ...(risk && {
      accrued: fixedText(accrued),
      clean_price: fixedText(price - accrued),
      ytm: ytm ?? fixedText(risk.ytm),
      duration: fixedText(risk.duration),
      modified_duration: fixedText(risk.modifiedDuration),
      convexity: fixedText(risk.convexity),
    }),
    cash_flows: paymentsOf(flows, settle),
    coupons: couponsOf(flows, settle, calendar),
    ...worded({ warnings: [...warningsOf(security, settle, price), ...note] }),
  };
}
