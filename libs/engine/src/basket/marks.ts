import { addDays, dayNumber, earlier, type IsoDate } from '#basics';
import type { Day } from '../day.js';
import type { Quote, Quotes, QuoteTable, Security } from '../facts.js';
import type { BasketMethod } from '../rulebook/basket-method.js';
import { Mark } from '../state.js';

/** A security may be priced a little before it is issued. The search for a first price goes back no further. */
const WHEN_ISSUED_DAYS = 31;

/** One date's prices for a basket, with the last price carried over days on which none is due. */
export class Marks {
  private readonly onDate: Quotes;
  readonly settlementDay: number;
  private due: IsoDate | undefined;

  constructor(
    private readonly day: Pick<Day, 'facts' | 'calendar'>,
    private readonly method: BasketMethod,
    readonly date: IsoDate,
    readonly settlement: IsoDate,
  ) {
    this.settlementDay = dayNumber(settlement);
    this.onDate = day.facts.quotes(method.sources, date);
  }

  /** The last day, up to the date, on which prices were due. */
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

  of(security: Security): Mark | undefined {
    const quote = this.quote(security.id);
    return quote && new Mark(security, this.settlement, quote);
  }

  redemption(security: Security): Mark {
    return new Mark(security, this.settlement, undefined);
  }

  neverPriced(security: Security): boolean {
    if (this.quote(security.id) !== undefined) return false;
    const first = addDays(earlier(security.issueDate, this.date), -WHEN_ISSUED_DAYS);
    return this.day.facts.lastQuote(this.method.sources, security.id, first, this.date) === undefined;
  }

  /** What to tell someone whose close lacks these securities' prices. */
  lacking(ids: string): string {
    const { sources } = this.method;
    const from = sources.length > 0 ? ` from ${sources.join(' or ')}, or with no source,` : '';
    return `No price${from} dated ${this.dueDate} for ${ids}. Import it, or have the committee set it.`;
  }
}
