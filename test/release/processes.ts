import { execFile } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

/** A folder outside the checkout, which is gone after the file's last test. */
export function scratchFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'release-')));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The environment without what this run's own ledger settings, npm and test runner have put in it. */
export function usersEnvironment(): NodeJS.ProcessEnv {
  const ours = /^(INDEX_LEDGER|VITEST|NODE_ENV$|NODE_PATH$|GIT_|npm_(?!config_)|npm_config_(local_|global_)?prefix$)/;
  const kept = Object.entries(process.env).filter(([name]) => !ours.test(name));
  const path = process.env.PATH?.split(':').filter((folder) => !folder.endsWith('node_modules/.bin'));
  return { ...Object.fromEntries(kept), PATH: path?.join(':') };
}

/** The output of a program that must succeed. */
export function succeed(program: string, words: string[], options: { cwd: string; env: NodeJS.ProcessEnv }) {
  return new Promise<{ stdout: string; stderr: string }>((resolve, reject) => {
    const child = execFile(program, words, { ...options, maxBuffer: 1 << 26 }, (error, stdout, stderr) => {
      if (!error) return resolve({ stdout, stderr });
      const said = `${stdout.slice(-2000)}\n${stderr.slice(-4000)}`;
      reject(new Error(`${program} ${words.join(' ')} ended with ${error.code ?? error.signal}:\n${said}`));
    });
    child.stdin?.end();
  });
}
