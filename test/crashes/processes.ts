import { spawn } from 'node:child_process';
import { expect } from 'vitest';
import { Dice } from '../../apps/cli/src/demo/market/dice.js';
import { BIN, type Ran, type Shell } from '../support/cli.js';

/** How often each test goes round. More than once, it takes other moments and sizes at each run. */
export const ROUNDS = Number(process.env.INDEX_LEDGER_CRASH_ROUNDS ?? 1);
export const PATIENCE = { timeout: 120_000 * ROUNDS };

export const diceFor = (purpose: string) => new Dice(ROUNDS > 1 ? Date.now() : 1, purpose);

interface Ended extends Ran {
  killed: boolean;
}

export interface Conditions {
  env?: NodeJS.ProcessEnv;
  /** A command that the program is run through. */
  through?: string[];
  /** Asked about every millisecond. Once it is true, the process gets SIGKILL. */
  killWhen?: () => boolean;
}

/** Runs the built command line to its end or its death. Whatever happens, a user must see no stack trace. */
export async function launch(shell: Shell, words: string, { env, through = [], killWhen }: Conditions = {}) {
  const [program, ...rest] = [...through, process.execPath, BIN, ...words.split(' ')];
  const child = spawn(program!, rest, { cwd: shell.folder, env: { ...shell.env, TMPDIR: shell.folder, ...env } });
  const watch = killWhen && setInterval(() => killWhen() && child.kill('SIGKILL'), 1);
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const)
    child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  const ended = await new Promise<Ended>((resolve, reject) =>
    child
      .on('error', reject)
      .on('close', (code, signal) => resolve({ ...output, code: code ?? -1, killed: signal === 'SIGKILL' })),
  ).finally(() => clearInterval(watch));
  expect(ended.stderr, words).not.toMatch(/^\s+at .+:\d+|failed unexpectedly/m);
  return ended;
}
