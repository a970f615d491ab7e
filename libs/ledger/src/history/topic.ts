import { compareText, partitionPoint } from '#basics';

export interface TopicEntry {
  readonly key: string;
  readonly position: number;
}

/** Sorts after every key. */
const LAST_KEY = '\uffff';

/** The index of one topic: its events' keys and positions, in order of key and then of position. */
export class Topic {
  private sorted = false;
  /**
   * For each entry, the lowest position among that entry and all later ones. These values never decrease, so a binary
   * search works on them.
   */
  private leastAhead = new Float64Array();

  constructor(private readonly unordered: TopicEntry[] = []) {}

  /** Entries must come in order of position. */
  add(entry: TopicEntry): void {
    this.sorted &&= entry.key >= (this.unordered.at(-1)?.key ?? '');
    this.unordered.push(entry);
  }

  get entries(): readonly TopicEntry[] {
    if (!this.sorted) this.unordered.sort((a, b) => compareText(a.key, b.key) || a.position - b.position);
    this.sorted = true;
    return this.unordered;
  }

  /** The entries with keys from `first` to `last` that had been recorded by position `knownAt`. */
  between(knownAt: number, first: string = '', last: string = LAST_KEY): TopicEntry[] {
    const { entries } = this;
    const start = partitionPoint(entries, ({ key }) => key < first);
    const end = partitionPoint(entries, ({ key }) => key <= last);
    return entries.slice(start, end).filter(({ position }) => position <= knownAt);
  }

  /** The index in `entries` from which every entry was recorded after `knownAt`. */
  private knownEnd(knownAt: number): number {
    const { entries } = this;
    if (this.leastAhead.length !== entries.length) {
      this.leastAhead = new Float64Array(entries.length);
      for (let at = entries.length - 1, least = Infinity; at >= 0; at--) {
        this.leastAhead[at] = least = Math.min(least, (entries[at] as TopicEntry).position);
      }
    }
    return partitionPoint(this.leastAhead, (position) => position <= knownAt);
  }

  at(knownAt: number, key: string): TopicEntry[] {
    return this.between(knownAt, key, key);
  }

  /** From the key `first` on, every entry that was known at a position. */
  *forwards(knownAt: number, first: string): Generator<TopicEntry> {
    const { entries } = this;
    for (let at = partitionPoint(entries, ({ key }) => key < first); at < entries.length; at++) {
      if (entries[at]!.position <= knownAt) yield entries[at]!;
    }
  }

  /** Goes through the keys from `last` downwards, and yields each key's newest entry as of position `knownAt`. */
  *backwards(knownAt: number, last: string = LAST_KEY): Generator<TopicEntry> {
    const { entries } = this;
    let seen: string | undefined;
    const end = Math.min(
      partitionPoint(entries, ({ key }) => key <= last),
      this.knownEnd(knownAt),
    );
    for (let at = end - 1; at >= 0; at--) {
      const entry = entries[at];
      if (entry === undefined || entry.position > knownAt || entry.key === seen) continue;
      seen = entry.key;
      yield entry;
    }
  }
}
