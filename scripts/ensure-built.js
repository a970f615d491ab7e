// Installs and builds whatever is missing or stale, so that `npm start` and `npm test` need no set-up.
// As npm's `prepare` it does the same for `npm ci`, `npm pack` and an install from a git URL.
import { spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  rmSync,
  statSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const BUILT = 'dist/.built';
const SETTINGS = ['package.json', 'tsconfig.json', 'tsconfig.build.json', 'nest-cli.json'];
const WINDOWS = process.platform === 'win32';
/** Settings that the npm above passes down, and that are about its install, not this folder's. */
const NOT_OURS = /^npm_config_(global|location|prefix|omit|dry_run|allow_scripts)$/i;

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function npm(doing, ...words) {
  console.error(doing);
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !NOT_OURS.test(name)));
  const { status } = spawnSync('npm', words, { env, stdio: ['ignore', 2, 2], shell: WINDOWS });
  if (status !== 0) process.exit(status ?? 1);
}

function install(...flags) {
  npm(
    'Installing dependencies (SQLite may take two minutes to compile)…',
    'ci',
    '--include=dev',
    '--loglevel=error',
    ...flags,
  );
}

function isStale() {
  const sources = ['apps', 'libs', 'bench', 'scripts']
    .flatMap((root) => readdirSync(root, { recursive: true }).map((path) => join(root, path)))
    .filter((path) => !path.endsWith('.spec.ts'));
  return [...sources, ...SETTINGS].some((path) => modified(path) > modified(BUILT));
}

function build() {
  if (!isStale()) return;
  npm('Building…', 'run', '--silent', 'build');
  writeFileSync(BUILT, '');
}

/** The package's global folder, if npm has made that a link to this, its temporary clone of a git URL. */
function linkToClone() {
  const { _PACOTE_NO_PREPARE_: cloning, npm_config_global: global, npm_config_global_prefix: prefix } = process.env;
  if (!cloning || global !== 'true' || !prefix) return undefined;
  const folder = join(prefix, WINDOWS ? '' : 'lib', 'node_modules', 'index-ledger');
  return existsSync(folder) && realpathSync(folder) === realpathSync('.') ? folder : undefined;
}

/**
 * Under `npm install -g git+…`, the npm that should install the clone's dependencies inherits `-g`. It installs none,
 * and puts a link to the clone in place of the folder that the first npm is filling. The clone is then deleted, and
 * the command with it. So the folder is put back, with the dependencies that it lost. The first npm compiles them.
 */
function prepareGlobal(folder) {
  unlinkSync(folder);
  mkdirSync(folder, { recursive: true });
  install('--ignore-scripts');
  build();
  npm('Leaving out the build tools…', 'prune', '--omit=dev', '--include=prod', '--ignore-scripts', '--no-save');
  rmSync(join(folder, 'node_modules'), { recursive: true, force: true });
  cpSync('node_modules', join(folder, 'node_modules'), { recursive: true, verbatimSymlinks: true });
}

function prepare() {
  const folder = linkToClone();
  if (folder) return prepareGlobal(folder);
  if (isStale() && !existsSync('node_modules/typescript')) install();
  build();
}

if (process.env.npm_lifecycle_event === 'prepare') prepare();
else {
  if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) install();
  build();
}
