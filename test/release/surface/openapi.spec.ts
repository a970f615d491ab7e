import { it } from 'vitest';
import { openApiDocument } from '../../../apps/api/src/http/openapi.js';
import { expectFrozen } from './frozen.js';

interface Parameter {
  name: string;
  in: string;
  required: boolean;
  schema: object;
}

const PROSE = ['description', 'summary', 'tags', 'info'];

/** What is required is one line, so that requiring more changes a line, where an optional field only adds one. */
function* promisesOf(path: string, node: unknown, namesFields = false): Generator<string> {
  if (typeof node !== 'object' || node === null) return yield `${path} = ${JSON.stringify(node)}`;
  if (Array.isArray(node)) {
    if (node.length === 0) yield `${path} = []`;
    for (const [at, item] of node.entries()) yield* promisesOf(typeof item === 'object' ? `${path} ${at}` : path, item);
    return;
  }
  const fields = node as Record<string, unknown>;
  if (Object.keys(fields).every((name) => PROSE.includes(name))) yield path;
  if (!namesFields && fields.properties) yield `${path} requires [${(fields.required as string[])?.toSorted() ?? ''}]`;
  for (const [name, value] of Object.entries(fields)) {
    if (namesFields) yield* promisesOf(`${path}.${name}`, value);
    else if (name === 'properties') yield* promisesOf(path, value, true);
    // Whatever one part of an `allOf` says is true of the whole.
    else if (name === 'allOf') for (const part of value as object[]) yield* promisesOf(path, part);
    else if (name === 'parameters') yield* parametersOf(path, value as Parameter[]);
    else if (name === 'description' && /^Roles: /.test(String(value))) yield `${path} ${value}`;
    else if (!PROSE.includes(name) && !(name === 'required' && Array.isArray(value))) {
      yield* promisesOf(`${path} ${name}`.trim(), value);
    }
  }
}

function* parametersOf(path: string, parameters: Parameter[]) {
  yield `${path} requires [${parameters.flatMap(({ name, required }) => (required ? [name] : [])).sort()}]`;
  for (const { name, in: place, schema } of parameters) yield* promisesOf(`${path} ${place}:${name}`, schema);
}

interface Schema {
  type?: string | string[];
  const?: unknown;
  enum?: unknown[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  items?: Schema;
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema | boolean;
}

/** An answer may gain a field that is always there, so each field has lines of its own. `?` marks an optional one. */
function* fieldsOfAnswer(path: string, schema: Schema): Generator<string> {
  const { type = [], items, properties = {}, required = [], additionalProperties: others } = schema;
  const values = schema.enum ?? ('const' in schema ? [schema.const] : undefined);
  const leaves = values?.map((value) => JSON.stringify(value)) ?? (items || schema.properties ? [] : [type].flat());
  for (const leaf of leaves) yield `${path}: ${leaf}`;
  for (const choice of schema.anyOf ?? schema.oneOf ?? []) yield* fieldsOfAnswer(path, choice);
  if (items) yield* fieldsOfAnswer(`${path}[]`, items);
  if (typeof others === 'object') yield* fieldsOfAnswer(`${path}.*`, others);
  for (const [name, field] of Object.entries(properties)) {
    // A rule book's fields are promised with the library's type for it.
    if (name === 'rulebook') yield `${path}.rulebook: a rule book`;
    else yield* fieldsOfAnswer(`${path}.${name}${required.includes(name) ? '' : '?'}`, field);
  }
}

it('keeps the routes, parameters, bodies, answers and roles of the OpenAPI description', () => {
  const { paths, components, ...rest } = JSON.parse(JSON.stringify(openApiDocument()));
  const { Answer, Table, Problem, ...answers } = components.schemas;
  expectFrozen('openapi', [
    ...promisesOf('', { ...paths, ...rest, components: { ...components, schemas: { Answer, Table, Problem } } }),
    ...Object.entries<Schema>(answers).flatMap(([name, schema]) => [...fieldsOfAnswer(`answer ${name}`, schema)]),
  ]);
});
