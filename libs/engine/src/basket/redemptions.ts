import { compareText, WITHDRAWN, type IsoDate } from '#basics';
import type { Day } from '../calculation/day.js';
import type { Calculation } from '../calculation/versions.js';
import type { Security } from '../inputs/facts.js';
import type { BasketMethod } from '../rulebook/basket-method.js';
import type { Credit } from './credit.js';
import type { CountedRedemption } from './member.js';

// A redemption is counted on the day whose settlement date reaches maturity, which is before the money is due. If the
// issuer defaults in between, the index has counted money that no holder got. The security is then "recalled": it is
// put back in the basket for its default day.

export interface Recall extends CountedRedemption {
  readonly security: Security;
}

/** Whether a default could still undo a redemption that is counted on `date`, so that the state must keep it. */
export function mayBeRecalled(
  { recallsUnpaidRedemptions }: Calculation,
  method: BasketMethod,
  { maturityDate }: Security,
  date: IsoDate,
): boolean {
  return recallsUnpaidRedemptions && method.default.leaves === 'after-return' && maturityDate > date;
}

/**
 * The counted redemptions whose issuer has its default day today. A withdrawn rating does not count as a default here,
 * because agencies often withdraw a rating when a security is repaid.
 */
export function recallsOf(
  { facts, date, calculation, start }: Day,
  method: BasketMethod,
  credit: Credit,
  counted: readonly CountedRedemption[],
): Recall[] {
  return counted.flatMap((redemption) => {
    const security = facts.security(redemption.id, date);
    const event = security && mayBeRecalled(calculation, method, security, start) ? credit.event(security) : undefined;
    const withdrawn = event && 'grade' in event.cause && event.cause.grade === WITHDRAWN;
    return security && event?.when === 'today' && !withdrawn ? [{ ...redemption, security }] : [];
  });
}

/** What the next close is to remember: the day's own redemptions, and the earlier ones that are still not due. */
export function redemptionsNotYetDue(
  date: IsoDate,
  earlier: readonly CountedRedemption[],
  recalled: ReadonlyMap<string, Recall>,
  today: readonly CountedRedemption[],
): CountedRedemption[] | undefined {
  const awaited = [...earlier.filter(({ id, maturity }) => maturity > date && !recalled.has(id)), ...today];
  return awaited.length > 0 ? awaited.sort((a, b) => compareText(a.id, b.id)) : undefined;
}
