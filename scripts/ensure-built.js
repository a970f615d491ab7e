// Installs and builds whatever is missing or stale, so that `npm start` and `npm test` need no set-up.
import { spawnSync } from 'node:child_process';
import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const BUILT = 'dist/.built';
const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const sources = ['apps', 'libs', 'bench']
  .flatMap((root) => readdirSync(root, { recursive: true }).map((path) => join(root, path)))
  .filter((path) => !path.endsWith('.spec.ts'));

function npm(doing, ...words) {
  console.error(doing);
  const { status } = spawnSync('npm', words, { stdio: ['ignore', 2, 2], shell: process.platform === 'win32' });
  if (status !== 0) process.exit(status ?? 1);
}

if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) {
  npm('Installing dependencies (SQLite may take two minutes to compile)…', 'ci', '--include=dev', '--loglevel=error');
}
if ([...sources, 'package.json', 'tsconfig.json'].some((path) => modified(path) > modified(BUILT))) {
  npm('Building…', 'run', '--silent', 'build');
  writeFileSync(BUILT, '');
}
