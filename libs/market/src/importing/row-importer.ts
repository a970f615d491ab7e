import {
  earlier,
  groupBy,
  later,
  message,
  problem,
  type DateRange,
  type IsoDate,
  type Message,
  type Phrase,
  type Problem,
} from '#basics';
import type { FileKind, RowSink } from '#intake';
import {
  caused,
  differences,
  type Cell,
  type Difference,
  type Effect,
  type FactKind,
  type Progress,
  type Revision,
  type Table,
  type TableRow,
  type View,
} from '#ledger';
import {
  MOST_CONFLICTS_LISTED,
  readRequested,
  type Comparison,
  type FileRequest,
  type Importer,
  type Intent,
  type ShowFilter,
  type Staged,
} from './importer.js';

/**
 * A file's row, keyed by column name, with each value in the form in which it is stored. `libs/intake` has already
 * checked that the required columns have values.
 */
export type FileRow<Required extends string> = Readonly<Record<Required, string> & Record<string, string | undefined>>;

/** A fault that is found by comparing cells of one row, such as a maturity date before the issue date. */
export class RowFault {
  constructor(
    readonly column: string,
    readonly message: Message,
  ) {}
}

/** The result of a `RowKind`'s own check of a file's new rows against the ledger. */
export interface Review<Row> {
  /** If set, these rows are recorded instead of the new rows that were passed to `review`. */
  readonly fresh?: readonly Row[];
  readonly disregarded?: number;
  readonly warnings?: readonly Message[];
}

export interface RowKind<Row extends object, Required extends string> {
  readonly file: FileKind;
  readonly facts: FactKind<Row>;
  readonly published?: boolean;
  /**
   * The request option that names the calendar or index that the rows belong to. If `show` is not filtered by that
   * option, it adds a column of that name.
   */
  readonly owner?: 'calendar' | 'index';
  /**
   * True if the rows of one partition form a complete list. A file then conflicts with a recorded list if it has a row
   * that the list lacks, or lacks a row that the list has.
   */
  readonly wholePartitions?: boolean;
  /** Columns in which a difference gives only a warning on import, and is not a conflict. */
  readonly cosmetic?: readonly string[];
  /** Fields that the ledger adds to a row, which an operator's file cannot be expected to have. */
  readonly annotations?: readonly string[];
  toRow(cells: FileRow<Required>, request: FileRequest): Row | RowFault;
  dateOf(row: Row): IsoDate;
  /**
   * Checks the request before the file is read. It returns a function that gives the events to be written before the
   * rows.
   */
  prepare?(
    request: FileRequest,
  ): Promise<(view: View, dates?: DateRange) => { effects: Effect[]; warnings: Message[] }>;
  review?(view: View, fresh: readonly Row[], request: FileRequest, intent: Intent): Review<Row>;
  /** Overrides which stored rows `show` lists, and can add columns to those of the file kind. */
  shown?(view: View, filter: ShowFilter, rows: Row[]): { readonly rows: Row[]; readonly columns?: readonly string[] };
}

interface Line<Row> {
  readonly row: Row;
  readonly line: number;
}

interface ListEdit<Row> {
  readonly revision: Revision<Row>;
  readonly line?: number;
  readonly fault: Message;
}

const FILTERS = ['series', 'id', 'issuer', 'source', 'calendar', 'index', 'fund'] as const;

function describeDifference(fact: Phrase, found: readonly Difference[], where: Message): Message {
  const [only] = found;
  if (only && found.length === 1 && ['value', 'amount', 'rating', 'level'].includes(only.column)) {
    return message('conflict.value', { fact, here: only.after, there: only.before, where });
  }
  const side = (pick: 'before' | 'after'): string[] => found.map((part) => `${part.column} ${part[pick]}`);
  return message('conflict.columns', { fact, here: side('after'), there: side('before'), where });
}

/**
 * The replacement `row`, with the values that the stored row `held` has in `columns`. Those are the columns that the
 * file lacks, so the replacement must not clear them.
 */
