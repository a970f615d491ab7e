import { addDays, dayNumber, earlier, message, type IsoDate, type Message, type Phrase } from '#basics';
import { isInflationLinked } from '#bonds';
import { Conventions } from '../calculation/conventions.js';
import type { Day } from '../calculation/day.js';
import { WHEN_ISSUED_DAYS, type Quote, type Quotes, type QuoteTable, type Security } from '../inputs/facts.js';
import type { BasketMethod } from '../rulebook/basket-method.js';
import { MemberPrice } from './member.js';

/** One date's prices for a basket. If no prices are expected on that date, as on a holiday, the last ones are used. */
export class PriceLookup {
  private readonly onDate: Quotes;
  readonly settlementDay: number;
  readonly conventions: Conventions;
  private due: IsoDate | undefined;

  constructor(
    private readonly day: Pick<Day, 'facts' | 'calendar' | 'calculation'>,
    private readonly method: BasketMethod,
    readonly date: IsoDate,
    readonly settlement: IsoDate,
  ) {
    this.settlementDay = dayNumber(settlement);
    this.conventions = Conventions.of(day.facts, day.calculation, day.calendar.id, method.settlement);
    this.onDate = day.facts.quotes(method.sources, date);
  }

  /**
   * The last day, up to `date`, on which prices were expected: a business day of both the index and `price_calendar`.
   */
  get dueDate(): IsoDate {
    if (this.due !== undefined) return this.due;
    const { calendar, facts } = this.day;
    const home = this.method.price_calendar === undefined ? calendar : facts.calendar(this.method.price_calendar);
    let due = this.date;
    while (!calendar.isBusinessDay(due) || !home.isBusinessDay(due)) due = addDays(due, -1);
    return (this.due = due);
  }

  get table(): QuoteTable | undefined {
    return this.onDate.table?.();
  }

  quote(id: string): Quote | undefined {
    const quote = this.onDate.find(id);
    if (quote !== undefined || this.dueDate === this.date) return quote;
    return this.day.facts.lastQuote(this.method.sources, id, this.dueDate, this.date);
  }

  of(security: Security): MemberPrice | undefined {
    const quote = this.quote(security.id);
    return quote && new MemberPrice(security, this.conventions, this.settlement, quote);
  }

  /** Only its price row can say what an inflation-linked bond repays. */
  redemption(security: Security): MemberPrice | undefined {
    if (isInflationLinked(security)) return this.of(security);
    return new MemberPrice(security, this.conventions, this.settlement, undefined);
  }

  neverPriced(security: Security): boolean {
    if (this.quote(security.id) !== undefined) return false;
    const first = addDays(earlier(security.issueDate, this.date), -WHEN_ISSUED_DAYS);
    return this.day.facts.lastQuote(this.method.sources, security.id, first, this.date) === undefined;
  }

  /** What to tell someone whose close lacks these securities' prices. */
  lacking(ids: readonly Phrase[]): Message {
    return message('close.no-price', { sources: this.method.sources, date: this.dueDate, ids });
  }
}
