// The types of the HTTP API, taken from the operations' declarations. No code of the service reaches the browser.
import type { ApiRoutes } from '../../../api/src/routes/api-types.js';

// `parseAnswer` turns the nulls of an answer and of its rows into undefined. These two types do the same.
type Routes = ApiRoutes<undefined>;
type Parsed<Answer> = {
  [Name in keyof Answer]: null extends Answer[Name] ? NonNullable<Answer[Name]> | undefined : Answer[Name];
};

/** A method and a path, such as `GET /v1/indices/:index/levels`. */
export type RouteId = keyof Routes;
export type GetRoute = Extract<RouteId, `GET ${string}`>;
export type PostRoute = Extract<RouteId, `POST ${string}`>;

/** The parameters of the path and of the query string, together. */
export type InputOf<Id extends RouteId> = Routes[Id]['input'];
export type BodyOf<Id extends RouteId> = Routes[Id]['body'];
export type OutputOf<Id extends RouteId> = Parsed<Routes[Id]['output']>;
export type RowOf<Id extends RouteId> = OutputOf<Id> extends { readonly rows: readonly (infer Row)[] } ? Row : never;

/** The routes that can answer as of a past position. */
export type LedgerRoute = { [Id in GetRoute]: 'knownAt' extends keyof InputOf<Id> ? Id : never }[GetRoute];
