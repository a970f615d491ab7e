import type { OpenAPIObject } from '@nestjs/swagger';
import { z } from 'zod';
import { groupBy } from '#basics';
import { RIGHTS } from '#governance';
import { VERSION } from '../core/build.js';
import { ROUTE_GROUPS } from '../routes/all.js';
import type { Route } from '../routing/route.js';

function jsonSchemaOf(schema: z.ZodType): z.core.JSONSchema.JSONSchema {
  return { ...z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }), $schema: undefined };
}

const position = z.int().describe('The position of the log that this answer was made at');

const SCHEMAS = {
  Answer: z.looseObject({ position }).describe('The fields are those of the same command with `--format json`'),
  Table: z.looseObject({
    position,
    columns: z.array(z.string()),
    rows: z.array(z.looseObject({})).describe('Decimals are strings, and a cell with no value is null'),
    next: z.string().optional().describe('The `cursor` of the next page, if there is one'),
  }),
  Problem: z.looseObject({
    ...{ type: z.string(), title: z.string(), status: z.int(), detail: z.string(), instance: z.string() },
    kind: z.string(),
    problems: z
      .array(
        z.object({
          ...z.object({ file: z.string(), line: z.int(), column: z.string() }).partial().shape,
          message: z.string(),
        }),
      )
      .optional(),
  }),
};

const named = (name: keyof typeof SCHEMAS): object => ({ schema: { $ref: `#/components/schemas/${name}` } });
const BYTES = { schema: { type: 'string', format: 'binary' } };

function requestBodyOf({ body }: Route): object | undefined {
  if (body === undefined) return undefined;
  if (typeof body === 'string') return { required: body === 'file', content: { 'application/octet-stream': BYTES } };
  return { content: { 'application/json': { schema: jsonSchemaOf(body) } } };
}

function operationOf(route: Route, tag: string): object {
  const { properties = {}, required = [] } = jsonSchemaOf(route.schema);
  const holders = RIGHTS[route.right];
  const content = route.produces
    ? { [route.produces]: BYTES }
    : { 'application/json': named(route.table ? 'Table' : 'Answer'), ...(route.table && { 'text/csv': BYTES }) };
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
      200: { description: 'Done', content },
      ...(route.kind === 'query' && { 304: { description: 'The ETag still stands' } }),
      default: { description: 'Not done', content: { 'application/problem+json': named('Problem') } },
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
      schemas: Object.fromEntries(schemas),
    },
  };
}
