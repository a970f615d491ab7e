import { addDays, message } from '#basics';
import { Blocked, type Day } from '../calculation/day.js';
import { WHEN_ISSUED_DAYS, type Security, type SuppliedList } from '../inputs/facts.js';
import type { BasketMethod } from '../rulebook/basket-method.js';
import { suppliedBasketsOf, type Sleeve } from '../rulebook/rulebook.js';
import type { Member } from './member.js';
import { Membership, type Stay } from './membership.js';
import type { ExitRule } from './rules.js';
import type { SleeveState } from './state.js';

function listFor({ book, facts, date }: Day, { name }: Sleeve): SuppliedList {
  // A list has to name its basket only where there are several that it could be for.
  const sleeve = suppliedBasketsOf(book).length > 1 ? name : undefined;
  const list = facts.suppliedList(sleeve, date);
  if (list) return list;
  throw new Blocked([message('close.no-list', { index: book.id, sleeve, date })]);
}

/** The members and faces of the last list that was supplied before the day, less what has been redeemed. */
export class SuppliedMembership extends Membership {
  readonly list: SuppliedList;

  constructor(day: Day, sleeve: Sleeve<BasketMethod>, state: SleeveState) {
    super(day, sleeve, state);
    this.list = listFor(day, sleeve);
    state.members?.forEach((member, row) => this.review(member, row));
    const newcomers = [...this.list.members.keys()].filter((id) => this.rowOf(id) < 0);
    for (const security of this.termsOf(newcomers)) {
      if (this.mustLeave(security) || this.isBarred(security)) continue;
      this.enter(security, this.list.members.get(security.id)!.face, 'listed');
    }
    this.finish();
  }

  protected whyNotChosen(security: Security): ExitRule {
    return this.list.members.has(security.id) && this.isBarred(security) ? 'default' : 'not-listed';
  }

  protected verdictOn({ id }: Member, security: Security): ExitRule | Stay {
    const listing = this.list.members.get(id);
    if (listing && security.currency !== this.day.book.currency) this.termsOf([id]);
    if (!listing) return 'not-listed';
    return this.isBarred(security) ? 'default' : { face: listing.face, resized: 'listed' };
  }

  /**
   * The list's publisher decides when a defaulted security leaves. The exception is a rule book with
   * `leaves: before-return`, which takes the security out before its default can affect the level.
   */
  private isBarred(security: Security): boolean {
    return this.method.default.leaves === 'before-return' && this.credit.bars(security);
  }

  /**
   * The terms of listed securities. One that the index cannot hold blocks the close, because leaving it out would be a
   * guess at what the list's publisher meant.
   */
  private termsOf(ids: readonly string[]): Security[] {
    const { facts, date, book } = this.day;
    const found = ids.flatMap((id) => facts.security(id, date) ?? []);
    const known = new Set(found.map(({ id }) => id));
    const idsOf = (test: (security: Security) => boolean): string[] => found.filter(test).map(({ id }) => id);
    const withoutTerms = ids.filter((id) => !known.has(id));
    const foreign = idsOf(({ currency }) => currency !== book.currency);
    const unissued = idsOf(({ issueDate }) => issueDate > addDays(date, WHEN_ISSUED_DAYS));
    const list = { date: this.list.date };
    const reasons = [
      withoutTerms.length > 0 && message('close.listed-without-terms', { ...list, ids: withoutTerms }),
      foreign.length > 0 &&
        message('close.listed-in-other-currency', { ...list, ids: foreign, currency: book.currency }),
      unissued.length > 0 && message('close.listed-before-issue', { ...list, ids: unissued, days: WHEN_ISSUED_DAYS }),
    ].filter((reason) => reason !== false);
    if (reasons.length > 0) throw new Blocked(reasons);
    return found;
  }
}
