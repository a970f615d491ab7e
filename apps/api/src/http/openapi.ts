import type { OpenAPIObject } from '@nestjs/swagger';
import { z } from 'zod';
import { groupBy } from '#basics';
import { RIGHTS } from '#governance';
import type { Output } from '#operations';
import { VERSION } from '../core/build.js';
import { ROUTE_GROUPS, ROUTES } from '../routes/all.js';
import { responseSchemaOf } from '../routing/response-schema.js';
import type { Route } from '../routing/route.js';

function jsonSchemaOf(schema: z.ZodType): z.core.JSONSchema.JSONSchema {
  return { ...z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }), $schema: undefined };
}

/**
 * The JSON Schema of a response, without details that a client has no use for: the bounds of JavaScript's integers, and
 * that a list is read-only.
 */
function responseJsonSchemaOf(schema: z.ZodType): object {
  const json = z.toJSONSchema(schema, {
    // In zod's `input` mode an object's schema allows extra fields, so a later release is free to add some.
    io: 'input',
    override({ jsonSchema }) {
      delete jsonSchema.readOnly;
      if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
    },
  });
  return { ...json, $schema: undefined };
}

const position = z.int().describe('The position of the log that this answer was made at');

/** What all answers, all tables and all errors have in common. */
const SCHEMAS = {
  Answer: z.looseObject({ position }).describe('Any answer'),
  Table: z.looseObject({
    position,
    columns: z.array(z.string()),
    rows: z.array(z.looseObject({})).describe('Decimals are strings, and a cell with no value is null'),
    next: z.string().optional().describe('The `cursor` of the next page, if there is one'),
  }),
  Problem: z.looseObject({
    ...{ type: z.string(), title: z.string(), status: z.int(), detail: z.string(), instance: z.string() },
    kind: z.string(),
    code: z.string().optional().describe('Says which error it is, whatever the language of `detail`'),
    problems: z
      .array(
        z.object({
          ...z.object({ file: z.string(), line: z.int(), column: z.string() }).partial().shape,
          message: z.string(),
          code: z.string().optional(),
        }),
      )
      .optional(),
  }),
};

const reference = (name: string): object => ({ $ref: `#/components/schemas/${name}` });
const schemaNameOf = (name: string): string => `${name.charAt(0).toUpperCase()}${name.slice(1)}Answer`;
const BYTES = { schema: { type: 'string', format: 'binary' } };

function requestBodyOf({ body }: Route): object | undefined {
  if (body === undefined) return undefined;
  if (typeof body === 'string') return { required: body === 'file', content: { 'application/octet-stream': BYTES } };
  const schema = jsonSchemaOf(body);
  // An empty body is read as an empty object, so the body is optional if all of its fields are.
  return { required: Boolean(schema.required?.length), content: { 'application/json': { schema } } };
}

/**
 * Describes a response's content. A JSON answer has its own schema, followed by the general `Table` or `Answer` schema.
 * Its own comes first because a client generator uses the first where the two overlap.
 */
function contentOf(name: string, output: Output): object {
  if (output.kind === 'download') return { [output.mediaType]: BYTES };
  const allOf = [reference(schemaNameOf(name)), reference(output.kind === 'table' ? 'Table' : 'Answer')];
  return { 'application/json': { schema: { allOf } }, ...(output.kind === 'table' && { 'text/csv': BYTES }) };
}

/**
 * Describes the 202 response of a route that can answer before its work has finished. The body has the schema of the
 * route whose output is `route.accepted`.
 */
function acceptedOf(route: Route): object | undefined {
  const same = route.kind === 'local' && ROUTES.find(({ output }) => output === route.accepted);
  return same ? { 202: { description: 'Started', content: contentOf(same.name, same.output) } } : undefined;
}

function operationOf(route: Route, tag: string): object {
  const { properties = {}, required = [] } = jsonSchemaOf(route.schema);
  const holders = RIGHTS[route.right];
  return {
    operationId: route.id.replace('/v1', '').toLowerCase().replace(/\W+/g, '-'),
    tags: [tag],
    summary: route.summary,
    description: `Roles: ${holders.roles.join(', ')}. ${'limited' in holders ? 'Also' : 'Not'} for a limited token.`,
    parameters: Object.entries(properties).map(([name, schema]) => ({
      name,
      in: route.path.split('/').includes(`:${name}`) ? 'path' : 'query',
      required: required.includes(name),
      description: typeof schema === 'object' ? schema.description : undefined,
      schema,
    })),
    requestBody: requestBodyOf(route),
    responses: {
      200: { description: 'Done', content: contentOf(route.name, route.output) },
      ...acceptedOf(route),
      ...(route.kind === 'query' && { 304: { description: 'The ETag still stands' } }),
      default: { description: 'Not done', content: { 'application/problem+json': { schema: reference('Problem') } } },
    },
  };
}

const probe = (summary: string): object => ({
  get: { tags: ['Service'], summary, security: [], responses: { 200: { description: 'Yes' } } },
});

export function openApiDocument(): OpenAPIObject {
  const tagged = Object.entries(ROUTE_GROUPS).flatMap(([tag, routes]) => routes.map((route) => ({ tag, route })));
  const paths = [...groupBy(tagged, ({ route }) => route.path.replace(/:(\w+)/g, '{$1}'))].map(([path, same]) => {
    const operations = same.map(({ tag, route }) => [route.method.toLowerCase(), operationOf(route, tag)] as const);
    return [path, Object.fromEntries(operations)] as const;
  });
  const schemas = Object.entries(SCHEMAS).map(([name, schema]) => [name, jsonSchemaOf(schema) as object] as const);
  const answers = ROUTES.flatMap(({ name, output }) => {
    const schema = responseSchemaOf(output);
    return schema ? [[schemaNameOf(name), responseJsonSchemaOf(schema)] as const] : [];
  });
  return {
    openapi: '3.1.0',
    info: { title: 'index-ledger', version: VERSION, description: 'An event-sourced ledger for fixed-income indices.' },
    security: [{ token: [] }],
    paths: {
      ...Object.fromEntries(paths),
      '/health': probe('Whether the process is alive'),
      '/ready': probe('Whether the node can reach its store'),
    },
    components: {
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
      schemas: Object.fromEntries([...schemas, ...answers]),
    },
  };
}
