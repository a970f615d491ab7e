import { compareText, later, ONE, partitionPoint, type Fixed, type IsoDate } from '#basics';
import { Blocked, type Day } from '../day.js';
import type { Forced, Security } from '../facts.js';
import type { BasketMethod } from '../rulebook/basket-method.js';
import { basketsOf, type Sleeve } from '../rulebook/rulebook.js';
import type { Member, Screened, SleeveState } from '../state.js';
import { Credit } from './credit.js';
import { Marks } from './marks.js';
import type { Holding } from './roster.js';
import type { EntryRule, ExitRule, Rule } from './rules.js';
import { startsPeriod } from './schedule.js';
import { Screen } from './screen.js';
import { fillSeats } from './seats.js';

/** Any constant gives the same weights. */
const EQUAL_FACE: Fixed = 1_000_000_000n * ONE;

export interface Change {
  readonly id: string;
  readonly change: 'entry' | 'exit' | 'face';
  /** 0 for an exit. */
  readonly face: Fixed;
  readonly rule: Rule;
}

/** Decides who is in a basket on one day, from what stood at the previous close. */
export class Membership {
  /** In order of id. */
  readonly chosen: Holding[] = [];
  /** The row of each of those among the previous close's members, or -1 for one that enters. */
  readonly origins: number[] = [];
  /** In order of id, as is the next. */
  readonly changes: Change[] = [];
  /** Those that fit the rules but have never been priced. */
  readonly waiting: string[] = [];
  readonly credit: Credit;
  /** The prices that the day starts from. */
  readonly opening: Marks;
  /** The filters of each step, or none on a day between choices. */
  readonly screens: readonly Screen[];
  readonly emptySeats: number = 0;
  readonly screened: Screened | undefined;

  private readonly method: BasketMethod;
  private readonly forced: ReadonlyMap<string, Forced>;
  private readonly previous: IsoDate;
  /** Yesterday's screening, if only the passing of a day and the amounts of the `resized` can have changed it. */
  private readonly steady: Screened | undefined;
  private readonly resized: ReadonlySet<string>;
  private seats: ReadonlyMap<string, { readonly security: Security; readonly step: number }> | undefined;

  constructor(
    private readonly day: Day,
    private readonly sleeve: Sleeve<BasketMethod>,
    private readonly state: SleeveState,
  ) {
    this.method = sleeve.method;
    this.previous = day.calendar.previous(day.date);
    this.credit = new Credit(day, this.method);
    this.opening = new Marks(day, this.method, day.start, state.through ?? day.date);
    this.forced = day.facts.forced(day.date);
    const choosing = state.members === undefined || startsPeriod(this.method, this.previous, day.date);
    this.screens = choosing ? Screen.stepsOf(day, this.method, this.credit, this.opening.settlement) : [];
    const screen = this.plainScreen();
    const news = screen && day.facts.news?.(this.previous, day.date);
    const screened = news && {
      method: this.method,
      epoch: news.epoch,
      date: day.date,
      previous: this.previous,
      lastMaturity: screen.lastMaturity,
    };
    const before = state.carried?.screened;
    this.steady = screened?.method === before?.method && screened?.epoch === before?.epoch ? before : undefined;
    this.resized = new Set(this.steady && news?.amountsAfter(this.steady.previous));

    const { selection } = this.method;
    if (choosing && selection) {
      const steps = this.screens.map((screen) => () => this.eligible(screen, true));
      this.seats = new Map(fillSeats(day, selection, steps).map((seat) => [seat.security.id, seat]));
      this.emptySeats = selection.seats - this.seats.size;
    }
    this.reviewAll();
    this.admit();
    this.changes.sort((a, b) => compareText(a.id, b.id));
    this.waiting.sort(compareText);
    this.screened = this.waiting.length === 0 ? screened : undefined;
  }

  /** Those that stay for their default day's return, or are forced in. A steady day has none. */
  rowsInDefault(): Set<number> {
    const rows = new Set<number>();
    if (!this.steady) this.chosen.forEach(({ security }, row) => this.credit.event(security) && rows.add(row));
    return rows;
  }

  /** Why a security that is not among the chosen is out. */
  whyOut(id: string): ExitRule {
    const exit = this.changes.find((change) => change.id === id && change.change === 'exit');
    const security = this.day.facts.security(id, this.day.date);
    if (exit || !security) return (exit?.rule as ExitRule | undefined) ?? 'no-terms';
    const widest = this.screens.at(-1) ?? this.screensBetweenChoices().at(-1);
    const unchosen = this.screens.length > 0 ? 'not-selected' : 'not-scheduled';
    return this.mustLeave(security) ?? widest?.fails(security) ?? (this.waiting.includes(id) ? 'no-price' : unchosen);
  }

  /** Undefined unless the day's members are simply all that pass one screen, on nothing that moves with the market. */
  private plainScreen(): Screen | undefined {
    const { selection, eligible } = this.method;
    return selection || eligible.amount_fx || this.forced.size > 0 ? undefined : this.screens[0];
  }

  private screensBetweenChoices(): Screen[] {
    return Screen.stepsOf(this.day, this.method, this.credit, this.opening.settlement);
  }

  /** On a steady day, only a member that has grown too short, is in its grace or is resized needs a look. */
  private reviewAll(): void {
    const { members = [], carried } = this.state;
    const roster = this.steady && carried?.valuation.roster;
    const first = this.screens[0]?.days.first ?? 0;
    const resized = new Set([...this.resized].map((id) => this.rowOf(id)));
    for (let row = 0; row < members.length; row++) {
      const quiet = roster && roster.graces[row] === undefined && (resized.size === 0 || !resized.has(row));
      const stays = quiet && roster.maturityDays[row]! >= first;
      const holding = stays ? roster.holdings[row] : this.review(members[row]!);
      if (holding === undefined) continue;
      this.chosen.push(holding);
      this.origins.push(row);
    }
  }