function keeping<Row extends object>(columns: readonly string[], held: Row, row: Row): Row {
  const kept = Object.entries(held).filter(([name]) => columns.includes(name));
  const given = Object.entries(row).filter(([, value]) => value !== undefined);
  return Object.fromEntries([...kept, ...given]) as Row;
}

/** The importer of any kind that is kept as rows. */
export class RowImporter<Row extends object, Required extends string> implements Importer {
  readonly published: boolean;

  constructor(private readonly kind: RowKind<Row, Required>) {
    this.published = kind.published ?? false;
  }

  async stage(request: FileRequest, progress?: Progress): Promise<Staged> {
    const { kind } = this;
    const preamble = await kind.prepare?.(request);
    const { lines, ...read } = await this.read(request, progress);
    const { understanding, dates } = read;
    const absent = kind.file.columns.map(({ name }) => name).filter((name) => !(name in understanding.columns));
    const compare = (view: View, intent: Intent): Comparison => {
      const before = (intent === 'void' ? undefined : preamble?.(view, dates)) ?? { effects: [], warnings: [] };
      const prepared = view.suppose(caused(before.effects, { command: 'import' }));
      const ignored = [...absent, ...(intent === 'import' ? (kind.annotations ?? []) : [])];
      const comparison = this.compare(prepared, lines, ignored, request, intent);
      return {
        ...comparison,
        warnings: [...before.warnings, ...comparison.warnings],
        effects: (reason) => [...before.effects, ...comparison.effects(reason)],
      };
    };
    return { ...read, compare };
  }

  show(view: View, filter: ShowFilter): Table {
    const { kind } = this;
    const matches = (row: Row): boolean => {
      const fields = row as Readonly<Record<string, unknown>>;
      const date = kind.dateOf(row);
      if (date < (filter.from ?? date) || date > (filter.to ?? date)) return false;
      return FILTERS.every((name) => filter[name] === undefined || fields[name] === filter[name]);
    };
    const matching = kind.facts
      .all(view)
      .map(({ row }) => row)
      .filter(matches);
    const { rows, columns } = kind.shown?.(view, filter, matching) ?? { rows: filter.disregarded ? [] : matching };
    const cells = rows.map((row): TableRow => {
      const entries = Object.entries(row).map(
        ([name, value]) => [name, Array.isArray(value) ? value.join('|') : value] as [string, Cell],
      );
      return Object.fromEntries(entries);
    });
    const used = kind.file.columns.filter(
      ({ name, required }) => required || cells.some((row) => row[name] !== undefined),
    );
    const owner = kind.owner && !filter[kind.owner] ? [kind.owner] : [];
    return { columns: [...used.map(({ name }) => name), ...owner, ...(columns ?? [])], rows: cells };
  }

  /** Reads the file's rows. A row that repeats an earlier one is counted and left out. */
  private async read(
    request: FileRequest,
    progress?: Progress,
  ): Promise<Omit<Staged, 'compare'> & { readonly lines: readonly Line<Row>[] }> {
    const { kind } = this;
    const lines = new Map<string, Line<Row>>();
    let repeated = 0;
    let dates: DateRange | undefined;
    const take: RowSink = (cells, line) => {
      const named = kind.file.columns.flatMap(({ name }, at) => (cells[at] === undefined ? [] : [[name, cells[at]]]));
      const row = kind.toRow(Object.fromEntries(named) as FileRow<Required>, request);
      if (row instanceof RowFault) return row;
      const identity = kind.facts.identity(row);
      const first = lines.get(identity);
      if (first === undefined) {
        const date = kind.dateOf(row);
        dates = { from: earlier(dates?.from ?? date, date), to: later(dates?.to ?? date, date) };
        lines.set(identity, { row, line });
        return undefined;
      }
      const found = differences(first.row, row).filter(({ column }) => !kind.cosmetic?.includes(column));
      repeated += 1;
      if (found.length === 0) return undefined;
      const where = message('conflict.on-line', { line: first.line });
      const difference = describeDifference(kind.facts.spec.label(row), found, where);
      return { message: message('conflict.within-file', { difference }) };
    };
    const file = kind.owner ? { ...kind.file, owner: { column: kind.owner, name: request[kind.owner] } } : kind.file;
    const understanding = await readRequested(file, request, take, progress);
    return { understanding, repeated, dates, lines: [...lines.values()] };
  }

