import { later, type Fixed, type IsoDate } from '#basics';
import type { Day } from '../calculation/day.js';
import type { Security } from '../inputs/facts.js';
import type { ScreenedMethod } from '../rulebook/basket-method.js';
import { screenedBasketsOf, type Sleeve } from '../rulebook/rulebook.js';
import type { Member } from './member.js';
import { Membership, type Stay } from './membership.js';
import type { EntryRule, ExitRule } from './rules.js';
import { startsPeriod } from './schedule.js';
import { Screen, type ScreeningBasis } from './screen.js';
import { fillSeats } from './seats.js';
import type { SleeveState } from './state.js';
import { WEIGHTINGS } from './weightings.js';

/** The rule that puts a member out, or the grace period that keeps it in, or nothing if it simply stays. */
type Eligibility = ExitRule | { readonly graceUntil: IsoDate } | undefined;

/** Chooses a basket's members by its rule book's filters, from what stood at the previous close. */
export class ScreenedMembership extends Membership<ScreenedMethod> {
  /**
   * Yesterday's screening, if no terms, rating or default has changed since. Then only the change of date and the new
   * amounts outstanding of the securities in `resized` can alter the result, so most members are not screened again.
   */
  private readonly reusable: ScreeningBasis | undefined;
  private readonly resized: ReadonlySet<string>;
  private seats: ReadonlyMap<string, { readonly security: Security; readonly step: number }> | undefined;

  constructor(day: Day, sleeve: Sleeve<ScreenedMethod>, state: SleeveState) {
    super(day, sleeve, state);
    const choosing = state.members === undefined || startsPeriod(this.method, this.previous, day.date);
    this.screens = choosing ? this.allScreens() : [];
    const screen = this.plainScreen();
    const referenceChanges = screen && day.facts.referenceChanges?.(this.previous, day.date);
    const screeningBasis = referenceChanges && {
      method: this.method,
      fingerprint: referenceChanges.fingerprint,
      date: day.date,
      previous: this.previous,
      lastMaturity: screen.lastMaturity,
    };
    const before = state.carried?.screeningBasis;
    this.reusable =
      screeningBasis?.method === before?.method && screeningBasis?.fingerprint === before?.fingerprint
        ? before
        : undefined;
    this.resized = new Set(this.reusable && referenceChanges?.amountsAfter(this.reusable.previous));

    const { selection } = this.method;
    if (choosing && selection) {
      const steps = this.screens.map((screen) => () => this.eligible(screen, true));
      this.seats = new Map(fillSeats(day, selection, steps).map((seat) => [seat.security.id, seat]));
      this.emptySeats = selection.seats - this.seats.size;
    }
    this.reviewAll();
    this.admit();
    this.finish();
    this.screeningBasis = this.waiting.length === 0 ? screeningBasis : undefined;
  }

  /**
   * If yesterday's screening is reused there is no new default, and members that defaulted earlier have left already.
   */
  override rowsInDefault(): Set<number> {
    return this.reusable ? new Set() : super.rowsInDefault();
  }

  protected whyNotChosen(security: Security): ExitRule {
    const widest = this.screens.at(-1) ?? this.allScreens().at(-1);
    const unchosen = this.screens.length > 0 ? 'not-selected' : 'not-scheduled';
    return widest?.failedRule(security) ?? (this.waiting.includes(security.id) ? 'no-price' : unchosen);
  }

  protected verdictOn(member: Member, security: Security): ExitRule | Stay {
    const eligibility = this.isForcedIn(security) ? undefined : this.eligibilityOf(member, security);
    if (typeof eligibility === 'string') return eligibility;
    const face = this.screens.length > 0 ? this.faceOf(security) : member.face;
    return face === 0n ? 'amount' : { face, resized: WEIGHTINGS[this.method.weighting].resized, ...eligibility };
  }

  /**
   * The day's one screen, if its result can be reused tomorrow. It cannot be if there is a selection, a forced member
   * or a minimum amount that depends on an exchange rate.
   */
  private plainScreen(): Screen | undefined {
    const { selection, eligible } = this.method;
    return selection || eligible.amount_fx || this.forced.size > 0 ? undefined : this.screens[0];
  }

  private allScreens(): Screen[] {
    return Screen.stepsOf(this.day, this.method, this.credit, this.opening.settlement);
  }

