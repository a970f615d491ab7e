import { Conventions } from '../calculation/conventions.js';
import type { Day } from '../calculation/day.js';
import type { BasketMethod } from '../rulebook/basket-method.js';
import { Marks } from './marks.js';
import { Mark, type CountedRedemption } from './member.js';
import { mayBeRecalled } from './redemptions.js';
import type { SleeveState } from './state.js';
import { MarkList } from './valuation.js';

/** A stored state has its members' ids and faces. This finds their terms and prices again. */
export function withBasketPrices(
  day: Pick<Day, 'facts' | 'calculation' | 'calendar' | 'date'>,
  method: BasketMethod,
  stored: SleeveState,
): SleeveState {
  const { through, coupons, redemptions } = stored;
  if (through === undefined || stored.members === undefined) return stored;
  const marks = new Marks(day, method, day.date, through);
  const members = stored.members.map((member) => ({ ...member, security: day.facts.security(member.id, day.date) }));
  const found = members.map(
    ({ security }) => security && (security.maturityDate <= through ? marks.redemption(security) : marks.of(security)),
  );
  return { through, members, marks: new MarkList(found), coupons, redemptions };
}

/**
 * A state that another calculation version left, as the day's version needs it. Members keep their prices. Their
 * accrued interest is worked out again, so that a new reading of a bond's terms is not taken for a move in its price.
 */
export function underDaysCalculation(day: Day, method: BasketMethod, state: SleeveState): SleeveState {
  const { through, members, coupons } = state;
  if (members === undefined || state.marks === undefined) return state;
  const conventions = Conventions.of(day.facts, day.calculation, day.book.calendar, method.settlement);
  const marks = members.map((_, row) => {
    const mark = state.marks?.mark(row);
    return mark && new Mark(mark.security, conventions, mark.settlement, mark.quote);
  });
  const counted = members.flatMap(({ id, face }, row): CountedRedemption[] => {
    const mark = marks[row];
    if (!mark || mark.quote || !mayBeRecalled(day.calculation, method, mark.security, day.start)) return [];
    return [{ id, face, amount: mark.price + mark.flows.lastCoupon, maturity: mark.security.maturityDate }];
  });
  return { through, members, marks: new MarkList(marks), coupons, redemptions: state.redemptions ?? counted };
}
