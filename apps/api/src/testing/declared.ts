import { expect } from 'vitest';
import { ROUTES } from '../routes/all.js';
import { responseSchemaOf } from '../routing/response-schema.js';

const WITH_JSON = ROUTES.flatMap((route) => {
  const schema = responseSchemaOf(route.output);
  const pattern = new RegExp(`^${route.id.replace(/:\w+/g, '[^/]+')}$`);
  const accepted = route.kind === 'local' && route.accepted ? responseSchemaOf(route.accepted) : undefined;
  return schema ? [{ id: route.id, pattern, schema, accepted }] : [];
});

const checked = new Set<string>();

/** Fails unless a successful answer fits its route's schema, and has no field that the schema does not declare. */
export function expectDeclared(method: string, path: string, status: number, json: unknown) {
  const route = WITH_JSON.find(({ pattern }) => pattern.test(`${method} ${path.replace(/\?.*/, '')}`));
  if (route === undefined) return;
  const { data, error } = (status === 202 ? route.accepted! : route.schema).safeParse(json);
  expect(error?.issues, `${method} ${path} does not fit its schema`).toBeUndefined();
  // Parsing drops every field that is not declared.
  expect(json, `${method} ${path} has fields that its schema lacks`).toEqual(data);
  checked.add(route.id);
}

/** The routes with a JSON answer that have not been checked in this process yet. */
export const uncheckedRoutes = () => WITH_JSON.map(({ id }) => id).filter((id) => !checked.has(id));