  /**
   * Reviews yesterday's members. If yesterday's screening is reused, a member is kept without review unless its
   * remaining life has become too short, it is in a grace period, or its amount outstanding has changed.
   */
  private reviewAll(): void {
    const { members = [], carried } = this.state;
    const memberRows = this.reusable && carried?.valuation.memberRows;
    const first = this.screens[0]?.days.first ?? 0;
    const resized = new Set([...this.resized].map((id) => this.rowOf(id)));
    for (let row = 0; row < members.length; row++) {
      const unchanged = memberRows && memberRows.graces[row] === undefined && (resized.size === 0 || !resized.has(row));
      if (unchanged && memberRows.maturityDays[row]! >= first) this.keep(memberRows.holdings[row]!, row);
      else this.review(members[row]!, row);
    }
  }

  private eligibilityOf(member: Member, security: Security): Eligibility {
    const screen = this.screens[0];
    if (screen === undefined) return this.eligibilityBetweenChoices(member, security);
    const failed = (this.screens[this.screens.length - 1] ?? screen).failedRule(security);
    if (failed === 'default') return failed;
    // A member that stays for its default day's return stays even if the default came with a downgrade.
    const defaulting = failed === 'rating' && this.credit.event(security) !== undefined;
    if (this.seats) return this.seats.has(security.id) || defaulting ? undefined : (failed ?? 'not-selected');
    if (failed !== 'rating') return failed;
    return defaulting ? undefined : this.graceOf(member, security, screen);
  }

  private eligibilityBetweenChoices(member: Member, security: Security): Eligibility {
    if (this.credit.bars(security)) return 'default';
    const wasForced = this.day.facts.forced(this.day.start).get(security.id)?.direction === 'in';
    if (!wasForced && this.method.downgrade === 'next-choice') return undefined;
    const screen = this.allScreens().at(-1);
    if (wasForced && (this.method.selection || screen?.failedRule(security))) return 'force-ended';
    const group = screen?.groupOf(security);
    if (!screen || !group || this.credit.meets(security, group) || this.credit.event(security)) return undefined;
    return this.graceOf(member, security, screen);
  }

  private graceOf(member: Member, security: Security, screen: Screen): Eligibility {
    const group = screen.groupOf(security);
    if (this.method.downgrade !== 'month-end' || group === undefined) return 'rating';
    const graceUntil = later(member.graceUntil ?? '', this.credit.graceEnd(security, group) ?? '');
    return graceUntil >= this.day.date ? { graceUntil } : 'rating';
  }

  private isForcedIn(security: Security): boolean {
    const forced = this.forced.size > 0 ? this.forced.get(security.id) : undefined;
    if (forced?.direction !== 'in' || security.currency !== this.day.book.currency) return false;
    const baskets = screenedBasketsOf(this.day.book);
    const home = baskets.find(({ method }) => method.eligible.kinds.includes(security.kind)) ?? baskets[0];
    return (forced.sleeve ?? home?.name) === this.sleeve.name;
  }

  private admit(): void {
    const { facts, date } = this.day;
    const entrants = new Map<Security, EntryRule>();
    const [screen] = this.screens;
    for (const { security, step } of this.seats?.values() ?? []) {
      entrants.set(security, step === 0 ? 'selected' : 'selected-by-fallback');
    }
    for (const security of screen && !this.seats ? this.eligible(screen, false) : []) {
      entrants.set(security, security.issueDate >= this.previous ? 'new-issue' : 'eligible');
    }
    for (const id of this.forced.keys()) {
      const security = facts.security(id, date);
      if (!security || entrants.has(security) || security.issueDate >= date) continue;
      if (this.isForcedIn(security) && !this.mustLeave(security)) entrants.set(security, 'forced-in');
    }
    for (const [security, rule] of entrants) {
      const face = this.faceOf(security);
      if (face !== 0n) this.enter(security, face, rule);
    }
  }

  private eligible(screen: Screen, withMembers: boolean): Security[] {
    const eligible: Security[] = [];
    const resized = [...this.resized].flatMap((id) => this.day.facts.security(id, this.day.date) ?? []);
    for (const security of new Set([...screen.candidates(this.reusable), ...resized])) {
      const member = this.rowOf(security.id) >= 0;
      if ((member && !withMembers) || screen.failedRule(security) || this.mustLeave(security)) continue;
      if (member || !this.opening.neverPriced(security)) eligible.push(security);
      else if (!this.waiting.includes(security.id)) this.waiting.push(security.id);
    }
    return eligible;
  }

  private faceOf(security: Security): Fixed {
    const peer = this.screens.length > 0 ? undefined : this.state.members?.[0]?.face;
    return WEIGHTINGS[this.method.weighting].faceOf(() => this.day.facts.amount(security, this.previous), peer);
  }
}
