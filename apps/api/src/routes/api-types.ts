// The types of every route, taken from the declarations. The console imports them, and none of the service's code.
import type { z } from 'zod';
import type {
  DeclaredOperation,
  DocumentOutput,
  GivenValues,
  JsonOutput,
  KnownAtOf,
  Operation,
  TableOutput,
} from '#operations';
import type { LOCAL_ROUTES } from './local.js';

interface Positioned {
  readonly position: number;
}

/** A table row as it is sent. A cell with no value has the type `Empty`. */
type SentRow<Row, Empty> = [Empty] extends [undefined]
  ? Row
  : { readonly [Name in keyof Row]: undefined extends Row[Name] ? Row[Name] | Empty : Row[Name] };

export interface SentTable<Row> extends Positioned {
  readonly columns: readonly string[];
  readonly rows: readonly Row[];
  readonly next?: string;
}

/** The JSON of an answer. A download or a stream has none. */
type Sent<Out, Empty> =
  Out extends JsonOutput<infer Result>
    ? Result & Positioned
    : Out extends TableOutput<infer Row, infer Totals>
      ? SentTable<SentRow<Row, Empty>> & Totals
      : Out extends DocumentOutput<infer Content>
        ? Content
        : never;

type PathNames<Path> = Path extends `${string}:${infer Name}/${infer Rest}`
  ? Name | PathNames<Rest>
  : Path extends `${string}:${infer Name}`
    ? Name
    : never;

type Given<Op extends Operation> = GivenValues<ReturnType<NonNullable<Op['input']>>>;

type TableParameters<Op extends Pick<Operation, 'output'>> = Op['output'] extends { readonly kind: 'table' }
  ? { readonly format?: 'json' | 'csv' } & (Op extends { readonly kind: 'query' }
      ? { readonly limit?: number; readonly cursor?: string }
      : unknown)
  : unknown;

type Request<Op extends Operation, Id = NonNullable<Op['route']>> = 'file' extends keyof Given<Op>
  ? { readonly input: Omit<Given<Op>, 'file'> & { readonly name?: string } & TableParameters<Op>; readonly body: Blob }
  : Id extends `GET ${string}`
    ? { readonly input: Given<Op> & KnownAtOf<Op> & TableParameters<Op>; readonly body: undefined }
    : {
        readonly input: Pick<Given<Op>, PathNames<Id> & keyof Given<Op>>;
        readonly body: Omit<Given<Op>, PathNames<Id>>;
      };

type LocalRoute = (typeof LOCAL_ROUTES)[keyof typeof LOCAL_ROUTES];

/**
 * For each route, by an id such as `GET /v1/indices/:index/levels`: the parameters of its path and query string as
 * `input`, its `body`, and its `output`. A client that turns empty cells into undefined uses `ApiRoutes<undefined>`.
 */
export type ApiRoutes<Empty = null> = {
  readonly [Op in DeclaredOperation as NonNullable<Op['route']>]: Request<Op> & {
    readonly output: Sent<Op['output'], Empty>;
  };
} & {
  readonly [Route in LocalRoute as Route['id']]: {
    readonly input: GivenValues<NonNullable<Route['input']>> & TableParameters<Route>;
    readonly body: [NonNullable<Route['body']>] extends [never] ? undefined : z.input<NonNullable<Route['body']>>;
    readonly output: Sent<Route['output'], Empty>;
  };
};