  /**
   * Compares the file's rows with the ledger's. The `ignored` columns are not compared, since the file does not give
   * them.
   */
  private compare(
    view: View,
    lines: readonly Line<Row>[],
    ignored: readonly string[],
    request: FileRequest,
    intent: Intent,
  ): Comparison {
    const { facts, cosmetic = [] } = this.kind;
    const lacking: Row[] = [];
    const revisions: Revision<Row>[] = [];
    const conflicts: Problem[] = [];
    let cosmeticOnly = 0;
    for (const { row, line } of lines) {
      const held = facts.find(view, row);
      const all = held ? differences(held.row, row).filter(({ column }) => !ignored.includes(column)) : [];
      const found = all.filter(({ column }) => intent !== 'import' || !cosmetic.includes(column));
      if (held === undefined) lacking.push(row);
      else if (intent === 'void') revisions.push({ retired: held.row });
      else if (found.length === 0) cosmeticOnly += Math.min(all.length, 1);
      else if (revisions.push({ row: keeping(ignored, held.row, row), retired: held.row }) <= MOST_CONFLICTS_LISTED) {
        const where = message('conflict.at-position', { position: held.position });
        conflicts.push(
          problem(describeDifference(facts.spec.label(row), found, where), { file: request.source.name, line }),
        );
      }
    }
    const unchanged = lines.length - lacking.length - revisions.length;
    const review = intent === 'void' ? { fresh: [] } : (this.kind.review?.(view, lacking, request, intent) ?? {});
    const { fresh: reviewed = lacking, disregarded = 0, warnings = [] }: Review<Row> = review;
    const edits = this.kind.wholePartitions && intent !== 'void' ? this.listEdits(view, lines) : [];
    for (const { revision, line, fault } of edits) {
      if (revisions.push(revision) <= MOST_CONFLICTS_LISTED)
        conflicts.push(problem(fault, { file: request.source.name, line }));
    }
    const added = new Set(edits.map(({ revision }) => revision.row));
    const fresh = added.size > 0 ? reviewed.filter((row) => !added.has(row)) : reviewed;
    const cosmetics = message('import.cosmetic-differences', { columns: cosmetic, rows: cosmeticOnly });
    return {
      fresh: intent === 'void' ? lacking.length : fresh.length,
      disregarded,
      unchanged,
      conflicting: revisions.length,
      conflicts,
      warnings: cosmeticOnly > 0 ? [...warnings, cosmetics] : warnings,
      effects: (reason) => facts.effects([...fresh.map((row) => ({ row })), ...revisions], reason),
    };
  }

  /** The rows that a file would add to lists that the ledger has, and those that it would take out of them. */
  private listEdits(view: View, lines: readonly Line<Row>[]): ListEdit<Row>[] {
    const { facts } = this.kind;
    const label = (row: Row): Phrase => facts.spec.label(row);
    return [...groupBy(lines, ({ row }) => facts.spec.partition?.(row) ?? '')].flatMap(([partition, listed]) => {
      const held = facts.table(view, partition).all(view.position);
      const inFile = new Set(listed.map(({ row }) => facts.identity(row)));
      const position = held[0]?.position ?? 0;
      const added = held.length > 0 ? listed.filter(({ row }) => !facts.find(view, row)) : [];
      const dropped = held.filter(({ row }) => !inFile.has(facts.identity(row)));
      return [
        ...added.map(({ row, line }) => ({
          revision: { row },
          line,
          fault: message('conflict.added-to-list', { fact: label(row), position }),
        })),
        ...dropped.map(({ row }) => ({
          revision: { retired: row },
          fault: message('conflict.dropped-from-list', { fact: label(row), position }),
        })),
      ];
    });
  }
}
