import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { BIN, OFFLINE, ROOT } from '../support/cli.js';
import { FENCED, PAGES, textOf } from './pages.js';
import { scratchFolder, succeed, usersEnvironment } from './processes.js';

vi.setConfig({ maxConcurrency: 2, testTimeout: 600_000 });

/** What a reader does to get a checkout going. The tests are running in one. */
const SET_UP = /^(git clone|cd|npm start|npm test)\b.*$/gm;
const DEMO = 'index-ledger demo --ledger ./ledger';

/** A page's shell blocks as one script, with every line where the page has it, so that a failure can be found. */
function scriptOf(page: string) {
  const text = textOf(page);
  const lines = text.split('\n').map(() => '');
  for (const { 1: indent = '', 2: language, 3: body = '', index } of text.matchAll(FENCED)) {
    if (language !== 'sh') continue;
    const block = body.split('\n').map((line) => line.slice(indent.length));
    // The closing fence's line: `set -e` lets `a && b` pass when `a` fails.
    block[block.length - 1] = '(exit $?)';
    lines.splice(text.slice(0, index).split('\n').length, block.length, ...block);
  }
  const script = lines.join('\n');
  return page.startsWith('README') ? script.replace(SET_UP, '').replaceAll('npx index-ledger', 'index-ledger') : script;
}

describe('the commands in the manual', () => {
  const scratch = scratchFolder();
  const users = usersEnvironment();
  const env = { ...users, ...OFFLINE, PATH: `${scratch}:${users.PATH}`, HOME: scratch, TMPDIR: scratch };
  writeFileSync(join(scratch, 'index-ledger'), `#!/bin/sh\nexec '${process.execPath}' '${BIN}' "$@"\n`, {
    mode: 0o755,
  });
  let demo: Promise<unknown> | undefined;

  it.concurrent.each(PAGES.filter((page) => scriptOf(page).trim()))('run as %s shows them', async (page) => {
    const cwd = join(scratch, 'pages', page);
    mkdirSync(cwd, { recursive: true });
    cpSync(join(ROOT, 'examples'), join(cwd, 'examples'), { recursive: true });
    let script = scriptOf(page);
    if (script.trimStart().startsWith(`${DEMO}\n`)) {
      await (demo ??= succeed('sh', ['-c', DEMO], { cwd: scratch, env }));
      script = script.replace(DEMO, `cp -Rp '${scratch}/ledger' ledger`);
    }
    const strict = `set -Eeuo pipefail; trap 'echo "${page} line $LINENO failed: $BASH_COMMAND" >&2' ERR;`;
    writeFileSync(`${cwd}.sh`, strict + script);
    await succeed('bash', [`${cwd}.sh`], { cwd, env });
  });

  it('are in blocks that say whether they run', () => {
    const unclear = PAGES.flatMap((page) =>
      [...textOf(page).matchAll(FENCED)]
        .filter(([, , name]) => /^(bash|shell|console|zsh)$/.test(name!))
        .map(() => page),
    );
    expect(unclear, 'Mark a block `sh` if it runs, and `text` if it cannot').toEqual([]);
  });
});
