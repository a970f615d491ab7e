import type { FastifyRequest } from 'fastify';
import { isIsoDate, message, parseOrRefuse, required } from '#basics';
import { seesFund, seesIndex, type Caller } from '#governance';
import { Problem, unseen } from '../routing/problem.js';
import { readerOf, type Reader } from '../routing/reader.js';
import type { AnyInput, Route } from '../routing/route.js';
import { readJson } from './bodies.js';

export interface ParsedRequest {
  readonly caller: Caller;
  /** The parameters of the path and the query string. */
  readonly input: AnyInput;
  /** The JSON body, if the route takes one. An uploaded file is left unread. */
  readonly body: unknown;
  /** Whether the answer is wanted as CSV. */
  readonly csv: boolean;
  readonly reader: Reader;
}

function inputOf(route: Route, { params, query }: FastifyRequest, caller: Caller): AnyInput {
  const given = { ...(query as object), ...(params as object) };
  // `parseOrRefuse` gives readable errors but is slower, so it runs only on input that has failed `safeParse`.
  const input =
    route.schema.safeParse(given).data ?? parseOrRefuse(route.schema, given, message('request.the-address'), 'usage');
  for (const index of [input.index ?? []].flat() as string[])
    if (!seesIndex(caller, index)) throw unseen('index', index);
  for (const fund of [input.fund ?? []].flat() as string[]) if (!seesFund(caller, fund)) throw unseen('fund', fund);
  const { from, to } = input as { readonly from?: string; readonly to?: string };
  // A reversed range is refused, because an empty answer would look like a period in which nothing happened.
  if (from && to && from > to && isIsoDate(from) && isIsoDate(to))
    throw new Problem('usage', message('input.backwards-range', { from, to }));
  return input;
}

function wantsCsv({ table }: Route, { format }: AnyInput, { headers: { accept = '' } }: FastifyRequest): boolean {
  if (format === 'csv' && !table) throw new Problem('not-acceptable', message('request.no-csv'));
  if (format !== undefined || !table || !accept.includes('csv')) return format === 'csv';
  const quality = (type: string): number => {
    const range = accept.split(',').find((part) => part.trim().startsWith(type));
    return range === undefined ? 0 : Number(/;\s*q=([\d.]+)/.exec(range)?.[1] ?? 1);
  };
  return quality('text/csv') > quality('application/json');
}

/** Validates a request against its route's schemas, and refuses an index or fund that the token may not see. */
export async function parseRequest(route: Route, request: FastifyRequest): Promise<ParsedRequest> {
  const caller = required(request.caller, 'the caller');
  const input = inputOf(route, request, caller);
  const body = typeof route.body === 'object' ? await readJson(request.raw, route.body) : undefined;
  return { caller, input, body, csv: wantsCsv(route, input, request), reader: readerOf(request.headers) };
}
