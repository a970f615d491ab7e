import { compareText, message, partitionPoint, type Fixed, type IsoDate } from '#basics';
import { Conventions } from '../calculation/conventions.js';
import { Blocked, type Day } from '../calculation/day.js';
import type { Forced, Security } from '../inputs/facts.js';
import type { BasketMethod } from '../rulebook/basket-method.js';
import type { Sleeve } from '../rulebook/rulebook.js';
import { Credit } from './credit.js';
import { PriceLookup } from './price-lookup.js';
import type { Member } from './member.js';
import { recallsOf, type Recall } from './redemptions.js';
import type { Holding } from './member-rows.js';
import type { EntryRule, ExitRule, Rule } from './rules.js';
import type { Screen, ScreeningBasis } from './screen.js';
import type { SleeveState } from './state.js';

export interface Change {
  readonly id: string;
  readonly change: 'entry' | 'exit' | 'face';
  /** 0 for an exit. */
  readonly face: Fixed;
  readonly rule: Rule;
}

/** The verdict for a member that stays. `resized` is the rule to record if `face` differs from its previous face. */
export interface Stay {
  readonly face: Fixed;
  readonly resized: EntryRule;
  readonly graceUntil?: IsoDate;
}

/**
 * A basket's members on one day, and what changed since the previous close. A subclass says how members are chosen: it
 * calls `review` for each of yesterday's members in order, then `enter` for each new one, and then `finish`.
 */
export abstract class Membership<Method extends BasketMethod = BasketMethod> {
  /** In order of id. */
  readonly chosen: Holding[] = [];
  /** For each of `chosen`, its row among the previous close's members, or -1 if it enters today. */
  readonly origins: number[] = [];
  /** In order of id. */
  readonly changes: Change[] = [];
  /** The ids of securities that fit the rules but have never been priced, in order. */
  readonly waiting: string[] = [];
  /** Securities whose redemption was counted but whose issuer then defaulted. They return for their default day. */
  readonly recalled: ReadonlyMap<string, Recall>;
  readonly credit: Credit;
  /** The prices that the day starts from. */
  readonly opening: PriceLookup;
  /** The rule book's filters, then each fallback's. Empty unless members are chosen by filters on this day. */
  screens: readonly Screen[] = [];
  emptySeats = 0;
  /** What the next day's screening can reuse. */
  screeningBasis: ScreeningBasis | undefined;

  protected readonly method: Method;
  protected readonly forced: ReadonlyMap<string, Forced>;
  /** The business day before. */
  protected readonly previous: IsoDate;

  constructor(
    protected readonly day: Day,
    protected readonly sleeve: Sleeve<Method>,
    protected readonly state: SleeveState,
  ) {
    const method = (this.method = sleeve.method);
    const conventions = Conventions.of(day.facts, day.calculation, day.book.calendar, method.settlement);
    this.previous = day.calendar.previous(day.date);
    this.credit = new Credit(day, method);
    this.opening = new PriceLookup(day, method, day.start, state.through ?? conventions.settlementOf(this.previous));
    this.forced = day.facts.forced(day.date);
    const recalls = recallsOf(day, method, this.credit, state.redemptions ?? []);
    this.recalled = new Map(recalls.filter(({ id }) => !this.isForcedOut(id)).map((recall) => [recall.id, recall]));
  }

  /** The rows that stay although they are in default. */
  rowsInDefault(): Set<number> {
    const rows = new Set<number>();
    this.chosen.forEach(({ security }, row) => this.credit.event(security) && rows.add(row));
    return rows;
  }

  /** Why a security that is not among the chosen is out. */
  whyOut(id: string): ExitRule {
    const exit = this.changes.find((change) => change.id === id && change.change === 'exit');
    const security = this.day.facts.security(id, this.day.date);
    if (exit || !security) return (exit?.rule as ExitRule | undefined) ?? 'no-terms';
    return this.mustLeave(security) ?? this.whyNotChosen(security);
  }

  protected abstract whyNotChosen(security: Security): ExitRule;

  /** The rule that puts a member out, or else its face for the day. */
  protected abstract verdictOn(member: Member, security: Security): ExitRule | Stay;

  /** Keeps a member of the previous close, as the same object if nothing about it changes, or records its exit. */
  protected review(member: Member, row: number): void {
    const { id } = member;
    const security = this.day.facts.security(id, this.day.date, member.security);
    if (!security && !member.security) throw new Blocked([message('close.no-terms', { id })]);
    const recalled: Stay | undefined = this.recalled.has(id) ? { face: member.face, resized: 'not-repaid' } : undefined;
    const verdict = security ? (recalled ?? this.mustLeave(security) ?? this.verdictOn(member, security)) : 'no-terms';
    if (!security || typeof verdict === 'string') {
      this.changes.push({ id, change: 'exit', face: 0n, rule: verdict as ExitRule });
      return;
    }
    const { face, graceUntil } = verdict;
    if (face !== member.face) this.changes.push({ id, change: 'face', face, rule: verdict.resized });
    const same = security === member.security && face === member.face && graceUntil === member.graceUntil;
    this.keep(same ? (member as Holding) : { id, face, graceUntil, security }, row);
  }

  protected keep(holding: Holding, row: number): void {
    this.chosen.push(holding);
    this.origins.push(row);
  }

  /** Adds a security, unless it was a member at the previous close: then its review has decided. */
  protected enter(security: Security, face: Fixed, rule: EntryRule): void {
    const { id } = security;
    if (this.rowOf(id) >= 0) return;
    const place = partitionPoint(this.chosen, (other) => other.id < id);
    this.chosen.splice(place, 0, { id, face, graceUntil: undefined, security });
    this.origins.splice(place, 0, -1);
    this.changes.push({ id, change: 'entry', face, rule });
  }

  protected finish(): void {
    for (const { security, face } of this.recalled.values()) this.enter(security, face, 'not-repaid');
    this.changes.sort((a, b) => compareText(a.id, b.id));
    this.waiting.sort(compareText);
  }

  protected mustLeave(security: Security): ExitRule | undefined {
    if (security.maturityDay <= this.opening.settlementDay) return 'matured';
    return this.isForcedOut(security.id) ? 'forced-out' : undefined;
  }

  /** Among the previous close's members, or -1. */
  protected rowOf(id: string): number {
    const { members = [] } = this.state;
    const row = partitionPoint(members, (member) => member.id < id);
    return members[row]?.id === id ? row : -1;
  }

  private isForcedOut(id: string): boolean {
    return this.forced.size > 0 && this.forced.get(id)?.direction === 'out';
  }
}
