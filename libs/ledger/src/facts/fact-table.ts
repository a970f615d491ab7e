import { compareText, partitionPoint } from '#basics';

/** The `data` of an event that records facts as rows. */
export interface FactsData<Row> {
  /** The values that are current from this event on. */
  readonly rows: readonly Row[];
  /** The previous value of each fact that this event replaces or voids. */
  readonly retired?: readonly Row[];
  readonly reason?: string;
}

/** One value of one fact, with the span of the log in which it was the current one. */
export interface FactVersion<Row> {
  readonly row: Row;
  readonly position: number;
  /** The position of the event that replaced or voided this value, or Infinity if none has. */
  until: number;
}

export const isCurrent = (version: FactVersion<unknown>, knownAt: number): boolean =>
  version.position <= knownAt && knownAt < version.until;

export interface RowKeys<Row> {
  /** What a row is about: a series, a security, an issuer. */
  subject(row: Row): string;
  /** Orders one subject's rows. It starts with a date, where the rows have one. */
  order(row: Row): string;
  /** Identifies a row within its subject. Two rows with the same subject and key are values of the same fact. */
  key(row: Row): string;
}

const NONE: readonly never[] = [];

/**
 * Every value that a set of facts has ever had, each with the positions at which it was current. One table therefore
 * answers a query at any position.
 */
export class FactTable<Row> {
  /** In the order recorded. */
  readonly versions: FactVersion<Row>[] = [];
  /** Goes up with every change. */
  revision = 0;
  private readonly subjects = new Map<string, FactVersion<Row>[]>();
  private readonly unsorted = new Set<string>();

  constructor(private readonly keyed: RowKeys<Row>) {}

  add(row: Row, position: number): void {
    const version = { row, position, until: Infinity };
    const subject = this.keyed.subject(row);
    const versions = this.subjects.get(subject);
    const last = versions?.at(-1);
    if (last && this.keyed.order(row) < this.keyed.order(last.row)) this.unsorted.add(subject);
    if (versions) versions.push(version);
    else this.subjects.set(subject, [version]);
    this.versions.push(version);
    this.revision += 1;
  }

  retire(row: Row, position: number): void {
    const version = this.find(row, position);
    if (version) version.until = position;
    this.revision += 1;
  }

  /** The value, at position `knownAt`, of the fact that `row` identifies. */
  find(row: Row, knownAt: number): FactVersion<Row> | undefined {
    const key = this.keyed.key(row);
    const versions = this.history(this.keyed.subject(row));
    const matches = (version: FactVersion<Row>): boolean =>
      isCurrent(version, knownAt) && this.keyed.key(version.row) === key;
    // Where the key is also the sort order, as for most facts, a binary search finds the row.
    if (this.keyed.key !== this.keyed.order) return versions.findLast(matches);
    const start = partitionPoint(versions, (version) => this.keyed.order(version.row) < key);
    const end = partitionPoint(versions, (version) => this.keyed.order(version.row) <= key);
    return versions.slice(start, end).findLast(matches);
  }

  /** Whether the subject has ever had a row. */
  has(subject: string): boolean {
    return this.revision > 0 && this.subjects.has(subject);
  }

  /** A subject's rows at a position, in order. */
  of(subject: string, knownAt: number): readonly FactVersion<Row>[] {
    const versions = this.history(subject);
    return versions.length === 0 ? versions : versions.filter((version) => isCurrent(version, knownAt));
  }

  /** A subject's last row at or before `order` that passes a test. */
  last(subject: string, order: string, knownAt: number, test?: (row: Row) => boolean): FactVersion<Row> | undefined {
    const versions = this.history(subject);
    let at = versions.length;
    if (at > 8) at = partitionPoint(versions, ({ row }) => this.keyed.order(row) <= order);
    while (--at >= 0) {
      const version = versions[at] as FactVersion<Row>;
      if (isCurrent(version, knownAt) && this.keyed.order(version.row) <= order && (test?.(version.row) ?? true)) {
        return version;
      }
    }
    return undefined;
  }

  /** All rows at a position, by order and then by subject. */
  all(knownAt: number): FactVersion<Row>[] {
    const { keyed } = this;
    return this.versions
      .filter((version) => isCurrent(version, knownAt))
      .sort(
        ({ row: a }, { row: b }) =>
          compareText(keyed.order(a), keyed.order(b)) ||
          compareText(keyed.subject(a), keyed.subject(b)) ||
          compareText(keyed.key(a), keyed.key(b)),
      );
  }

  /** Every value that a subject's facts have ever had, in order. */
  history(subject: string): readonly FactVersion<Row>[] {
    const versions = this.subjects.get(subject);
    if (this.unsorted.size > 0 && this.unsorted.delete(subject)) {
      versions?.sort((a, b) => compareText(this.keyed.order(a.row), this.keyed.order(b.row)));
    }
    return versions ?? NONE;
  }
}
