import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import type { ICruiseResult } from 'dependency-cruiser';
import { beforeAll, expect, it } from 'vitest';
import { ROOT } from './support/cli.js';

type Import = readonly [from: string, to: string];

const ROOMS =
  'basics bonds engine log intake ledger market indices intraday governance audit delivery operations'.split(' ');

/** Each rule, with imports that break it. The first import of a case is the one that is reported. */
const FORBIDDEN: readonly (readonly [rule: string, ...imports: Import[]])[] = [
  ...ROOMS.map((room, at): [string, Import] => [
    `room-order-${room}`,
    [`libs/${room}/src/upward`, at + 1 < ROOMS.length ? `libs/${ROOMS[at + 1]}/src/index` : 'apps/cli/src/main'],
  ]),
  ['room-is-listed', ['apps/cli/src/unlisted', 'libs/unlisted/src/index']],
  ['log-knows-nothing-of-indices', ['libs/log/src/knowing', 'libs/engine/src/index']],
  ['through-the-index', ['apps/cli/src/deep', 'libs/market/src/inner']],
  ['no-file-rings', ['apps/files/src/a', 'apps/files/src/b'], ['apps/files/src/b', 'apps/files/src/a']],
  [
    'no-folder-rings',
    ['apps/folders/src/a/one', 'apps/folders/src/b/two'],
    ['apps/folders/src/b/one', 'apps/folders/src/a/two'],
  ],
  ['resolvable', ['apps/cli/src/broken', 'apps/cli/src/missing']],
];

const ALLOWED: readonly Import[] = [
  ['libs/audit/src/downward', 'libs/ledger/src/index'],
  ['libs/ledger/src/whole.spec', 'libs/operations/src/inner'],
  ['apps/cli/src/early', 'libs/audit/src/verify/second-thread'],
];

let violations: ICruiseResult['summary']['violations'];

// One run over a made-up tree, in which every import is of types alone: those are the easiest to miss.
beforeAll(() => {
  const folder = mkdtempSync(join(tmpdir(), 'import-rules-'));
  const append = (file: string, text: string) => {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, `${file}.ts`), text, { flag: 'a' });
  };
  for (const [from, to] of [...FORBIDDEN.flatMap(([, ...imports]) => imports), ...ALLOWED]) {
    append(from, `import type { T } from './${relative(dirname(from), to)}.js';\n`);
    if (!to.endsWith('missing')) append(to, '');
  }
  const cruiser = join(ROOT, 'node_modules/dependency-cruiser/bin/dependency-cruise.mjs');
  const flags = ['--config', join(ROOT, '.dependency-cruiser.js'), '--output-type', 'json'];
  const { stdout } = spawnSync(process.execPath, [cruiser, 'apps', 'libs', ...flags], {
    cwd: folder,
    encoding: 'utf8',
  });
  violations = (JSON.parse(stdout) as ICruiseResult).summary.violations;
  return () => rmSync(folder, { recursive: true });
});

const rulesBrokenBy = (path: string) =>
  violations.filter(({ from }) => from.replace(/\.ts$/, '') === path).map(({ rule }) => rule.name);

it.each(FORBIDDEN)('%s refuses what it is meant to', (rule, [from]) => {
  expect(rulesBrokenBy(rule === 'no-folder-rings' ? dirname(from) : from)).toEqual([rule]);
});

it.each(ALLOWED)('%s may import %s', (from) => {
  expect(rulesBrokenBy(from)).toEqual([]);
});
