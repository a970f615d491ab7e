import { Conventions } from '../calculation/conventions.js';
import type { Day } from '../calculation/day.js';
import type { BasketMethod } from '../rulebook/basket-method.js';
import { PriceLookup } from './price-lookup.js';
import { MemberPrice, type CountedRedemption } from './member.js';
import { mayBeRecalled } from './redemptions.js';
import type { SleeveState } from './state.js';
import { MemberPriceList } from './valuation.js';

/** A stored state has its members' ids and faces. This finds their terms and prices again. */
export function withBasketPrices(
  day: Pick<Day, 'facts' | 'calculation' | 'calendar' | 'date'>,
  method: BasketMethod,
  stored: SleeveState,
): SleeveState {
  const { through, coupons, redemptions } = stored;
  if (through === undefined || stored.members === undefined) return stored;
  const priceLookup = new PriceLookup(day, method, day.date, through);
  const members = stored.members.map((member) => ({ ...member, security: day.facts.security(member.id, day.date) }));
  const found = members.map(
    ({ security }) =>
      security && (security.maturityDate <= through ? priceLookup.redemption(security) : priceLookup.of(security)),
  );
  return { through, members, memberPrices: new MemberPriceList(found), coupons, redemptions };
}

/**
 * Converts a state left by another calculation version to the day's version. Members keep their prices. Their accrued
 * interest is worked out again, so that a difference in how the versions accrue does not show as a price move.
 */
export function underDaysCalculation(day: Day, method: BasketMethod, state: SleeveState): SleeveState {
  const { through, members, coupons } = state;
  if (members === undefined || state.memberPrices === undefined) return state;
  const conventions = Conventions.of(day.facts, day.calculation, day.book.calendar, method.settlement);
  const memberPrices = members.map((_, row) => {
    const memberPrice = state.memberPrices?.memberPrice(row);
    return memberPrice && new MemberPrice(memberPrice.security, conventions, memberPrice.settlement, memberPrice.quote);
  });
  const counted = members.flatMap(({ id, face }, row): CountedRedemption[] => {
    const memberPrice = memberPrices[row];
    if (!memberPrice || memberPrice.quote || !mayBeRecalled(day.calculation, method, memberPrice.security, day.start))
      return [];
    return [
      {
        id,
        face,
        amount: memberPrice.price + memberPrice.flows.lastCoupon,
        maturity: memberPrice.security.maturityDate,
      },
    ];
  });
  return {
    through,
    members,
    memberPrices: new MemberPriceList(memberPrices),
    coupons,
    redemptions: state.redemptions ?? counted,
  };
}
