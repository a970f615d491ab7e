import { toFixed } from '#basics';
import { CashFlows } from '#bonds';
import { isAnnualRate, nearestCoupon, resemblesAnnualRate } from '#engine';
import type { View } from '#ledger';
import { KnownFacts } from '../facts/known-facts.js';
import { rowsOf, unescapeId, type SheetData } from '../prices/sheet-data.js';

/**
 * Whether a file's `coupon` column holds each bond's annual coupon rate, as in many vendors' files, instead of the cash
 * paid that day. The majority of rows decides, since a vendor may round a rate or show a floating-rate note's current
 * rate. `sheets` must be in order of date.
 */
export function repeatsAnnualRate(view: View, sheets: Iterable<SheetData>): boolean {
  const facts = new KnownFacts(view);
  const before = new Map<string, bigint>();
  let [rates, others] = [0, 0];
  for (const sheet of sheets) {
    for (const { id, coupon = '0' } of sheet.values.coupon === undefined ? [] : rowsOf(sheet)) {
      const [stated, statedBefore] = [toFixed(coupon), before.get(id)];
      const security = stated > 0n ? facts.security(unescapeId(id), sheet.date) : undefined;
      before.set(id, stated);
      if (security === undefined) continue;
      // The price's date stands in for its settlement date. That is close enough to tell whether a coupon is due about
      // then.
      const [flows, to] = [new CashFlows(security), sheet.date];
      const mayBeCash = !statedBefore && nearestCoupon(flows, to) !== undefined;
      if (isAnnualRate({ flows, to, stated, statedBefore }) || (resemblesAnnualRate(flows, stated) && !mayBeCash))
        rates++;
      else others++;
    }
  }
  return rates > others;
}
