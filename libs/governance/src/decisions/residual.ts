import {
  basisPoints,
  Decimal,
  decimalText,
  divideHalfUp,
  OutsideCalendar,
  scaledText,
  type DecimalText,
} from '#basics';
import { Blocked, eachWeight, openDay, TERM_DECIMALS, withMemberPrices, type IndexState } from '#engine';
import { publishedStateAfter, type IndexRecord } from '#indices';

/**
 * The return that the next close would show merely because members' prices move from the published values to the
 * corrected ones.
 */
function catchUpReturn(after: IndexRecord, published: IndexState): DecimalText {
  const date = after.nextDay(published.date);
  if (date === undefined) return '0';
  const corrected = withMemberPrices(after.bookOn(published.date), after.facts, published);
  let earned = 0n;
  for (const part of openDay(after.calculationOn(date), after.bookOn(date), after.facts, published, date)) {
    const { members, memberPrices } = corrected.sleeves.get(part.sleeve.name) ?? {};
    const prices = new Map(members?.map(({ id }, row) => [id, memberPrices?.memberPrice(row)?.price]));
    eachWeight(part, TERM_DECIMALS, (id, weight, holding) => {
      const price = prices.get(id);
      if (holding && price !== undefined)
        earned += divideHalfUp(weight * (price - holding.before.price), holding.before.price);
    });
  }
  return scaledText(earned, TERM_DECIMALS);
}

/**
 * How far, in basis points, the level would remain from the restated level if the published days were not restated. The
 * next close cancels the error from a wrong price on the last day, but never the error from a wrong fixing or a missed
 * coupon.
 */
export function residualOf(before: IndexRecord, after: IndexRecord, restated: IndexState): DecimalText {
  const { state } = publishedStateAfter(before, before.lastPublished());
  let earned = '0';
  try {
    earned = catchUpReturn(after, state);
  } catch (error) {
    // The next day's basket cannot be worked out, so assume that none of the error corrects itself.
    if (!(error instanceof Blocked || error instanceof OutsideCalendar)) throw error;
  }
  return basisPoints(restated.levels.level, decimalText(new Decimal(earned).plus(1).times(state.levels.level)));
}
