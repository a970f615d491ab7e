import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, cpSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { Client } from '../../apps/api/src/testing/client.js';
import { FIRST, unpacked } from '../release/fixtures.js';
import { FENCED, textOf } from '../release/pages.js';
import { scratchFolder, succeed, usersEnvironment } from '../release/processes.js';
import { ROOT } from '../support/cli.js';
import { compilerErrors } from './compile.js';

const SOURCES = [
  'apps/api',
  'apps/cli',
  'libs',
  'bin',
  'scripts',
  'package.json',
  'tsconfig.json',
  'tsconfig.build.json',
];

const copy = scratchFolder();
const ledger = unpacked(FIRST, copy);
const options = { cwd: copy, env: { ...usersEnvironment(), INDEX_LEDGER: ledger } };
const node = async (...words: string[]) => (await succeed(process.execPath, words, options)).stdout;
const cli = (line: string) => node('bin/index-ledger.js', ...line.split(' '));

/** The page's blocks that start with the name of a file in libs/operations. */
const BLOCKS = [...textOf('docs/architecture.md').matchAll(FENCED)].flatMap(({ 3: code = '' }) => {
  const [, file, text] = /^\/\/ (libs\/operations\/\S+)\n(.*)$/s.exec(code) ?? [];
  return file && text ? [{ file, text }] : [];
});

const PROGRAM = `
import { openLedger } from 'index-ledger';
import type { ApiRoutes } from './dist/apps/api/src/routes/api-types.js';

const ledger = await openLedger(process.argv[2], { actor: 'reader' });
const rows: { date: string; level: string }[] = await ledger.highestLevels('deposit', { days: 2 });
console.log(JSON.stringify(rows));
await ledger.disconnect();

type Route = ApiRoutes['GET /v1/indices/:index/highest-levels'];

export async function mistakes(answer: Route['output']) {
  const input: Route['input'] = { index: answer.rows[0].level, days: 2, knownAt: answer.position };
  // @ts-expect-error The number of days is a number.
  await ledger.highestLevels(input.index, { days: '2' });
  // @ts-expect-error A row has no such field.
  (await ledger.highestLevels('deposit'))[0].duration;
  // @ts-expect-error Nor has the row that the console is sent.
  answer.rows[0].duration;
  // @ts-expect-error The index is required.
  const without: Route['input'] = { days: 2 };
}
`;

describe('a query that is added as docs/architecture.md says, to a copy of the sources', () => {
  let highest: { date: string; level: string }[];

  beforeAll(async () => {
    for (const source of SOURCES) cpSync(join(ROOT, source), join(copy, source), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'));
    for (const { file, text } of BLOCKS) appendFileSync(join(copy, file), text);
    await node('node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json');
    await node('scripts/bundle.js');
    // This index earns interest and nothing else, so its last days are its highest.
    const levels: typeof highest = JSON.parse(await cli('levels deposit --format json'));
    highest = levels
      .slice(-2)
      .reverse()
      .map(({ date, level }) => ({ date, level }));
  }, 600_000);

  it('is one file and one line', () => {
    expect(BLOCKS.map(({ file }) => file.split('/').at(-1))).toEqual(['highest-levels.ts', 'list.ts']);
    expect(BLOCKS[1]!.text.trim().split('\n')).toHaveLength(1);
  });

  it('is a command, with help and validation', async () => {
    expect(JSON.parse(await cli('highest-levels deposit --days 2 --format json'))).toEqual(highest);
    expect(await cli('--help')).toMatch(/highest-levels \[options\] <index> +the days on which an index stood highest/);
    expect(await cli('highest-levels --help')).toMatch(/--days <n> +how many days to list \(default: 5\)/);
    await expect(cli('highest-levels deposit --days 0')).rejects.toThrow(/ended with 2:\s+--days "0": /);
  });

  it('is a route, with its right, its validation and its schema', async () => {
    const tokenOf = async (grant: string) => (await cli(`user add ${grant}`)).trim();
    const [token, limited] = [
      await tokenOf('all --role reader'),
      await tokenOf('one --role reader --index bank-bonds'),
    ];
    const service = spawn(process.execPath, ['bin/index-ledger.js', 'serve', '--port', '0', '--format', 'json'], {
      ...options,
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    onTestFinished(async () => void (service.kill() && (await once(service, 'exit'))));
    const { url } = JSON.parse(String(await once(service.stdout, 'data')));
    const [reader, path] = [new Client(url, token), '/v1/indices/deposit/highest-levels'];

    expect(await reader.ok(`${path}?days=2`)).toMatchObject({ columns: ['date', 'level'], rows: highest });
    expect((await reader.send(`${path}?days=0`)).status).toBe(400);
    expect((await new Client(url).send(path)).status).toBe(401);
    expect((await new Client(url, limited).send(path)).status).toBe(404);
    const { paths, components } = await reader.ok('/openapi.json');
    const { schema } = paths['/v1/indices/{index}/highest-levels'].get.responses[200].content['application/json'];
    expect(schema.allOf).toContainEqual({ $ref: '#/components/schemas/HighestLevelsAnswer' });
    expect(components.schemas.HighestLevelsAnswer.properties.rows.items.required).toEqual(['date', 'level']);
  });

  it('is a typed method of the library, and a typed route for the console', async () => {
    writeFileSync(join(copy, 'program.ts'), PROGRAM);
    expect(compilerErrors(join(copy, 'program.ts'), { noEmit: false, rootDir: copy })).toEqual([]);
    expect(JSON.parse(await node('program.js', ledger))).toEqual(highest);
  });
});
