import { z } from 'zod';
import type { TableRow } from '#ledger';

// What an operation returns. Schemas are given as functions, so that a command builds only the ones that it uses.

/** One JSON object. The service adds the `position` that it was read at, unless the object has its own. */
export interface JsonOutput<Result = unknown> {
  readonly kind: 'json';
  readonly schema: () => z.ZodType<Result>;
}

export interface TableOptions<Row, Totals> {
  /** Default: every field of the row. Lists and objects that are not columns appear in JSON only. */
  readonly columns?: readonly string[];
  /** Fields that describe the whole table. They appear beside the rows in JSON. */
  readonly totals?: () => z.ZodType<Totals>;
  /** How many rows the service puts on a page, if the usual number is too many. */
  readonly pageRows?: number;
  /** Turns a row into CSV cells. Needed only if a column holds objects. */
  csvRow?(this: void, row: Row): TableRow;
}

/** Rows, which can be printed, paged and sent as CSV. */
export interface TableOutput<Row = unknown, Totals = unknown> extends TableOptions<Row, Totals> {
  readonly kind: 'table';
  readonly row: () => z.ZodType<Row>;
}

/** JSON in a format that another program reads, so nothing may be added to it. */
export interface DocumentOutput<Content = unknown> {
  readonly kind: 'document';
  readonly schema: () => z.ZodType<Content>;
}

/** A file that the handler writes with `save`. `Details` is what the handler reports about it. */
export interface DownloadOutput<Details = unknown> {
  readonly kind: 'download';
  readonly mediaType: string;
  /** Never set. It carries the type. */
  readonly details?: Details;
}

export type Output = JsonOutput | TableOutput | DocumentOutput | DownloadOutput;

export const json = <Result extends object>(schema: () => z.ZodType<Result>): JsonOutput<Result> => ({
  kind: 'json',
  schema,
});

export const table = <Row extends object, Totals = unknown>(
  row: () => z.ZodType<Row>,
  options: TableOptions<Row, Totals> = {},
): TableOutput<Row, NoInfer<Totals>> => ({ kind: 'table', row, ...options });

export const document = <Content extends object>(schema: () => z.ZodType<Content>): DocumentOutput<Content> => ({
  kind: 'document',
  schema,
});

export const download = <Details = unknown>(mediaType: string): DownloadOutput<Details> => ({
  kind: 'download',
  mediaType,
});

export interface Rows<Row = object> {
  readonly rows: Iterable<Row>;
  /** Only for a table whose columns depend on the request. */
  readonly columns?: readonly string[];
}

export interface DocumentResult<Content = object> {
  readonly position: number;
  readonly content: Content;
}

export interface DownloadResult {
  readonly position: number;
  readonly fileName: string;
}

/** What the handler of an operation with this output returns. */
export type Result<Out> =
  Out extends JsonOutput<infer Json>
    ? Json
    : Out extends TableOutput<infer Row, infer Totals>
      ? Rows<Row> & Totals
      : Out extends DocumentOutput<infer Content>
        ? DocumentResult<Content>
        : Out extends DownloadOutput<infer Details>
          ? DownloadResult & Details
          : never;

export function rowSchemaOf({ row }: TableOutput): z.ZodObject {
  const schema = row();
  if (schema instanceof z.ZodObject) return schema;
  throw new TypeError("A table's row must be declared with z.object");
}

export const columnsOf = (output: TableOutput, result?: Rows<unknown>): readonly string[] =>
  result?.columns ?? output.columns ?? Object.keys(rowSchemaOf(output).shape);
