import type { DateRange, IsoDate, Message, Problem } from '#basics';
import { readRows, type FileKind, type ReadOptions, type RowSink, type Source, type ReadReport } from '#intake';
import type { Effect, Progress, Table, View } from '#ledger';

/** A file, and all that it takes to read it. */
export interface FileRequest {
  readonly kind: string;
  readonly source: Source;
  readonly read?: ReadOptions;
  /** For holidays: whose they are, and the years or dates that the file covers, as FROM..TO. */
  readonly calendar?: string;
  readonly covers?: string;
  /** For levels: whose they are. */
  readonly index?: string;
  /** For fixings: settles whether 0.035 means 0.035% or 3.5%. */
  readonly unit?: 'percent' | 'fraction';
}

/**
 * - `import`: an operator's file. What came too late is set aside.
 * - `correct`: a committee's file, whose rows all count.
 * - `void`: the file only names facts to be taken out.
 */
export type Intent = 'import' | 'correct' | 'void';

/** How a file's rows compare with what the ledger holds. */
export interface Comparison {
  /** Rows that the ledger lacks, including those that came too late and are disregarded. */
  readonly fresh: number;
  readonly disregarded: number;
  readonly unchanged: number;
  /** Rows that the ledger has with another value. `conflicts` lists the first `MOST_CONFLICTS_LISTED`. */
  readonly conflicting: number;
  readonly conflicts: readonly Problem[];
  readonly warnings: readonly Message[];
  /** The events that make the ledger agree with the file, conflicts included. They are made anew on each call. */
  effects(reason?: string): Iterable<Effect>;
}

/** A file that has been read and found free of faults. */
export interface Staged {
  readonly understanding: ReadReport;
  /** Rows that only repeat an earlier row of the file. */
  readonly repeated: number;
  readonly dates: DateRange | undefined;
  compare(view: View, intent: Intent): Comparison;
}

export interface ShowFilter {
  readonly from?: IsoDate;
  readonly to?: IsoDate;
  readonly series?: string;
  readonly id?: string;
  readonly issuer?: string;
  readonly source?: string;
  readonly calendar?: string;
  readonly index?: string;
  readonly fund?: string;
  /** Lists the rows that were set aside, instead of those that count. */
  readonly disregarded?: boolean;
}

/** Imports one kind of file, and lists the stored facts of that kind. */
export interface Importer {
  /** Set where every stored value is itself published, so that only a decision can replace one. */
  readonly published?: boolean;
  stage(request: FileRequest, progress?: Progress): Promise<Staged>;
  show(view: View, filter: ShowFilter): Table;
}

/** Finds the importer of a kind of file, or refuses the kind. The list of them is in `libs/operations`. */
export type ImporterLookup = (kind: string) => Importer;

export const MOST_CONFLICTS_LISTED = 1000;

/** Streams the rows of a request's file to the sink, as the request says to read them. */
export function readRequested(
  kind: FileKind,
  { source, read = {} }: FileRequest,
  sink: RowSink,
  progress?: Progress,
): Promise<ReadReport> {
  return readRows(kind, source, read, sink, (done) => progress?.('Reading', done, source.size));
}
