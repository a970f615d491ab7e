import { shown } from '#basics';
import type { BondValuation } from '#indices';
import type { Answer } from './answer.js';

const SHOWN_DECIMALS = 6;
const FIGURES = ['dirty_price', 'accrued', 'clean_price', 'ytm', 'duration', 'modified_duration', 'convexity'] as const;

const rounded = (figure: string | undefined): string | undefined => figure && shown(figure, SHOWN_DECIMALS);

export function bondAnswer(bond: BondValuation): Answer {
  const { id, name, currency, par, settlement, calendar, ex_coupon_days: exDays } = bond;
  const exCoupon = calendar ? `, ex-coupon ${exDays} business days of ${calendar} before each coupon` : '';
  const figures = FIGURES.flatMap((figure) => (bond[figure] ? [{ figure, value: rounded(bond[figure]) }] : []));
  // Of the coupons already paid, only the latest is shown.
  const lastPaid = bond.coupons.findLastIndex(({ status }) => status === 'paid');
  const coupons = bond.coupons
    .slice(Math.max(0, lastPaid))
    .map((coupon) => ({ ...coupon, amount: rounded(coupon.amount) }));
  const columns = ['date', 'from', 'period', 'amount', ...(calendar ? ['last_cum_settlement'] : []), 'status'];
  const last = bond.cash_flows.at(-1);
  return {
    json: bond,
    text: [
      `${id}${name ? ` (${name})` : ''}, per ${par} ${currency} of face, for settlement on ${settlement}${bond.ex_coupon ? ', which is ex-coupon' : ''}.`,
      `Day count ${bond.day_count}, yield convention ${bond.yield_convention}${exCoupon}.`,
      '',
      { columns: ['figure', 'value'], rows: figures },
      ...(coupons.length > 0 ? ['', 'Coupons:', { columns, rows: coupons }] : []),
      '',
      `It is redeemed on ${last?.date}${last?.principal ? ` at ${rounded(last.principal)}` : ''}.`,
    ],
    warnings: bond.warnings,
  };
}
