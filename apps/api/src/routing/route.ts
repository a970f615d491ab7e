import { z } from 'zod';
import type { Caller, Right } from '#governance';
import type { Source } from '#intake';
import type { Ledger, LoggedHistory, Progress, View } from '#ledger';
import type { Fields, JsonOutput, Output, Pool } from '#operations';
import type { Answer } from './answer.js';
import { asParameter, format } from './params.js';

export type AnyInput = Readonly<Record<string, unknown>>;
type Method = 'GET' | 'POST';

/** What the controllers, the guard and the OpenAPI description know of any route. */
export interface Described<Id extends string = string, Out extends Output = Output> {
  /** The method and the path, such as `GET /v1/indices/:index`. */
  readonly id: Id;
  /** In camel case. The controller's method and the response's schema are named after it. */
  readonly name: string;
  readonly method: Method;
  readonly path: string;
  readonly summary: string;
  readonly right: Right;
  /** The parameters of the path and the query string. An `index` or `fund` must be within the token's limits. */
  readonly schema: z.ZodObject;
  readonly output: Out;
  /** Whether the answer is a table, which may also be sent as CSV. */
  readonly table: boolean;
  /** The media type of a download or a stream. */
  readonly produces?: string;
}

/** The route of a query. It takes `knownAt`, and its answers are cached and have ETags. */
export interface Query extends Described {
  readonly kind: 'query';
  readonly body?: undefined;
  readonly pageRows: number;
  readonly besideImports?: boolean;
  /** The pool of threads that runs it, or none for the event loop. */
  pool(input: AnyInput): Pool | undefined;
  answer(view: View, input: AnyInput, caller: Caller, history: LoggedHistory): Answer;
}

/** What a task has to work with in its thread. */
export interface Call {
  readonly ledger: Ledger;
  readonly caller: Caller;
  readonly input: AnyInput;
  readonly body: unknown;
  /** The uploaded file, for a route that takes one. */
  readonly upload: () => Source;
  /** A path for a download to be written to. The file is removed once it has been sent. */
  readonly outFile: string;
  readonly progress: Progress;
}

/** The route of a task. It always runs in a thread, which has the ledger open for itself. */
export interface Task extends Described {
  readonly kind: 'task';
  /** The schema of a JSON body. For an upload it is `file` (may be large) or `document` (at most 1 MiB). */
  readonly body?: z.ZodType | 'file' | 'document';
  pool(input: AnyInput): Pool;
  run(call: Call): Promise<Answer>;
}

/** A route that streams, or is about this node. A controller method that is marked with `@Endpoint` serves it. */
export interface Local<
  Id extends string = string,
  In extends Fields = Fields,
  Body = z.ZodType,
  Out extends Output = Output,
> extends Described<Id, Out> {
  readonly kind: 'local';
  readonly input?: In;
  readonly body?: Body;
  /** The body of its 202 response, for a route that can answer before its work has finished. */
  readonly accepted?: JsonOutput;
}

export type Route = Query | Task | Local;

type Description<Id extends string, Out extends Output> = Pick<
  Described<Id, Out>,
  'id' | 'name' | 'summary' | 'right' | 'output'
>;

export function described<Id extends string, Out extends Output>(
  { id, name, summary, right, output }: Description<Id, Out>,
  parameters: Fields,
): Described<Id, Out> {
  const [method, path] = id.split(' ') as [Method, string];
  const table = output.kind === 'table';
  const inputs = Object.entries({ ...parameters, ...(table && { format }) });
  const schema = z.strictObject(Object.fromEntries(inputs.map(([key, input]) => [key, asParameter(input)])));
  const produces = output.kind === 'download' ? output.mediaType : undefined;
  return { id, name, method, path, summary, right, schema, output, table, produces };
}

export function local<
  const Id extends `${Method} /${string}`,
  Out extends Output,
  In extends Fields = Record<never, never>,
  Body extends z.ZodType = never,
>(route: Description<Id, Out> & Pick<Local<Id, In, Body>, 'input' | 'body' | 'accepted'>): Local<Id, In, Body, Out> {
  return { ...route, ...described(route, route.input ?? {}), kind: 'local' };
}
