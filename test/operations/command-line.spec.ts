import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { fieldLines } from '../../apps/cli/src/output/plain.js';
import { FIRST, unpacked } from '../release/fixtures.js';
import { command } from '../release/in-process.js';
import { scratchFolder, succeed, usersEnvironment } from '../release/processes.js';
import { BIN } from '../support/cli.js';

const scratch = scratchFolder();
const ledger = unpacked(FIRST, scratch);
const BACKWARDS = 'changes deposit --from 2024-03-01 --to 2024-02-01';

describe('the language', () => {
  it('is English unless --lang or INDEX_LEDGER_LANG says Korean, and the flag wins', async () => {
    const [english, korean] = [/^--from 2024-03-01 is after --to/, /^--from 2024-03-01이 --to 2024-02-01보다 늦습니다/];
    expect((await command(ledger, BACKWARDS)).stderr).toMatch(english);
    expect((await command(ledger, `${BACKWARDS} --lang ko`)).stderr).toMatch(korean);
    vi.stubEnv('INDEX_LEDGER_LANG', 'ko');
    onTestFinished(() => void vi.unstubAllEnvs());
    expect((await command(ledger, BACKWARDS)).stderr).toMatch(korean);
    expect((await command(ledger, `${BACKWARDS} --lang en`)).stderr).toMatch(english);
  });

  it('applies to warnings, and to the notes inside an answer', async () => {
    const closed = await command(ledger, 'close --through 2024-03-04 --dry-run --lang ko');
    expect(closed.stderr).toContain('모의 실행이므로 아무것도 공표하지 않았습니다.');
    const file = join(scratch, 'fixings.csv');
    writeFileSync(file, 'date,series,value\n03/13/2024,OTHER,3.65\n');
    const { stdout } = await command(ledger, `import fixings ${file} --dry-run --lang ko --format json`);
    expect(JSON.parse(stdout).understood.notes).toEqual([expect.stringMatching(/[가-힣]/)]);
    expect(stdout).not.toContain('$messages');
  });
});

it.each([
  ['--lang ko levels', '필수 인수가 빠졌습니다'],
  ['levels deposit --view none --lang ko', '허용되지 않는 값입니다'],
  ['levels deposit --decimals 99', '--decimals "99"'],
])('says what is wrong with the command line: %s', async (line, said) => {
  expect(await command(ledger, line)).toMatchObject({ code: 2, stderr: expect.stringContaining(said) });
});

describe('a failure in the format json', () => {
  it.each([
    [BACKWARDS, 2, { kind: 'usage', code: 'input.backwards-range', problems: [] }],
    ['levels deposit --decimals many', 2, { problems: [{ code: 'input.whole-number' }] }],
    ['levels deposit --no-such-flag', 2, { kind: 'usage', code: 'cli.syntax' }],
    [`head --ledger ${join(scratch, 'none')}`, 1, { kind: 'not-found', code: 'store.no-ledger' }],
  ])('has a code on standard output, and its message on standard error: %s', async (line, exitCode, expected) => {
    const { code, stdout, stderr } = await command(ledger, `--format json ${line}`);
    const { error } = JSON.parse(stdout);
    expect([code, error]).toMatchObject([exitCode, expected]);
    expect(stderr).toContain(error.message);
  });
});

it('prints a result that has no printing of its own as a line for each field, and a table for each list', () => {
  const [price, tags, heading, table] = fieldLines({
    price: '101.5',
    flows: [{ date: '2024-06-10' }, { date: '2024-12-10', amount: '2' }],
    note: undefined,
    tags: ['a'],
  });
  expect([price, tags, heading]).toEqual(['price        101.5', 'tags         ["a"]', '\nflows']);
  expect(table).toMatchObject({ columns: ['date', 'amount'] });
});

describe('starting', () => {
  /** The address of every module that a command line loads. */
  async function loadedBy(...words: string[]) {
    const hooks = join(scratch, 'hooks.mjs');
    writeFileSync(
      hooks,
      `import { writeSync } from 'node:fs';
       export const load = (url, context, next) => (writeSync(2, url + '\\n'), next(url, context));`,
    );
    const register = `data:text/javascript,import { register } from 'node:module'; register('${pathToFileURL(hooks)}')`;
    const env = usersEnvironment();
    const { stderr } = await succeed(process.execPath, ['--import', register, BIN, ...words], { cwd: scratch, env });
    return stderr.split('\n').filter((url) => url.startsWith('file:'));
  }

  it.each(['--version', '--help', 'levels --help'])('%s loads none of the libraries', async (line) => {
    const code = (await loadedBy(...line.split(' '))).map((url) => readFileSync(new URL(url), 'utf8')).join('');
    expect(code).toContain('A first ledger:');
    expect(code).not.toMatch(/ZodError|class LedgerError|LedgerError = class/);
  });

  it('a query loads no part of Nest', async () => {
    const loaded = await loadedBy('levels', 'deposit', '--ledger', ledger);
    expect(loaded).toContainEqual(expect.stringContaining('run-command'));
    expect(loaded.filter((url) => /@nestjs|fastify|apps\/api/.test(url))).toEqual([]);
  });
});
