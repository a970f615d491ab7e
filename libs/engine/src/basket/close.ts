import { absolute, fixedText, later, listed, ONE, toFixed, type Fixed, type IsoDate } from '#basics';
import { parOf } from '#bonds';
import { Blocked, type Contribution, type Day, type Fallback, type Hold } from '../day.js';
import { COMMITTEE_SOURCE, type Security } from '../facts.js';
import type { BasketMethod } from '../rulebook/basket-method.js';
import type { Sleeve } from '../rulebook/rulebook.js';
import type { Mark, Member, SleeveState } from '../state.js';
import { Marks } from './marks.js';
import { openBasket, type Holding, type OpenBasket } from './open.js';
import { BasketSums } from './sums.js';

const HUNDRED = 100n * ONE;

/** With the moves that are safe for any price of half of par or more, which spares nearly every member two products. */
type Tolerance = Readonly<Record<'percent' | 'usualPrice' | 'safeRise' | 'safeFall', Fixed>>;

function toleranceOf(text: string, currency: string): Tolerance {
  const [percent, usualPrice] = [toFixed(text), parOf(currency) / 2n];
  const safeRise = (percent * usualPrice) / HUNDRED;
  return { percent, usualPrice, safeRise, safeFall: -safeRise };
}

/** A holding at the day's close. It is also the member that the next day starts from. */
export interface Outcome extends Member {
  readonly mark: Mark;
  /** The coupons that settlement has just crossed, per par. */
  readonly cash: Fixed;
  readonly worth: bigint;
}

export interface BasketResult extends Contribution, OpenBasket {
  readonly kind: 'basket';
  readonly method: BasketMethod;
  /** One for each holding, in the same order. */
  readonly outcomes: readonly Outcome[];
  readonly state: SleeveState;
}

/** A price row's `coupon` is all the cash of the dates crossed, in place of the regular coupon. */
function couponsPaid(security: Security, from: IsoDate, marks: Marks, after: Mark): Fixed {
  const due = security.flows.couponsDue(from, marks.settlement);
  if (due === 0) return 0n;
  const quote = after.quote ?? marks.quote(security.id);
  return (quote?.date === marks.date ? quote.coupon : undefined) ?? security.flows.coupon * BigInt(due);
}

function movedTooFar(tolerance: Tolerance, { before }: Holding, { mark, cash }: Outcome): boolean {
  const move = (cash === 0n ? mark.price : mark.price + cash) - before.price;
  if (before.price >= tolerance.usualPrice && move <= tolerance.safeRise && move >= tolerance.safeFall) return false;
  return absolute(move) * HUNDRED > tolerance.percent * before.price && mark.quote?.source !== COMMITTEE_SOURCE;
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
  const { credit, opening } = open.membership;
  const marks = new Marks(day, method, day.date, later(opening.settlement, day.calendar.next(day.date)));
  const tolerance = method.tolerance === undefined ? undefined : toleranceOf(method.tolerance, day.book.currency);
  const sums = new BasketSums(day);
  const outcomes: Outcome[] = [];
  const holds: Hold[] = [];
  const unpriced: string[] = [];
  for (const holding of open.holdings) {
    const { security, face, graceUntil, before } = holding;
    const event = credit.event(security);
    // An issuer in default cannot be taken to have repaid: it needs a price even on its last day.
    const redeemed = security.maturityDay <= marks.settlementDay && event === undefined;
    const mark = redeemed ? marks.redemption(security) : marks.of(security);
    if (mark === undefined) {
      unpriced.push(event ? `${security.id} (in default)` : security.id);
      continue;
    }
    const cash = couponsPaid(security, opening.settlement, marks, mark);
    const outcome = { id: security.id, face, graceUntil, mark, cash, worth: face * mark.price };
    outcomes.push(outcome);
    sums.add(holding, outcome, event === undefined && !redeemed);
    if (tolerance !== undefined && event?.when !== 'today' && movedTooFar(tolerance, holding, outcome)) {
      holds.push({ id: security.id, from: fixedText(before.price), to: fixedText(mark.price + cash) });
    }
  }
  if (unpriced.length > 0) throw new Blocked([marks.lacking(listed(unpriced))]);
  return {
    kind: 'basket',
    method,
    ...open,
    ...sums.totals(),
    outcomes,
    holds,
    fallbacks: fallbacksOf(sleeve, marks, open, outcomes),
    state: { through: marks.settlement, members: outcomes, screened: open.membership.screened },
  };
}
