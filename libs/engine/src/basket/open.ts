import { listed, required, type Fixed, type IsoDate } from '#basics';
import { Blocked, type Day } from '../day.js';
import type { Security } from '../facts.js';
import type { BasketMethod } from '../rulebook/basket-method.js';
import { ONLY_SLEEVE, type Sleeve } from '../rulebook/rulebook.js';
import type { Mark, SleeveState } from '../state.js';
import { capIssuers, type Group, type IssuerWeight } from './caps.js';
import { Membership } from './membership.js';

export interface Holding {
  readonly security: Security;
  readonly face: Fixed;
  readonly graceUntil: IsoDate | undefined;
  readonly before: Mark;
  /** face × the previous price, with 36 decimals. */
  readonly value: bigint;
  /** Its weight in the basket is `group.share × value / group.value`. */
  group: Group;
}

/** A basket as it stands before the day's prices are known: the pro-forma. */
export interface OpenBasket {
  readonly membership: Membership;
  /** In order of id. */
  readonly holdings: readonly Holding[];
  readonly issuers: ReadonlyMap<string, IssuerWeight>;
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

export function openBasket(day: Day, sleeve: Sleeve<BasketMethod>, state: SleeveState): OpenBasket {
  const membership = new Membership(day, sleeve, state);
  if (membership.chosen.length === 0) throw emptyBasket(sleeve, membership);
  const holdings: Holding[] = [];
  const unpriced: string[] = [];
  for (const { security, face, graceUntil, member } of membership.chosen) {
    // A member starts from the price that it was published at, even if that has since been corrected.
    const before = member?.mark ?? membership.opening.of(security);
    if (before === undefined) {
      unpriced.push(security.id);
      continue;
    }
    const value = (member?.face === face ? member.worth : undefined) ?? face * before.price;
    holdings.push({ security, face, graceUntil, before, value, group: UNGROUPED });
  }
  if (unpriced.length > 0) throw new Blocked([membership.opening.lacking(listed(unpriced))]);
  const issuers = capIssuers(sleeve.method.caps, holdings);
  for (const holding of holdings) holding.group = required(issuers.get(holding.security.issuer), 'an issuer').group;
  return { membership, holdings, issuers };
}
