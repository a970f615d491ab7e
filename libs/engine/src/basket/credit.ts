import { endOfMonth, RATING_SCALES, seoulTimeAt, WITHDRAWN, type IsoDate, type Sector, type SeoulTime } from '#basics';
import type { Day } from '../calculation/day.js';
import type { Default, Rating, Security } from '../inputs/facts.js';
import { filtersOf, type BasketMethod, type CreditGroup } from '../rulebook/basket-method.js';
import { fallBelow, meetsFloor } from '../inputs/ratings.js';

export interface CreditEvent {
  /**
   * `today` if the day being closed is the security's default day, and `past` if that day was earlier. The default day
   * is the first business day whose cut-off time is after the default.
   */
  readonly when: 'today' | 'past';
  readonly cause: Default | Rating;
}

/** The credit status on one day of an issuer, or of a security that has its own ratings or defaults. */
interface CreditStatus {
  readonly event: CreditEvent | undefined;
  readonly floors: Map<CreditGroup, boolean>;
}

export function creditGroupOf(groups: readonly CreditGroup[], sector: Sector): CreditGroup | undefined {
  for (const group of groups) if (group.sectors === undefined || group.sectors.includes(sector)) return group;
  return undefined;
}

/** Ratings and defaults as they bear on one basket on one day. */
export class Credit {
  /** The start of the day. The rating in force on a day is the last one before this time. */
  private readonly opening: SeoulTime;
  private readonly cutOff: SeoulTime;
  private readonly previousCutOff: SeoulTime;
  private readonly issuers = new Map<string, CreditStatus & { readonly sector: Sector }>();
  private lastAsked: Security | undefined;
  private lastAnswer: CreditStatus | undefined;

  constructor(
    private readonly day: Day,
    private readonly method: BasketMethod,
  ) {
    this.opening = seoulTimeAt(day.date, '00:00');
    this.cutOff = seoulTimeAt(day.date, method.default.cut_off);
    this.previousCutOff = seoulTimeAt(day.calendar.previous(day.date), method.default.cut_off);
  }

  event(security: Security): CreditEvent | undefined {
    return this.status(security).event;
  }

  /** Whether a default keeps the security out of this day's return. */
  bars(security: Security): boolean {
    const event = this.event(security);
    return event !== undefined && (event.when === 'past' || this.method.default.leaves === 'before-return');
  }

  rating(security: Security, group: CreditGroup): Rating | undefined {
    return this.day.calculation.ratingOf(this.day.facts, security, group.scale, this.opening);
  }

  meets(security: Security, group: CreditGroup): boolean {
    if (group.min_rating === undefined) return true;
    const { floors } = this.status(security);
    let meets = floors.get(group);
    if (meets === undefined) floors.set(group, (meets = meetsFloor(this.rating(security, group), group.min_rating)));
    return meets;
  }

  /** The end of the month in which a member's rating fell below its floor, the rule book's `min_rating`. */
  graceEnd(security: Security, { scale, min_rating }: CreditGroup): IsoDate | undefined {
    const { facts, calculation } = this.day;
    const fall = min_rating && fallBelow(calculation.ratingOf, facts, security, scale, min_rating, this.opening);
    return fall ? endOfMonth(fall.date) : undefined;
  }

  /** Remembers the last answer, because screening asks two or three questions about one security in a row. */
  private status(security: Security): CreditStatus {
    if (this.lastAsked !== security || this.lastAnswer === undefined) this.lastAnswer = this.findStatus(security);
    this.lastAsked = security;
    return this.lastAnswer;
  }

  private findStatus(security: Security): CreditStatus {
    const { facts, date } = this.day;
    const ratedAlone = facts.securityRatings(security.id).length > 0;
    const shared = ratedAlone ? undefined : this.issuers.get(security.issuer);
    if (shared?.sector === security.sector) return shared;
    const defaults = facts.defaults(security.issuer, date);
    const status = { event: this.findEvent(security, defaults), floors: new Map(), sector: security.sector };
    if (!ratedAlone && defaults.every(({ id }) => id === undefined)) this.issuers.set(security.issuer, status);
    return status;
  }

  /**
   * Finds a default from before this day's cut-off. It is `past` if it also came before the previous business day's
   * cut-off, and `today` otherwise.
   */
  private findEvent(security: Security, defaults: readonly Default[]): CreditEvent | undefined {
    const causeBefore = (time: SeoulTime): Default | Rating | undefined =>
      defaults.find((event) => event.time < time && (event.id ?? security.id) === security.id) ??
      this.stoppingRating(security, time);
    const cause = causeBefore(this.cutOff);
    return cause && { when: causeBefore(this.previousCutOff) ? 'past' : 'today', cause };
  }

  private stoppingRating(security: Security, before: SeoulTime): Rating | undefined {
    const { also } = this.method.default;
    if (also.length === 0) return undefined;
    const group = filtersOf(this.method)
      .map(({ credit = [] }) => creditGroupOf(credit, security.sector))
      .find(Boolean);
    for (const scale of RATING_SCALES) {
      const rating = this.day.calculation.ratingOf(this.day.facts, security, scale, before);
      if (rating?.grade === 'D' && also.includes('rating-d')) return rating;
      const needed = group?.min_rating !== undefined && group.scale === scale;
      if (rating?.grade === WITHDRAWN && needed && also.includes('rating-withdrawn')) return rating;
    }
    return undefined;
  }
}
