import type { DateRange, IsoDate, Message, Problem } from '#basics';
import { readRows, type FileKind, type ReadOptions, type RowSink, type Source, type ReadReport } from '#intake';
import type { Effect, Progress, Table, View } from '#ledger';

/** A file to import, with the options needed to read it. */
export interface FileRequest {
  readonly kind: string;
  readonly source: Source;
  readonly read?: ReadOptions;
  /**
   * For holidays: the calendar that they belong to. `covers` is the years or dates that the file covers, as FROM..TO.
   */
  readonly calendar?: string;
  readonly covers?: string;
  /** For levels and constituents: the index that they belong to. */
  readonly index?: string;
  /** For fixings: settles whether 0.035 means 0.035% or 3.5%. */
  readonly unit?: 'percent' | 'fraction';
}

/**
 * Why a file is being compared with the ledger.
 * - `import`: an operator is importing it. A row that arrives after a figure was published without it is disregarded.
 * - `correct`: a decision is correcting facts with it. No row is disregarded.
 * - `void`: its rows only identify facts to be voided.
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
  /** Lists the disregarded rows, instead of the rows that are in use. */
  readonly disregarded?: boolean;
}

/** Imports one kind of file, and lists the stored facts of that kind. */
export interface Importer {
  /** True if the stored values are themselves published figures, so that only a decision can replace one. */
  readonly published?: boolean;
  stage(request: FileRequest, progress?: Progress): Promise<Staged>;
  show(view: View, filter: ShowFilter): Table;
}

/**
 * Returns the importer for a kind of file, or throws if there is none. The importers are listed in `libs/operations`.
 */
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
