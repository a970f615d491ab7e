import { z } from 'zod';
import type { Source } from '#intake';
import type { Ledger, LoggedHistory, Progress, View } from '#ledger';
import type { Caller, Right } from '#governance';
import type { Answer } from './answer.js';
import { format, knownAt, PAGE_ROWS, paging } from './params.js';
import type { PoolName } from './pool-name.js';

type Shape = z.core.$ZodShape;
type Input<S extends Shape> = z.output<z.ZodObject<S>>;
export type AnyInput = Readonly<Record<string, unknown>>;

interface Described<S extends Shape> {
  /** With `:name` for a parameter. */
  readonly path: string;
  readonly summary: string;
  readonly right: Right;
  /** The path's and the query's parameters. An `index` or `fund` is held to the token's limits before the route runs. */
  readonly input?: S;
}

interface QueryOf<S extends Shape> extends Described<S> {
  /** Where it runs. Without one, on the event loop: only for what takes a millisecond or so. */
  readonly lane?: PoolName | ((input: Input<S>) => PoolName | undefined);
  /** Whether the answer is a table, and so has pages and CSV. */
  readonly table?: boolean;
  readonly pageRows?: number;
  /** On the event loop, it answers from the position before an import that is still being filed, and does not wait. */
  readonly besideImports?: boolean;
  /** The same position, input and rights must give the same answer: it is cached. */
  answer(view: View, input: Input<S>, caller: Caller, history: LoggedHistory): Answer;
}

/** What a route has to work with in its thread. */
export interface Call<I = AnyInput, Body = unknown> {
  readonly ledger: Ledger;
  readonly caller: Caller;
  readonly input: I;
  readonly body: Body;
  /** The uploaded file, for a route that takes one. */
  readonly upload: () => Source;
  /** A path for a download to be written to. It is removed once it is sent. */
  readonly outFile: string;
  readonly progress: Progress;
}

interface TaskOf<S extends Shape, Body> extends Described<S> {
  /** Default: POST. */
  readonly method?: 'GET' | 'POST';
  readonly lane: PoolName | ((input: Input<S>) => PoolName);
  /** A JSON body's schema, or that the body is a file: a large one, or a YAML or JSON document. */
  readonly body?: z.ZodType<Body> | 'file' | 'document';
  readonly table?: boolean;
  /** The media type of a download. */
  readonly produces?: string;
  run(call: Call<Input<S>, Body>): Promise<Answer>;
}

interface LocalOf<S extends Shape, Body> extends Described<S> {
  /** Default: GET. */
  readonly method?: 'GET' | 'POST';
  readonly body?: z.ZodType<Body>;
  readonly table?: boolean;
  readonly produces?: string;
}

interface Resolved {
  /** The method and the path. */
  readonly id: string;
  readonly method: 'GET' | 'POST';
  readonly schema: z.ZodObject;
  readonly table?: boolean;
  readonly produces?: string;
}

export type Query = QueryOf<Shape> & Resolved & { readonly kind: 'query'; readonly body?: undefined };
export type Task = TaskOf<Shape, unknown> & Resolved & { readonly kind: 'task' };
export type Local<S extends Shape = Shape, Body = unknown> = LocalOf<S, Body> & Resolved & { readonly kind: 'local' };

/** One declaration gives a route its controller, its guard, its OpenAPI entry and its job in a thread. */
export type Route = Query | Task | Local;

function resolved(method: Resolved['method'], { path, input }: Described<Shape>, more: Shape): Resolved {
  return { id: `${method} ${path}`, method, schema: z.strictObject({ ...input, ...more }) };
}

const formatOf = ({ table }: { readonly table?: boolean }): Shape => (table ? { format } : {});

/** A question to the ledger at one position. It gets `knownAt` and an ETag. */
export function query<S extends Shape>(route: QueryOf<S>): Route {
  const more = { knownAt, format, ...(route.table && paging(route.pageRows ?? PAGE_ROWS)) };
  return { ...(route as QueryOf<Shape>), ...resolved('GET', route, more), kind: 'query' };
}

/** Work that runs in a thread with a ledger of its own: every write, upload and download. */
export function task<S extends Shape, Body = undefined>(route: TaskOf<S, Body>): Route {
  return {
    ...(route as TaskOf<Shape, unknown>),
    ...resolved(route.method ?? 'POST', route, formatOf(route)),
    kind: 'task',
  };
}

/** Describes a route that is about this node or that streams. A controller method marked with `@Endpoint` serves it. */
export function local<S extends Shape, Body = undefined>(route: LocalOf<S, Body>): Local<S, Body> {
  return { ...route, ...resolved(route.method ?? 'GET', route, formatOf(route)), kind: 'local' };
}