  /** Keeps a member of the previous close, as the same object if nothing about it changes, or records its exit. */
  private review(member: Member): Holding | undefined {
    const { id } = member;
    const security = this.day.facts.security(id, this.day.date, member.security);
    if (!security && !member.security)
      throw new Blocked([`No terms for ${id}, a member of the opening state. Import them.`]);
    const verdict = security ? this.verdictOn(member, security) : 'no-terms';
    if (!security || typeof verdict === 'string') {
      this.changes.push({ id, change: 'exit', face: 0n, rule: verdict as ExitRule });
      return undefined;
    }
    const face = this.screens.length > 0 ? this.faceOf(security) : member.face;
    if (face === 0n) {
      this.changes.push({ id, change: 'exit', face, rule: 'amount' });
      return undefined;
    }
    if (face !== member.face) {
      const rule = this.method.weighting === 'equal-face' ? 'selected' : 'amount-changed';
      this.changes.push({ id, change: 'face', face, rule });
    }
    const graceUntil = verdict?.graceUntil;
    const same = security === member.security && face === member.face && graceUntil === member.graceUntil;
    return same ? (member as Holding) : { id, face, graceUntil, security };
  }

  /** The rule that puts a member out, or the grace that keeps it in, or nothing if it simply stays. */
  private verdictOn(member: Member, security: Security): ExitRule | { readonly graceUntil: IsoDate } | undefined {
    const rule = this.mustLeave(security);
    if (rule || this.isForcedIn(security)) return rule;
    const screen = this.screens[0];
    if (screen === undefined) return this.verdictBetweenChoices(member, security);
    const failed = (this.screens[this.screens.length - 1] ?? screen).fails(security);
    if (failed === 'default') return failed;
    // One that stays for its default day's return does so whatever the rating that came with the default.
    const defaulting = failed === 'rating' && this.credit.event(security) !== undefined;
    if (this.seats) return this.seats.has(security.id) || defaulting ? undefined : (failed ?? 'not-selected');
    if (failed !== 'rating') return failed;
    return defaulting ? undefined : this.graceOf(member, security, screen);
  }

  private verdictBetweenChoices(member: Member, security: Security): ReturnType<Membership['verdictOn']> {
    if (this.credit.bars(security)) return 'default';
    const wasForced = this.day.facts.forced(this.day.start).get(security.id)?.direction === 'in';
    if (!wasForced && this.method.downgrade === 'next-choice') return undefined;
    const screen = this.screensBetweenChoices().at(-1);
    if (wasForced && (this.method.selection || screen?.fails(security))) return 'force-ended';
    const group = screen?.groupOf(security);
    if (!screen || !group || this.credit.meets(security, group) || this.credit.event(security)) return undefined;
    return this.graceOf(member, security, screen);
  }

  private graceOf(member: Member, security: Security, screen: Screen): 'rating' | { readonly graceUntil: IsoDate } {
    const group = screen.groupOf(security);
    if (this.method.downgrade !== 'month-end' || group === undefined) return 'rating';
    const graceUntil = later(member.graceUntil ?? '', this.credit.graceEnd(security, group) ?? '');
    return graceUntil >= this.day.date ? { graceUntil } : 'rating';
  }

  private mustLeave(security: Security): ExitRule | undefined {
    if (security.maturityDay <= this.opening.settlementDay) return 'matured';
    return this.forced.size > 0 && this.forced.get(security.id)?.direction === 'out' ? 'forced-out' : undefined;
  }

  private isForcedIn(security: Security): boolean {
    const forced = this.forced.size > 0 ? this.forced.get(security.id) : undefined;
    if (forced?.direction !== 'in' || security.currency !== this.day.book.currency) return false;
    const baskets = basketsOf(this.day.book);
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
      if (this.rowOf(security.id) >= 0 || face === 0n) continue;
      const place = partitionPoint(this.chosen, (other) => other.id < security.id);
      this.chosen.splice(place, 0, { id: security.id, face, graceUntil: undefined, security });
      this.origins.splice(place, 0, -1);
      this.changes.push({ id: security.id, change: 'entry', face, rule });
    }
  }

  private eligible(screen: Screen, withMembers: boolean): Security[] {
    const eligible: Security[] = [];
    const resized = [...this.resized].flatMap((id) => this.day.facts.security(id, this.day.date) ?? []);
    for (const security of new Set([...screen.candidates(this.steady), ...resized])) {
      const member = this.rowOf(security.id) >= 0;
      if ((member && !withMembers) || screen.fails(security) || this.mustLeave(security)) continue;
      if (member || !this.opening.neverPriced(security)) eligible.push(security);
      else if (!this.waiting.includes(security.id)) this.waiting.push(security.id);
    }
    return eligible;
  }

  /** Among the previous close's members, or -1. */
  private rowOf(id: string): number {
    const { members = [] } = this.state;
    const row = partitionPoint(members, (member) => member.id < id);
    return members[row]?.id === id ? row : -1;
  }

  private faceOf(security: Security): Fixed {
    if (this.method.weighting === 'market-value') return this.day.facts.amount(security, this.previous);
    return this.screens.length > 0 ? EQUAL_FACE : (this.state.members?.[0]?.face ?? EQUAL_FACE);
  }
}
