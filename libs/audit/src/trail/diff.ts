import { basisPoints, LedgerError, message, shown, type DecimalText, type IsoDate } from '#basics';
import { canonicalJson } from '#log';
import { resolveKnownAt, typeTopic, type FactKind, type KnownAt, type Ledger, type View } from '#ledger';
import { PriceBook, PRICES_TOPIC } from '#market';
import { indexIds, IndexRecord, INDICES_TOPIC, levelsTopic, type Published } from '#indices';
import { allDecisions, statusOf, type DecisionStatus } from '#governance';
import { changeOf, factKindOf, priceChange, type FactChange, type Row } from './fact-changes.js';

export interface DiffQuery {
  readonly from: KnownAt;
  readonly to: KnownAt;
  /** The most differences to list for each entry of `counts`, such as prices added. Those past it are still counted. */
  readonly limit?: number;
}

export type LevelDifference = {
  readonly index: string;
  readonly date: IsoDate;
  readonly change: 'published' | 'restated' | 'withdrawn';
  readonly old?: string;
  readonly new?: string;
  readonly difference_bp?: DecimalText;
  readonly position?: number;
  readonly decision?: string;
};

export type DecisionDifference = {
  readonly id: string;
  readonly title: string;
  readonly before?: DecisionStatus;
  readonly after: DecisionStatus;
  readonly new_votes: number;
};

export interface LedgerDiff {
  /** The two positions that were compared. Each is the last position of a write. */
  readonly from: number;
  readonly to: number;
  /** How many differences there are of each sort. `of` is a kind of fact, or an index's id. */
  readonly counts: readonly {
    readonly of: string;
    readonly change: string;
    readonly count: number;
    readonly listed: number;
  }[];
  readonly defined: readonly string[];
  readonly facts: readonly FactChange[];
  readonly levels: readonly LevelDifference[];
  readonly decisions: readonly DecisionDifference[];
}

/** Counts every difference. `admit` returns whether the difference is within the limit, and so should be listed. */
class Tally {
  private readonly counts = new Map<string, { of: string; change: string; count: number }>();

  constructor(private readonly limit: number) {}

  admit(of: string, change: string, count: number = 1): boolean {
    const before = this.count(of, change);
    this.counts.set(`${of} ${change}`, { of, change, count: before + count });
    return before < this.limit;
  }

  isFull(of: string, change: string): boolean {
    return this.count(of, change) >= this.limit;
  }

  totals(): LedgerDiff['counts'] {
    return [...this.counts.values()].map((total) => ({ ...total, listed: Math.min(total.count, this.limit) }));
  }

  private count(of: string, change: string): number {
    return this.counts.get(`${of} ${change}`)?.count ?? 0;
  }
}

const since = (before: View, after: View, topic: string): ReturnType<View['entries']> =>
  after.entries(topic).filter(({ position }) => position > before.position);

function* rowChanges(before: View, after: View, kind: FactKind<object>): Generator<FactChange | undefined> {
  const seen = new Set<string>();
  for (const { position } of since(before, after, typeTopic(kind.name))) {
    const { rows, retired = [] } = after.read(kind, position).data;
    for (const row of [...retired, ...rows]) {
      const identity = kind.identity(row);
      if (seen.has(identity)) continue;
      seen.add(identity);
      const [was, is] = [before, after].map((view) => kind.find(view, row)?.row as Row | undefined);
      yield changeOf(kind.spec.name, kind.spec.label(row), was, is);
    }
  }
}

function* priceChanges(before: View, after: View, tally: Tally): Generator<FactChange | undefined> {
  const [old, now] = [new PriceBook(before), new PriceBook(after)];
  for (const tag of new Set(since(before, after, PRICES_TOPIC).map(({ key }) => key))) {
    const key = { date: tag.slice(0, 10), source: tag.slice(11) || undefined };
    const [only, ...others] = now.sheets(key);
    // A day with a single sheet has only additions. Once the list is full, they are counted from its heading without
    // reading its rows.
    if (only && others.length === 0 && tally.isFull('prices', 'added')) {
      tally.admit('prices', 'added', only.heading.rows);
      continue;
    }
    const [was, is] = [old, now].map((book) => new Map(book.all(key).map(({ row }) => [row.id, row])));
    for (const id of new Set([...(was?.keys() ?? []), ...(is?.keys() ?? [])]))
      yield priceChange(key, id, was?.get(id), is?.get(id));
  }
}

const figuresOf = (day: Published | undefined): string | undefined =>
  day && canonicalJson([day.data.levels, day.data.averages, day.data.weightsDigest]);

function* levelChanges(before: View, index: IndexRecord): Generator<LevelDifference> {
  const earlier = indexIds(before).includes(index.id) ? index.at(before.position) : undefined;
  for (const date of new Set(since(before, index.view, levelsTopic(index.id)).map(({ key }) => key))) {
    const [was, is] = [earlier, index].map((record) => record?.publications(date, date)[0]);
    if (figuresOf(was) === figuresOf(is)) continue;
    const level = (day?: Published): string | undefined =>
      day && shown(day.data.levels.level, index.bookOn(date).decimals);
    yield {
      index: index.id,
      date,
      change: was ? (is ? 'restated' : 'withdrawn') : 'published',
      old: level(was),
      new: level(is),
      difference_bp: was && is && basisPoints(was.data.levels.level, is.data.levels.level),
      position: is?.position,
      decision: is && 'decision' in is.cause ? is.cause.decision : undefined,
    };
  }
}

function decisionChanges(before: View, after: View): DecisionDifference[] {
  return allDecisions(after).flatMap((decision) => {
    const { proposal, votes, closing } = decision;
    const isNew = ({ position }: { readonly position: number }): boolean => position > before.position;
    if (![proposal, ...votes, closing ?? proposal].some(isNew)) return [];
    const { id, title } = proposal.data;
    return {
      id,
      title,
      before: isNew(proposal) ? undefined : 'open',
      after: statusOf(decision),
      new_votes: votes.filter(isNew).length,
    };
  });
}

function compare(before: View, after: View, limit: number): LedgerDiff {
  const tally = new Tally(limit);
  const facts: FactChange[] = [];
  const kinds = [...after.history.types.values()].flatMap((type) => factKindOf(type) ?? []);
  for (const changes of [...kinds.map((kind) => rowChanges(before, after, kind)), priceChanges(before, after, tally)]) {
    for (const change of changes) if (change && tally.admit(change.kind, change.change)) facts.push(change);
  }
  const levels = IndexRecord.list(after).flatMap((index) =>
    [...levelChanges(before, index)].filter(({ change }) => tally.admit(index.id, change)),
  );
  return {
    from: before.position,
    to: after.position,
    counts: tally.totals(),
    defined: [...new Set(since(before, after, INDICES_TOPIC).map(({ key }) => key))],
    facts,
    levels,
    decisions: decisionChanges(before, after),
  };
}

/**
 * The facts, levels and decisions that differ between two positions. A value that was changed and then changed back is
 * not listed.
 */
export function diff(ledger: Ledger, { from, to, limit = 100 }: DiffQuery): Promise<LedgerDiff> {
  return ledger.read((view, history) => {
    const at = (knownAt: KnownAt): View => view.at(resolveKnownAt(history, knownAt, ledger.clock()));
    const [before, after] = [at(from), at(to)];
    if (before.position > after.position)
      throw new LedgerError('usage', message('diff.backwards', { from: String(from), to: String(to) }));
    return compare(before, after, limit);
  });
}
