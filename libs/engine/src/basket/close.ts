import { fixedText, later, listed, type Fixed, type IsoDate } from '#basics';
import { Blocked, type Contribution, type Day, type Fallback, type Hold } from '../day.js';
import type { BasketMethod } from '../rulebook/basket-method.js';
import type { Sleeve } from '../rulebook/rulebook.js';
import type { Mark, Member, SleeveState } from '../state.js';
import { pricesOf } from './figures.js';
import { Marks } from './marks.js';
import { openBasket, type OpenBasket } from './open.js';
import { measuresOf, returnsOf, type ClosedRows } from './sums.js';
import { movesPast } from './tolerance.js';

/** A holding at the day's close. It is also the member that the next day starts from. */
export interface Outcome extends Member {
  readonly mark: Mark;
  /** The coupons that settlement has just crossed, per par. */
  readonly cash: Fixed;
}

export interface BasketResult extends Contribution, OpenBasket {
  readonly kind: 'basket';
  readonly method: BasketMethod;
  /** One for each holding, in the same order. */
  readonly outcomes: readonly Outcome[];
  readonly state: SleeveState;
}

/** A price row's `coupon` is all the cash of the dates crossed, in place of the regular coupon. */
function couponsPaid(from: IsoDate, marks: Marks, after: Mark): Fixed {
  const { security } = after;
  const due = security.flows.couponsDue(from, marks.settlement);
  if (due === 0) return 0n;
  const quote = after.quote ?? marks.quote(security.id);
  return (quote?.date === marks.date ? quote.figure('coupon') : undefined) ?? security.flows.coupon * BigInt(due);
}

function closeRows({ holdings, membership }: OpenBasket, marks: Marks): ClosedRows {
  const unpriced: string[] = [];
  const counted = new Array<Mark | undefined>(holdings.length);
  const outcomes = holdings.map(({ security, face, faceLimbs, graceUntil, before }, row): Outcome => {
    const inDefault = membership.creditEvent(security) !== undefined;
    // An issuer in default cannot be taken to have repaid: it needs a price even on its last day.
    const redeemed = security.maturityDay <= marks.settlementDay && !inDefault;
    const mark = redeemed ? marks.redemption(security) : marks.of(security, before.quote);
    if (mark === undefined) unpriced.push(inDefault ? `${security.id} (in default)` : security.id);
    counted[row] = inDefault || redeemed ? undefined : mark;
    const cash = mark ? couponsPaid(membership.opening.settlement, marks, mark) : 0n;
    return { id: security.id, face, faceLimbs, graceUntil, mark: mark ?? before, cash };
  });
  if (unpriced.length > 0) throw new Blocked([marks.lacking(listed(unpriced))]);
  return { outcomes, counted, prices: pricesOf(outcomes.map(({ mark }) => mark)) };
}

/** A fall on a security's default day needs no accepting. */
function holdsOf({ tolerance }: BasketMethod, open: OpenBasket, { outcomes, prices }: ClosedRows): Hold[] {
  if (tolerance === undefined) return [];
  const movedTooFar = movesPast(tolerance, open.pricesBefore, prices);
  const holds: Hold[] = [];
  outcomes.forEach(({ id, mark, cash }, row) => {
    if (!movedTooFar(row, mark, cash) || open.membership.creditEvent(mark.security)?.when === 'today') return;
    holds.push({ id, from: fixedText(open.pricesBefore.get(row)), to: fixedText(mark.price + cash) });
  });
  return holds;
}

function fallbacksOf(sleeve: Sleeve, marks: Marks, open: OpenBasket, outcomes: readonly Outcome[]): Fallback[] {
  const { date } = marks;
  const fallbacks: Fallback[] = [];
  const carried = outcomes.filter(({ mark }) => mark.quote && mark.quote.date !== date);
  if (carried.length > 0) fallbacks.push({ kind: 'carried-price', id: sleeve.name, date, count: carried.length });
  const { emptySeats } = open.membership;
  if (emptySeats > 0) fallbacks.push({ kind: 'empty-seats', id: sleeve.name, date, count: emptySeats });
  return fallbacks;
}

export function closeBasket(day: Day, sleeve: Sleeve<BasketMethod>, state: SleeveState): BasketResult {
  const { method } = sleeve;
  const open = openBasket(day, sleeve, state);
  const { opening, screened } = open.membership;
  const marks = new Marks(day, method, day.date, later(opening.settlement, day.calendar.next(day.date)));
  const rows = closeRows(open, marks);
  const { outcomes } = rows;
  return {
    kind: 'basket',
    method,
    ...open,
    returns: returnsOf(day, open, rows),
    measured: measuresOf(day, open, rows),
    outcomes,
    holds: holdsOf(method, open, rows),
    fallbacks: fallbacksOf(sleeve, marks, open, outcomes),
    state: { through: marks.settlement, members: outcomes, screened },
  };
}
