import { Column, limbsOf, listed, type Fixed, type IsoDate, type Limbs } from '#basics';
import { Blocked, type Day } from '../day.js';
import type { Security } from '../facts.js';
import type { BasketMethod } from '../rulebook/basket-method.js';
import { ONLY_SLEEVE, type Sleeve } from '../rulebook/rulebook.js';
import type { Mark, SleeveState } from '../state.js';
import { capIssuers, type Capped, type Group } from './caps.js';
import { pricesOf } from './figures.js';
import { Membership } from './membership.js';

export interface Holding {
  readonly security: Security;
  readonly face: Fixed;
  readonly faceLimbs: Limbs;
  readonly graceUntil: IsoDate | undefined;
  readonly before: Mark;
  /** Its weight in the basket is `group.share` × its value / `group.value`. */
  group: Group;
}

/** A basket as it stands before the day's prices are known: the pro-forma. */
export interface OpenBasket extends Capped {
  readonly membership: Membership;
  /** In order of id. Each has the same row in every column. */
  readonly holdings: readonly Holding[];
  readonly faces: Column;
  readonly pricesBefore: Column;
  /** face × the previous price, with 36 decimals. */
  readonly values: Column;
}

const UNGROUPED: Group = { share: 0n, value: 0n, capped: false };

function emptyBasket(sleeve: Sleeve, { waiting, changes }: Membership): Blocked {
  const basket = sleeve.name === ONLY_SLEEVE ? 'The basket' : `The ${sleeve.name} basket`;
  const left = changes.map(({ id, rule }) => `${id} (${rule})`);
  return new Blocked([
    waiting.length > 0
      ? `${basket} is empty: ${listed(waiting)} would fit the rules, but for having no price yet. Import prices.`
      : `${basket} is empty: ${left.length > 0 ? `${listed(left)} left, and ` : ''}no security fits the rules. ` +
        'Import the securities and ratings that are missing, or have the committee amend the rules or force one in.',
  ]);
}

function holdingsOf({ chosen, opening }: Membership): Holding[] {
  const unpriced: string[] = [];
  const holdings = chosen.map(({ security, face, graceUntil, member }) => {
    // A member starts from the price that it was published at, even if that has since been corrected.
    const before = member?.mark ?? opening.of(security);
    if (before === undefined) unpriced.push(security.id);
    const faceLimbs = (member?.face === face ? member.faceLimbs : undefined) ?? limbsOf(face);
    return { security, face, faceLimbs, graceUntil, before: before as Mark, group: UNGROUPED };
  });
  if (unpriced.length > 0) throw new Blocked([opening.lacking(listed(unpriced))]);
  return holdings;
}

export function openBasket(day: Day, sleeve: Sleeve<BasketMethod>, state: SleeveState): OpenBasket {
  const membership = new Membership(day, sleeve, state);
  if (membership.chosen.length === 0) throw emptyBasket(sleeve, membership);
  const holdings = holdingsOf(membership);
  const faces = new Column(holdings.length);
  holdings.forEach(({ faceLimbs }, row) => faces.setLimbs(row, faceLimbs));
  const pricesBefore = pricesOf(holdings.map(({ before }) => before));
  const values = faces.times(pricesBefore);
  const securities = holdings.map(({ security }) => security);
  const { issuers, groups, grouping } = capIssuers(sleeve.method.caps, securities, values);
  holdings.forEach((holding, row) => (holding.group = groups[grouping.groupOf[row] ?? 0] ?? UNGROUPED));
  return { membership, holdings, faces, pricesBefore, values, issuers, groups, grouping };
}
