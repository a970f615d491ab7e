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

it('keeps the routes, parameters, bodies and roles of the OpenAPI description', () => {
  const { paths, ...rest } = JSON.parse(JSON.stringify(openApiDocument()));
  expectFrozen('openapi', promisesOf('', { ...paths, ...rest }));
});
