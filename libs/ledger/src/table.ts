export type Cell = string | number | boolean | undefined;
export type TableRow = Readonly<Record<string, Cell>>;

/** A query's answer, ready to be shown as a table, CSV or JSON. Decimals are text. The rows can be read again. */
export interface Table<Row extends TableRow = TableRow> {
  readonly columns: readonly string[];
  readonly rows: Iterable<Row>;
}

/** Told how far long work has come. */
export type Progress = (step: string, done: number, total: number) => void;
