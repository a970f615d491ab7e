import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import openapiTS, { astToString } from 'openapi-typescript';
import { expect, it } from 'vitest';
import { openApiDocument } from '../../apps/api/src/http/openapi.js';
import { Office } from '../../apps/api/src/testing/office.js';
import { scratchFolder, succeed, usersEnvironment } from '../release/processes.js';
import { compilerErrors } from './compile.js';

const scratch = scratchFolder();

/** A user's program. Each `@ts-expect-error` is itself an error if the types are too loose to catch that mistake. */
const CLIENT = `
import type { components, paths } from './api.js';

type Json<Holder> = Holder extends { content: { 'application/json': infer Content } } ? Content : never;
type Levels = paths['/v1/indices/{index}/levels']['get'];
type Close = paths['/v1/closes']['post'];
type Verify = paths['/v1/verification']['post'];

const [url, token] = process.argv.slice(2);

async function send<Route extends { responses: { 200: unknown } }>(path: string, body?: object) {
  const headers = { authorization: 'Bearer ' + token };
  const response = await fetch(url + path, { headers, ...(body && { method: 'POST', body: JSON.stringify(body) }) });
  return (await response.json()) as Json<Route['responses'][200]>;
}

const request: Json<Close['requestBody']> = { through: '2024-03-08', dryRun: true };
const closed = await send<Close>('/v1/closes', request);
const query: Levels['parameters']['query'] = { from: '2024-03-07', view: 'official' };
const { rows } = await send<Levels>('/v1/indices/alpha/levels?' + new URLSearchParams(query));
const verification = await send<Verify>('/v1/verification', {});

const levels: string[] = rows.map((row) => row.level);
const days: number[] = closed.indices.map((index) => index.days);
const outcome: number | string = verification.ok ? verification.checked.publications : verification.divergence.fault;
console.log(JSON.stringify({ levels, days, outcome }));

export function mistakes(decision: components['schemas']['DecisionAnswer']) {
  // @ts-expect-error A figure is text.
  const level: number = rows[0].level;
  // @ts-expect-error A cell may be null.
  const duration: string | undefined = rows[0].duration;
  // @ts-expect-error A close needs a date.
  const body: Json<Close['requestBody']> = { dryRun: true };
  // @ts-expect-error A close needs a body.
  const none: Close['requestBody'] = undefined;
  // @ts-expect-error There is no such status.
  return decision.status === 'passed' && [level, duration, body, none];
}
`;

it('compiles a client against the types that openapi-typescript generates, and that client works', async () => {
  const office = await Office.withIndices();
  const service = await office.serve();
  const description = await service.as().ok('/openapi.json');
  writeFileSync(join(scratch, 'package.json'), '{ "type": "module" }');
  writeFileSync(join(scratch, 'api.ts'), astToString(await openapiTS(description)));
  writeFileSync(join(scratch, 'client.ts'), CLIENT);

  expect(compilerErrors(join(scratch, 'api.ts'))).toEqual([]);
  expect(compilerErrors(join(scratch, 'client.ts'), { noEmit: false })).toEqual([]);
  const words = ['client.js', service.url, office.tokens.operator!];
  const { stdout } = await succeed(process.execPath, words, { cwd: scratch, env: usersEnvironment() });
  expect(JSON.parse(stdout)).toEqual({ levels: ['1000.3000', '1000.4001'], days: [0, 0], outcome: 8 });
});

it('gives every JSON answer a schema of its own, and requires each body that has a required field', () => {
  const { paths, components } = JSON.parse(JSON.stringify(openApiDocument()));
  const operations = Object.values<object>(paths).flatMap(Object.values);
  const own = operations
    .map(({ responses }) => responses[200].content?.['application/json']?.schema)
    .filter((schema) => schema && schema.format !== 'binary')
    .map(({ allOf }) => allOf[0].$ref.split('/').at(-1));
  const { Answer, Table, Problem, ...answers } = components.schemas;
  expect([Answer, Table, Problem]).not.toContain(undefined);
  expect(own.toSorted()).toEqual(Object.keys(answers).sort());

  const bodies = operations.flatMap(({ requestBody }) => (requestBody?.content['application/json'] ? requestBody : []));
  expect(bodies.filter(({ required }) => required).length).toBeGreaterThanOrEqual(6);
  for (const { required, content } of bodies) expect(required).toBe('required' in content['application/json'].schema);
});
