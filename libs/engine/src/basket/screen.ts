import {
  addDays,
  addMonths,
  dayNumber,
  earlier,
  LAST_DATE,
  later,
  message,
  SECTORS,
  toFixed,
  type Fixed,
  type IsoDate,
  type Sector,
} from '#basics';
import { Blocked, type Day } from '../calculation/day.js';
import type { Fixing, Security } from '../inputs/facts.js';
import type { CreditGroup, Filters, ScreenedMethod, Tenor } from '../rulebook/basket-method.js';
import { creditGroupOf, type Credit } from './credit.js';
import type { ExitRule } from './rules.js';

/** What a day's screening was based on, so that the next day can tell whether it may reuse the result. */
export interface ScreeningBasis {
  readonly method: object;
  readonly fingerprint: string;
  readonly date: IsoDate;
  /** The business day before `date`. The screening used the amounts outstanding on that day. */
  readonly previous: IsoDate;
  readonly lastMaturity: IsoDate;
}

/** One set of filters, with its dates and thresholds worked out for one day. */
export class Screen {
  readonly firstMaturity: IsoDate;
  readonly lastMaturity: IsoDate;
  /** The minimum amount outstanding, in the security's own currency, rounded up. */
  readonly leastAmount: Fixed;
  readonly exchangeRate: Fixing | undefined;
  private readonly previous: IsoDate;
  readonly days: Readonly<Record<'today' | 'first' | 'last', number>>;
  private readonly groups = new Map<Sector, CreditGroup | undefined>();

  constructor(
    private readonly day: Day,
    readonly filters: Filters,
    private readonly credit: Credit,
    settled: IsoDate,
  ) {
    this.previous = day.calendar.previous(day.date);
    const bound = (tenor: Tenor | undefined, shift: number): IsoDate | undefined =>
      tenor && addDays(addMonths(tenor.from === 'day' ? day.date : this.previous, tenor.months), tenor.days + shift);
    const { over, at_least, up_to, under } = filters.maturity ?? {};
    // A security that matures on or before the basket's last settlement date has nothing left to pay.
    this.firstMaturity = later(bound(over, 1) ?? bound(at_least, 0) ?? settled, addDays(settled, 1));
    this.lastMaturity = bound(up_to, 0) ?? bound(under, -1) ?? LAST_DATE;
    this.days = {
      today: dayNumber(day.date),
      first: dayNumber(this.firstMaturity),
      last: dayNumber(this.lastMaturity),
    };
    for (const sector of SECTORS) this.groups.set(sector, creditGroupOf(filters.credit, sector));
    this.leastAmount = filters.min_amount === undefined ? 1n : toFixed(filters.min_amount);
    if (filters.amount_fx && filters.min_amount !== undefined) {
      const { series, per } = filters.amount_fx;
      this.exchangeRate = day.facts.lastFixing(series, this.previous);
      const rate = toFixed(this.exchangeRate?.value ?? '0');
      if (rate <= 0n) throw new Blocked([message('close.no-exchange-rate', { series, date: this.previous })]);
      this.leastAmount = (this.leastAmount * toFixed(per) + rate - 1n) / rate;
    }
  }

  /** The rule book's filters, then each fallback's on top of those before it. */
  static stepsOf(day: Day, method: ScreenedMethod, credit: Credit, settled: IsoDate): Screen[] {
    let filters = method.eligible;
    return [{}, ...(method.selection?.fallbacks ?? [])].map((changes) => {
      filters = { ...filters, ...changes };
      return new Screen(day, filters, credit, settled);
    });
  }

  /**
   * The securities that mature within the filters' range. Given an earlier day's screening, only those that have been
   * issued or have come into the range since then.
   */
  candidates(since?: ScreeningBasis): Iterable<Security> {
    const { facts, date } = this.day;
    const { firstMaturity: first, lastMaturity: last } = this;
    if (since === undefined) return facts.maturing(first, last, date);
    const issued = facts.issued(since.date, first, earlier(last, since.lastMaturity), date);
    if (last <= since.lastMaturity) return issued;
    return [...issued, ...facts.maturing(later(first, addDays(since.lastMaturity, 1)), last, date)];
  }

  groupOf(security: Security): CreditGroup | undefined {
    return this.groups.get(security.sector);
  }

  /**
   * The first rule that keeps a security out. The rating is tested last, since only that rule can have a grace period.
   */
  failedRule(security: Security): ExitRule | undefined {
    const { filters, day, days } = this;
    if (security.issueDay >= days.today) return 'not-issued';
    if (security.currency !== day.book.currency) return 'currency';
    if (!filters.kinds.includes(security.kind)) return 'kind';
    const group = this.groupOf(security);
    if (group === undefined) return 'sector';
    const { features } = security;
    if (features.length > 0 && features.some((feature) => filters.exclude_features?.includes(feature)))
      return 'feature';
    if (security.maturityDay < days.first) return 'too-short';
    if (security.maturityDay > days.last) return 'too-long';
    if (day.facts.amount(security, this.previous) < this.leastAmount) return 'amount';
    if (this.credit.bars(security)) return 'default';
    return this.credit.meets(security, group) ? undefined : 'rating';
  }
}
