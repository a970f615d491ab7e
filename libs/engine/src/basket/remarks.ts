import { isInflationLinked } from '#bonds';
import type { CouponOutcome } from '../calculation/coupons.js';
import type { Day, Remark } from '../calculation/day.js';
import type { Figure } from '../inputs/facts.js';
import type { RuleBook } from '../rulebook/rulebook.js';
import type { OpenBasket } from './open.js';
import type { Valuation } from './valuation.js';

/** The published figures that are worked out from a bond's schedule wherever its price row does not give them. */
function figuresFromTerms({ other_levels: levels, averages }: RuleBook): Figure[] {
  const risk = (['duration', 'convexity', 'ytm'] as const).filter((figure) => averages.includes(figure));
  return levels.includes('clean_price') ? ['accrued', ...risk] : risk;
}

/**
 * Whether a published figure is worked out from the coupon schedule although the price does not follow that schedule:
 * the price still includes a coupon that is past due, or has dropped one early.
 */
function isOffSchedule(book: RuleBook, after: Valuation, row: number, { exceptions }: CouponOutcome): boolean {
  const { flows, settlement, quote } = after.memberPrice(row);
  const exCoupon = flows.coupons(flows.dueBy(settlement), flows.detachedBy(settlement)).map(({ date }) => date);
  const moved = exceptions.some(({ date, status }) => status === 'unpaid' || !exCoupon.includes(date));
  return moved && figuresFromTerms(book).some((figure) => quote?.figure(figure) === undefined);
}

function linkersWithoutAccrued({ other_levels: levels }: RuleBook, after: Valuation): number[] {
  if (!levels.includes('clean_price') || !after.memberRows.mayHoldLinkers) return [];
  const rows: number[] = [];
  for (let row = 0; row < after.memberRows.length; row++) {
    if (!isInflationLinked(after.memberRows.security(row))) continue;
    const { quote, flows } = after.memberPrice(row);
    if (quote && flows.schedule && quote.figure('accrued') === undefined) rows.push(row);
  }
  return rows;
}

export function remarksOf(
  { book }: Day,
  { memberRows, membership }: OpenBasket,
  after: Valuation,
  coupons: ReadonlyMap<number, CouponOutcome>,
): Remark[] {
  const about = (kind: Remark['kind'], rows: Iterable<number>): Remark[] =>
    Array.from(rows, (row) => ({ kind, id: memberRows.ids[row]! }));
  const rowsWhere = (test: (outcome: CouponOutcome, row: number) => boolean): number[] =>
    [...coupons].flatMap(([row, outcome]) => (test(outcome, row) ? [row] : []));
  const doubted = (kind: 'coupon-unscheduled' | 'coupon-withheld'): Remark[] =>
    about(
      kind,
      rowsWhere(({ doubts }) => doubts.some((doubt) => doubt.kind === kind)),
    );
  const offSchedule = rowsWhere((outcome, row) => isOffSchedule(book, after, row, outcome));
  return [
    ...doubted('coupon-unscheduled'),
    ...doubted('coupon-withheld'),
    ...about('off-schedule', offSchedule),
    ...[...membership.recalled.keys()].map((id) => ({ kind: 'not-repaid', id }) as const),
    ...about('no-yield', after.withoutYield),
    ...about('no-accrued', linkersWithoutAccrued(book, after)),
  ];
}
