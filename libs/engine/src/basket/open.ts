import { DecimalArray, message, withoutOrigin, type Fixed, type Rows } from '#basics';
import { Blocked, type Day } from '../calculation/day.js';
import { isScreened, type BasketMethod } from '../rulebook/basket-method.js';
import { ONLY_SLEEVE, type Sleeve } from '../rulebook/rulebook.js';
import { capIssuers, type Capped } from './caps.js';
import { MemberPrice, type MemberPrices } from './member.js';
import type { Membership } from './membership.js';
import { MemberRows } from './member-rows.js';
import { ScreenedMembership } from './screened-membership.js';
import type { SleeveState } from './state.js';
import { SuppliedMembership } from './supplied-membership.js';

/**
 * The prices that a day's return starts from. A member starts from the price that the previous publication used, even
 * if that price has since been corrected.
 */
class StartingPrices implements MemberPrices {
  readonly prices: DecimalArray;
  private readonly origins: Rows;
  private readonly entering = new Map<number, MemberPrice>();

  /** `complete` says that every member is known to have a published price. */
  constructor(
    memberRows: MemberRows,
    { origins, opening, recalled }: Membership,
    private readonly published: MemberPrices | undefined,
    complete: boolean,
  ) {
    const isPublished = (origin: number, row: number): boolean =>
      origin >= 0 && !recalled.has(memberRows.ids[row]!) && (complete || published?.memberPrice(origin) !== undefined);
    const allPublished = complete && recalled.size === 0;
    this.origins = allPublished ? origins : origins.map((origin, row) => (isPublished(origin, row) ? origin : -1));
    const unpriced: string[] = [];
    for (const row of withoutOrigin(this.origins)) {
      const security = memberRows.security(row);
      const counted = recalled.get(security.id)?.amount;
      const { conventions, settlement } = opening;
      const memberPrice = counted
        ? new MemberPrice(security, conventions, settlement, undefined, counted)
        : opening.of(security);
      if (memberPrice) this.entering.set(row, memberPrice);
      else unpriced.push(memberRows.ids[row]!);
    }
    if (unpriced.length > 0) throw new Blocked([opening.lacking(unpriced)]);
    this.prices = this.columnOf(published?.prices, ({ price }) => price);
  }

  get accrued(): DecimalArray {
    return this.columnOf(this.published?.accrued, ({ accrued }) => accrued);
  }

  memberPrice(row: number): MemberPrice {
    return this.entering.get(row) ?? this.published!.memberPrice(this.origins[row]!)!;
  }

  private columnOf(published: DecimalArray | undefined, figureOf: (memberPrice: MemberPrice) => Fixed): DecimalArray {
    const column = published?.gather(this.origins) ?? new DecimalArray(this.origins.length);
    for (const [row, memberPrice] of this.entering) column.set(row, figureOf(memberPrice));
    return column;
  }
}

/**
 * A basket's members and weights for a day, before that day's prices are known. The pro-forma query shows this. All of
 * its arrays have the same order of rows.
 */
export interface OpenBasket extends Capped {
  readonly membership: Membership;
  readonly memberRows: MemberRows;
  readonly before: StartingPrices;
  /**
   * face × the previous price, with 36 decimals. A row's weight in the basket is `group.share × value / group.value`.
   */
  readonly values: DecimalArray;
}

function emptyBasket(sleeve: Sleeve, membership: Membership): Blocked {
  const { waiting, changes } = membership;
  const name = sleeve.name === ONLY_SLEEVE ? undefined : sleeve.name;
  if (membership instanceof SuppliedMembership) {
    const { date } = membership.list;
    return new Blocked([message('close.list-used-up', { sleeve: name, date })]);
  }
  const left = changes.map(({ id, rule }) => `${id} (${rule})`);
  return new Blocked([
    waiting.length > 0
      ? message('close.basket-unpriced', { sleeve: name, ids: waiting })
      : message('close.basket-empty', { sleeve: name, left }),
  ]);
}

export function openBasket(day: Day, sleeve: Sleeve<BasketMethod>, state: SleeveState): OpenBasket {
  const { method } = sleeve;
  const membership = isScreened(method)
    ? new ScreenedMembership(day, { ...sleeve, method }, state)
    : new SuppliedMembership(day, sleeve, state);
  if (membership.chosen.length === 0) throw emptyBasket(sleeve, membership);
  const memberRows = new MemberRows(membership.chosen, membership.origins, state.carried?.valuation.memberRows);
  const before = new StartingPrices(memberRows, membership, state.memberPrices, state.carried !== undefined);
  const values = memberRows.faces.times(before.prices);
  return { membership, memberRows, before, values, ...capIssuers(sleeve.method.caps, memberRows, values) };
}
