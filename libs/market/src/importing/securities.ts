import { fixedText, type Feature } from '#basics';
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
    return new RowFault(
      'maturity_date',
      `${id} matures on ${matures}, which is not after its issue on ${issued}. Correct one of them.`,
    );
  }
  for (const column of ['first_coupon_date', 'call_date']) {
    const date = cells[column];
    if (date === undefined || (issued < date && date <= matures)) continue;
    return new RowFault(
      column,
      `${date} is outside the life of ${id}, ${issued} to ${matures}. Correct it or leave it empty.`,
    );
  }
  if (cells.effective_date !== undefined && cells.effective_date >= matures) {
    return new RowFault(
      'effective_date',
      `These terms of ${id} would start too late for its redemption on ${matures} to be counted. ` +
        'Date them no later than the business day before.',
    );
  }
  if (rate.startsWith('-'))
    return new RowFault('coupon_rate', `${id} has a coupon rate of ${rate}. It cannot be negative.`);
  // Korean terms state a discount bond's yield at issue as its coupon rate, so only a stated `interest` settles it.
  if (!pays && (interest === 'coupon' || (interest === undefined && rate !== '0' && cells.kind === 'bond'))) {
    const advice = 'Give its coupons a year, or set `interest` to compound or discount.';
    return new RowFault('coupons_per_year', `${id} has a coupon rate of ${rate} but no coupons a year. ${advice}`);
  }
  return exCouponFault(cells);
}

/** The fewest business days in a month of a coupon period, if the month has a long holiday. */
const BUSINESS_DAYS_A_MONTH = 15;
const MOST_EX_COUPON_DAYS = 30;

function exCouponFault({
  id,
  ex_coupon_days: days = '0',
  coupons_per_year: perYear,
}: FileRow<Terms>): RowFault | undefined {
  const most = Math.min(MOST_EX_COUPON_DAYS, (BUSINESS_DAYS_A_MONTH * 12) / Number(perYear));
  if (/^\d+$/.test(days) && Number(days) <= most) return undefined;
  return new RowFault(
    'ex_coupon_days',
    `${id} cannot go ex-coupon ${days} business days before each coupon. Give a whole number from 0 to ${most}.`,
  );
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
      // What goes without saying is left out, so that one set of terms has one spelling.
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
