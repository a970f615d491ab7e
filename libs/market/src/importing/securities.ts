import { fixedText, message, type Feature } from '#basics';
import { USUAL_DAY_COUNT, USUAL_YIELD_CONVENTION, usualPar } from '#bonds';
import { FILE_KINDS } from '#intake';
import { securities, type SecurityRow } from '../facts/kinds.js';
import { termsWarnings } from './doubtful-terms.js';
import { RowFault, RowImporter, type FileRow } from './row-importer.js';

type Terms =
  | 'id'
  | 'issuer'
  | 'kind'
  | 'sector'
  | 'currency'
  | 'issue_date'
  | 'maturity_date'
  | 'coupon_rate'
  | 'coupons_per_year'
  | 'amount';

function faultOf(cells: FileRow<Terms>): RowFault | undefined {
  const { id, issue_date: issued, maturity_date: matures, coupon_rate: rate, interest } = cells;
  const pays = cells.coupons_per_year !== '0';
  if (matures <= issued) {
    return new RowFault('maturity_date', message('terms.matures-before-issue', { id, matures, issued }));
  }
  for (const column of ['first_coupon_date', 'call_date']) {
    const date = cells[column];
    if (date === undefined || (issued < date && date <= matures)) continue;
    return new RowFault(column, message('terms.date-outside-life', { id, date, issued, matures }));
  }
  if (cells.effective_date !== undefined && cells.effective_date >= matures) {
    return new RowFault('effective_date', message('terms.effective-too-late', { id, matures }));
  }
  if (rate.startsWith('-')) return new RowFault('coupon_rate', message('terms.negative-coupon', { id, rate }));
  // Korean terms give a discount security's yield at issue as its coupon rate, so a rate with no coupons a year can be
  // right. For a `bond` it could also be a missing frequency, so there the file must state `interest`.
  if (!pays && (interest === 'coupon' || (interest === undefined && rate !== '0' && cells.kind === 'bond'))) {
    return new RowFault('coupons_per_year', message('terms.no-coupon-frequency', { id, rate }));
  }
  return exCouponFault(cells);
}

/**
 * The fewest business days that a month is assumed to have, allowing for a long holiday. It keeps `ex_coupon_days`
 * shorter than a coupon period.
 */
const BUSINESS_DAYS_A_MONTH = 15;
const MOST_EX_COUPON_DAYS = 30;

function exCouponFault({
  id,
  ex_coupon_days: days = '0',
  coupons_per_year: perYear,
}: FileRow<Terms>): RowFault | undefined {
  const most = Math.min(MOST_EX_COUPON_DAYS, (BUSINESS_DAYS_A_MONTH * 12) / Number(perYear));
  if (/^\d+$/.test(days) && Number(days) <= most) return undefined;
  return new RowFault('ex_coupon_days', message('terms.bad-ex-coupon-days', { id, days, most }));
}

const unless = (usual: string, given: string | undefined): string | undefined => (given === usual ? undefined : given);

export const securitiesImporter = new RowImporter<SecurityRow, Terms>({
  file: FILE_KINDS.securities,
  facts: securities,
  dateOf: (row) => row.effective_date ?? row.issue_date,

  toRow(cells) {
    const perYear = Number(cells.coupons_per_year);
    const usual = perYear > 0 ? 'coupon' : 'discount';
    const row = {
      ...cells,
      coupons_per_year: perYear,
      features: cells.features ? (cells.features.split('|') as Feature[]) : undefined,
      // A value that equals its default is left out, so that the same terms are always stored as the same bytes.
      interest: unless(usual, cells.interest),
      par: unless(fixedText(usualPar(cells.currency)), cells.par),
      day_count: unless(USUAL_DAY_COUNT, cells.day_count),
      ex_coupon_days: Number(cells.ex_coupon_days ?? 0) || undefined,
      yield_convention: unless(USUAL_YIELD_CONVENTION, cells.yield_convention),
      month_end: cells.month_end === 'true' || undefined,
    };
    return faultOf(cells) ?? (row as SecurityRow);
  },

  review: (_view, fresh) => ({ warnings: termsWarnings(fresh) }),
});
