import { addMonths, dayOfMonth, Decimal, message, type Message } from '#basics';
import { RegularDates } from '#bonds';
import type { SecurityRow } from '../facts/kinds.js';

/** These patterns only lead to a warning. The stored terms are never changed because of a name. */
const FINANCIAL_ISSUER = /은행|(?<!오일)뱅크|카드|캐피[탈털]|증권|금융지주|銀行|證券|証券/;
const FEATURE_IN_NAME = /후순위|신종|변동|콜|전환사채|유동화|[(/](?:후|변|사모)[)/]|\d[갑을]?후|MBS|ABS|FRN|劣後/;

/**
 * Warns of financial issuers whose sector is `corporate` or `public`. The exchange classes bonds by the law that they
 * are issued under, so its files list a bank's bonds as 회사채 (corporate) or 특수채 (public).
 */
function broadSectors(rows: readonly SecurityRow[]): Message[] {
  return (['corporate', 'public'] as const).flatMap((sector) => {
    const some = rows.filter((row) => row.sector === sector && FINANCIAL_ISSUER.test(row.issuer));
    if (some.length === 0) return [];
    const issuers = [...new Set(some.map(({ issuer }) => issuer))];
    return message('terms.sector-too-broad', { count: some.length, sector, issuers });
  });
}

function unstatedFeatures(rows: readonly SecurityRow[]): Message[] {
  const some = rows.filter(({ features, name = '' }) => features === undefined && FEATURE_IN_NAME.test(name));
  if (some.length === 0) return [];
  const names = some.map(({ name = '' }) => name);
  return [message('terms.features-missing', { names })];
}

/**
 * Warns if every won coupon rate is under 0.15, which suggests fractions instead of percentages. Other currencies are
 * not checked, because yen coupons often are that low.
 */
function couponsInFractions(rows: readonly SecurityRow[]): Message[] {
  const paying = rows.filter(({ currency, coupon_rate: rate }) => currency === 'KRW' && rate !== '0');
  if (paying.length === 0 || paying.some(({ coupon_rate: rate }) => new Decimal(rate).gte('0.15'))) return [];
  return [message('terms.coupons-look-like-fractions')];
}

const INFLATION_IN_NAME = /물가|物価|\bTIPS\b|\bI\/L\b|index.linked|inflation|NTN-B|\bKTBi\b/i;

function unmarkedLinkers(rows: readonly SecurityRow[]): Message[] {
  const some = rows.filter(
    ({ features, name = '' }) => !features?.includes('inflation-linked') && INFLATION_IN_NAME.test(name),
  );
  if (some.length === 0) return [];
  const names = some.map(({ name = '' }) => name);
  return [message('terms.linker-unmarked', { names })];
}

const paysCoupons = ({ coupons_per_year: perYear, interest = 'coupon' }: SecurityRow): boolean =>
  perYear > 0 && interest === 'coupon';

/**
 * Whether the first coupon date seems to have been moved back to the end of a short month. For example, a bond issued
 * on 31 January pays first on 30 April. Later coupons are counted from that date, so they would all fall on the 30th.
 */
function isFirstCouponShortened(row: SecurityRow): boolean {
  const { first_coupon_date: first, issue_date: issued } = row;
  if (first === undefined || !paysCoupons(row) || row.month_end) return false;
  const months = 12 / row.coupons_per_year;
  if (new RegularDates(row.maturity_date, months, false).includes(first)) return false;
  return dayOfMonth(first) < dayOfMonth(issued) && addMonths(issued, months) === first;
}

/**
 * Whether the first coupon date is more than two regular periods after issue. Even a long first period is shorter than
 * that, so the file has probably given the next coupon date instead of the first.
 */
const isFirstCouponLate = (row: SecurityRow): boolean =>
  paysCoupons(row) && (row.first_coupon_date ?? '') > addMonths(row.issue_date, 24 / row.coupons_per_year);

const hasUnusedCouponTerms = (row: SecurityRow): boolean =>
  !paysCoupons(row) &&
  (row.ex_coupon_days !== undefined || (row.first_coupon_date ?? row.maturity_date) !== row.maturity_date);

const COUPON_TERM_CHECKS = [
  ['terms.first-coupon-shortened', isFirstCouponShortened],
  ['terms.first-coupon-late', isFirstCouponLate],
  ['terms.coupon-terms-unused', hasUnusedCouponTerms],
] as const;

function doubtfulCouponTerms(rows: readonly SecurityRow[]): Message[] {
  return COUPON_TERM_CHECKS.flatMap(([code, applies]) => {
    const ids = rows.filter(applies).map(({ id }) => id);
    return ids.length > 0 ? message(code, { ids }) : [];
  });
}

/** Warnings about terms that are valid, and are stored as given, but are probably not what the user meant. */
export const termsWarnings = (rows: readonly SecurityRow[]): Message[] => [
  ...broadSectors(rows),
  ...unstatedFeatures(rows),
  ...unmarkedLinkers(rows),
  ...doubtfulCouponTerms(rows),
  ...couponsInFractions(rows),
];
