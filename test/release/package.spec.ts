import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { beforeAll, describe, expect, it } from 'vitest';
import { ROOT } from '../support/cli.js';
import { scratchFolder, succeed, usersEnvironment } from './processes.js';

const scratch = scratchFolder();
const [prebuilds, repository, builds] = [join(scratch, 'prebuilds'), join(scratch, 'git'), join(scratch, 'builds')];
// Tarballs come from npm's cache. Version lists are asked for afresh, since a stale one can lack what a fresh one needs.
const env = {
  ...usersEnvironment(),
  npm_config_better_sqlite3_local_prebuilds: prebuilds,
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_update_notifier: 'false',
};

/** Three installs at once would otherwise crowd out the tests that run beside them. */
const run = (cwd: string, ...words: string[]) => succeed('nice', ['-n', '5', ...words], { cwd, env });
const git = (...words: string[]) =>
  run(repository, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid', ...words);
const manifestIn = (folder: string) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

function folder(name: string, manifest?: object) {
  mkdirSync(join(scratch, name), { recursive: true });
  if (manifest) writeFileSync(join(scratch, name, 'package.json'), JSON.stringify(manifest));
  return join(scratch, name);
}

const SQLITE = join(ROOT, 'node_modules/better-sqlite3');
const { version: sqliteVersion } = manifestIn(SQLITE);

/** The override keeps to the SQLite that the checkout has compiled. */
const project = (name: string) =>
  folder(name, { name, private: true, type: 'module', overrides: { 'better-sqlite3': sqliteVersion } });

/** Offers the checkout's binary under the name that better-sqlite3 looks for before it downloads or compiles one. */
async function offerCompiledSqlite() {
  const target = `node-v${process.versions.modules}-${process.platform}-${process.arch}`;
  const archive = join(folder('prebuilds'), `better-sqlite3-v${sqliteVersion}-${target}.tar.gz`);
  await run(SQLITE, 'tar', '-czf', archive, 'build/Release/better_sqlite3.node');
}

async function commitWithBuild(branch: string, build: string, changes?: object) {
  const manifest = { ...manifestIn(ROOT), ...changes };
  manifest.scripts.build = `echo ${branch} >> '${builds}' && ${build}`;
  writeFileSync(join(repository, 'package.json'), JSON.stringify(manifest));
  await git('checkout', '--quiet', '-b', branch);
  await git('add', '--all');
  await git('commit', '--quiet', '--no-gpg-sign', '--message', branch);
}

/**
 * The working tree as a repository. Each build is counted. The branch `built` is really built, though its types are not
 * checked again. Building twice would prove nothing more, so `copied` has one build tool, checks that it was installed,
 * and takes the checkout's output.
 */
async function makeRepository() {
  const { stdout } = await run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of stdout.split('\0').filter((path) => path && existsSync(join(ROOT, path)))) {
    cpSync(join(ROOT, file), join(repository, file));
  }
  await git('init', '--quiet');
  const settings = JSON.parse(readFileSync(join(ROOT, 'tsconfig.build.json'), 'utf8'));
  settings.compilerOptions.noCheck = true;
  writeFileSync(join(repository, 'tsconfig.build.json'), JSON.stringify(settings));
  const { scripts, devDependencies } = manifestIn(ROOT);
  await commitWithBuild('built', scripts.build);
  await commitWithBuild('copied', `tsc --version && cp -R '${join(ROOT, 'dist')}' dist`, {
    devDependencies: { typescript: devDependencies.typescript },
  });
}

const buildsOf = (branch: string) =>
  readFileSync(builds, 'utf8')
    .split('\n')
    .filter((line) => line === branch).length;

async function fromTarball() {
  const place = project('from-tarball');
  await run(ROOT, 'npm', 'pack', '--ignore-scripts', '--pack-destination', place);
  await run(place, 'npm', 'install', `./index-ledger-${manifestIn(ROOT).version}.tgz`);
  return { place, bin: join(place, 'node_modules/.bin/index-ledger') };
}

async function fromGit() {
  const place = project('from-git');
  await run(place, 'npm', 'install', `git+file://${repository}#copied`);
  expect(buildsOf('copied')).toBe(1);
  return { place, bin: join(place, 'node_modules/.bin/index-ledger') };
}

async function globallyFromGit() {
  const prefix = folder('global');
  await run(scratch, 'npm', 'install', '--global', '--prefix', prefix, `git+file://${repository}#built`);
  expect(buildsOf('built')).toBe(1);
  return { place: join(prefix, 'lib'), bin: join(prefix, 'bin/index-ledger') };
}

