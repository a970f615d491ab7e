import type { Problem } from '#basics';
import { language } from '../words/language.js';
import { queryOf, type Params } from './address.js';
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

export interface Table<Row> {
  readonly columns: readonly string[];
  readonly rows: readonly Row[];
  readonly next?: string;
}

export type Written<T> = T & { readonly position: number };

/** A path of the service, with each value escaped. */
export const route = (parts: TemplateStringsArray, ...values: readonly (string | number)[]): string =>
  String.raw(parts, ...values.map(encodeURIComponent));

export async function request(path: string, params: Params = {}, init: RequestInit = {}): Promise<Response> {
  const { token = '' } = session.get();
  const headers = {
    authorization: `Bearer ${encodeURIComponent(token)}`,
    'accept-language': language(),
    'x-index-ledger-client': 'console',
  };
  const response = await fetch(`v1/${path}${queryOf(params)}`, { ...init, headers }).catch(() => {
    throw new RequestError({ kind: init.method === 'POST' ? 'unanswered' : 'unreachable', detail: '' });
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
export function parseAnswer<T>(text: string): T {
  const answer = JSON.parse(text) as Fields & { readonly rows?: readonly Fields[] };
  for (const fields of [answer, ...(answer.rows ?? [])]) for (const name in fields) fields[name] ??= undefined;
  return answer as T;
}

export const get = async <T>(path: string, params?: Params, signal?: AbortSignal): Promise<T> =>
  parseAnswer<T>(await (await request(path, params, { signal })).text());

export async function post<T>(path: string, body: Blob | object, params?: Params): Promise<T> {
  const sent = body instanceof Blob ? body : JSON.stringify(body);
  return parseAnswer<T>(await (await request(path, params, { method: 'POST', body: sent })).text());
}

export function save(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
