import type { Problem } from '#basics';
import { queryOf, type Params } from './address.js';
import { language } from './language.js';
import type { BodyOf, GetRoute, InputOf, OutputOf, PostRoute, RouteId } from './routes.js';
import { session, setSession } from './session.js';

export interface ProblemDocument {
  readonly kind: string;
  readonly detail: string;
  readonly problems?: readonly Problem[];
  /** Only for a refused import: the publications that it would alter, and whether it may replace the stored values. */
  readonly altered?: readonly unknown[];
  readonly replaceable?: boolean;
}

export class RequestError extends Error {
  constructor(readonly problem: ProblemDocument) {
    super(problem.detail);
  }
}

export const problemOf = (error: unknown): ProblemDocument =>
  error instanceof RequestError ? error.problem : { kind: 'internal', detail: String(error) };

/** The URL of a request. It is relative, so that a proxy can put the service under any path. */
function urlOf(pattern: string, input: Params): string {
  const query = { ...input };
  const path = pattern.replace(/:(\w+)/g, (_, name: string) => {
    delete query[name];
    return encodeURIComponent(String(input[name]));
  });
  return `${path.slice(1)}${queryOf(query)}`;
}

export async function request<Id extends RouteId>(
  route: Id,
  input: InputOf<Id>,
  init: RequestInit = {},
): Promise<Response> {
  const [method, pattern = ''] = route.split(' ');
  const { token = '' } = session.get();
  const headers = {
    authorization: `Bearer ${encodeURIComponent(token)}`,
    'accept-language': language(),
    'x-index-ledger-client': 'console',
  };
  const response = await fetch(urlOf(pattern, input as Params), { ...init, method, headers }).catch(() => {
    throw new RequestError({ kind: method === 'POST' ? 'unanswered' : 'unreachable', detail: '' });
  });
  if (response.ok) return response;
  if (response.status === 401 && session.get().token === token) setSession({ refused: true });
  const fallback = { kind: 'unavailable', detail: `HTTP ${response.status}` };
  const problem = (await response.json().catch(() => fallback)) as Partial<ProblemDocument>;
  throw new RequestError({ ...fallback, ...problem });
}

type Fields = Record<string, unknown>;

/**
 * Turns the nulls of an answer and of its rows into undefined. Nested values, such as an event's data, are left alone.
 */
function parseAnswer<T>(text: string): T {
  const answer = JSON.parse(text) as Fields & { readonly rows?: readonly Fields[] };
  for (const fields of [answer, ...(answer.rows ?? [])]) for (const name in fields) fields[name] ??= undefined;
  return answer as T;
}

export async function get<Id extends GetRoute>(
  route: Id,
  input: InputOf<Id>,
  signal?: AbortSignal,
): Promise<OutputOf<Id>> {
  return parseAnswer(await (await request(route, input, { signal })).text());
}

export async function post<Id extends PostRoute>(
  route: Id,
  input: InputOf<Id>,
  body: BodyOf<Id>,
): Promise<OutputOf<Id>> {
  const sent = body instanceof Blob ? body : JSON.stringify(body);
  return parseAnswer(await (await request(route, input, { body: sent })).text());
}

export function save(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