async function whileServing(bin: string, cwd: string, visit: (url: string) => Promise<void>) {
  const service = spawn(bin, ['serve', '--port', '0', '--format', 'json'], { cwd, env });
  const ended = once(service, 'close');
  let log = '';
  service.stderr.on('data', (piece) => (log += piece));
  try {
    const { value: line } = await createInterface(service.stdout)[Symbol.asyncIterator]().next();
    expect(line, log).toBeDefined();
    await visit(JSON.parse(line).url);
  } finally {
    service.kill();
    await ended;
  }
  expect(service.exitCode, log).toBe(0);
}

async function fetched(url: string | URL, init?: RequestInit) {
  const response = await fetch(url, init);
  expect(response.status, String(url)).toBe(200);
  return response;
}

beforeAll(() => Promise.all([offerCompiledSqlite(), makeRepository()]));

// From a git URL, the command is installed globally and the library as a dependency. Each is tried as it would be used.
describe.concurrent.each([
  ['globally from a git URL', globallyFromGit, { command: true, library: false }],
  ['as a dependency from a git URL', fromGit, { command: false, library: true }],
  ['from npm pack', fromTarball, { command: true, library: true }],
])('the package, installed %s', { timeout: 1_200_000 }, (_, install, uses) => {
  let [place, bin] = ['', ''];
  const installed = (...path: string[]) => join(place, 'node_modules/index-ledger', ...path);

  beforeAll(async () => void ({ place, bin } = await install()), 1_200_000);

  it('holds the manual and the examples, and neither sources nor build tools', () => {
    expect(
      readdirSync(installed())
        .filter((name) => name !== 'node_modules')
        .sort(),
    ).toEqual(['README.ko.md', 'README.md', 'bin', 'dist', 'docs', 'examples', 'package.json']);
    for (const owner of [place, installed()]) expect(existsSync(join(owner, 'node_modules/vitest'))).toBe(false);
  });

  it('has its command', async () => {
    expect((await run(place, bin, '--version')).stdout.trim()).toBe(manifestIn(ROOT).version);
  });

  it.runIf(uses.command)('runs the demo, and serves its ledger with the console', async () => {
    await run(place, bin, 'demo', '--ledger', './ledger');
    const token = (await run(place, bin, 'user', 'add', 'desk', '--role', 'operator')).stdout.trim();
    const headers = { authorization: `Bearer ${token}` };
    await whileServing(bin, place, async (url) => {
      const page = await (await fetched(url)).text();
      const script = /<script[^>]* src="([^"]+)"/.exec(page)?.[1] ?? expect.unreachable(`No script in ${page}`);
      expect((await fetched(new URL(script, url))).headers.get('content-type')).toContain('javascript');
      await fetched(`${url}/docs`);
      expect(await (await fetched(`${url}/v1/indices`, { headers })).text()).toContain('kap-financial-1-2y');
      // A write runs in a thread, which loads a file of its own.
      const body = 'date,series,value\n2024-03-04,SYNTHETIC,3.65\n';
      await fetched(`${url}/v1/imports/fixings?name=rates.csv`, { method: 'POST', headers, body });
    });
  });

  it.runIf(uses.library)('type-checks and runs the library example', async () => {
    cpSync(installed('examples/library.ts'), join(place, 'library.mts'));
    // Node's types are all that the project brings, so types that the package forgets to ship are missed.
    mkdirSync(join(place, 'node-types'));
    symlinkSync(join(ROOT, 'node_modules/@types/node'), join(place, 'node-types/node'));
    const flags =
      '--strict --skipDefaultLibCheck --module nodenext --target es2023 --lib es2023 --typeRoots node-types --types node';
    // Both installs have the same declarations, so those are checked in one.
    const declarations = uses.command ? [] : ['--skipLibCheck'];
    await run(place, join(ROOT, 'node_modules/.bin/tsc'), ...flags.split(' '), ...declarations, 'library.mts');
    // 3.65% earns 0.0001 a day, and 7.3% twice that: 1000.1 × 1.0001 = 1000.20001, and 1000.1 × 1.0002 = 1000.30002.
    expect((await run(place, process.execPath, 'library.mjs')).stdout.trim().split('\n')).toEqual([
      'The import was refused.',
      'As first known: 1000.0000 1000.1000 1000.2000',
      'As restated: 1000.0000 1000.1000 1000.3000',
      'Verified.',
    ]);
  });
});
