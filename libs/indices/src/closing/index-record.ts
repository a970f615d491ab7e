import { addDays, earlier, LAST_DATE, LedgerError, message, remembered, type IsoDate } from '#basics';
import {
  basketsOf,
  BUILT_IN_RULE_BOOKS,
  calculationOf,
  calendarsOf,
  NEWEST_CALCULATION,
  seriesOf,
  suppliedBasketsOf,
  type Calculation,
  type RuleBook,
} from '#engine';
import { isOfType, type RequiredInputs, type Recorded, type View } from '#ledger';
import { amendments, endings, KnownFacts, recalculations } from '#market';
import {
  indexDefined,
  INDICES_TOPIC,
  levelPublished,
  levelsTopic,
  type Definition,
  type Publication,
} from './events.js';

export type Published = Recorded<Publication>;

export function indexIds(view: View): string[] {
  return [...new Set(view.entries(INDICES_TOPIC).map(({ key }) => key))];
}

/** One index as a view knows it: its rule books, its facts and its publications. */
export class IndexRecord {
  readonly facts: KnownFacts;
  readonly definition: Definition;
  private readonly others = new Map<number, IndexRecord>();

  constructor(
    readonly view: View,
    readonly id: string,
  ) {
    const defined = view.latest(indexDefined, INDICES_TOPIC, id);
    if (defined === undefined) throw unknownIndex(view, id);
    this.definition = defined.data;
    this.facts = new KnownFacts(view, id);
  }

  /** The named indices, or all of them. */
  static list(view: View, ids: readonly string[] = []): IndexRecord[] {
    return (ids.length > 0 ? [...new Set(ids)] : indexIds(view)).map((id) => new IndexRecord(view, id));
  }

  /** The same index as it was known at an earlier position. */
  at(position: number): IndexRecord {
    if (position === this.view.position) return this;
    return remembered(this.others, position, () => new IndexRecord(this.view.at(position), this.id));
  }

  /** The date of the state that the first close starts from. */
  get start(): IsoDate {
    return this.definition.opening?.date ?? this.definition.rulebook.base.date;
  }

  get lastDay(): IsoDate | undefined {
    return endings.of(this.view, this.id)[0]?.row.last_day;
  }

  /** The rule book as defined, then each amendment's. */
  get books(): RuleBook[] {
    return [this.definition.rulebook, ...amendments.of(this.view, this.id).map(({ row }) => row.rulebook)];
  }

  bookOn(date: IsoDate): RuleBook {
    return (
      amendments.table(this.view).last(this.id, date, this.view.position)?.row.rulebook ?? this.definition.rulebook
    );
  }

  /**
   * The calculation version that the guard and restatements use for a day: the one that closed it, unless a decision
   * has since moved it to a newer one. A day not yet closed uses the newest. A day that a restatement adds uses the
   * version of the next day that was closed.
   */
  calculationOn(date: IsoDate): Calculation {
    const closed = date > this.closedThrough ? undefined : this.closeFrom(date);
    if (closed === undefined || closed.data.calculation === NEWEST_CALCULATION.version) return NEWEST_CALCULATION;
    const ruled = recalculations.of(this.view, this.id).filter(({ row }) => row.from <= date);
    return calculationOf(Math.max(closed.data.calculation, ...ruled.map(({ row }) => row.calculation)));
  }

  /** The index's first day after `date`, unless that is past `limit` or the index has ended. */
  nextDay(date: IsoDate, limit: IsoDate = LAST_DATE): IsoDate | undefined {
    const last = earlier(limit, this.lastDay ?? limit);
    for (let day = addDays(date, 1); day <= last; day = addDays(day, 1)) {
      if (this.facts.calendar(this.bookOn(day).calendar).isBusinessDay(day)) return day;
    }
    return undefined;
  }

  /** The official publication of the last day on or before the date. */
  lastPublished(onOrBefore?: IsoDate): Published | undefined {
    const { history, position } = this.view;
    for (const entry of history.topic(levelsTopic(this.id)).backwards(position, onOrBefore)) {
      const event = history.event(entry.position);
      if (isOfType(event, levelPublished)) return event;
    }
    return undefined;
  }

  get closedThrough(): IsoDate {
    return this.lastPublished()?.data.date ?? this.start;
  }

  /** Each day's official publication, in order. */
  publications(from?: IsoDate, to?: IsoDate): Published[] {
    const newest = new Map(
      this.view.entries(levelsTopic(this.id), from, to).map(({ key, position }) => [key, position]),
    );
    return [...newest.values()]
      .map((position) => this.view.history.event(position))
      .filter((event) => isOfType(event, levelPublished));
  }

  /** The official publication of a day, or a refusal that says why there is none. */
  publicationOn(date: IsoDate): Published {
    const published = this.lastPublished(date);
    if (published?.data.date === date) return published;
    const { id: index, closedThrough, start } = this;
    const why =
      date > closedThrough
        ? message('index.not-closed-yet', { index, date, closedThrough })
        : date <= start
          ? message('index.before-start', { index, date, start })
          : message('index.not-a-business-day', { index, date, before: published?.data.date });
    throw new LedgerError('not-found', why);
  }

  get requiredInputs(): RequiredInputs {
    const { books } = this;
    return {
      index: this.id,
      series: new Set(books.flatMap(seriesOf)),
      calendars: new Set(books.flatMap(calendarsOf)),
      hasBaskets: books.some((book) => basketsOf(book).length > 0),
      suppliedIndices: new Set(books.some((book) => suppliedBasketsOf(book).length > 0) ? [this.id] : []),
      closedThrough: this.closedThrough,
    };
  }

  /**
   * Finds the first day, on or after a date, that an ordinary close published, and gives that close's publication.
   * Restatements are passed over.
   */
  private closeFrom(date: IsoDate): Published | undefined {
    const { history, position } = this.view;
    let found: Published | undefined;
    for (const entry of history.topic(levelsTopic(this.id)).forwards(position, date)) {
      if (found && entry.key !== found.data.date) break;
      const event = history.event(entry.position);
      if (isOfType(event, levelPublished) && !('decision' in event.cause)) found = event;
    }
    return found;
  }
}

function unknownIndex(view: View, id: string): LedgerError {
  const facts = { index: id, position: view.position, isBuiltIn: BUILT_IN_RULE_BOOKS.has(id), known: indexIds(view) };
  return new LedgerError('not-found', message('index.not-found', facts));
}
