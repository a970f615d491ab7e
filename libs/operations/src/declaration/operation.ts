import type { z } from 'zod';
import type { Caller, Right } from '#governance';
import type { KnownAt, Ledger, LoggedHistory, Progress, View } from '#ledger';
import type { Output, Result } from './output.js';

/** An operation's inputs, by name. Each is a flag or an argument, a parameter of the route, and a library option. */
export type Fields = Readonly<Record<string, z.ZodType>>;
type NoFields = Record<never, never>;

/** The values of fields after validation. */
export type Values<Of extends Fields> = keyof Of extends never ? unknown : z.output<z.ZodObject<Of>>;
/** The values of fields as a caller gives them. */
export type GivenValues<Of extends Fields> = keyof Of extends never ? unknown : z.input<z.ZodObject<Of>>;

type RequiredName<Of extends Fields> = {
  [Name in keyof Of & string]: undefined extends z.input<Of[Name]> ? never : Name;
}[keyof Of & string];

/** The service's pools of threads that run operations. docs/api.md says what each is for. */
export type Pool = 'writes' | 'queries' | 'audit' | 'urgent' | 'live';

export type RouteId = `${'GET' | 'POST'} /v1/${string}`;

export interface QueryContext {
  /** The ledger as it was known at the position that was asked for. */
  readonly view: View;
  readonly history: LoggedHistory;
  readonly caller: Caller;
}

export interface TaskContext {
  readonly ledger: Ledger;
  readonly caller: Caller;
  /** True in the service. The command line and the library open the store themselves, and need no token. */
  readonly hasToken: boolean;
  readonly progress?: Progress;
  /** Writes the file of an operation whose output is a download. */
  readonly save: (pieces: Iterable<string | Buffer> | AsyncIterable<Buffer>) => Promise<void>;
}

interface Declaration<Name, In extends Fields, Local extends Fields, Out, Args, Route> {
  /** In camel case. For a query, it is the name of the library's method. */
  readonly name: Name;
  /** One line, for `--help` and the OpenAPI description. */
  readonly summary: string;
  /** The right that a token needs. `RIGHTS` says which roles hold it. */
  readonly right: Right;
  /** The words of its command, such as `decision list`. */
  readonly command?: string;
  /** The method and path of its route. `:index` in the path takes the input `index`. */
  readonly route?: Route;
  /** The required inputs that the command and the library's method take by position, in order. */
  readonly args?: Args;
  /** The service checks an input named `index` or `fund` against the token's limits. One named `file` is the body. */
  readonly input?: () => In;
  /** Optional inputs that the service never accepts, such as the path of a private key. */
  readonly localInput?: () => Local;
  readonly output: Out;
  /** Refuses inputs that are each valid, but do not go together. It runs before the ledger is opened. */
  check?(this: void, input: NoInfer<Values<In & Local>>): void;
}

interface QueryDeclaration<Name, In extends Fields, Local extends Fields, Out, Args, Route> extends Declaration<
  Name,
  In,
  Local,
  Out,
  Args,
  Route
> {
  /** Where the service runs it. Default: `queries`. `event-loop` is only for what takes a millisecond or so. */
  readonly pool?: Pool | 'event-loop' | ((input: NoInfer<Values<In>>) => Pool | 'event-loop');
  /** While the service indexes a large import, answer from the position before it instead of waiting. */
  readonly besideImports?: boolean;
  /** The same position, input and rights must always give the same result, because the service caches it. */
  handle(this: void, input: NoInfer<Values<In & Local>>, context: QueryContext): NoInfer<Result<Out>>;
}

interface TaskDeclaration<Name, In extends Fields, Local extends Fields, Out, Args, Route> extends Declaration<
  Name,
  In,
  Local,
  Out,
  Args,
  Route
> {
  /** Where the service runs it. Default: `writes`. */
  readonly pool?: Pool;
  /** Set if its `file` is a small YAML, JSON or text document. The service then accepts only 1 MiB. */
  readonly upload?: 'document';
  handle(this: void, input: NoInfer<Values<In & Local>>, context: TaskContext): Promise<NoInfer<Result<Out>>>;
}

export type Query<Name, In extends Fields, Local extends Fields, Out, Args, Route> = QueryDeclaration<
  Name,
  In,
  Local,
  Out,
  Args,
  Route
> & { readonly kind: 'query' };

export type Task<Name, In extends Fields, Local extends Fields, Out, Args, Route> = TaskDeclaration<
  Name,
  In,
  Local,
  Out,
  Args,
  Route
> & { readonly kind: 'task' };

/** Declares a question to the ledger at one position. Every query also takes `knownAt`. */
export function query<
  const Name extends string,
  Out extends Output,
  In extends Fields = NoFields,
  Local extends Fields = NoFields,
  const Args extends readonly [RequiredName<In>?, RequiredName<In>?] = [],
  const Route extends RouteId = never,
>(declaration: QueryDeclaration<Name, In, Local, Out, Args, Route>): Query<Name, In, Local, Out, Args, Route> {
  return { ...declaration, kind: 'query' };
}

/** Declares any other work: a write, or a read that also depends on a file, a key or the clock. */
export function task<
  const Name extends string,
  Out extends Output,
  In extends Fields = NoFields,
  Local extends Fields = NoFields,
  const Args extends readonly RequiredName<In>[] = [],
  const Route extends RouteId = never,
>(declaration: TaskDeclaration<Name, In, Local, Out, Args, Route>): Task<Name, In, Local, Out, Args, Route> {
  return { ...declaration, kind: 'task' };
}

/** An operation without its specific types, for code that handles all operations alike. */
export interface Operation extends Omit<
  Declaration<string, Fields, Fields, Output, readonly string[], RouteId>,
  'check'
> {
  readonly kind: 'query' | 'task';
}

type AnyQuery = Query<string, Fields, Fields, Output, readonly string[], RouteId>;
type AnyTask = Task<string, Fields, Fields, Output, readonly string[], RouteId>;

/** Forgets an operation's own types, so that it can be run on any input that its fields have validated. */
export const untyped = (operation: Operation): AnyQuery | AnyTask => operation as AnyQuery | AnyTask;

/** The fields that the command line and the library take, except a query's `knownAt`. */
export type FieldsOf<Op extends Operation> = ReturnType<NonNullable<Op['input']>> &
  ReturnType<NonNullable<Op['localInput']>>;

export type KnownAtOf<Op extends Operation> = Op['kind'] extends 'query' ? { readonly knownAt?: KnownAt } : unknown;
export type InputOf<Op extends Operation> = Values<FieldsOf<Op>> & KnownAtOf<Op>;
export type ResultOf<Op extends Operation> = Result<Op['output']>;
