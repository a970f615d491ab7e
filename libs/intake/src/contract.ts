import type { Phrase } from '#basics';

/** A user's file. It can be read more than once, a piece at a time. */
export interface Source {
  /** Without its folder. */
  readonly name: string;
  readonly size: number;
  /** A piece is valid only until the next is asked for. */
  chunks(): Iterable<Buffer>;
  sha256(): string;
}

export type ColumnType =
  /** One line of NFC text, trimmed, that passes `nameSchema`. */
  | 'name'
  /** Free text. */
  | 'text'
  /** An `IsoDate`. */
  | 'date'
  /** A `SeoulTime`. */
  | 'time'
  /** A `DecimalText` with at most 18 decimals. `percent` and `amount` are stored in the same form. */
  | 'decimal'
  /** In percent: "3.55%" is 3.55. */
  | 'percent'
  /** In whole currency units, whatever unit the header names. */
  | 'amount'
  /** A fraction of 1: "2.5%", or 2.5 under a header that says percent, is 0.025. */
  | 'fraction'
  /** Three capital letters. */
  | 'currency'
  /** "true" or "false". */
  | 'flag'
  /** A grade on the long-term or short-term rating scale, or `WITHDRAWN`. */
  | 'rating'
  /** One of `choices`. */
  | 'choice'
  /** Some of `choices`, sorted and joined by "|". */
  | 'choices';

export interface FileColumn {
  /** The column's name, as the `show` command prints it. */
  readonly name: string;
  readonly type: ColumnType;
  readonly required?: boolean;
  /** Other headers that mean the same. */
  readonly aliases?: readonly string[];
  /** The aliases that might mean something else. If one of them is matched, the `ReadReport` has a note about it. */
  readonly vague?: readonly string[];
  readonly choices?: readonly string[];
  readonly sign?: 'positive' | 'not-negative';
  /** For each choice, other words that mean it. */
  readonly words?: Readonly<Record<string, readonly string[]>>;
  /** Decimals past the eighteenth are rounded instead of refused. */
  readonly rounded?: boolean;
  /** A column in percent that may hold a level in the thousands instead, such as an exchange rate. */
  readonly orLevel?: boolean;
  /** A month alone, such as 2024-01, stands for its first day. */
  readonly monthly?: boolean;
  /** 9999-12-31, which marks a perpetual, stands for the last date that the ledger knows. */
  readonly openEnded?: boolean;
  /** A row whose cell is "-" or "NA" has no such value, and is skipped. An empty cell is still a fault. */
  readonly gaps?: boolean;
  /** The column is a count, so a unit of money that is noted above the table does not apply to it. */
  readonly counts?: boolean;
  /**
   * If the file lacks this column, another column from whose words it can be inferred: a sector of 은행채 implies a bond.
   */
  readonly inferredFrom?: string;
}

/** What one kind of file holds. */
export interface FileKind {
  readonly name: string;
  readonly columns: readonly FileColumn[];
  /** The column that the `column` option picks. */
  readonly value?: string;
  /** The kind is a time series. Its value column may have any header, and a row with no value is skipped. */
  readonly timeSeries?: boolean;
  /** The column that names a row's series. The `series` option supplies its value, or selects rows by it. */
  readonly series?: string;
  /** The column that identifies a row, such as the security's id. Its value is quoted with each fault of the row. */
  readonly subject?: string;
  /** Columns of which each row needs at least one. */
  readonly oneOf?: readonly string[];
  /** The kind lists a fund's holdings, where a cash row gets the id `CASH` and its amount as the quantity. */
  readonly cashRow?: boolean;
  /** The kind lists days without business, so a row that the file marks as a business day is skipped. */
  readonly closedDays?: boolean;
  /** A file may mix the rows of several calendars or indices. Only rows with `name` in this column are then taken. */
  readonly owner?: { readonly column: string; readonly name: string | undefined };
}

/**
 * A row's values, in the form in which the ledger stores them and in the order of the kind's columns. The array is
 * reused for the next row.
 */
export type Cells = readonly (string | undefined)[];

/** What is wrong with a row. The file and the line are added to it. */
export interface RowFault {
  readonly column?: string;
  readonly message: Phrase;
  /** What the row is about, such as a security's id. It is put before the message. */
  readonly subject?: string;
}

/** Receives each row whose cells could all be read. It may return a fault that concerns several cells together. */
export type RowSink = (cells: Cells, line: number) => RowFault | undefined;

/** How a file was interpreted, for the user to check. */
export interface ReadReport {
  readonly format: string;
  readonly encoding?: string;
  readonly sheet?: string;
  readonly header_line?: number;
  /** For each of the kind's columns, where its values came from: a header in the file, or a constant for every row. */
  readonly columns: Readonly<Record<string, string>>;
  readonly ignored_columns: readonly string[];
  /** Rows given to the sink. */
  readonly rows: number;
  readonly skipped: readonly { readonly why: string; readonly count: number; readonly first_line: number }[];
  /** Each inference made while reading, such as "dates are month first" or "amounts are in 억원". */
  readonly notes: readonly string[];
}
